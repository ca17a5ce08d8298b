namespace OaGen.Studies;

/// <summary>Checks the rows of a sheet against the study that it remembers, and joins the two.</summary>
internal sealed class StudyFit(SheetMemory memory, RunTable runs)
{
    /// <summary>A spreadsheet shows, and so saves, about ten digits of a number.</summary>
    private const double ShownPrecision = 1e-9;

    private const int Unknown = -1;

    /// <summary>Stands for a number that a range was set to, and that is none of its planned levels.</summary>
    private const int Between = -2;

    /// <summary>Stands for the "?" of a result that the rules leave open.</summary>
    private const int Open = -3;

    /// <summary>
    /// A setting that is off by no more than this share of its range is still plainly the planned run's.
    /// </summary>
    private const double Drift = 0.1;

    private readonly Study study = memory.Study;
    private readonly List<string> warnings = [];

    /// <summary>Why the study is not this sheet's, once <see cref="Join"/> has found that.</summary>
    public string? Misfit { get; private set; }

    /// <summary>The runs with their study, or null if it does not fit them.</summary>
    public RunTable? Join()
    {
        IEnumerable<string> read =
        [
            .. runs.Factors.Select(each => each.Name),
            .. runs.Inputs.Select(each => each.Name),
        ];
        if (runs.IsSample != memory.Layout.IsSample || !read.SequenceEqual(memory.Layout.Factors))
        {
            return Refuse("other columns were picked as the factors");
        }

        if (runs.Ids is null && MergedLevels().FirstOrDefault() is { } merged)
        {
            return Refuse($"{merged} are no longer spelt apart, and no StdOrder says which run had which");
        }

        RunTable? joined = memory.Table is { } table ? JoinRuns(table) : JoinPoints();
        return joined is null ? null : joined with { Study = study, Warnings = [.. runs.Warnings, .. warnings] };
    }

    /// <summary>
    /// The level that a cell's text stands for, though a spreadsheet may have changed its case or digits.
    /// </summary>
    public static int LevelOf(string[] labels, string text, double? value)
    {
        int level = Array.IndexOf(labels, text);
        level = level >= 0 ? level : Array.FindIndex(labels, IsSameText);
        level = level >= 0 ? level : Array.FindIndex(labels, label => IsNear(label, 0));
        return level >= 0 ? level : Array.FindIndex(labels, label => IsNear(label, ShownPrecision));

        bool IsSameText(string label) =>
            Wording.Unguarded(label.Trim()).Equals(text, StringComparison.OrdinalIgnoreCase);

        bool IsNear(string label, double share) =>
            (value ?? FactorTerms.Number(text)) is double number
            && FactorTerms.Number(label) is double own
            && Math.Abs(number - own) <= share * Math.Abs(own);
    }

    /// <summary>
    /// Whether saving from a spreadsheet may respell a label: 1-2 as a date, true in the user's language, µm in a code
    /// page that lacks the letter.
    /// </summary>
    private static bool MayBeRespelt(string label) =>
        (label.Any(char.IsDigit) && !Label.IsNumber(label)) || bool.TryParse(label, out _) || label.Any(c => c > '~');

    /// <summary>The levels that differ only in spelling, of which the sheet has lost some.</summary>
    private IEnumerable<string> MergedLevels() =>
        memory.Layout.Levels.SelectMany(
            (labels, factor) =>
                from twins in KnownLevels.Twins(labels)
                let held = runs.IsSample ? runs.Inputs[factor].Labels : runs.Factors[factor].Labels
                where twins.Except(held ?? []).Any()
                select $"the levels {Wording.List(twins)} of {study.Factors[factor].Name}"
        );

    private RunTable? JoinPoints()
    {
        for (int factor = 0; factor < study.Factors.Count; factor++)
        {
            if (Stray(study.Factors[factor], runs.Inputs[factor]) is { } stray)
            {
                return Refuse($"{study.Factors[factor].Name} cannot be {Wording.Excerpt(stray)} in it");
            }
        }

        // The analysis judges whether the points that remain are a fair sample.
        if (runs.Count < memory.Rows && !study.Extensible)
        {
            warnings.Add(Invariant($"The sheet has {runs.Count} of the {memory.Rows} points that were sampled."));
        }

        return runs;

        static string? Stray(Factor input, SampledInput column)
        {
            if (SampledPoints.ChoicesOf(input) is { } choices)
            {
                input = Factor.Found(input.Name, choices);
                IEnumerable<string> held = column.Labels ?? column.Values.Distinct().Select(value => Label.Of(value));
                return input.Labels.Any(MayBeRespelt) && held.Count() <= input.Labels.Length
                    ? null
                    : held.FirstOrDefault(text => LevelOf(input.Labels, Wording.Unguarded(text), null) == Unknown);
            }

            // Rounding may move a value a little past an end, and no distribution is judged by its far tails.
            InputDistribution distribution = SampledPoints.Drawing(input);
            bool isKnown = distribution.Kind != InputDistribution.Custom;
            double low = isKnown ? distribution.Quantile(1e-15) : double.NegativeInfinity,
                high = isKnown ? distribution.Quantile(1 - 1e-15) : double.PositiveInfinity,
                margin = (high - low) / 100;
            return column.Labels?.FirstOrDefault(text => !Label.IsNumberWithAnyMark(text))
                ?? column
                    .Values.Where(value => value < low - margin || value > high + margin)
                    .Select(value => Label.Of(value))
                    .FirstOrDefault();
        }
    }

