namespace OaGen.Search.Orbits;

/// <summary>
/// A subgroup: its elements in the order generated, and whether it holds each element of the whole group.
/// </summary>
internal sealed record Subgroup(int[] Elements, bool[] Holds, int[] Generators)
{
    public int Order => Elements.Length;

    public bool Contains(Subgroup other) =>
        Order % other.Order == 0 && Array.TrueForAll(other.Generators, g => Holds[g]);

    /// <summary>A hash of the set of elements, after a map is applied to each.</summary>
    public ulong Key(Func<int, int> map)
    {
        ulong key = 0;
        foreach (int element in Elements)
        {
            key += SplitMix64.Mix((ulong)map(element) + 1);
        }

        return key;
    }
}
