using System.Text.RegularExpressions;

namespace OaGen.Rules;

/// <summary>One side of a relation: a factor, a value as it was written, or else some arithmetic.</summary>
internal sealed record Operand(Token Place, RuleFactor? Factor = null, string? Value = null, Quantity? Quantity = null)
{
    /// <summary>Its factor, if that has labels.</summary>
    public RuleFactor? Listed => Factor?.Labels is null ? null : Factor;
}

/// <summary>What comparisons, IN and LIKE mean. Numbers are compared by size, and texts in any letter case.</summary>
internal sealed class Relations(RuleTokens tokens)
{
    private const Outcomes Unequal = Outcomes.Less | Outcomes.Greater;

    public List<(Token Place, string Reason)> Absent { get; } = [];

    public Condition Compare(Operand left, Outcomes relation, Operand right) =>
        (left, right) switch
        {
            ({ Listed: { } factor }, { Value: not null }) => factor.Where(Meeting(factor, relation, right).Has),
            ({ Value: not null }, { Listed: not null }) => Compare(right, Mirrored(relation), left),
            ({ Listed: { } one }, { Listed: { } other }) => Compare(one, relation, other, tokens.Since(left.Place)),
            _ => Folded(new Comparison(Number(left), relation, Number(right))),
        };

    public Condition In(Operand left, Operand[] values)
    {
        if (left.Listed is not { } factor || values.Any(each => each.Value is null))
        {
            return Condition.Any([.. values.Select(value => Compare(left, Outcomes.Equal, value))]);
        }

        return factor.Where(
            values.Select(value => Meeting(factor, Outcomes.Equal, value)).Aggregate((a, b) => a | b).Has
        );
    }

    public Condition Like(Operand left, Operand right)
    {
        RuleFactor factor =
            left.Listed ?? throw tokens.Refuse(left.Place, "LIKE needs a factor with levels before it.");
        if (right.Listed is { } patterns)
        {
            return Condition.Any([
                .. patterns.Labels!.Select(
                    (pattern, level) => Condition.All(patterns.Where(level.Equals), factor.Where(Matching(pattern).Has))
                ),
            ]);
        }

        LevelSet levels = Matching(right.Value ?? throw tokens.Refuse(right.Place, "LIKE needs a pattern in quotes."));
        return factor.Where(Noted(levels, factor, right).Has);

        LevelSet Matching(string pattern)
        {
            Regex wildcards = Wildcards(pattern);
            return LevelSet.Where(factor.Labels!.Count, level => wildcards.IsMatch(factor.Labels[level]));
        }
    }

    /// <summary>An operand as a term of some arithmetic.</summary>
    public Quantity Number(Operand operand)
    {
        if (operand is { Quantity: not null } or { Factor.Labels: null })
        {
            return operand.Quantity ?? new Variable(operand.Factor!.Column, null);
        }

        string[] labels = [.. operand.Factor?.Labels ?? [operand.Value!]];
        double[] values = Array.ConvertAll(labels, label => RuleFactor.Number(label) ?? double.NaN);
        if (Array.FindIndex(values, value => !(Math.Abs(value) <= double.MaxValue)) is >= 0 and int level)
        {
            string owner = operand.Factor is null ? "" : $" of {operand.Factor.Name}";
            throw tokens.Refuse(
                operand.Place,
                $"The rule needs numbers here, and \"{Wording.Excerpt(labels[level])}\"{owner} is none."
            );
        }

        return operand.Factor is { Column: >= 0 and int column }
            ? new Variable(column, values)
            : new Literal(values[0]);
    }

    private static Condition Folded(Condition condition) =>
        condition.Factors.Length > 0 ? condition : Condition.Constant(condition.Judge(Array.Empty<int>()) == true);

    private static Outcomes Mirrored(Outcomes relation) =>
        (relation & Unequal) is 0 or Unequal ? relation : relation ^ Unequal;

