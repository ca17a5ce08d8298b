using System.Text.RegularExpressions;
// Some forbidden combinations. A condition is such a list: it holds for a run that has any of them.
using Cases = System.Collections.Generic.List<OaGen.Setting[]>;

namespace OaGen.Studies;

/// <summary>
/// Turns the rules of a PICT model into forbidden combinations: <c>IF … THEN … ELSE …;</c> and bare conditions, made of
/// comparisons, <c>IN</c>, <c>LIKE</c>, <c>AND</c>, <c>OR</c> and <c>NOT</c>. Anything else is refused by name.
/// </summary>
internal sealed class PictRules
{
    private const int MostDepth = 64;

    private readonly FactorList model;
    private readonly string text;
    private readonly Match[] tokens;
    private int at;

    private PictRules(FactorList model)
    {
        (this.model, text) = (model, model.Rules!.Value.Text);
        tokens = [.. Token.Matches(text).Cast<Match>().Where(token => token.Value.TrimStart()[0] != '#')];
    }

    /// <summary>The runs for which a condition holds, or those for which it fails.</summary>
    private delegate Cases Condition(bool holds);

    private string Next => at < tokens.Length ? tokens[at].Value : "";

    /// <exception cref="ArrayFormatException">A rule is malformed, or uses a feature that OaGen lacks.</exception>
    public static Cases Read(FactorList model)
    {
        var parser = new PictRules(model);
        Cases forbidden = [];
        while (parser.at < parser.tokens.Length)
        {
            forbidden.AddRange(parser.Rule());
            Limit(forbidden.Count);
        }

        // A rule about constants alone can fail for every run, which is forbidding each level of one factor.
        return forbidden.Exists(rule => rule.Length == 0)
            ? [.. model.Factors[0].Labels.Select((_, level) => new[] { new Setting(0, level) })]
            : [.. forbidden.GroupBy(rule => FactorTerms.Write([rule])).Select(same => same.First())];
    }

    private static void Limit(long combinations)
    {
        if (combinations > Limits.Rules)
        {
            throw FactorTerms.TooManyRules();
        }
    }

    private static Cases Both(Cases left, Cases right)
    {
        Limit((long)left.Count * right.Count);
        return
        [
            .. from x in left
            from y in right
            let all = x.Union(y).OrderBy(each => each.Factor).ToArray()
            where all.Select(each => each.Factor).Distinct().Count() == all.Length
            select all,
        ];
    }

    private static bool Compare(string left, string relation, string right)
    {
        int order = (FactorTerms.Number(left), FactorTerms.Number(right)) is (double x, double y)
            ? x.CompareTo(y)
            : StringComparer.OrdinalIgnoreCase.Compare(left, right);
        return relation.Contains(
            order switch
            {
                < 0 => '<',
                0 => '=',
                > 0 => '>',
            }
        );
    }

    private Cases Rule()
    {
        Cases forbidden;
        if (Take("IF"))
        {
            Condition condition = Any(0);
            Require("THEN");
            forbidden = Both(condition(true), Any(0)(false));
            forbidden.AddRange(Take("ELSE") ? Both(condition(false), Any(0)(false)) : []);
        }
        else
        {
            forbidden = Any(0)(false);
        }

        Require(at < tokens.Length ? ";" : "");
        return forbidden;
    }

    private Condition Any(int depth) => Joined("OR", () => Joined("AND", () => Clause(depth)));

    /// <summary>
    /// Conditions joined by one word. By De Morgan's laws, the cases in which they fail are joined by the other.
    /// </summary>
    private Condition Joined(string word, Func<Condition> read)
    {
        List<Condition> parts = [read()];
        while (Take(word))
        {
            parts.Add(read());
        }

        return holds =>
            holds == (word == "AND")
                ? parts.Select(part => part(holds)).Aggregate(Both)
                : [.. parts.SelectMany(part => part(holds))];
    }

    private Condition Clause(int depth)
    {
        if (depth > MostDepth)
        {
            throw Fault($"The rule is nested past the limit of {MostDepth} deep.");
        }

        if (Take("NOT"))
        {
            Condition negated = Clause(depth + 1);
            return holds => negated(!holds);
        }

        if (!Take("("))
        {
            return Comparison();
        }

        Condition inner = Any(depth + 1);
        Require(")");
        return inner;
    }

