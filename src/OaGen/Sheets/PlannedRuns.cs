using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>A study's design with the runs that its sheet adds, in the random order in which to do them.</summary>
internal sealed class PlannedRuns
{
    public const string PlotHeading = "WholePlot";

    private const int MostRows = (1 << 20) - 1;
    private const int MostCells = 1 << 24;

    private readonly Study study;
    private readonly string[][] labels;
    private readonly int seed;
    private readonly int centrePoints;
    private readonly string[] centre;
    private readonly List<Remark> remarks;

    /// <param name="study">The study. If it has no factors but noise, the design's are called F1, F2, ….</param>
    /// <param name="design">The design for its other factors.</param>
    /// <param name="orderSeed">Picks the order, or null for the study's seed.</param>
    /// <param name="remarks">What planning found, which is added to.</param>
    public PlannedRuns(Study study, ExperimentDesign design, int? orderSeed, List<Remark> remarks)
    {
        study = WithColumnsOf(design, study);
        bool hasGrid = design.Certificate.Claims.Numbers?.Contains("..") == true;
        Study laid = LaidStudy.Of(study, isTableGiven: !hasGrid);
        this.study = study = LaidStudy.Remembered(study, laid);
        labels = [.. laid.Factors.Select(factor => factor.Labels)];

        // A classical design has its centre points among its runs.
        centrePoints = study.Design == SurfaceDesign.None ? study.CenterPoints : 0;
        (seed, this.remarks) = (orderSeed ?? study.Seed, remarks);
        RequireNames(study, design.Certificate.Blocks > 0);
        ILookup<bool, Factor> isNoise = study.Factors.ToLookup(factor => factor.Role == FactorRole.Noise);
        design = study.FoldOver ? SheetAdditions.FoldOver(design, isNoise[false], remarks) : design;
        Design = isNoise[true].Any() ? SheetAdditions.Cross(design, isNoise[true]) : design;
        centre = centrePoints > 0 ? SheetAdditions.Centre(study.Factors) : [];
        Refusal.Require(
            centrePoints == 0 || (Plots == 0 && Design.Certificate.Claims is not { HasModel: true, HasRules: true }),
            Argument.CenterPoints,
            $"{Argument.CenterPoints} cannot be added to whole plots, or under rules. A quadratic {Argument.Model} "
                + $"over ranges has the runs that show a curve."
        );
        RequireSize(Rows, study.Factors.Count);
        if (
            !Design.Certificate.Kind.IsSuite
            && study.Factors.FirstOrDefault(factor => factor.Labels.Length == Rows) is { } lone
        )
        {
            Sentence warning =
                $"Each level of '{Wording.Excerpt(lone.Name)}' is run only once, so it looks like a response. To "
                    + $"verify the sheet, give {Argument.Columns} {FactorColumns}.";
            remarks.Add(new(warning, IsWarning: true));
        }
    }

    /// <summary>The headings that a sheet keeps for its own columns.</summary>
    public static string[] OwnHeadings { get; } =
    ["StdOrder", "RunOrder", "Replicate", "CenterPt", "Block", PlotHeading];

    /// <summary>The verified table, without replicates and centre points.</summary>
    public ExperimentDesign Design { get; }

    /// <summary>Whether the runs keep the design's order, as the cases of a script do.</summary>
    public bool IsInOrder { get; init; }

    private bool HasPlainLevels => (study with { Constants = [] }).IsPlain;

    private int Replicates => Math.Max(1, study.Replicates);

    private int Blocks => Math.Max(1, Design.Certificate.Blocks);

    private long Rows => ((long)Design.Runs * Replicates) + ((long)centrePoints * Blocks);

    private int Plots => study.WholePlots;

    /// <summary>The places, among <see cref="OwnHeadings"/>, of those that this sheet needs.</summary>
    private int[] Bookkeeping
    {
        get
        {
            bool[] isNeeded = [true, true, Replicates > 1, centrePoints > 0, Blocks > 1, Plots > 0];
            return [.. Enumerable.Range(0, isNeeded.Length).Where(column => isNeeded[column])];
        }
    }

