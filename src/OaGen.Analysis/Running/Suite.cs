using OaGen.Formats;
using OaGen.Rules;

namespace OaGen.Analysis;

/// <summary>
/// The rows of a table as test cases, to which others can be added: their factors, levels and rules. A test may tell
/// aliases apart, so each is a level of its own here.
/// </summary>
internal sealed class Suite
{
    private readonly TrialTable table;
    private readonly Factor[] factors;
    private readonly Factor[] results;
    private readonly string[][] spellings;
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
        Factor[] all = study is null ? varying : [.. study.Factors];
        results = study is null ? [] : Array.FindAll(all, study.IsResult);
        if (varying.FirstOrDefault(each => !all.Any(factor => factor.Name == each.Name)) is { } other)
        {
            throw Refuse($"{other.Name} is no factor of the study, so a further case has no value for it");
        }

        spellings = [.. all.Except(results).Select(SheetRows.Spellings)];
        factors = [.. all.Except(results).Select(WithAliases)];
        columns = Array.ConvertAll(factors, factor => Array.IndexOf(table.Headings, factor.Name));
        levels = Array.ConvertAll(factors, factor => factor.Labels.Length);
        if (levels.Length == 0 || levels.Any(count => count is 0 or > Limits.Levels))
        {
            throw Refuse(Invariant($"the cases need factors, each with a list of at most {Limits.Levels} values"));
        }

        cases = [.. Enumerable.Range(0, table.Count).Select(row => Levels(table[row]))];
        rules = study is null
            ? AbsentPairs()
            : [.. new StudyRules(study, [.. factors, .. results]).Conditions(), .. TwoNegatives()];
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
        int[] outcomes = Array.ConvertAll(results, result => result.Labels.Length);
        var solver = new RuleSolver([.. levels, .. outcomes], rules, Effort.Runtime(CancellationToken.None));
        var locator = new Locator(levels, outcomes, rules, run => passes(Cells(run, ++number, solver)));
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

    /// <summary>A factor as the rules see it, with a level once more for each of its aliases.</summary>
    private static Factor WithAliases(Factor factor)
    {
        int[] own = [.. Enumerable.Range(0, factor.Labels.Length)],
            all = [.. own, .. own.SelectMany(level => factor.Marks[level].Aliases, (level, _) => level)];
        return all.Length == own.Length
            ? factor
            : Factor.InModel(
                factor.Name,
                Array.ConvertAll(all, level => factor.Labels[level]),
                Array.ConvertAll(all, level => factor.Marks[level])
            );
    }

    /// <summary>A column that numbers the runs, as a test may use to name a log file.</summary>
    private bool IsNumbering(string heading) =>
        Headings.IsOrder(heading)
        || (Headings.IsIndex(heading) && Found(Array.IndexOf(table.Headings, heading)).Labels.Length == table.Count);

    private Factor Found(int column) =>
        Factor.Found(
            table.Headings[column],
            [.. Enumerable.Range(0, table.Count).Select(row => table[row][column]).Distinct()]
        );

    private int[] Levels(string[] cells) => [.. columns.Select((column, factor) => Level(factor, cells[column]))];

    private int Level(int factor, string label)
    {
        int level = Array.IndexOf(spellings[factor], label);
        level = level < 0 && label == TypedRows.Empty ? Array.IndexOf(spellings[factor], "") : level;
        return level >= 0 ? level : throw Refuse($"'{Wording.Excerpt(label)}' is no level of {factors[factor].Name}");
    }

    /// <summary>
    /// A further case has a number of its own. A repeat has its row's other cells, and a new case has the first row's
    /// constants and the results that the rules give it.
    /// </summary>
    private string[] Cells(int[] run, int number, RuleSolver solver)
    {
        int row = Array.FindIndex(cases, each => each.SequenceEqual(run));
        string[] cells =
        [
            .. table[Math.Max(0, row)].Select((cell, at) => IsNumbering(table.Headings[at]) ? Label.Of(number) : cell),
        ];
        for (int factor = 0; factor < run.Length; factor++)
        {
            cells[columns[factor]] = spellings[factor][run[factor]];
        }

        foreach (Factor result in row < 0 ? results : [])
        {
            string[] allowed = [.. result.Labels.Where((_, level) => IsAllowed(result, level))];
            cells[Array.IndexOf(table.Headings, result.Name)] = allowed is [string only] ? only : CaseLabels.Open;
        }

        return cells;

        bool IsAllowed(Factor result, int level) =>
            solver.CanComplete([.. run, .. results.Select(each => each == result ? level : -1)]);
    }

    private Dictionary<string, string> Named(int[] combination) =>
        Enumerable
            .Range(0, factors.Length)
            .Where(factor => combination[factor] >= 0)
            .ToDictionary(factor => factors[factor].Name, factor => spellings[factor][combination[factor]]);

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
