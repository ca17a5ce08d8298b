using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// The runs of a study in the order in which to do them, with the results so far. It is immutable. A sheet comes from
/// <see cref="Studies.Study.Plan"/> or <see cref="Studies.Study.Sample"/>, or from anyone's file.
/// </summary>
/// <remarks>
/// The layout of a file that remembers no study depends on which columns are results, so it is found when it is first
/// needed. A doubt about it is then an <see cref="ArrayFormatException"/>.
/// </remarks>
public sealed class RunSheet
{
    private readonly SheetFile file;
    private readonly Lazy<SheetGrid> grid;
    private readonly Lazy<RunTable> contents;
    private readonly Lazy<IReadOnlyList<Run>> runs;
    private readonly Lazy<Certificate?> certificate;

    internal RunSheet(SheetGrid grid, SheetMemory memory, IReadOnlyList<Remark> remarks, Func<Certificate?> certify)
        : this(new SheetFile("", grid.Tables, new SheetOptions(), memory), grid, certify) => Remarks = remarks;

    private RunSheet(SheetFile file, SheetGrid? made, Func<Certificate?> certify)
    {
        this.file = file;
        contents = new(() => file.Read([]));
        grid = new(() => made ?? contents.Value.Cells!());
        runs = new(() => Array.AsReadOnly([.. Grid.Rows(Cell.Plain).Select(row => new Run(this, [.. row]))]));
        certificate = new(certify);
    }

    /// <summary>The study that it remembers, or else the factors and levels that its rows show.</summary>
    public Study Study => Memory?.Study ?? new Study(contents.Value.FoundFactors());

    /// <summary>The rows, from the top down.</summary>
    public IReadOnlyList<Run> Runs => runs.Value;

    /// <summary>
    /// What is proved of a planned sheet as it is saved. It is null for points, and for a file's sheet.
    /// </summary>
    public Certificate? Certificate => certificate.Value;

    /// <summary>What planning or reading found that is worth knowing.</summary>
    public IReadOnlyList<string> Notes => Remarks is null ? [.. contents.Value.Notes] : Said(warnings: false);

    /// <summary>What planning or reading found that may be wrong.</summary>
    public IReadOnlyList<string> Warnings => Remarks is null ? [.. contents.Value.Warnings] : Said(warnings: true);

    /// <summary>What planning found, or null for a file's sheet.</summary>
    internal IReadOnlyList<Remark>? Remarks { get; private init; }

    /// <summary>The name of its file, or "".</summary>
    internal string Name => file.Name;

    internal SheetGrid Grid => grid.Value;

    /// <summary>Its cells before they have a layout.</summary>
    internal SheetFile Origin => file;

    /// <summary>The responses that its study names, whether or not that still fits.</summary>
    internal IReadOnlyList<string> DeclaredResponses => file.Memory?.Study.Responses ?? [];

    /// <summary>What it remembers, if that fits its rows.</summary>
    internal SheetMemory? Memory => Remarks is not null || contents.Value.Study is not null ? file.Memory : null;

    /// <summary>Reads a sheet in CSV or any other text layout, with the study file beside it if there is one.</summary>
    /// <exception cref="ArrayFormatException">The file or its study cannot be read.</exception>
    public static RunSheet Load(string path, SheetOptions? options = null) =>
        Open(Guard.NotNull(path), SheetFile.TextTables(InputFile.Bytes(path), options?.Encoding), options, null);

    /// <summary>Several sheets of one study as one, such as those of different days or machines.</summary>
    /// <remarks>
    /// Columns are matched by heading. A row with no result gives way to the same run in another sheet.
    /// </remarks>
    /// <exception cref="ArrayFormatException">They remember different studies.</exception>
    public static RunSheet Join(params RunSheet[] sheets) =>
        Guard.NotNull(sheets) switch
        {
            [] => throw new ArgumentException("There is no sheet to join.", nameof(sheets)),
            [RunSheet only] => only,
            _ => new(JoinedSheets.Of(Array.ConvertAll(sheets, each => Guard.NotNull(each).file)), null, () => null),
        };

    /// <summary>The same sheet with results in a column, which is added if the sheet lacks it.</summary>
    /// <param name="response">The column's heading.</param>
    /// <param name="results">One for each of <see cref="Runs"/>. NaN is a missing result.</param>
    /// <exception cref="ArgumentException">The heading is a factor's, or the results do not fit the runs.</exception>
    public RunSheet WithResults(string response, IEnumerable<double> results)
    {
        PlannedRuns.RequireResponses([Guard.NotNull(response)], Memory?.Study.Factors ?? []);
        double[] numbers = [.. Guard.NotNull(results)];
        if (numbers.Length != Grid.Count || numbers.Any(double.IsInfinity))
        {
            throw new ArgumentException(
                numbers.Length == Grid.Count
                    ? "A result is infinite. Use NaN for a missing one."
                    : Invariant($"The sheet has {Wording.Count(Grid.Count, "run")}, not {numbers.Length}."),
                nameof(results)
            );
        }

        SheetGrid filled = Grid.With(response, numbers);
        SheetOptions options = new() { Columns = file.Options.Columns };
        SheetFile same = file with { Tables = filled.Tables, Parts = null, Options = options };
        return new RunSheet(same, filled, () => Certificate) { Remarks = Remarks };
    }