    private RunTable? JoinRuns(DesignMatrix table)
    {
        // For each factor, the study's level for each of the sheet's labels.
        var declared = new int[study.Factors.Count][];
        for (int factor = 0; factor < declared.Length; factor++)
        {
            FactorColumn column = runs.Factors[factor];
            declared[factor] = Match(factor, table);
            if (Array.IndexOf(declared[factor], Unknown) is >= 0 and int stray)
            {
                return Refuse($"{column.Name} has no level '{Wording.Excerpt(column.Labels[stray])}' in it");
            }
        }

        int[] changed = [.. Enumerable.Range(0, runs.Count).Where(run => IsChanged(run, 0))];
        if (4 * changed.Count(run => IsChanged(run, Drift)) > runs.Count)
        {
            return Refuse(
                Invariant($"{changed.Length} of the {runs.Count} rows are not the runs that their StdOrder names, ")
                    + "as when a column is sorted without the others"
            );
        }

        if (changed.Length > 0)
        {
            string places = Wording.List(changed.Select(runs.Place));
            warnings.Add($"The levels are not those that were planned in {places}. They are analysed as they stand.");
        }

        WarnOfLostRuns(table);
        return runs with
        {
            Factors =
            [
                .. runs.Factors.Select((column, factor) => InPlannedOrder(column, declared[factor], table, factor)),
            ],
            Rules = SettingRule.Of(study, Array.ConvertAll(runs.Factors, column => column.Name), Declared),
        };

        int Declared(int factor, string label) =>
            Array.IndexOf(runs.Factors[factor].Labels, label) is >= 0 and int own && declared[factor][own] >= 0
                ? Array.IndexOf(study.Factors[factor].Labels, memory.Levels[factor][declared[factor][own]])
                : Unknown;

        bool IsChanged(int run, double drift) =>
            Planned(run, table) is int planned
            && Enumerable
                .Range(0, declared.Length)
                .Any(factor => !IsAt(factor, runs.Factors[factor].Levels[run], table.At(planned, factor), drift));

        // A centre point of a continued sheet is planned at a level that no other run has.
        bool IsAt(int factor, int level, int planned, double drift) =>
            level == FactorColumn.Centre
                ? !declared[factor].Contains(planned)
                : declared[factor][level] == planned
                    || declared[factor][level] == Open
                    || (
                        study.Factors[factor] is { IsRange: true, Labels: [string low, string high] }
                        && runs.Factors[factor].Values?[level] - Label.Value(memory.Levels[factor][planned])
                            is double off
                        && Math.Abs(off) <= drift * (Label.Value(high) - Label.Value(low))
                    );
    }

    /// <summary>The row of the planned table that a run's id names, if it names one.</summary>
    private int? Planned(int run, DesignMatrix table) =>
        runs.Ids?[run] is > 0 and int id && id <= table.Runs ? id - 1 : null;

    private int[] Match(int factor, DesignMatrix table)
    {
        (string[] own, FactorColumn column) = (memory.Levels[factor], runs.Factors[factor]);
        int[] levels = [.. column.Labels.Select((label, level) => LevelOf(own, label, column.Values?[level]))];
        for (int label = 0; label < levels.Length; label++)
        {
            if (levels[label] == Unknown && study.Factors[factor].IsRange && column.Values is not null)
            {
                levels[label] = Between;
            }

            if (levels[label] == Unknown)
            {
                levels[label] = Array.FindIndex(
                    study.Factors[factor].Marks,
                    marks => marks.Aliases.Contains(column.Labels[label])
                );
            }

            if (levels[label] == Unknown && column.Labels[label] == CaseLabels.Open)
            {
                levels[label] = study.IsResult(study.Factors[factor]) ? Open : Unknown;
            }

            // A respelt label is known by the runs that hold it.
            if (levels[label] == Unknown && PlannedFor(label) is [int planned] && !levels.Contains(planned))
            {
                levels[label] = MayBeRespelt(own[planned]) ? planned : Unknown;
            }
        }

        return levels;

        int[] PlannedFor(int label) =>
            [
                .. Enumerable
                    .Range(0, runs.Count)
                    .Where(run => column.Levels[run] == label)
                    .Select(run => Planned(run, table) is int planned ? table.At(planned, factor) : Unknown)
                    .Where(level => level != Unknown)
                    .Distinct(),
            ];
    }

    private void WarnOfLostRuns(DesignMatrix table)
    {
        if (runs.Count >= memory.Rows)
        {
            return;
        }

        ILookup<int, int> held = (runs.Ids ?? []).ToLookup(id => id);
        string[] lost =
        [
            .. Enumerable
                .Range(1, runs.Ids is null ? 0 : table.Runs)
                .Where(id => held[id].Count() < Math.Max(1, study.Replicates))
                .Select(id => Label.Of(id)),
        ];
        string which = lost.Length > 0 ? $" It lacks StdOrder {Wording.List(lost)}." : "";
        warnings.Add(Invariant($"The sheet has {runs.Count} of the {memory.Rows} runs that were planned.{which}"));
    }

    /// <summary>Names are ordered as the plan first has them, so that no sorting flips the sign of an effect.</summary>
    private FactorColumn InPlannedOrder(FactorColumn column, int[] declared, DesignMatrix table, int factor)
    {
        if (study.Factors[factor].Labels.Any(Label.IsNumberWithAnyMark) || column.Values is not null)
        {
            return column;
        }

        List<int> appearing = [.. Enumerable.Range(0, table.Runs).Select(run => (int)table.At(run, factor)).Distinct()];
        int[] order = [.. Enumerable.Range(0, declared.Length).OrderBy(label => appearing.IndexOf(declared[label]))];
        return column with
        {
            Labels = Array.ConvertAll(order, label => column.Labels[label]),
            Levels = Array.ConvertAll(column.Levels, label => Array.IndexOf(order, label)),
        };
    }

    private RunTable? Refuse(string misfit)
    {
        Misfit = misfit;
        return null;
    }
}
