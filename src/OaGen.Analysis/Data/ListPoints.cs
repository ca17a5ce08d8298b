using System.Collections;

namespace OaGen.Analysis;

/// <summary>Reads the points of a simulation that are plain lists of numbers, and names their inputs.</summary>
internal static class ListPoints
{
    /// <summary>F1, F2 and so on, as the tool calls them.</summary>
    public static string[] DefaultNames(int count) => [.. Enumerable.Range(1, count).Select(i => Invariant($"F{i}"))];

    /// <summary>The names that were given, if there is one of its own for each input.</summary>
    public static string[] Checked(IReadOnlyList<string> names, int count)
    {
        if (names.Count != count)
        {
            throw new AnalysisException(
                $"The points have {Wording.Count(count, "input")}, so they need as many names, not {names.Count}."
            );
        }

        return names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() < count
            ? throw new AnalysisException("Each input needs a name of its own, and one is empty or given twice.")
            : [.. names];
    }

    public static SampledInput[] Inputs(object[] points)
    {
        if (points.Length > 1 && points.All(point => ReferenceEquals(point, points[0])))
        {
            throw new AnalysisException("Every point is the same list, filled again. Give each a copy of its own.");
        }

        double[][] rows = [.. points.Select(Numbers)];
        int width = rows.FirstOrDefault()?.Length ?? 0,
            odd = Array.FindIndex(rows, row => row.Length != width);
        if (odd >= 0)
        {
            throw new AnalysisException(
                $"Point {odd + 1} has {Wording.Count(rows[odd].Length, "number")}, but the first has {width}."
            );
        }

        string[] names = DefaultNames(width);
        return [.. names.Select((name, i) => new SampledInput(name, Array.ConvertAll(rows, row => row[i])))];
    }

    private static double[] Numbers(object point, int index)
    {
        double[] numbers = point is IEnumerable<double> plain
            ? [.. plain]
            : [.. ((IEnumerable)point).Cast<object?>().Select(Number)];
        return numbers.Length > 0 && numbers.All(double.IsFinite)
            ? numbers
            : throw new AnalysisException($"Point {index + 1} is a list, but not one of finite numbers.");

        static double Number(object? item) => TrialParameter.IsNumber(item) ? TrialParameter.Number(item) : double.NaN;
    }
}