    /// <summary>
    /// The same rows with their results, and under them a new block: the runs that add most to what the done ones say
    /// of a model. A quadratic model sets a factor of two numbers between them too. For a study with covering balance,
    /// it
    /// is that study's suite which starts with these cases, as far as the study allows them.
    /// </summary>
    /// <param name="study">
    /// The factors, model, interactions and rules, as in <c>sheet.Study with { Model = ModelKind.Quadratic }</c>. It
    /// may leave factors out. A composite design adds the star points. The default is the sheet's own study.
    /// </param>
    /// <param name="runs">The runs of the whole sheet. The default is a few more than the model needs.</param>
    /// <param name="orderSeed">Picks the order of the new runs.</param>
    /// <param name="cancellationToken">Cancels the search.</param>
    /// <exception cref="OrthogonalArrayException">The runs are too few for the model.</exception>
    /// <exception cref="ArrayFormatException">The rows do not fit the study.</exception>
    public RunSheet Augment(
        Study? study = null,
        int runs = 0,
        int? orderSeed = null,
        CancellationToken cancellationToken = default
    ) =>
        (study ??= Study).Balance == LevelBalance.Covering
            ? SuiteGrowth.Plan(study with { Runs = runs }, this, orderSeed, Effort.Runtime(cancellationToken))
            : new NextRuns(this, study, Effort.Runtime(cancellationToken)).Best(runs, orderSeed);

    /// <summary>
    /// The same rows with their results, and under them a new block that holds each one's mirror image.
    /// </summary>
    /// <param name="study">The factors, which have two levels each. The default is the sheet's own study.</param>
    /// <param name="orderSeed">Picks the order of the new runs.</param>
    /// <exception cref="OrthogonalArrayException">
    /// A factor has more levels, or a mirror image breaks a rule.
    /// </exception>
    /// <exception cref="ArrayFormatException">The rows do not fit the study.</exception>
    public RunSheet FoldOver(Study? study = null, int? orderSeed = null) =>
        new NextRuns(this, study ?? Study, Effort.Runtime(default)).FoldOver(orderSeed);

    /// <summary>
    /// Writes the sheet as CSV, and its study beside it, both or neither. A file of that name that holds results which
    /// this sheet lacks is kept under a free name.
    /// </summary>
    /// <param name="path">The file, such as "sheet.csv". The study goes to "sheet.study.json".</param>
    /// <param name="separator">',', ';', '|' or a tab. The default is ',', or ';' with a decimal comma.</param>
    /// <param name="decimalMark">'.' or ','.</param>
    /// <param name="byteOrderMark">Starts the file with the mark that Excel needs to read UTF-8.</param>
    /// <returns>Where the old file was kept, or null.</returns>
    /// <exception cref="IOException">A file cannot be written.</exception>
    public string? Save(string path, char? separator = null, char decimalMark = '.', bool byteOrderMark = false)
    {
        if (Path.GetExtension(Guard.NotNull(path)).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" or ".json")
        {
            throw new ArgumentException(
                "Save writes CSV. For a workbook, call Workbook.Save of the package OaGen.Analysis.",
                nameof(path)
            );
        }

        var style = CsvStyle.Of(separator?.ToString(), decimalMark.ToString());
        return Save(path, Csv(style with { HasByteOrderMark = byteOrderMark }), SheetFile.OfText, isStudyBeside: true);
    }

    /// <summary>The sheet as CSV, without its study.</summary>
    public string ToCsv() => Grid.ToCsv();

    /// <summary>A file's sheet.</summary>
    /// <param name="path">The file, or "-" for one with no place.</param>
    /// <param name="tables">Finds its tables anew.</param>
    /// <param name="options">What the user settled.</param>
    /// <param name="studyJson">The study that the file itself holds, if any.</param>
    internal static RunSheet Open(string path, Func<List<RawTable>> tables, SheetOptions? options, string? studyJson) =>
        new(SheetFile.Open(path, tables, options, studyJson), null, () => null);

    /// <summary>The runs with these lists of columns as the responses.</summary>
    /// <exception cref="ArrayFormatException">The layout is in doubt, or a cell cannot be read.</exception>
    internal RunTable Read(string[] responses, string? plots = null) =>
        (file with { Hints = new(plots) }).Read(responses) with
        {
            Source = Name.Length > 0 ? Name : null,
            Reading = file.Reading(),
        };

    /// <summary>The same, read as if it remembered no study.</summary>
    internal RunTable Infer(string[] responses) => (file with { Memory = null }).Read(responses);

    /// <summary>The error for an analysis that was told of no response.</summary>
    internal ArrayFormatException NoResponse() => ResultReader.NoResponse(file.Tables(), file.Table);

    /// <summary>Writes the CSV in a style that keeps every factor's levels apart.</summary>
    internal Action<Stream> Csv(CsvStyle style)
    {
        foreach (Factor factor in Memory?.Study.Factors ?? [])
        {
            factor.RequireDistinctLevels(style);
        }

        return StagedFiles.Text(text => Grid.WriteCsv(text, style));
    }

    /// <summary>Writes a file of any kind whole, and keeps the work that it replaces.</summary>
    /// <returns>Where that was kept, or null.</returns>
    internal string? Save(string path, Action<Stream> write, Opener open, bool isStudyBeside)
    {
        using var files = new StagedFiles();
        bool isFile = files.Stage(path, write);
        string? kept = isFile ? EarlierWork.Keep(files, path, this, open) : null;
        if (isFile && isStudyBeside)
        {
            StageStudy(files, path);
        }

        files.Commit();
        return kept;
    }

    /// <summary>Puts the study that it remembers beside its CSV file.</summary>
    internal void StageStudy(StagedFiles files, string path)
    {
        if (Memory is { } memory)
        {
            files.Stage(SheetMemory.PathFor(path), StagedFiles.Text(text => text.WriteLine(memory.ToJson())));
        }
    }

    private string[] Said(bool warnings) =>
        [.. Remarks!.Where(remark => remark.IsWarning == warnings).Select(remark => remark.Text.ToString())];
}
