namespace OaGen.Rules;

/// <summary>
/// Rules as requests and certificates hold them: in the same language, but over F1, F2, … with levels from 0. Where
/// numbers matter, a factor is followed by those of its levels, as in <c>[F1]{1,2,4} * 2 &lt;= [F2]{4,8}</c>.
/// </summary>
internal static class PlainRules
{
    public static string? Write(IEnumerable<Condition> rules) => rules.Any() ? string.Join("; ", rules) : null;

    /// <summary>All of a request's rules: its expressions, and then its forbidden combinations.</summary>
    /// <exception cref="OrthogonalArrayException">A rule is malformed.</exception>
    public static List<Condition> Of(ArrayRequest request, IReadOnlyList<int> levels) =>
        [
            .. Read(request.Rules, levels),
            .. FactorTerms.Plain(levels).Rules(request.Forbid).Select(each => Condition.Forbidding(each, levels)),
        ];

    /// <summary>Reads what <see cref="Write"/> wrote. A factor with 0 levels is a plain number.</summary>
    /// <exception cref="OrthogonalArrayException">A rule is malformed.</exception>
    public static List<Condition> Read(string? text, IReadOnlyList<int> levels)
    {
        if (text is null)
        {
            return [];
        }

        FactorTerms terms = FactorTerms.Plain(levels);
        RuleFactor[] factors =
        [
            .. terms.Names.Select((name, at) => new RuleFactor(name, at, levels[at] > 0 ? terms.Labels(at) : null)),
        ];
        return new RuleParser(text, factors) { IsPlain = true }.Read();
    }
}
