using System.Globalization;

namespace OaGen.Verification;

/// <summary>The projections to try when a table is claimed to be sliced or nested and none is named.</summary>
internal static class ProjectionSearch
{
    private const int MostPartitions = 20000;
    private const int MostChecked = 32;

    /// <summary>The projection that a request names for so many levels, or null if it names none.</summary>
    public static byte[]? Named(ArrayRequest request, int levels)
    {
        switch (request.Projection?.Trim().ToUpperInvariant())
        {
            case null:
                return null;
            case "TRUNCATION":
                return LevelProjection.Residues(levels, request.CollapsedLevels);
            case "MODULUS" when GaloisField.Exists(levels):
                return LevelProjection.Modulus(levels, request.CollapsedLevels);
            case "MODULUS":
                throw Refusal.Invalid(
                    Argument.Projection,
                    $"The modulus projection needs a field, and {levels} is not a prime power."
                );
        }

        int[] map =
        [
            .. request
                .Projection.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries)
                .Select(entry =>
                    int.TryParse(entry, NumberStyles.None, CultureInfo.InvariantCulture, out int level) ? level : -1
                ),
        ];
        bool isEven = map.Length == levels && LevelProjection.BalanceFault(map) is null;
        return isEven && map.Max() + 1 == request.CollapsedLevels
            ? Array.ConvertAll(map, level => (byte)level)
            : throw Refusal.Invalid(
                Argument.Projection,
                $"{Argument.Projection} is \"truncation\", \"modulus\", or the collapsed level of each of the {levels} "
                    + $"levels, using 0 to {request.CollapsedLevels - 1} equally often."
            );
    }

    /// <summary>
    /// Truncation, then other partitions of the levels under which the first columns of the first
    /// <paramref name="runs"/> runs have strength 2.
    /// </summary>
    public static IEnumerable<byte[]> Candidates(DesignMatrix matrix, int runs, int collapsedLevels, Effort effort)
    {
        int levels = matrix.LevelCounts[0],
            size = levels / collapsedLevels;
        yield return LevelProjection.Residues(levels, collapsedLevels);

        DesignMatrix sample = matrix
            .SelectColumns([.. Enumerable.Range(0, Math.Min(matrix.Factors, 8))])
            .Part(0, Math.Min(runs, matrix.Runs));
        List<byte[]> usual =
        [
            [.. Enumerable.Range(0, levels).Select(level => (byte)(level / size))],
        ];
        if (GaloisField.Exists(levels))
        {
            usual.Add(LevelProjection.Modulus(levels, collapsedLevels));
        }

        IEnumerable<byte[]> partitions = Partitions(new byte[levels], new int[collapsedLevels], 0)
            .Take(Math.Min(MostPartitions, (1 << 22) / sample.Runs));
        foreach (byte[] projection in usual.Concat(partitions).Where(Fits).Take(MostChecked))
        {
            yield return projection;
        }

        bool Fits(byte[] projection) =>
            !new TupleCounter(sample.Part(0, sample.Runs, projection), effort).Unbalanced(2).Any();
    }

    /// <summary>Each partition into equal classes once, with the classes numbered in order of first use.</summary>
    private static IEnumerable<byte[]> Partitions(byte[] map, int[] sizes, int level)
    {
        if (level == map.Length)
        {
            yield return [.. map];
            yield break;
        }

        for (int group = 0; group < sizes.Length && (group == 0 || sizes[group - 1] > 0); group++)
        {
            if (sizes[group] < map.Length / sizes.Length)
            {
                map[level] = (byte)group;
                sizes[group]++;
                foreach (byte[] partition in Partitions(map, sizes, level + 1))
                {
                    yield return partition;
                }

                sizes[group]--;
            }
        }
    }
}
