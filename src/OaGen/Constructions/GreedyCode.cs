using OaGen.Algebra;

namespace OaGen.Constructions;

/// <summary>
/// Grows a linear array of strength t in GF(q)^k, always taking the first vectors that no t − 1 earlier factors span.
/// </summary>
internal sealed class GreedyCode
{
    /// <summary>The most runs for which the search is made.</summary>
    public const int MostRuns = 1 << 20;

    private readonly GaloisField field;
    private readonly LevelGroup vectors;
    private readonly int strength;

    // How many factors it takes to span each vector, capped at the strength; and the vectors by that number.
    private readonly byte[] weights;
    private readonly List<int>[] byWeight;
    private int firstFree = 1;

    public GreedyCode(GaloisField field, int runs, int strength)
    {
        (this.field, this.strength) = (field, strength);
        vectors = LevelGroup.Of(runs);
        weights = new byte[runs];
        weights.AsSpan(1).Fill((byte)strength);
        byWeight =
        [
            [0],
            .. Enumerable.Range(1, strength - 2).Select(_ => new List<int>()),
        ];
    }

    /// <summary>
    /// Adds a factor of q^dimension levels and returns its basis, or null if the first vectors that fit lead nowhere.
    /// </summary>
    public int[]? TryAdd(int dimension)
    {
        while (firstFree < weights.Length && weights[firstFree] < strength)
        {
            firstFree++;
        }

        List<int> basis = [],
            span = [0];
        for (int vector = firstFree; basis.Count < dimension; vector++)
        {
            if (vector >= weights.Length)
            {
                return null;
            }

            if (
                weights[vector] == strength
                && span.TrueForAll(member => weights[vectors.Add(member, vector)] == strength)
            )
            {
                basis.Add(vector);
                span.AddRange([
                    .. from multiple in Multiples(vector) from member in span select vectors.Add(member, multiple),
                ]);
            }
        }

        span.RemoveAt(0);
        for (int weight = strength - 2; weight >= 0; weight--)
        {
            foreach (int known in byWeight[weight])
            {
                foreach (int member in span)
                {
                    int sum = vectors.Add(known, member);
                    if (weights[sum] > weight + 1)
                    {
                        weights[sum] = (byte)(weight + 1);
                        (weight + 1 < byWeight.Length ? byWeight[weight + 1] : null)?.Add(sum);
                    }
                }
            }
        }

        return [.. basis];
    }

    private IEnumerable<int> Multiples(int vector) =>
        Enumerable.Range(1, field.Order - 1).Select(scalar => Linear.Scale(field, scalar, vector));
}