    private string FactorColumns => Invariant($"{Bookkeeping.Length + 1}-{Bookkeeping.Length + study.Factors.Count}");

    private SheetGrid Grid
    {
        get
        {
            IEnumerable<string> own = Bookkeeping.Select(column => OwnHeadings[column]);
            return new([.. own, .. study.Factors.Select(factor => factor.Name), .. study.Responses], (int)Rows, Cells);
        }
    }

    /// <summary>Refuses what no design could mend, before one is searched for.</summary>
    public static void Require(Study study)
    {
        if (study.Factors.FirstOrDefault(factor => factor.Distribution is not null) is { } drawn)
        {
            throw InputText.Refuse(drawn.Name, "it has a distribution, so the study is one to Sample, not to Plan.");
        }

        if (study.PointKind.OnlyForPoints is not Argument.None and Argument choice)
        {
            throw Refusal.Invalid(
                choice,
                $"{choice} describes sampled points, so the study is one to Sample, not to Plan."
            );
        }

        RequireNotNegative(Argument.Replicates, study.Replicates);
        RequireNotNegative(Argument.CenterPoints, study.CenterPoints);
        long leastRows = (Math.Max(study.Runs, 1L) * Math.Max(study.Replicates, 1)) + study.CenterPoints;
        RequireSize(leastRows, Math.Max(1, study.Factors.Count));
    }

    public static void RequireNotNegative(Argument argument, int count)
    {
        if (count < 0)
        {
            throw Refusal.Invalid(argument, $"{argument} is {count}, but it cannot be negative.");
        }
    }

    public static void RequireSize(long rows, int factors)
    {
        if (rows > MostRows || rows * factors > MostCells)
        {
            throw Refusal.PastLimit(
                Argument.N,
                $"The run sheet would have {rows} rows of {Wording.Count(factors, "factor")}, past the limit of "
                    + $"{MostRows} rows and {MostCells} cells."
            );
        }
    }

    /// <summary>Refuses responses that a sheet could not hold, or tell from its other columns.</summary>
    public static void RequireResponses(IEnumerable<string> responses, IEnumerable<Factor> factors)
    {
        var taken = new HashSet<string>(factors.Select(factor => factor.Name), StringComparer.OrdinalIgnoreCase);
        foreach (string name in responses)
        {
            bool isName = name.Trim().Length == name.Length && name.Length is > 0 and <= Factor.LongestText;
            if (!isName || !Label.IsPrintable(name) || Headings.IsReserved(name))
            {
                throw Refusal.Invalid(
                    Argument.Response,
                    $"{Argument.Response} takes a name of its own for each result, not '{Wording.Excerpt(name)}'."
                );
            }

            if (!taken.Add(name))
            {
                throw Refusal.Invalid(Argument.Response, $"Two columns are named '{Wording.Excerpt(name)}'.");
            }
        }
    }

    public RunSheet ToSheet() =>
        new(
            Grid,
            new SheetMemory(study, (int)Rows, Design.Matrix) { OrderSeed = seed, Levels = labels },
            remarks,
            Certify
        );

    /// <summary>Noise factors come last, as their columns do.</summary>
    private static Study WithColumnsOf(ExperimentDesign design, Study study)
    {
        Factor[] ordered = [.. study.Factors.OrderBy(factor => factor.Role == FactorRole.Noise)];
        if (ordered is [{ Role: not FactorRole.Noise }, ..])
        {
            return study with { Factors = ordered, Interactions = study.Interactions };
        }

        FactorTerms plain = FactorTerms.Plain(design.Levels);
        Factor[] numbered = [.. plain.Names.Select((name, factor) => Factor.Found(name, [.. plain.Labels(factor)]))];
        study = (study with { Factors = [.. numbered, .. ordered] }).Asking(study.Choices);
        IEnumerable<string> categories = plain.Names.Where(name => study.Choices.Numbers?.Contains(name + "=") != true);
        return study.Choices.HasModel
            ? LaidStudy.Marking(study, string.Join(",", categories), study.Choices.HardToChange)
            : study;
    }

