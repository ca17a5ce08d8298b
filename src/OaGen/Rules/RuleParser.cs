namespace OaGen.Rules;

/// <summary>
/// Reads rules in PICT's language, with the last semicolon optional and + − * / on numbers. NOT binds before AND, and
/// AND before OR. <see cref="Relations"/> says what each comparison means.
/// </summary>
internal sealed class RuleParser
{
    private const int MostDepth = 64;

    private readonly RuleTokens tokens;
    private readonly IReadOnlyList<RuleFactor> factors;
    private readonly ILookup<string, RuleFactor> named;
    private readonly Relations relations;

    public RuleParser(string text, IReadOnlyList<RuleFactor> factors)
    {
        (tokens, this.factors) = (new RuleTokens(text), factors);
        named = factors.ToLookup(factor => factor.Name, StringComparer.OrdinalIgnoreCase);
        relations = new Relations(tokens);
    }

    /// <summary>Whether the text is that of <see cref="PlainRules"/>.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The text of each rule that was read.</summary>
    public List<Token> Statements { get; } = [];

    /// <summary>The values that a rule names and its factor lacks.</summary>
    public IReadOnlyList<(Token Place, string Reason)> Absent => relations.Absent;

    /// <summary>The part of the text that <see cref="Read"/> refused.</summary>
    public Token Fault => tokens.Fault;

    /// <summary>One condition for each rule. There is at least one.</summary>
    /// <exception cref="OrthogonalArrayException">A rule is malformed, or names no factor.</exception>
    public List<Condition> Read()
    {
        List<Condition> rules = [];
        do
        {
            Token first = tokens.Next;
            if (rules.Count == Limits.Rules)
            {
                throw tokens.Refuse(first, Invariant($"The rules are past the limit of {Limits.Rules}."));
            }

            rules.Add(Statement());
            if (tokens.Next.Text.Length > 0 && !tokens.Take(";"))
            {
                throw tokens.Unexpected("AND, OR or a semicolon");
            }

            Statements.Add(tokens.Since(first));
        } while (tokens.Next.Text.Length > 0);

        return rules;
    }

    /// <summary>
    /// The factor of a name: as it is written, or else in any letter case and without spaces around it.
    /// </summary>
    public RuleFactor? Find(string name) =>
        named[name].FirstOrDefault(factor => factor.Name == name) ?? named[name.Trim()].FirstOrDefault();

    private Condition Statement()
    {
        if (!tokens.Take("IF"))
        {
            return Any(0);
        }

        Condition premise = Any(0);
        tokens.Require("THEN");
        Condition then = Condition.Any(premise.Negated(), Any(0));
        return tokens.Take("ELSE") ? Condition.All(then, Condition.Any(premise, Any(0))) : then;
    }

    private Condition Any(int depth) =>
        Condition.Any(Separated("OR", () => Condition.All(Separated("AND", () => Clause(depth)))));

    private T[] Separated<T>(string separator, Func<T> read)
    {
        List<T> parts = [read()];
        while (tokens.Take(separator))
        {
            parts.Add(read());
        }

        return [.. parts];
    }

    private Condition Clause(int depth)
    {
        RequireShallow(depth);
        if (tokens.Take("NOT"))
        {
            return Clause(depth + 1).Negated();
        }

        if (tokens.Next.Text is ['I' or 'i', 'S' or 's', .., ')'])
        {
            return Polarity(tokens.Take());
        }

        // A parenthesis opens a number if a sign follows it, and else a condition.
        if (!tokens.Next.Is("(") || tokens.AfterParentheses.Text is ['+' or '-' or '*' or '/' or '<' or '=' or '>', ..])
        {
            return Relation(depth);
        }

        tokens.Take();
        Condition inner = Any(depth + 1);
        tokens.Require(")");
        return inner;
    }

    /// <summary>IsNegative or IsPositive, of one factor or, with no name, of the run.</summary>
    private Condition Polarity(Token call)
    {
        int open = call.Text.IndexOf('(');
        string name = new Token(call.Text.Substring(open), 0).Inner.Trim();
        name = Find(name) is null && name is ['[', .. string inner, ']'] ? inner : name;
        IEnumerable<RuleFactor> asked =
            name.Length > 0 ? [Factor(name, call)] : factors.Where(factor => !factor.IsResult);
        Condition isNegative = Condition.Any([
            .. asked.Where(factor => factor.Labels is not null).Select(factor => factor.Where(factor.Negative.Has)),
        ]);
        return call.Text[2] is 'N' or 'n' ? isNegative : isNegative.Negated();
    }

