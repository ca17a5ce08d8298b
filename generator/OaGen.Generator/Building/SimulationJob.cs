using OaGen.Sampling;

namespace OaGen.Generator;

/// <summary>
/// The search for a simulation's points. Names and distributions are no part of it, so edits to them are free.
/// </summary>
/// <param name="Request">The size.</param>
/// <param name="Kind">The kind of points.</param>
/// <param name="Lists">For coupled points, the length of each input's list, or 0. Others do not depend on that.</param>
internal sealed record SimulationJob(ArrayRequest Request, PointKind Kind, EquatableArray<int> Lists) : Job(Request)
{
    public static SimulationJob Of(ArrayRequest request, Simulation simulation) =>
        new(
            request,
            simulation.Kind with
            {
                Centered = simulation.Kind is { Centered: true, Extensible: true },
            },
            [
                .. simulation.Inputs.Select(input =>
                    simulation.Kind.Coupled && input.Choices is null ? input.Values.Count : 0
                ),
            ]
        );

    protected override Outcome Make(Effort effort, OutcomeCache cache, List<Problem> problems)
    {
        SearchedLayout layout = Kind.Search(Request.Runs, [.. Lists], effort);
        layout =
            Kind.Criterion == HypercubeCriterion.None ? layout : CriterionSearch.Run(layout, 0, Kind.Criterion, effort);
        string facts = HypercubeFacts.Of(layout, effort, Kind.IsCorrelated);
        return new Outcome(this, null, problems) { Points = new SearchedPoints(layout.Runs, layout.ToBytes(), facts) };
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
