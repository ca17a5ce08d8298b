namespace OaGen.Constructions;

/// <summary>
/// One column of E: column <paramref name="OfA"/> of A (−1 for none) plus α times column <paramref name="OfB"/> of B.
/// </summary>
internal readonly record struct EColumn(int OfA, int Alpha, int OfB);

/// <summary>Where each column of some D_g, set side by side, comes from.</summary>
internal sealed class ELayout(int s, int m1, int m2, int[] parts)
{
    public long Width => parts.Select(WidthOf).Aggregate(0L, Integers.Plus);

    public EColumn Column(int column)
    {
        int part = 0;
        for (; column >= WidthOf(parts[part]); part++)
        {
            column -= (int)WidthOf(parts[part]);
        }

        int g = parts[part];
        return g < s ? new EColumn(column / m2, g, column % m2) // D_g = A ⊛ (α_g·B)
            : g == s ? new EColumn(-1, 1, column) // D_s = 0 ⊛ B
            : new EColumn(column, 0, 0); // D_(s+1) = A ⊕ 0
    }

    private long WidthOf(int g) =>
        g < s ? (long)m1 * m2
        : g == s ? m2
        : m1;
}
