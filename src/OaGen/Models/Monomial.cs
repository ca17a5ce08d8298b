using OaGen.Studies;

namespace OaGen.Models;

/// <summary>A term of a model: a product of powers of factors, such as A, A:B or Time^2.</summary>
internal sealed class Monomial : IEquatable<Monomial>
{
    /// <param name="factors">The places of its factors, each as often as its power, in the order of its name.</param>
    public Monomial(params int[] factors) => Factors = factors;

    /// <summary>The places of its factors, each as often as its power.</summary>
    public int[] Factors { get; }

    public bool IsSquare => Factors is [int first, int second] && first == second;

    /// <summary>The main effects, then the interactions of the model and those named, then its squares.</summary>
    public static Monomial[] Of(
        ModelKind kind,
        IReadOnlyList<ModelFactor> factors,
        IEnumerable<(int First, int Second)> named
    )
    {
        int[] all = [.. Enumerable.Range(0, factors.Count)];
        List<Monomial> terms = [.. all.Select(factor => new Monomial(factor))];
        if (kind >= ModelKind.Interactions)
        {
            terms.AddRange(from first in all from second in all.Skip(first + 1) select new Monomial(first, second));
        }

        terms.AddRange(named.Select(pair => new Monomial(pair.First, pair.Second)));
        if (kind >= ModelKind.Quadratic)
        {
            terms.AddRange(from factor in all where factors[factor].CanCurve select new Monomial(factor, factor));
        }

        return [.. terms.Distinct()];
    }

    public int Power(int factor) => Factors.Count(each => each == factor);

    /// <summary>Whether it divides the other term, as A does A, A:B and A^2.</summary>
    public bool IsWithin(Monomial other) => Factors.All(factor => Power(factor) <= other.Power(factor));

    public string Name(IReadOnlyList<ModelFactor> factors) =>
        string.Join(
            ":",
            Factors
                .Distinct()
                .Select(factor => factors[factor].Name + (Power(factor) > 1 ? Invariant($"^{Power(factor)}") : ""))
        );

    /// <summary>The number of its columns, and so of its degrees of freedom.</summary>
    public int Width(IReadOnlyList<ModelFactor> factors) =>
        Factors.Aggregate(1, (width, factor) => width * factors[factor].Width);

    /// <summary>
    /// One of its columns at a point, which has a coordinate for each factor. The last factor's vary fastest.
    /// </summary>
    public double Column(IReadOnlyList<ModelFactor> factors, ReadOnlySpan<double> point, int column)
    {
        double product = 1;
        for (int i = Factors.Length - 1; i >= 0; i--)
        {
            ModelFactor factor = factors[Factors[i]];
            product *= factor.Column(point[Factors[i]], column % factor.Width);
            column /= factor.Width;
        }

        return product;
    }

    /// <summary>A:B and B:A are one term.</summary>
    public bool Equals(Monomial? other) => other?.Factors.Length == Factors.Length && IsWithin(other);

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() =>
        Factors.OrderBy(factor => factor).Aggregate(0, (hash, factor) => unchecked((hash * 65599) + factor + 1));
}
