using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// A request's claims about a suite, read once: its rules, its negative values and the sets to cover.
/// </summary>
internal sealed class SuiteClaims
{
    private readonly ArrayRequest request;
    private readonly int[] levels;
    private readonly OwnStrength[] strengths;
    private readonly Effort effort;

    /// <exception cref="OrthogonalArrayException">A claim is malformed.</exception>
    public SuiteClaims(ArrayRequest request, int[] levels, Effort effort)
    {
        FactorTerms terms = FactorTerms.Plain(levels);
        (this.request, this.levels, this.effort) = (request, levels, effort);
        Experiment = new ExperimentClaims(request, levels);
        Rules = PlainRules.Of(request, levels);
        Negative = [.. terms.Rules(request.Negative).SelectMany(settings => settings)];
        strengths = OwnStrength.Read(request.Strengths, terms);
        strengths = OwnStrength.Write(strengths, request.Strength, levels.Length) is null ? [] : strengths;
    }

    public ExperimentClaims Experiment { get; }

    public List<Condition> Rules { get; }

    /// <summary>The levels that are invalid on purpose. One would hide another, so no run holds two.</summary>
    public Setting[] Negative { get; }

    public ColumnSets Sets => field ??= new ColumnSets(Experiment.Levels, Experiment.Strength, strengths, effort);

    /// <summary>
    /// The members of a certificate. Rules that release 2 stated as combinations are still stated so.
    /// </summary>
    public (string, Json?)[] Stated()
    {
        List<Condition> expressions = PlainRules.Read(request.Rules, levels);
        List<Setting[]>? listed = request.ListsRules ? Combinations.Of(expressions) : null;
        bool isListed = listed?.Count + Experiment.Rules.Count <= Limits.Rules;
        return
        [
            ("forbid", Json.Given(FactorTerms.Write(isListed ? [.. listed!, .. Experiment.Rules] : Experiment.Rules))),
            ("rules", Json.Given(isListed ? null : PlainRules.Write(expressions))),
            ("negative", Json.Given(FactorTerms.Write(Negative.Select(each => new[] { each })))),
            ("strengths", Json.Given(OwnStrength.Write(strengths, request.Strength, levels.Length))),
        ];
    }

    public bool IsPositive(int[] run) => Array.TrueForAll(Negative, each => run[each.Factor] != each.Level);

    /// <summary>The rules that no two factors are negative together.</summary>
    public IEnumerable<Condition> OneNegative()
    {
        Condition[] positive = Positive();
        return positive.SelectMany((_, first) => positive.Skip(first + 1), (one, other) => Condition.Any(one, other));
    }

    /// <summary>The solver of all runs.</summary>
    public RuleSolver Solver() => new(Experiment.Levels, [.. Rules, .. OneNegative()], effort);

    /// <summary>The solver of the runs that have no negative value.</summary>
    public RuleSolver PositiveSolver() => new(Experiment.Levels, [.. Rules, .. Positive()], effort);

    private Condition[] Positive() =>
        [
            .. from own in Negative.ToLookup(each => each.Factor, each => each.Level)
            select new Among(own.Key, levels[own.Key], level => !own.Contains(level)),
        ];
}
