namespace OaGen.Rules;

/// <summary>Some of the at most 256 levels of a factor.</summary>
internal readonly record struct LevelSet(ulong First, ulong Second, ulong Third, ulong Fourth)
{
    public bool IsEmpty => (First | Second | Third | Fourth) == 0;

    public int Count => Ones(First) + Ones(Second) + Ones(Third) + Ones(Fourth);

    /// <summary>The lowest level, or 256 if there is none.</summary>
    public int Lowest =>
        First != 0 ? LowestOne(First)
        : Second != 0 ? 64 + LowestOne(Second)
        : Third != 0 ? 128 + LowestOne(Third)
        : 192 + LowestOne(Fourth);

    public static LevelSet operator &(LevelSet a, LevelSet b) =>
        new(a.First & b.First, a.Second & b.Second, a.Third & b.Third, a.Fourth & b.Fourth);

    public static LevelSet operator |(LevelSet a, LevelSet b) =>
        new(a.First | b.First, a.Second | b.Second, a.Third | b.Third, a.Fourth | b.Fourth);

    public static LevelSet operator -(LevelSet a, LevelSet b) =>
        new(a.First & ~b.First, a.Second & ~b.Second, a.Third & ~b.Third, a.Fourth & ~b.Fourth);

    public static LevelSet Only(int level) =>
        level switch
        {
            < 64 => new(1UL << level, 0, 0, 0),
            < 128 => new(0, 1UL << level, 0, 0),
            < 192 => new(0, 0, 1UL << level, 0),
            _ => new(0, 0, 0, 1UL << level),
        };

    /// <summary>Those of a factor's levels that pass a test.</summary>
    public static LevelSet Where(int levels, Func<int, bool> test)
    {
        LevelSet set = default;
        for (int level = 0; level < levels; level++)
        {
            set |= test(level) ? Only(level) : default;
        }

        return set;
    }

    public bool Has(int level)
    {
        ulong word = level < 128 ? (level < 64 ? First : Second) : (level < 192 ? Third : Fourth);
        return ((word >> level) & 1) != 0;
    }

    public int[] ToArray() => [.. Enumerable.Range(0, Limits.Levels).Where(Has)];

    /// <summary>Gives the levels in order, without allocating.</summary>
    public Enumerator GetEnumerator() => new(this);

    private static int LowestOne(ulong word) => Ones((word - 1) & ~word);

    private static int Ones(ulong word)
    {
#if NET
        return System.Numerics.BitOperations.PopCount(word);
#else
        word -= (word >> 1) & 0x5555555555555555;
        word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
        return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
#endif
    }

    public struct Enumerator(LevelSet rest)
    {
        public int Current { get; private set; }

        public bool MoveNext()
        {
            Current = rest.Lowest;
            bool isLeft = !rest.IsEmpty;
            rest -= Only(Current);
            return isLeft;
        }
    }
}
