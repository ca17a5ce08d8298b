using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Names the runs that none of several files has, and those that more than one has.</summary>
internal static class ShardCensus
{
    /// <param name="headings">The columns of the joined files.</param>
    /// <param name="rows">Their rows.</param>
    /// <param name="memory">The files' study, if they have one.</param>
    public static IEnumerable<string> Warnings(string[] headings, JoinedSheets.Entry[] rows, SheetMemory? memory)
    {
        string? numbering = Array.Find(RunStatus.Numberings, headings.Contains);
        int column = Array.IndexOf(headings, numbering);

        // Without numbers, only drawn points are so unlikely to be alike that they must be one run.
        if (numbering is not null || memory?.Study.Factors.Any(factor => factor.Distribution is not null) == true)
        {
            string[] repeated =
            [
                .. from row in rows
                group row by row.Key.Names into same
                where same.Any(row => row.File != same.First().File)
                let places = Wording.List(same.Select(row => row.Place))
                select numbering is null ? places : $"{numbering} {same.First().Cells[column]} ({places})",
            ];
            if (repeated.Length > 0)
            {
                yield return $"The files repeat {Wording.Count(repeated.Length, "run")}: {Wording.List(repeated, 4)}. "
                    + "Each row counts. If shards overlap, leave one out.";
            }
        }

        HashSet<int> held = [.. rows.Select(row => column < 0 ? 0 : Whole(row.Cells[column]))];
        if (held.Contains(0))
        {
            yield break;
        }

        // With replicates, StdOrder counts fewer than the rows. With no study, only the gaps are known to be missing.
        bool isPlanned = memory is not null && (numbering != "StdOrder" || memory.Study.Replicates < 2);
        (int first, int last) = isPlanned ? (1, memory!.Rows) : (held.Min(), held.Max());
        int[] missing =
            isPlanned || last - first < 4L * held.Count
                ? [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Where(number => !held.Contains(number))]
                : [];
        if (missing.Length > 0)
        {
            yield return $"The files are missing {Wording.Count(missing.Length, "run")}: {numbering} "
                + $"{Wording.List(missing.Select(number => Label.Of(number)))}.{Shard(missing, last)}";
        }

        static int Whole(string cell) =>
            Label.Value(cell) is >= 1 and < int.MaxValue and double number ? (int)number : 0;
    }

    /// <summary>A sentence for numbers that are those of one whole shard.</summary>
    private static string Shard(int[] missing, int last)
    {
        int step = missing.Length > 2 ? missing[1] - missing[0] : 0;
        bool isShard =
            step > 1
            && missing[0] <= step
            && missing[^1] + step > last
            && missing.Select((number, place) => number - (place * step)).All(start => start == missing[0]);
        return isShard ? Invariant($" They are those of shard {missing[0]}/{step}.") : "";
    }
}
