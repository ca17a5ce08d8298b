using System.Globalization;

namespace OaGen.Benchmarks;

internal static class Tables
{
    /// <summary>"n m s" or "n m s t".</summary>
    public static ArrayRequest Request(string size)
    {
        int[] numbers = [.. size.Split(' ').Select(number => int.Parse(number, CultureInfo.InvariantCulture)), 2];
        return new ArrayRequest(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    /// <summary>The same design with its runs shuffled and each column's labels permuted.</summary>
    public static DesignMatrix Scrambled(DesignMatrix matrix)
    {
        var random = new Random(1);
        int[][] labels =
        [
            .. matrix.Levels.Select(levels => Enumerable.Range(0, levels).OrderBy(_ => random.Next()).ToArray()),
        ];
        IEnumerable<int> runs = Enumerable.Range(0, matrix.Runs).OrderBy(_ => random.Next());
        return new DesignMatrix(
            matrix.Runs,
            matrix.Levels,
            [.. runs.SelectMany(run => labels.Select((label, factor) => (byte)label[matrix.At(run, factor)]))]
        );
    }
}