    private static void RequireNames(Study study, bool hasBlocks)
    {
        string[] names = [.. study.Factors.Select(factor => factor.Name)];
        Factor.RequireDistinctNames(names);
        RequireResponses(study.Responses, study.Factors);
        Refusal.Require(
            study.WholePlots == 0
                || !names.Concat(study.Responses).Contains(PlotHeading, StringComparer.OrdinalIgnoreCase),
            Argument.WholePlots,
            $"With {Argument.WholePlots}, the sheet keeps the name {PlotHeading} for its own column. Choose another."
        );
        if (hasBlocks && names.Concat(study.Responses).Any(Headings.IsBlock))
        {
            throw Refusal.Invalid(
                Argument.Blocks,
                $"With {Argument.Blocks}, the sheet keeps the name Block for its own column. Choose another."
            );
        }
    }

    /// <summary>
    /// The certificate of the sheet as <c>oagen verify</c> reads it. Replicates, or labels that the reader numbers in
    /// another order, make that a table other than the design's, with a hash of its own.
    /// </summary>
    private Certificate Certify()
    {
        if (Design.Certificate.Claims.HasModel)
        {
            return FileModel.Certify(Grid, study);
        }

        // Without its model, no reader could tell the levels of some suites.
        if (!HasPlainLevels)
        {
            return Design.Certificate;
        }

        // Only the strength that was asked for need hold of the blocks.
        int strength = Blocks > 1 ? Math.Min(study.Strength, Design.Certificate.Strength) : Design.Certificate.Strength;
        ArrayRequest claims = SheetAdditions.Claims(Design, strength);
        var options = new ArrayFileOptions { Columns = FactorColumns, Claims = claims };
        ArrayFile file = ArrayFile.From(Grid.Tables(), options, default)[0];
        if (file.Matrix.Sha256 == Design.Matrix.Sha256)
        {
            return Design.Certificate;
        }

        claims = claims.HasRules ? FileClaims.Translate(claims, study.Factors, file) : claims;

        // Labels that are numbered in another order may no longer form a strong array.
        var strong = new ArrayRequest { Strong = Design.Certificate.Strong };
        claims = strong.Strong is not null && Verifier.Check(file.Matrix, strong).Holds ? strong : claims;
        return ExperimentDesign.FromMatrix(file.Matrix, claims).Certificate;
    }

    /// <summary>
    /// All rows are shuffled together, and then each whole plot's and block's are brought together in that order.
    /// </summary>
    private IEnumerable<Cell[]> Cells(Spell spell)
    {
        Cell[][] levels = Array.ConvertAll(labels, own => spell(own));
        Cell[] middles = [.. centre.SelectMany(label => spell([label]))];
        int[] own = Bookkeeping;
        int trials = Design.Runs * Replicates;
        Cell[] row = [.. Enumerable.Repeat(Cell.Empty, own.Length + levels.Length + study.Responses.Count)];
        Cell[][]? cases = HasPlainLevels ? null : CaseLabels.Cells(study, Design.Matrix, spell);
        IEnumerable<int> order = Enumerable.Range(0, (int)Rows);
        return (IsInOrder ? order : RunOrder.ShuffleInGroups(order, BlockOf, PlotOf, seed)).Select(Row);

        int BlockOf(int trial) =>
            trial < trials ? Design.BlockOf(trial % Design.Runs) : (trial - trials) / centrePoints;

        // Each replicate has whole plots of its own.
        int PlotOf(int trial) => Plots > 0 ? trial / (Design.Runs / Plots) : 0;

        Cell[] Row(int trial, int place)
        {
            bool isCentre = trial >= trials;
            int run = isCentre ? Design.Runs + trial - trials : trial % Design.Runs,
                replicate = isCentre ? 0 : trial / Design.Runs;
            int[] counts = [run + 1, place + 1, replicate + 1, isCentre ? 0 : 1, BlockOf(trial) + 1, PlotOf(trial) + 1];
            for (int column = 0; column < own.Length; column++)
            {
                row[column] = Cell.Of(counts[own[column]]);
            }

            for (int factor = 0; factor < levels.Length; factor++)
            {
                row[own.Length + factor] =
                    isCentre ? middles[factor] : cases?[run][factor] ?? levels[factor][Design.At(run, factor)];
            }

            return row;
        }
    }
}
