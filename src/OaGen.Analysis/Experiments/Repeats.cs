using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>
/// Reduces the repeats of each run to Taguchi's signal-to-noise ratio and their mean, and analyses both.
/// </summary>
internal static class Repeats
{
    public const string RatioName = "S/N",
        Flag = "--signal-to-noise";

    /// <summary>
    /// A run's repeats are all responses of the rows that differ only in noise factors. With no such factor, they are
    /// the responses of one row or, if there is only one, the rows that have the same levels.
    /// </summary>
    public static (ExperimentAnalysis Ratio, ExperimentAnalysis Mean) Of(RunTable rows, AnalysisOptions options)
    {
        if (
            options.Scale != ResponseScale.Plain
            || options.Goals.Count > 0
            || rows.Responses.Any(each => each.IsProportion)
        )
        {
            throw new AnalysisException("A signal-to-noise ratio is of plain measurements, and has one goal.");
        }

        rows = rows with { Reading = rows.Reading is var (files, flags) ? (files, [.. flags, Flag]) : null };
        int columns = rows.Responses.Length;
        bool areRowsRuns = columns > 1 && !rows.Factors.Any(rows.IsNoise);
        rows = rows with { Factors = Array.FindAll(rows.Factors, factor => !rows.IsNoise(factor)) };
        IEnumerable<int> all = Enumerable.Range(0, rows.Count);
        int[][] groups = areRowsRuns
            ? [.. all.Select(row => new[] { row })]
            : [.. all.GroupBy(Levels).Select(same => same.ToArray())];
        RunTable runs = rows.Take(Array.ConvertAll(groups, group => group.MinBy(row => rows.Order[row])));
        List<string> warnings = [];
        if (
            rows.Block is { Levels: var blocks }
            && groups.Any(group => group.Any(row => blocks[row] != blocks[group[0]]))
        )
        {
            runs = runs with { Block = null };
            warnings.Add("A run's repeats lie in different blocks, so the blocks count as noise, and are no term.");
        }

        return Of(runs, Array.ConvertAll(groups, Cells), Response.Stack(rows.Responses), options, warnings);

        string Levels(int row) => string.Join(",", rows.Factors.Select(factor => factor.Levels[row]));

        // The stack holds the responses one after another.
        int[] Cells(int[] group) =>
            [.. Enumerable.Range(0, columns).SelectMany(column => group.Select(row => (column * rows.Count) + row))];
    }

    private static (ExperimentAnalysis, ExperimentAnalysis) Of(
        RunTable runs,
        int[][] groups,
        Response response,
        AnalysisOptions options,
        List<string> warnings
    )
    {
        Goal goal = options.Goal;
        if (goal == Goal.None)
        {
            throw new AnalysisException("A signal-to-noise ratio needs a goal: larger, smaller or nominal.");
        }

        Response[] repeats =
        [
            .. groups.Select(group => response.Take(Array.FindAll(group, i => double.IsFinite(response.Offsets[i])))),
        ];
        string[] gapped =
        [
            .. Enumerable
                .Range(0, runs.Count)
                .Where(run => repeats[run].Values.Length < groups[run].Length)
                .Select(runs.Place),
        ];
        if (gapped.Length > 0)
        {
            warnings.Add($"Repeats are missing from the run of {Wording.List(gapped)}. Those that remain are used.");
        }

        if (groups.All(group => group.Length == 1))
        {
            const string once =
                "No run is repeated, so a signal-to-noise ratio can say nothing about noise. "
                + "Give each run several results, or leave the noise factors out of the factors.";
            warnings.Add(goal == Goal.Nominal ? throw new AnalysisException(once) : once);
        }

        if (goal != Goal.Nominal && response.Values.Any(value => value < 0))
        {
            warnings.Add("Some results are negative. The ratio goes by their size, and ignores their sign.");
        }

        double[] ratios = [.. repeats.Select((own, run) => Ratio(own, goal, runs.Place(run)))];
        Response means = response with
        {
            Name = "Mean",
            Values = Array.ConvertAll(repeats, own => ArrayStatistics.Mean(own.Values)),
            Offsets = Array.ConvertAll(repeats, own => ArrayStatistics.Mean(own.Offsets)),
        };
        return (
            Anova.Of(runs, Measurements.Of(RatioName, ratios), options, Goal.Larger, [.. warnings]),
            Anova.Of(runs, means, options, goal, warnings)
        );
    }

    /// <summary>The ratio in decibels, or NaN for a run with too few results.</summary>
    private static double Ratio(Response repeats, Goal goal, string place)
    {
        (double[] y, double[] offsets) = (repeats.Values, repeats.Offsets);
        if (y.Length < (goal == Goal.Nominal ? 2 : 1))
        {
            return double.NaN;
        }

        (double power, string fault) = goal switch
        {
            Goal.Larger => (1 / y.Average(value => 1 / (value * value)), "a result is zero"),
            Goal.Smaller => (1 / y.Average(value => value * value), "all of its results are zero"),
            _ when offsets.Min() == offsets.Max() => (double.NaN, "its repeats are all equal"),
            _ when Math.Abs(y.Average()) <= repeats.Rounding => (double.NaN, "its mean is zero"),
            _ => (Math.Pow(y.Average(), 2) / offsets.Variance(), "its results are too far apart in size"),
        };
        return double.IsFinite(Math.Log10(power))
            ? 10 * Math.Log10(power)
            : throw new AnalysisException($"The signal-to-noise ratio of the run of {place} is infinite, as {fault}.");
    }
}
