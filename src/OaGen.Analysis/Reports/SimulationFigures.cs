namespace OaGen.Analysis;

/// <summary>The plots of one response of a simulation.</summary>
internal static class SimulationFigures
{
    /// <summary>Past this count the largest are drawn, and the table holds the rest.</summary>
    private const int MostInputs = 30;

    private const int MostReplicates = 1000;

    public static FigureGroup[] Of(SimulationAnalysis analysis)
    {
        SensitivityIndex[] ranked = [.. analysis.Indices.OrderByDescending(index => index.FirstOrder).Take(MostInputs)];
        return [Curves(analysis, ranked), .. Shares(analysis, ranked), .. Replicates(analysis)];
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
        (string, double Value, string)[] bars =
        [
            .. ranked
                .Where(index => index.FirstOrder is not null)
                .Select(index => (index.Name, 100 * index.FirstOrder!.Value, Chart.Blue)),
        ];
        if (bars.Length > 0)
        {
            Chart chart = new Chart(FigureSize.Half)
                .Bars(bars)
                .X([0, bars[0].Value], "First-order index, %", fromZero: true);
            string note = $"The share of the variance of {analysis.Name} that each input explains alone.";
            yield return FigureGroup.Beside("Pareto chart", note, chart);
        }
    }

    private static IEnumerable<FigureGroup> Replicates(SimulationAnalysis analysis)
    {
        if (analysis.Interval is (double low, double high) && analysis.ReplicateMeans.Length <= MostReplicates)
        {
            (double X, double Y)[] means = [.. analysis.ReplicateMeans.Select((mean, i) => (i + 1.0, mean))];
            Chart chart = new Chart(FigureSize.Half)
                .Y([low, high, .. analysis.ReplicateMeans], $"Mean of {analysis.Name}")
                .X([.. means.Select(mean => $"{mean.X}")], "Replicate")
                .RuleAtY(low)
                .RuleAtY(high)
                .Dots(means.Select(mean => (mean.X - 1, mean.Y)), Chart.Blue);
            const string note = "The dashed lines are the 95% interval of the overall mean.";
            yield return FigureGroup.Beside("Means of the replicates", note, chart);
        }
    }
}
