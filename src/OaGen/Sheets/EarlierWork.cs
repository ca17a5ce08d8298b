using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Finds the tables in a file's bytes, and the study that the file itself holds.</summary>
internal delegate (Func<List<RawTable>> Tables, string? StudyJson) Opener(ArraySegment<byte> bytes);

/// <summary>Keeps a file that an output is about to replace, if it holds what someone measured or typed.</summary>
internal static class EarlierWork
{
    /// <summary>Of a longer text file, only this many bytes are judged.</summary>
    private const int MostRead = 1 << 22;

    /// <summary>
    /// Stages a copy of the file and its study under a free name, unless all of it can be made again.
    /// </summary>
    /// <param name="files">The outputs.</param>
    /// <param name="path">The file that is to be replaced, which is no pipe or device.</param>
    /// <param name="next">The sheet that replaces it, or null for a bare table.</param>
    /// <param name="open">Reads the file.</param>
    /// <returns>The name of the copy, or null.</returns>
    public static string? Keep(StagedFiles files, string path, RunSheet? next, Opener open) =>
        File.Exists(StagedFiles.Target(path)) && HoldsWork(path, next, open) ? Keep(files, path) : null;

    /// <summary>Stages a copy of the file and its study under a free name: sheet.old1.csv for sheet.csv.</summary>
    public static string Keep(StagedFiles files, string path)
    {
        string free = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.ChangeExtension(path, Invariant($"old{number}{Path.GetExtension(path)}")))
            .First(name => !File.Exists(name) && !Directory.Exists(name) && !File.Exists(SheetMemory.PathFor(name)));
        Copy(path, free);
        if (File.Exists(SheetMemory.PathFor(path)))
        {
            Copy(SheetMemory.PathFor(path), SheetMemory.PathFor(free));
        }

        return free;

        void Copy(string from, string to) =>
            files.Stage(to, copy =>
            {
                using var old = new FileStream(from, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                old.CopyTo(copy);
            });
    }

    private static bool HoldsWork(string path, RunSheet? next, Opener open)
    {
        ArraySegment<byte> bytes = InputFile.Bytes(path, mayStop: true);
        bool isWhole = bytes.Count <= MostRead || InputFile.IsWorkbook(bytes);
        bytes = isWhole ? bytes : new(bytes.Array!, 0, Array.LastIndexOf(bytes.Array!, (byte)'\n', MostRead) + 1);
        List<RawTable> tables;
        string? studyJson;
        try
        {
            (Func<List<RawTable>> find, studyJson) = open(bytes);
            tables = find();
        }
        catch (ArrayFormatException)
        {
            // Raw bytes and one-line files are ours or nobody's. A workbook or a text that we cannot read is someone's.
            return InputFile.IsWorkbook(bytes) || (!bytes.Contains((byte)0) && bytes.Count(each => each == '\n') > 1);
        }

        if (tables is not [RawTable table])
        {
            return true;
        }

        HashSet<string> planned = [.. PlannedRuns.OwnHeadings, .. FactorsOf(path, studyJson)];
        planned.UnionWith(next?.Memory?.Layout.Factors ?? []);
        return table.Notes.Any(note => note.Kind == NoteKind.Skipped)
            || Enumerable.Range(0, Math.Max(table.Width, table.Header?.Length ?? 0)).Any(HoldsMore);

        bool HoldsMore(int column)
        {
            string heading = Wording.Unguarded(table.NameOf(column));
            IEnumerable<int> words = table.Rows.Down(column).Where(word => word != Vocabulary.Empty);
            if (table.Header is null || heading == Invariant($"F{column + 1}"))
            {
                return !planned.Contains(heading) && words.Any(word => table.Source.Words.Whole(word) is null);
            }

            return !planned.Contains(heading) && (!isWhole || (words.Any() && !IsCarriedOver(table, column, next)));
        }
    }

    /// <summary>Whether the new sheet has every filled cell of a column, in the same row.</summary>
    private static bool IsCarriedOver(RawTable table, int column, RunSheet? next)
    {
        int place = Array.IndexOf(next?.Grid.Headings ?? [], Wording.Unguarded(table.NameOf(column)));
        if (place < 0 || next!.Grid.Count != table.Rows.Count)
        {
            return false;
        }

        IEnumerable<string> old = table.Rows.Select(row => Wording.Unguarded(ResponseCells.Text(table, row, column)));
        return old.Zip(next.Grid.Rows(Cell.Plain), (text, row) => text.Length == 0 || text == row[place].ToString())
            .All(isKept => isKept);
    }

    private static string[] FactorsOf(string path, string? studyJson)
    {
        try
        {
            return SheetFile.Remember(path, null, studyJson)?.Layout.Factors ?? [];
        }
        catch (ArrayFormatException)
        {
            return [];
        }
    }
}
