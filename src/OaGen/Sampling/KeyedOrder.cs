using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>A random permutation that needs no table: a Feistel network, repeated until it lands in range.</summary>
internal static class KeyedOrder
{
    /// <summary>Four rounds suffice for wide halves; ours can be a single bit.</summary>
    private const int Rounds = 8;

    /// <summary>Where the permutation of 0 to <paramref name="count"/> − 1 with this key sends an index.</summary>
    public static int At(int index, int count, ulong key)
    {
        int bits = 1;
        while (1 << (2 * bits) < count)
        {
            bits++;
        }

        int mask = (1 << bits) - 1;
        do
        {
            (int left, int right) = (index >> bits, index & mask);
            for (int round = 0; round < Rounds; round++)
            {
                int noise = (int)SplitMix64.Mix(key + (ulong)((right * Rounds) + round));
                (left, right) = (right, (left ^ noise) & mask);
            }

            index = (left << bits) | right;
        } while (index >= count);

        return index;
    }
}
