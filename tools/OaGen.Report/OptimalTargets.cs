using System.Diagnostics;
using System.Globalization;
using OaGen.Studies;

namespace OaGen.Report;

/// <summary>Tries each row of a table of the best known D-efficiencies for a model and a number of runs.</summary>
internal static class OptimalTargets
{
    /// <summary>The targets are rounded to four decimals.</summary>
    private const double Rounding = 1e-4;

    /// <summary>The outcomes, or null for another kind of table.</summary>
    public static List<Outcome>? Measure(string path)
    {
        string[][] lines =
        [
            .. File.ReadLines(path).Where(line => line.Length > 0 && line[0] != '#').Select(line => line.Split('\t')),
        ];
        return lines is [string[] header, ..] && header.Contains("efficiency")
            ? [.. lines.Skip(1).SelectMany(line => Try(header.Zip(line).ToDictionary()))]
            : null;
    }

    private static Outcome[] Try(Dictionary<string, string> row)
    {
        var study = new Study(
            row["levels"].Split(' ').SelectMany(Levels).Select((levels, at) => Factor.Of($"X{at + 1}", levels))
        )
        {
            Model = Enum.Parse<ModelKind>(row["model"], ignoreCase: true),
            DesignCriterion = DesignCriterion.D,
            Runs = int.Parse(row["runs"], CultureInfo.InvariantCulture),
        };
        var watch = Stopwatch.StartNew();
        double reached = study.Plan().Certificate!.Efficiency!.Value,
            known = double.Parse(row["efficiency"], CultureInfo.InvariantCulture);
        string target = $"{row["levels"]}, {row["model"]}, {row["runs"]} runs",
            found = $"{reached:F4} against {known:F4}";
        return
        [
            new(
                ["matched or beaten"],
                target,
                reached >= known - Rounding,
                found,
                null,
                watch.Elapsed.TotalMilliseconds
            ),
            new(["within 1%"], target, reached >= 0.99 * known, found),
        ];
    }

    /// <summary>3^2 is two factors of three categories, and n3^2 is two of three evenly spaced numbers.</summary>
    private static IEnumerable<string[]> Levels(string part)
    {
        int[] numbers = Array.ConvertAll(part.TrimStart('n').Split('^'), text =>
            int.Parse(text, CultureInfo.InvariantCulture)
        );
        string[] levels =
        [
            .. Enumerable.Range(1, numbers[0]).Select(level => part[0] == 'n' ? $"{level}" : $"L{level}"),
        ];
        return Enumerable.Repeat(levels, numbers[1]);
    }
}
