namespace OaGen.Analysis;

/// <summary>The plots of one response of a simulation.</summary>
internal static class SimulationFigures
{
    /// <summary>Past this count the largest are drawn, and the table holds the rest.</summary>
    private const int MostInputs = 30;

    private const int MostReplicates = 1000;

    private const int MostBins = 40;

    public static FigureGroup[] Of(SimulationAnalysis analysis)
    {
        SensitivityIndex[] ranked =
        [
            .. analysis.Indices.OrderByDescending(index => index.Total ?? index.FirstOrder).Take(MostInputs),
        ];
        return [Curves(analysis, ranked), Histogram(analysis), .. Shares(analysis, ranked), .. Replicates(analysis)];
    }

    private static FigureGroup Histogram(SimulationAnalysis analysis)
    {
        double[] sorted = analysis.Outputs.Sorted;
        if (sorted[0] == sorted[^1])
        {
            return FigureGroup.Beside("Histogram", $"{analysis.Name} has only one value.");
        }

        // Whole numbers get a bar each, or bars of equally many, so that none looks twice as common as its neighbour.
        double width = (sorted[^1] - sorted[0]) / Math.Clamp((int)(2 * Math.Cbrt(sorted.Length)), 4, MostBins);
        bool areWhole = sorted.All(value => value % 1 == 0);
        (double start, width) = areWhole ? (sorted[0] - 0.5, Math.Ceiling(width)) : (sorted[0], width * (1 + 1e-9));
        (double From, double To, double Height)[] bins =
        [
            .. sorted
                .GroupBy(value => start + (width * Math.Floor((value - start) / width)))
                .Select(bin => (bin.Key, bin.Key + (0.94 * width), 100.0 * bin.Count() / sorted.Length)),
        ];
        Chart chart = new Chart(FigureSize.Half)
            .Y([0, bins.Max(bin => bin.Height)], "Points, %")
            .X([start, bins[^1].To], analysis.Name)
            .Columns(bins, Chart.Blue);
        foreach (
            (double probability, SimulationEstimate quantile) in analysis.Quantiles.Take(
                analysis.Outputs.IsIndicator ? 0 : 5
            )
        )
        {
            chart.RuleAtX(quantile.Value, Invariant($"{100 * probability:0.####}%"));
        }

        return FigureGroup.Beside(
            "Histogram",
            $"How {analysis.Name} is spread. Any dashed lines are its percentiles.",
            chart
        );
    }

    private static FigureGroup Curves(SimulationAnalysis analysis, SensitivityIndex[] ranked)
    {
        double[] scale = [analysis.Mean, .. ranked.SelectMany(index => index.Curve).Select(bin => bin.Mean)];
        string note =
            $"The mean of {analysis.Name} over narrow ranges of each input, all on one scale. "
            + $"The dashed line is the overall mean.{ExperimentFigures.Cut(analysis.Indices.Count, MostInputs)}";
        return new("Main effects", note, FigureSize.Third, [.. analysis.Indices.Intersect(ranked).Select(Draw)]);

        Figure Draw(SensitivityIndex index)
        {
            Chart chart = new Chart(FigureSize.Third).Y(scale);
            chart = index.Input.Labels is { } labels ? chart.X(labels) : chart.X(index.Curve.Select(bin => bin.Input));
            chart.RuleAtY(analysis.Mean).Line(index.Curve, Chart.Blue).Dots(index.Curve, Chart.Blue, 2);
            string share = index.FirstOrder is null ? "" : $"{Phrases.Percent(index.FirstOrder)} of the variance";
            return new(index.Name, chart.ToSvg(), share);
        }
    }

    private static IEnumerable<FigureGroup> Shares(SimulationAnalysis analysis, SensitivityIndex[] ranked)
    {
        List<(string, double Value, string)> bars = [];
        foreach (SensitivityIndex index in ranked.Where(index => index.FirstOrder is not null))
        {
            bars.Add((index.Name, 100 * index.FirstOrder!.Value, Chart.Blue));
            if (index.Total is { } total)
            {
                bars.Add(("", 100 * total, Chart.Orange));
            }
        }

        if (bars.Count > 0)
        {
            bool hasTotals = ranked[0].Total is not null;
            Chart chart = new Chart(FigureSize.Half)
                .Bars([.. bars])
                .X(
                    [0, bars.Max(bar => bar.Value)],
                    hasTotals ? "Share of the variance, %" : "First-order index, %",
                    fromZero: true
                );
            string note =
                $"The share of the variance of {analysis.Name} that each input explains alone"
                + (hasTotals ? ", and with all of its interactions." : ".");
            var group = FigureGroup.Beside("Pareto chart", note, chart);
            (string, string)[] keys = hasTotals ? [("First order", Chart.Blue), ("Total", Chart.Orange)] : [];
            yield return group with
            {
                Figures = [group.Figures[0] with { Keys = keys }],
            };
        }
    }

    private static IEnumerable<FigureGroup> Replicates(SimulationAnalysis analysis)
    {
        if (analysis.Interval is (double low, double high) && analysis.Outputs.ReplicateMeans.Length <= MostReplicates)
        {
            (double X, double Y)[] means = [.. analysis.Outputs.ReplicateMeans.Select((mean, i) => (i + 1.0, mean))];
            Chart chart = new Chart(FigureSize.Half)
                .Y([low, high, .. analysis.Outputs.ReplicateMeans], $"Mean of {analysis.Name}")
                .X([.. means.Select(mean => $"{mean.X}")], "Replicate")
                .RuleAtY(low)
                .RuleAtY(high)
                .Dots(means.Select(mean => (mean.X - 1, mean.Y)), Chart.Blue);
            const string note = "The dashed lines are the 95% interval of the overall mean.";
            yield return FigureGroup.Beside("Means of the replicates", note, chart);
        }
    }
}