    /// <summary>Each piece between stars takes its first match, so that no pattern makes the search go back.</summary>
    private static Regex Wildcards(string pattern)
    {
        string[] pieces =
        [
            .. pattern.Split('*').Select(piece => string.Join(".", piece.Split('?').Select(Regex.Escape))),
        ];
        string inner = string.Concat(pieces.Skip(1).Take(pieces.Length - 2).Select(piece => $"(?>.*?{piece})"));
        string end = pieces.Length > 1 ? ".*" + pieces[^1] : "";
        return new Regex($"^{pieces[0]}{inner}{end}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    }

    /// <summary>The levels that stand in a relation to a value.</summary>
    private LevelSet Meeting(RuleFactor factor, Outcomes relation, Operand operand)
    {
        (IReadOnlyList<string> labels, string value) = (factor.Labels!, operand.Value!);
        double? number = RuleFactor.Number(value);
        int AsText(int level) => StringComparer.OrdinalIgnoreCase.Compare(labels[level], value);
        if (relation is Outcomes.Equal or Unequal)
        {
            // Quotes ask for that very spelling, as with "3.10" beside 3.1. Among texts, they ask for no other.
            var equal = LevelSet.Where(labels.Count, level => AsText(level) == 0);
            if (number is not null && (!operand.Place.IsText || (equal.IsEmpty && factor.IsNumeric)))
            {
                equal = LevelSet.Where(labels.Count, level => factor.Numbers[level] == number);
            }

            Noted(equal, factor, operand);
            return LevelSet.Where(labels.Count, level => equal.Has(level) == (relation == Outcomes.Equal));
        }

        if (factor.IsNumeric ? number is null : !operand.Place.IsText)
        {
            throw Mismatch(operand.Place, factor, Wording.Excerpt(operand.Place.Text));
        }

        return LevelSet.Where(
            labels.Count,
            level =>
            {
                int order = factor.IsNumeric ? Nullable.Compare(factor.Numbers[level], number) : AsText(level);
                bool isOrdered = !factor.IsNumeric || factor.Numbers[level] is not double.NaN;
                return isOrdered && (relation & Comparison.Outcome(order)) != 0;
            }
        );
    }

    /// <summary>Two factors, whose labels are compared by their ranks among those of both.</summary>
    private Condition Compare(RuleFactor left, Outcomes relation, RuleFactor right, Token place)
    {
        if (left.IsNumeric != right.IsNumeric && relation is not (Outcomes.Equal or Unequal))
        {
            throw Mismatch(place, left.IsNumeric ? right : left, (left.IsNumeric ? left : right).Name);
        }

        double[] ranks =
            left.IsNumeric && right.IsNumeric
                ? Ranks([.. left.Numbers, .. right.Numbers], Comparer<double?>.Default)
                : Ranks<string>([.. left.Labels!, .. right.Labels!], StringComparer.OrdinalIgnoreCase);
        (double[] one, double[] other) = ([.. ranks.Take(left.Labels!.Count)], [.. ranks.Skip(left.Labels.Count)]);
        bool Meets(double x, double y) => (relation & Comparison.Outcome(x.CompareTo(y))) != 0;
        return left.Column < 0 ? right.Where(level => Meets(one[0], other[level]))
            : right.Column < 0 ? left.Where(level => Meets(one[level], other[0]))
            : new Comparison(new Variable(left.Column, one), relation, new Variable(right.Column, other));

        static double[] Ranks<T>(T[] values, IComparer<T> order)
        {
            T[] sorted = [.. new SortedSet<T>(values, order)];
            return Array.ConvertAll(values, value => (double)Array.BinarySearch(sorted, value, order));
        }
    }

    private LevelSet Noted(LevelSet levels, RuleFactor factor, Operand value)
    {
        if (levels.IsEmpty)
        {
            string reason = $"{factor.Name} has no value {Wording.Excerpt(value.Place.Text)}.";
            Absent.Add((value.Place, $"{reason} Its values are {FactorTerms.List(factor.Labels!)}."));
        }

        return levels;
    }

    private OrthogonalArrayException Mismatch(Token place, RuleFactor factor, string other)
    {
        string? text = factor.Labels!.FirstOrDefault(label => RuleFactor.Number(label) is null);
        return tokens.Refuse(
            place,
            text is null
                ? $"{factor.Name} holds numbers, which have no order with {other}."
                : $"{factor.Name} holds texts such as \"{Wording.Excerpt(text)}\", which have no order with {other}. "
                    + "List the values with IN {…}."
        );
    }
}
