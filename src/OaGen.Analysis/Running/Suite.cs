using OaGen.Formats;
using OaGen.Rules;

namespace OaGen.Analysis;

/// <summary>The rows of a table as test cases, to which others can be added: their factors, levels and rules.</summary>
internal sealed class Suite
{
    private readonly TrialTable table;
    private readonly Factor[] factors;
    private readonly int[] columns;
    private readonly int[] levels;
    private readonly int[][] cases;
    private readonly Condition[] rules;

    /// <param name="table">The cases.</param>
    /// <param name="study">Their study, or null to take the factors from the columns that a test uses.</param>
    /// <param name="used">The columns that a test uses.</param>
    /// <exception cref="AnalysisException">No further case can be made.</exception>
    public Suite(TrialTable table, Study? study, IEnumerable<int> used)
    {
        this.table = table;
        Factor[] varying =
        [
            .. used.Order().Select(Found).Where(each => each.Labels.Length > 1 && !IsNumbering(each.Name)),
        ];
        factors = study is null ? varying : [.. study.Factors];
        if (varying.FirstOrDefault(each => !factors.Any(factor => factor.Name == each.Name)) is { } other)
        {
            throw Refuse($"{other.Name} is no factor of the study, so a further case has no value for it");
        }

        columns = Array.ConvertAll(factors, factor => Array.IndexOf(table.Headings, factor.Name));
        levels = Array.ConvertAll(factors, factor => factor.Labels.Length);
        if (levels.Length == 0 || levels.Any(count => count is 0 or > Limits.Levels))
        {
            throw Refuse(Invariant($"the cases need factors, each with a list of at most {Limits.Levels} values"));
        }

        cases = [.. Enumerable.Range(0, table.Count).Select(row => Levels(table[row]))];
        rules = study is null ? AbsentPairs() : [.. new StudyRules(study, factors).Conditions(), .. TwoNegatives()];
    }

    /// <summary>
    /// The number of its rules. With no study, those are the pairs of values that are taken to be forbidden.
    /// </summary>
    public int Rules => rules.Length;

    /// <summary>Explains the failures of the cases that a runner has done.</summary>
    /// <param name="runner">It has done every case.</param>
    /// <param name="passes">Runs a further case, given as a row of the table.</param>
    public FailureCauses Locate(Runner runner, Func<string[], bool> passes)
    {
        int number = table.Count;
        var locator = new Locator(levels, rules, run => passes(Cells(run, ++number)));
        runner.Recovered.ForEach(row => locator.Add(cases[row], hasPassed: false));
        for (int row = 0; row < cases.Length; row++)
        {
            locator.Add(cases[row], runner.Outcomes[row]!.IsDone);
        }

        bool isComplete = locator.Locate();
        return new FailureCauses(
            [.. locator.Causes.Select(Named)],
            [.. locator.Flaky.Select(Named)],
            locator.FurtherRuns,
            isComplete
        );
    }

    private static AnalysisException Refuse(string why) => new($"Failures cannot be located: {why}.");

    /// <summary>A column that numbers the runs, as a test may use to name a log file.</summary>
    private bool IsNumbering(string heading) =>
        Headings.IsOrder(heading)
        || (Headings.IsIndex(heading) && Found(Array.IndexOf(table.Headings, heading)).Labels.Length == table.Count);

    private Factor Found(int column) =>
        Factor.Found(
            table.Headings[column],
            [.. Enumerable.Range(0, table.Count).Select(row => table[row][column]).Distinct()]
        );

    private int[] Levels(string[] cells) => [.. factors.Select((factor, at) => Level(factor, cells[columns[at]]))];

    private static int Level(Factor factor, string label)
    {
        int level = Array.IndexOf(factor.Labels, label);
        level = level < 0 && label == TypedRows.Empty ? Array.IndexOf(factor.Labels, "") : level;
        level = level >= 0 ? level : Array.FindIndex(factor.Marks, marks => marks.Aliases.Contains(label));
        return level >= 0 ? level : throw Refuse($"'{Wording.Excerpt(label)}' is no level of {factor.Name}");
    }

    /// <summary>A further case has the first row's constants, and a number of its own.</summary>
    private string[] Cells(int[] run, int number)
    {
        string[] cells =
        [
            .. table[0].Select((cell, column) => IsNumbering(table.Headings[column]) ? Label.Of(number) : cell),
        ];
        for (int factor = 0; factor < run.Length; factor++)
        {
            cells[columns[factor]] = factors[factor].Labels[run[factor]];
        }

        return cells;
    }

    private Dictionary<string, string> Named(int[] combination) =>
        factors
            .Zip(combination)
            .Where(each => each.Second >= 0)
            .ToDictionary(each => each.First.Name, each => each.First.Labels[each.Second]);

    private IEnumerable<Setting[]> Pairs(Func<Setting, bool> isWanted)
    {
        Setting[] all =
        [
            .. levels
                .SelectMany((count, factor) => Enumerable.Range(0, count).Select(level => new Setting(factor, level)))
                .Where(isWanted),
        ];
        return from a in all from b in all where a.Factor < b.Factor select new[] { a, b };
    }

    /// <summary>A case has at most one value that is invalid on purpose.</summary>
    private IEnumerable<Condition> TwoNegatives() =>
        Pairs(each => factors[each.Factor].Marks[each.Level].IsNegative)
            .Select(pair => Condition.Forbidding(pair, levels));

    /// <summary>
    /// A pairwise suite has every pair that is allowed. One that lacks many is not pairwise, and shows no rule.
    /// </summary>
    private Condition[] AbsentPairs()
    {
        ILookup<bool, Setting[]> isHeld = Pairs(_ => true)
            .ToLookup(pair => cases.Any(run => pair.All(each => run[each.Factor] == each.Level)));
        return isHeld[false].Count() * 2 > isHeld[true].Count()
            ? []
            : [.. isHeld[false].Select(pair => Condition.Forbidding(pair, levels))];
    }
}
