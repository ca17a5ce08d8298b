namespace OaGen.Analysis;

/// <summary>Applies the options that say how an experiment's columns belong together.</summary>
internal static class Readings
{
    /// <summary>Whether some runs share a whole plot, and not all of them.</summary>
    public static bool IsSplitPlot(this RunTable runs) =>
        runs.Plots?.Labels.Length is > 1 and int plots && plots < runs.Count;

    /// <summary>The runs with their whole plots, proportions and repeats as the options have them.</summary>
    /// <param name="runs">
    /// The runs, whose last response is the column of <see cref="AnalysisOptions.OutOf"/>, if any.
    /// </param>
    /// <param name="options">The options.</param>
    public static RunTable As(this RunTable runs, AnalysisOptions options)
    {
        if (options.OutOf is not null)
        {
            Response trials = runs.Responses[^1];
            runs = runs with { Responses = Array.ConvertAll(runs.Responses[..^1], each => OutOf(each, trials)) };
        }

        // Plots are often numbered anew in each block.
        if (runs is { Plots: { } plots, Block: { } block })
        {
            runs = runs with { Plots = FactorColumn.Combined(plots.Name, [plots, block]) };
        }

        return options.AsReplicates ? Stacked(runs) : runs;
    }

    /// <summary>A run with no trials has no result.</summary>
    private static Response OutOf(Response successes, Response trials)
    {
        if (successes.Success is not null || trials.Success is not null)
        {
            throw new AnalysisException($"{successes.Name} and {trials.Name} must both be counts, and not words.");
        }

        double[] values =
        [
            .. successes.Values.Zip(trials.Values, (count, all) => count == 0 && all == 0 ? double.NaN : count),
        ];
        return Measurements.Of(successes.Name, values) with { Trials = trials.Values };
    }

    private static RunTable Stacked(RunTable runs)
    {
        Response[] columns = runs.Responses;
        if (
            columns.Length < 2
            || columns.Any(each => !string.Equals(each.Success, columns[0].Success, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw new AnalysisException(
                "Replicates side by side are two or more columns of like results. Name them all as responses."
            );
        }

        string names = Wording.List(columns.Select(each => each.Name)),
            stem = columns[0].Name.TrimEnd("0123456789_-. ".ToCharArray());
        bool sharesStem = stem.Length > 0 && columns.All(each => each.Name.StartsWith(stem, StringComparison.Ordinal));
        RunTable tall = (runs with { Responses = [] }).Take([
            .. columns.SelectMany(_ => Enumerable.Range(0, runs.Count)),
        ]);
        return tall with
        {
            Responses = [Response.Stack(columns) with { Name = sharesStem ? stem : "Result" }],
            Place = run => $"{runs.Place(run % runs.Count)} ({columns[run / runs.Count].Name})",
            Warnings =
            [
                .. runs.Warnings,
                $"{names} count as replicates, each with its setting made anew. If they only measure one run again, "
                    + "the p-values are too small: analyse their mean.",
            ],
        };
    }
}