    private Condition Relation(int depth)
    {
        Operand left = Sum(depth);
        bool isNegated = tokens.Take("NOT");
        Condition condition;
        if (tokens.Take("IN"))
        {
            tokens.Require("{");
            condition = relations.In(left, Separated(",", () => Term(depth)));
            tokens.Require("}");
        }
        else if (tokens.Take("LIKE"))
        {
            condition = relations.Like(left, Term(depth));
        }
        else if (!isNegated && Array.IndexOf(Comparison.Signs, tokens.Next.Text) is > 0 and int relation)
        {
            tokens.Take();
            condition = relations.Compare(left, (Outcomes)relation, Sum(depth));
        }
        else
        {
            throw tokens.Unexpected(isNegated ? "IN or LIKE" : "a comparison");
        }

        return isNegated ? condition.Negated() : condition;
    }

    private Operand Sum(int depth) => Chain("+-", () => Chain("*/", () => Term(depth)));

    private Operand Chain(string signs, Func<Operand> read)
    {
        Operand first = read();
        List<(char, Quantity)> rest = [];
        while (tokens.Next.Text is [char sign] && signs.Contains(sign))
        {
            tokens.Take();
            rest.Add((sign, relations.Number(read())));
        }

        return rest.Count == 0
            ? first
            : new(tokens.Since(first.Place), Quantity: new Arithmetic(relations.Number(first), [.. rest]));
    }

    private Operand Term(int depth)
    {
        RequireShallow(depth);
        Token first = tokens.Next;
        if (first.IsNumber || (first.Text is "-" or "+" && tokens.Peek(1).IsNumber))
        {
            string digits = tokens.Take().IsNumber ? first.Text : first.Text + tokens.Take().Text;
            return RuleFactor.Number(digits) is null
                ? throw tokens.Refuse(first, $"The number {Wording.Excerpt(digits)} is too large.")
                : new(tokens.Since(first), Value: digits);
        }

        if (tokens.Take("-"))
        {
            var opposite = new Arithmetic(new Literal(0), [('-', relations.Number(Term(depth + 1)))]);
            return new(tokens.Since(first), Quantity: opposite);
        }

        if (tokens.Take("("))
        {
            Operand inner = Sum(depth + 1);
            tokens.Require(")");
            return inner;
        }

        if (first.IsText || first.Is("true") || first.Is("false"))
        {
            return new(tokens.Take(), Value: first.IsText ? first.Inner : first.Text);
        }

        RuleFactor factor = first.IsName
            ? Factor(first.Inner, tokens.Take())
            : throw tokens.Unexpected("a [factor], a number or a \"text\"");
        return IsPlain && tokens.Take("{") ? new(first, Quantity: WithValues(factor, depth)) : new(first, factor);
    }

    private Variable WithValues(RuleFactor factor, int depth)
    {
        double?[] values = Separated(",", () => FactorTerms.Number(Term(depth + 1).Value ?? ""));
        tokens.Require("}");
        return
            values.Length == factor.Labels?.Count
            && values.All(value => Math.Abs(value ?? double.NaN) <= double.MaxValue)
            ? new Variable(factor.Column, Array.ConvertAll(values, value => value!.Value))
            : throw tokens.Refuse(tokens.Last, $"{factor.Name} needs one number for each of its levels.");
    }

    private RuleFactor Factor(string name, Token place)
    {
        if (Find(name) is { } found)
        {
            return found;
        }

        string[] names = [.. factors.Select(factor => factor.Name)];
        string advice = Wording.Suggest(name, names) is [_, ..] near
            ? near
            : $" The factors are {FactorTerms.List(names)}.";
        throw tokens.Refuse(place, $"No factor is called \"{Wording.Excerpt(name)}\".{advice}");
    }

    private void RequireShallow(int depth)
    {
        // Plain terms put parentheses around each part, so they nest deeper than the rule that was typed.
        if (depth > (IsPlain ? 4 * MostDepth : MostDepth))
        {
            throw tokens.Refuse(tokens.Next, Invariant($"The rule is nested past the limit of {MostDepth} deep."));
        }
    }
}
