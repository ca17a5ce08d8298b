using OaGen.Kinds;
using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>What a model says of a level beside its label.</summary>
/// <param name="IsNegative">Whether it is invalid on purpose. Its label then starts with ~.</param>
/// <param name="Weight">How much it is preferred where the choice is free.</param>
/// <param name="Aliases">Further labels, which take turns with the first.</param>
internal sealed record LevelMarks(bool IsNegative, int Weight, string[] Aliases)
{
    public static LevelMarks None { get; } = new(false, 1, []);

    public bool IsNone => this is { IsNegative: false, Weight: 1, Aliases: [] };
}

/// <summary>An <see cref="OwnStrength"/> by the names of its factors.</summary>
internal sealed record NamedStrength(string[] Factors, int Strength, bool IsGroup)
{
    /// <summary>The strength of a sub-model that states none, and so has the suite's.</summary>
    public const int OfSuite = -1;
}

/// <summary>
/// A study's rules, negative values and strengths, over a table whose columns are some of its factors.
/// </summary>
internal sealed class StudyRules(Study study, IReadOnlyList<Factor> columns)
{
    private readonly FactorTerms terms = Factor.Terms(columns);

    /// <summary>
    /// The factors that may be set to any number, and not only to a level. By default there are none.
    /// </summary>
    public Func<Factor, bool> IsNumber { get; init; } = _ => false;

    /// <summary>The factors and then the constants, as rules see them.</summary>
    public RuleFactor[] Scope =>
        field ??= [.. columns.Select(Seen), .. study.Constants.Select(each => Seen(each.Factor, -1))];

    /// <summary>Every rule, with one condition for each statement.</summary>
    /// <exception cref="OrthogonalArrayException">A rule is malformed, or names no factor.</exception>
    public List<Condition> Conditions() =>
        [.. study.Rules.SelectMany(rule => rule.Text is null ? [Forbidding(rule.In(terms))] : rule.Read(Scope))];

    /// <summary>A sentence for each value that a rule names and its factor lacks.</summary>
    public List<string> Warnings()
    {
        List<string> warnings = [];
        foreach (Rule rule in study.Rules.Where(rule => rule.Text is not null))
        {
            rule.Read(Scope, warnings);
        }

        return warnings;
    }

    /// <summary>A request with all of this in plain terms.</summary>
    public ArrayRequest AddTo(ArrayRequest request)
    {
        ILookup<bool, Rule> hasText = study.Rules.ToLookup(rule => rule.Text is not null);
        LevelMarks[][] marks = [.. columns.Select(factor => factor.Marks)];
        IEnumerable<Setting[]> negative =
            from factor in Enumerable.Range(0, marks.Length)
            from level in Enumerable.Range(0, marks[factor].Length)
            where marks[factor][level].IsNegative
            select new[] { new Setting(factor, level) };
        int[][] weights = Array.ConvertAll(marks, levels => Array.ConvertAll(levels, level => level.Weight));
        OwnStrength[] own = Array.ConvertAll(study.Strengths, Placed);
        return request with
        {
            Forbid = FactorTerms.Write([.. hasText[false].Select(rule => rule.In(terms))]),
            Rules = PlainRules.Write([.. hasText[true].SelectMany(rule => rule.Read(Scope))]),
            ListsRules = hasText[true].Any() && hasText[true].All(rule => rule.Line > 0),
            Negative = FactorTerms.Write([.. negative]),
            Strengths = OwnStrength.Write(own, request.Strength, columns.Count),
            Weights = weights.Any(levels => levels.Any(weight => weight != 1)) ? weights : null,
        };
    }

    /// <summary>The same, as the engine reads it.</summary>
    public SuiteClaims Claims() =>
        new(AddTo(new ArrayRequest()), [.. columns.Select(factor => factor.Labels.Length)], Effort.Runtime(default));

    private OwnStrength Placed(NamedStrength named)
    {
        int[] places = [.. named.Factors.Select(name => terms.Factor(name, Argument.Strengths))];
        int strength = named.Strength == NamedStrength.OfSuite ? study.Strength : named.Strength;
        return new(places, named.IsGroup ? Math.Min(strength, places.Length) : strength, named.IsGroup);
    }

    private RuleFactor Seen(Factor factor, int column) =>
        new(factor.Name, column, column >= 0 && IsNumber(factor) ? null : factor.Values)
        {
            Negative = LevelSet.Where(factor.Labels.Length, level => factor.Marks[level].IsNegative),
            IsResult = study.IsResult(factor),
        };

    private Condition Forbidding(Setting[] combination) => Condition.Any([.. combination.Select(Other)]);

    /// <summary>The condition that a factor is at anything but this level.</summary>
    private Condition Other(Setting setting)
    {
        (int factor, int level) = setting;
        if (Scope[factor].Labels is not null)
        {
            // A level stands once for each of its aliases while failures are located.
            return Scope[factor].Where(other => columns[factor].Labels[other] != columns[factor].Labels[level]);
        }

        var value = new Literal(Label.Value(columns[factor].Labels[level])!.Value);
        return new Comparison(new Variable(factor, null), Outcomes.Equal, value).Negated();
    }
}