    private Condition Comparison()
    {
        (string Label, Setting[] Case)[] left = Parameter();
        bool isNegated = Take("NOT");
        Func<string, bool> test;
        if (Take("IN"))
        {
            Require("{");
            List<string> values = [Value(left)];
            while (Take(","))
            {
                values.Add(Value(left));
            }

            Require("}");
            test = label => values.Exists(value => Compare(label, "=", value));
        }
        else if (Take("LIKE"))
        {
            // Each piece between stars takes its first match, so that no pattern makes the search go back.
            string[] pieces = Regex.Escape(Value(null)).Replace(@"\?", ".").Split([@"\*"], StringSplitOptions.None);
            string inner = string.Concat(pieces.Skip(1).Take(pieces.Length - 2).Select(piece => $"(?>.*?{piece})"));
            string end = pieces.Length > 1 ? ".*" + pieces[^1] : "";
            test = new Regex($"^{pieces[0]}{inner}{end}$", FactorWords.AnyCase).IsMatch;
        }
        else
        {
            string relation =
                Next is "=" or "<>" or "<" or ">" or "<=" or ">=" && !isNegated
                    ? tokens[at++].Value
                    : throw Unexpected("a comparison");
            if (Next is ['[', ..])
            {
                (string Label, Setting[] Case)[] right = Parameter();
                return holds =>
                    [
                        .. from x in left
                        from y in right
                        where Compare(x.Label, relation, y.Label) == holds
                        from both in Both([x.Case], [y.Case])
                        select both,
                    ];
            }

            string value = Value(relation is "=" or "<>" ? left : null);
            test = label => Compare(label, relation, value);
        }

        return holds => [.. left.Where(level => (test(level.Label) != isNegated) == holds).Select(level => level.Case)];
    }

    /// <summary>Each value of a parameter, with the setting that gives it. A constant needs none.</summary>
    private (string Label, Setting[] Case)[] Parameter()
    {
        string name = Next is ['[', .. string inner, ']'] ? inner.Trim() : throw Unexpected("a parameter in brackets");
        int factor = model.Factors.FindIndex(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        (string, Setting[])[] values =
            factor >= 0
                ?
                [
                    .. model
                        .Factors[factor]
                        .Labels.Select((label, level) => (label, new[] { new Setting(factor, level) })),
                ]
                :
                [
                    .. model
                        .Constants.Where(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                        .Select(each => (each.Value, Array.Empty<Setting>())),
                ];
        at +=
            values.Length > 0
                ? 1
                : throw Fault(
                    $"No factor is called \"{Wording.Excerpt(name)}\". The factors are {string.Join(", ", model.Factors.Select(each => each.Name))}."
                );
        return values;
    }

    /// <summary>
    /// A quoted text or a number. Where it must be one of a factor's values, a misspelling is refused.
    /// </summary>
    private string Value((string Label, Setting[] Case)[]? among)
    {
        string value =
            Next is ['"', .. string inner, '"'] ? inner.Replace("\\\"", "\"").Replace(@"\\", @"\")
            : Label.IsNumber(Next) ? Next
            : throw Unexpected("a number or a text in quotes");
        if (among is [_, _, ..] && !among.Any(level => Compare(level.Label, "=", value)))
        {
            throw Fault(
                $"\"{Wording.Excerpt(value)}\" is none of the values {string.Join(", ", among.Select(level => level.Label))}."
            );
        }

        at++;
        return value;
    }

    private bool Take(string word)
    {
        bool found = Next.Equals(word, StringComparison.OrdinalIgnoreCase);
        at += found ? 1 : 0;
        return found;
    }

    private void Require(string word) => _ = Take(word) ? true : throw Unexpected(word);

    private ArrayFormatException Unexpected(string wanted) =>
        Fault(
            Next switch
            {
                "{" => "A sub-model ({ ... } @ n) is a feature of PICT that OaGen lacks. Use -t for the whole model.",
                ['I', 's', ..] => $"{Wording.Excerpt(Next)}(...) is a feature of PICT that OaGen lacks.",
                "" => $"The rule needs {wanted}, but ends here.",
                _ => $"The rule needs {wanted}, but has '{Wording.Excerpt(Next)}'.",
            }
        );

    private ArrayFormatException Fault(string reason)
    {
        int linesBefore = text.Take(tokens[Math.Min(at, tokens.Length - 1)].Index).Count(c => c == '\n');
        return new(Invariant($"Line {model.Rules!.Value.Line + linesBefore} of the model: {reason}"));
    }

    private static readonly Regex Token = new(
        """#[^\r\n]*|\[[^\[\]\r\n]*\]|"(?:[^"\\\r\n]|\\.)*"|<>|<=|>=|[-+]?[\w.]+|\S"""
    );
}
