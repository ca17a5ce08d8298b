using OaGen.Analysis;
using OaGen.Studies;

namespace OaGen.Cli;

/// <summary>The analyses of one sheet's responses. The text, the JSON and the report are all made from it.</summary>
/// <param name="Source">The name of the file.</param>
/// <param name="Goal">The goal that was asked for.</param>
/// <param name="Experiments">The analyses, if the sheet is an experiment's.</param>
/// <param name="Simulations">The analyses, if it holds sampled points.</param>
/// <param name="Warnings">The reader's doubts, and then those of the analyses, each once.</param>
/// <param name="Notes">What the reader skipped or converted.</param>
internal sealed record Answer(
    string Source,
    Goal Goal,
    ExperimentAnalysis[] Experiments,
    SimulationAnalysis[] Simulations,
    string[] Warnings,
    string[] Notes
)
{
    public IEnumerable<string> Conclusions =>
        [.. Experiments.Select(each => each.Conclusion), .. Simulations.Select(each => each.Conclusion)];

    public static Answer Of(string source, RunTable sheet, AnalysisOptions options, bool asRatio)
    {
        ExperimentAnalysis[] experiments = sheet.IsSample ? [] : OfExperiment(sheet, options, asRatio);
        SimulationAnalysis[] simulations = sheet.IsSample ? OfSample(sheet, options) : [];
        IEnumerable<string> warnings =
        [
            .. sheet.Warnings,
            .. experiments.SelectMany(each => each.Warnings),
            .. simulations.SelectMany(each => each.Warnings),
        ];
        return new(source, options.Goal, experiments, simulations, Printable(warnings), Printable(sheet.Notes));

        static string[] Printable(IEnumerable<string> lines) => [.. lines.Select(Wording.Printable).Distinct()];
    }

    /// <summary>All conclusions, and then all tables.</summary>
    public override string ToString() =>
        PlainText.Of(Conclusions, [.. Experiments.SelectMany(Tables.Of), .. Simulations.SelectMany(Tables.Of)], []);

    private static ExperimentAnalysis[] OfExperiment(RunTable runs, AnalysisOptions options, bool asRatio)
    {
        if (!asRatio)
        {
            return Array.ConvertAll(runs.Responses, response => Anova.Of(runs, response, options));
        }

        var all = Response.Stack(runs.Responses);
        (ExperimentAnalysis ratio, ExperimentAnalysis mean) =
            all.Values.Length == runs.Count
                ? Repeats.InRows(runs, all, options)
                : Repeats.InColumns(runs, all, options);
        return [ratio, mean];
    }

    private static SimulationAnalysis[] OfSample(RunTable sheet, AnalysisOptions options)
    {
        ToolException.Require(
            options is { Goal: Goal.None, Interactions: null, Pool: null },
            "The values of the inputs hardly repeat, so these are the points of a simulation. --goal, --interactions, "
                + "--pool and --signal-to-noise need factors with a few levels; if there are some, give --columns."
        );
        return [.. sheet.Responses.Select(each => Sensitivity.Of(sheet.Inputs, sheet.Replicates, each, sheet.Place))];
    }
}
