namespace OaGen.Rules;

/// <summary>One side of a <see cref="Comparison"/>: numbers and factors, joined by + − × and ÷.</summary>
internal abstract class Quantity
{
    public abstract IEnumerable<int> Factors { get; }

    /// <summary>Bounds on every value that it can take.</summary>
    public abstract Interval Bounds(in Known known);

    /// <summary>Its value, where none of its factors is open.</summary>
    public abstract Ratio Exact(in Known known);

    public abstract Quantity Relabelled(int[][] places);

    /// <summary>The quantity in plain terms.</summary>
    public abstract override string ToString();
}

/// <summary>A number that a rule spells out.</summary>
internal sealed class Literal(double value) : Quantity
{
    private Ratio[] Exactly => field ??= [Ratio.Of(value)];

    public override IEnumerable<int> Factors => [];

    public override Interval Bounds(in Known known) => Interval.Around(value, value);

    public override Ratio Exact(in Known known) => Exactly[0];

    public override Quantity Relabelled(int[][] places) => this;

    public override string ToString() => Digits.Of(value);
}

/// <summary>
/// A factor's number: that of its level, or if it has no <paramref name="values"/>, the setting itself.
/// </summary>
internal sealed class Variable(int factor, double[]? values) : Quantity
{
    private readonly Interval[]? bounds = values?.Select(value => Interval.Around(value, value)).ToArray();

    public int Factor => factor;

    public double[]? Values => values;

    public override IEnumerable<int> Factors => [factor];

    private Ratio[] Exactly => field ??= Array.ConvertAll(values!, Ratio.Of);

    public override Interval Bounds(in Known known)
    {
        if (known.Choices is null)
        {
            return bounds?[known.Run?[factor] ?? (int)known[factor]] ?? Interval.Around(known[factor], known[factor]);
        }

        (double low, double high) = (double.MaxValue, double.MinValue);
        foreach (int level in known.Choices[factor])
        {
            (low, high) = (Math.Min(low, values![level]), Math.Max(high, values[level]));
        }

        return Interval.Around(low, high);
    }

    public override Ratio Exact(in Known known) =>
        values is null ? Ratio.Of(known[factor]) : Exactly[(int)known[factor]];

    public override Quantity Relabelled(int[][] places) =>
        new Variable(factor, values?.Select((_, place) => values[Array.IndexOf(places[factor], place)]).ToArray());

    public override string ToString() =>
        Invariant($"[F{factor + 1}]") + (values is null ? "" : $"{{{string.Join(",", values.Select(Digits.Of))}}}");
}

/// <summary>A sum or a product: the first term, and then each other with the sign before it.</summary>
internal sealed class Arithmetic(Quantity first, (char Sign, Quantity Term)[] rest) : Quantity
{
    public override IEnumerable<int> Factors => first.Factors.Concat(rest.SelectMany(next => next.Term.Factors));

    public override Interval Bounds(in Known known)
    {
        Interval bounds = first.Bounds(known);
        foreach ((char sign, Quantity term) in rest)
        {
            bounds = bounds.Apply(sign, term.Bounds(known));
        }

        return bounds;
    }

    public override Ratio Exact(in Known known)
    {
        Ratio value = first.Exact(known);
        foreach ((char sign, Quantity term) in rest)
        {
            value = value.Apply(sign, term.Exact(known));
        }

        return value;
    }

    public override Quantity Relabelled(int[][] places) =>
        new Arithmetic(first.Relabelled(places), [.. rest.Select(next => (next.Sign, next.Term.Relabelled(places)))]);

    public override string ToString() =>
        Nested(first) + string.Concat(rest.Select(next => $" {next.Sign} {Nested(next.Term)}"));

    private static string Nested(Quantity term) => term is Arithmetic ? $"({term})" : $"{term}";
}
