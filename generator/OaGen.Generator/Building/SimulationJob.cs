using OaGen.Sampling;

namespace OaGen.Generator;

/// <summary>
/// The search for a simulation's points. Names and distributions are no part of it, so edits to them are free.
/// </summary>
internal sealed record SimulationJob(ArrayRequest Request, HypercubeCriterion Criterion) : Job(Request)
{
    protected override Outcome Make(Effort effort, OutcomeCache cache, List<Problem> problems)
    {
        CriterionSearch.RequireSize(Request.Runs, Request.Factors, Criterion);
        SearchedLayout layout = SearchedLayout.Search(Request.Runs, Request.Factors, effort);
        layout = Criterion == HypercubeCriterion.None ? layout : CriterionSearch.Run(layout, 0, Criterion, effort);
        return new Outcome(this, null, problems)
        {
            Points = new SearchedPoints(layout.Runs, layout.ToBytes(), HypercubeFacts.Of(layout, effort)),
        };
    }

    protected override Problem Explain(Refusal refusal)
    {
        string advice = refusal.IsPastCells
            ? " That is the limit inside the compiler; "
                + Invariant($"LatinHypercube.Create goes up to {Limits.Runtime.Cells}.")
            : "";
        return new(Rules.For(refusal.Kind), refusal.Message + advice, Argument: refusal.Argument);
    }
}

/// <summary>What a search found, as it is embedded, and what was proved about it.</summary>
internal sealed record SearchedPoints(int Runs, byte[] Layout, string Facts);
