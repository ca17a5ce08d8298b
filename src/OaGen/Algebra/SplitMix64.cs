namespace OaGen.Algebra;

/// <summary>
/// Steele, Lea and Flood's SplitMix64, the only source of randomness in OaGen. Released bytes depend on its
/// exact output, including the way <see cref="Below"/> and <see cref="Shuffle"/> consume it.
/// </summary>
internal struct SplitMix64(ulong seed)
{
    private ulong state = seed;

    /// <summary>An independent generator for one numbered use of a seed.</summary>
    public static SplitMix64 Stream(long seed, long stream) =>
        new(Mix(Mix((ulong)seed + 0x9E3779B97F4A7C15) ^ (ulong)stream));

    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>A hash of a run that is the same on every machine.</summary>
    public static ulong Hash(ReadOnlySpan<byte> cells)
    {
        ulong hash = 0;
        for (; cells.Length >= sizeof(ulong); cells = cells.Slice(sizeof(ulong)))
        {
            hash = Mix(
                hash + System.Buffers.Binary.BinaryPrimitives.ReadUInt64LittleEndian(cells) + 0x9E3779B97F4A7C15
            );
        }

        foreach (byte cell in cells)
        {
            hash = Mix(hash + cell + 1);
        }

        return hash;
    }

    public ulong Next() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>The generator as it will be after this many calls of <see cref="Next"/>.</summary>
    public readonly SplitMix64 After(int draws) => new(state + ((ulong)draws * 0x9E3779B97F4A7C15));

    /// <summary>
    /// A number from 0 to <paramref name="bound"/> − 1: the top of the 96-bit product, so the bias is below 2^-32.
    /// </summary>
    public int Below(int bound)
    {
        ulong x = Next();
        return (int)((((x >> 32) * (uint)bound) + (((x & uint.MaxValue) * (uint)bound) >> 32)) >> 32);
    }

    /// <summary>Fisher–Yates, from the last item down.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    public int[] Permutation(int length)
    {
        int[] items = [.. Enumerable.Range(0, length)];
        Shuffle<int>(items);
        return items;
    }
}
