using System.Text;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// A sheet's cells before they have a layout. That comes from the options, else from the remembered study, else from
/// inference.
/// </summary>
/// <param name="Name">The name of the file.</param>
/// <param name="Tables">Finds the tables anew.</param>
/// <param name="Options">What the user settled.</param>
/// <param name="Memory">The study that the file remembers, which may no longer fit it.</param>
internal sealed record SheetFile(string Name, Func<List<RawTable>> Tables, SheetOptions Options, SheetMemory? Memory)
{
    private const int MostNearby = 8;

    public int? Table => Options.Table == 0 ? null : Options.Table;

    public ResultHints Hints { get; init; } = new();

    /// <summary>Where the study of a sheet that was saved under another name would be.</summary>
    private string? Folder { get; init; }

    /// <summary>The files that it stands for, if there are several.</summary>
    public SheetFile[]? Parts { get; init; }

    /// <inheritdoc cref="RunSheet.Open"/>
    public static SheetFile Open(string path, Func<List<RawTable>> tables, SheetOptions? options, string? studyJson)
    {
        var own = new SheetOptions { Columns = options?.Columns, Table = options?.Table ?? 0 };
        return new(Path.GetFileName(path), tables, own, Remember(path, options?.Study, studyJson))
        {
            Folder = path is "-" or "" ? null : Path.GetDirectoryName(Path.GetFullPath(path)),
        };
    }

    /// <summary>The study that is named, else the file's own, else the one beside it.</summary>
    public static SheetMemory? Remember(string path, string? named, string? studyJson)
    {
        if (named is not null)
        {
            return Load(named) with { IsNamed = true };
        }

        if (studyJson is not null)
        {
            return SheetMemory.Read("the worksheet Study", () => studyJson);
        }

        return path != "-" && SheetMemory.PathFor(path) is var beside && File.Exists(beside) ? Load(beside) : null;

        static SheetMemory Load(string file) =>
            SheetMemory.Read(file, () => TextDecoder.Decode(InputFile.Bytes(file), null).Text);
    }

    /// <summary>The tables of a text file, and no study of its own.</summary>
    public static (Func<List<RawTable>> Tables, string? StudyJson) OfText(ArraySegment<byte> bytes) =>
        (TextTables(bytes, null), null);

    /// <summary>Decodes a text file, and gives the rest of the reading, which no longer needs the bytes.</summary>
    public static Func<List<RawTable>> TextTables(ArraySegment<byte> bytes, Encoding? encoding)
    {
        if (InputFile.IsWorkbook(bytes))
        {
            throw new ArrayFormatException(
                "This is a workbook. Read it with Workbook.Load of the package OaGen.Analysis."
            );
        }

        DecodedText decoded = TextDecoder.Decode(bytes, encoding);
        return () => TableReader.Read(decoded.Text, decoded.Guess, default);
    }

    /// <inheritdoc cref="RunSheet.Read"/>
    public RunTable Read(string[] responses)
    {
        if (Parts is not null)
        {
            return JoinedSheets.Read(this, responses);
        }

        List<RawTable> tables = Tables();
        if (Memory is null)
        {
            RunTable inferred = ResultReader.Read(tables, responses, Options.Columns, Table, null, Hints);
            return inferred with { Notes = [.. inferred.Notes, .. StudiesNearby(inferred).Take(1)] };
        }

        if (ResultReader.Missing(tables, Memory.Layout) is [_, ..] missing)
        {
            return Without($"the sheet has no column {Wording.List(missing.Select(Wording.Excerpt))}", responses);
        }

        RunTable read = ResultReader.Read(tables, responses, Options.Columns, Table, Memory.Layout, Hints);
        var fit = new StudyFit(Memory, read);
        return fit.Join() ?? Without(fit.Misfit!, responses);
    }

    /// <inheritdoc cref="RunTable.Reading"/>
    public (string[] Files, string[] Flags) Reading() =>
        (
            Array.ConvertAll(Parts ?? [this], part => part.Name is "" or "-" ? "runs.csv" : part.Name),
            [
                .. Options.Columns is { } columns ? new[] { "--columns", columns } : [],
                .. Table is { } table ? new[] { "--array", Label.Of(table) } : [],
                .. Memory is { IsNamed: true } ? new[] { "--study", Memory.Source } : [],
            ]
        );

    /// <summary>Tells of the studies in the folder that fit these runs. To take one unasked would be a guess.</summary>
    private List<string> StudiesNearby(RunTable runs)
    {
        List<string> notes = [];
        try
        {
            IEnumerable<string> files = Folder is null ? [] : Directory.EnumerateFiles(Folder, "*.study.json");
            foreach (string file in files.OrderBy(name => name, StringComparer.Ordinal).Take(MostNearby))
            {
                SheetMemory memory = Remember("-", file, null)!;
                if (memory.Rows == runs.Count && new StudyFit(memory, runs).Join() is not null)
                {
                    notes.Add(
                        $"{Path.GetFileName(file)} fits this sheet, but has another name and was not used. "
                            + "For its interactions, model and rules, name it with --study."
                    );
                }
            }
        }
        catch (Exception failure) when (failure is ArrayFormatException or IOException or UnauthorizedAccessException)
        {
            // The trouble is another sheet's.
        }

        return notes;
    }

    /// <summary>Reads the sheet as anyone's, and says why.</summary>
    private RunTable Without(string misfit, string[] responses)
    {
        string why = $"The study in {Memory!.Source} does not fit this sheet: {misfit}.";
        if (Memory.IsNamed)
        {
            throw new ArrayFormatException(why);
        }

        try
        {
            RunTable runs = (this with { Memory = null, Folder = null }).Read(responses);
            return runs with
            {
                Warnings = [$"{why} It is not used, nor are its interactions and rules.", .. runs.Warnings],
            };
        }
        catch (ArrayFormatException doubt)
        {
            throw new ArrayFormatException($"{doubt.Reason} {why}", doubt.Line, doubt.Column);
        }
    }
}
