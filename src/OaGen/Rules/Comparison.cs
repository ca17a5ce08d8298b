namespace OaGen.Rules;

/// <summary>How one number can stand to another. A relation is the outcomes that meet it.</summary>
[Flags]
internal enum Outcomes
{
    Less = 1,
    Equal = 2,
    Greater = 4,

    /// <summary>A side divides by zero, which meets no relation that can be written.</summary>
    Undefined = 8,
    Any = Less | Equal | Greater | Undefined,
}

/// <summary>Two quantities stand in a relation.</summary>
internal sealed class Comparison(Quantity left, Outcomes relation, Quantity right) : Condition
{
    /// <summary>The sign of each relation, by its outcomes.</summary>
    public static string[] Signs { get; } = ["", "<", "=", "<=", ">", "<>", ">="];

    /// <summary>The two factors with levels that it compares without any arithmetic; else null.</summary>
    public (Variable Left, Variable Right)? Pair =>
        (left, right) is (Variable { Values: not null } one, Variable { Values: not null } other) ? (one, other) : null;

    /// <summary>The outcome for the result of a <c>CompareTo</c>.</summary>
    public static Outcomes Outcome(int order) =>
        order < 0 ? Outcomes.Less
        : order > 0 ? Outcomes.Greater
        : Outcomes.Equal;

    public override bool? Judge(in Known known)
    {
        bool isSettled = true;
        foreach (int factor in Factors)
        {
            isSettled &= !double.IsNaN(known[factor]);
        }

        if (!isSettled && known.Choices is null)
        {
            return null;
        }

        // Bounds in floating point decide nearly every case. Fractions decide the rest, so that 0.1 + 0.2 = 0.3.
        Outcomes possible = left.Bounds(known).Against(right.Bounds(known));
        if (isSettled && (possible & relation) != 0 && (possible & ~relation) != 0)
        {
            possible = left.Exact(known).Against(right.Exact(known));
        }

        return (possible & relation) == 0 ? false
            : (possible & ~relation) == 0 ? true
            : null;
    }

    public override Condition Negated() => new Comparison(left, Outcomes.Any & ~relation, right);

    public override Condition Relabelled(int[][] places) =>
        new Comparison(left.Relabelled(places), relation, right.Relabelled(places));

    public override bool Narrow(Choices choices)
    {
        if (Judge(choices.Known) is bool verdict)
        {
            return verdict;
        }

        return Array.TrueForAll(Factors, factor => choices.Keep(factor, choices.NotFailing(this, factor)));
    }

    public override string ToString() =>
        relation < Outcomes.Undefined ? $"{left} {Signs[(int)relation]} {right}" : $"NOT {Negated()}";

    protected override IEnumerable<int> Named() => left.Factors.Concat(right.Factors);
}
