namespace OaGen.Constructions;

/// <summary>
/// T-sequences: four sequences of 0 and ±1 whose autocorrelations cancel, with one non-zero entry in each place.
/// They are the half sums and half differences of base sequences A, B and C, D, set side by side.
/// </summary>
internal static class TSequences
{
    /// <summary>Base sequences A, B, C, D of 3, 7 and 13 places, after Turyn.</summary>
    private static readonly string[] Base = ["++ +- + +", "++-- ++-+ +++ +-+", "+++-+++ ++---+- ++-+-- ++-+--"];

    /// <summary>
    /// Turyn-type sequences X, Y, Z of length n and W of length n − 1, for 3n − 1 places. Digit i has a bit for
    /// entry i of each, set for −1. They are those of Best, Djokovic, Kharaghani and Ramp (2013), and for n = 36 of
    /// Kharaghani and Tayfeh-Rezaie (2005), as SageMath lists them.
    /// </summary>
    private static readonly string[] TurynType =
    [
        "01",
        "0161",
        "006d61",
        "06e5c4d1",
        "0001f4a961",
        "0004f90bc961",
        "00036ac71c7651",
        "0000778e52de5561",
        "00006758b30d1e9a51",
        "000038e2739c7a0b6951",
        "00000f702c71a9ad565961",
        "00000b7c2cb2bc4b6cd9a961",
        "000000ff0f846f1ca5a5aa9551",
        "0000067cde3e50639ab46135aa51",
        "000000f70b106f9d427a25e9a96951",
        "00000138f64f1c1e77844f26d95a5961",
        "060989975b685d8fc80750b21c0212eceb26",
    ];

    /// <summary>The numbers of places for which there are sequences here.</summary>
    public static IReadOnlyList<int> Lengths { get; } =
    [.. Base.Select(text => text.Count(sign => sign != ' ') / 2), .. TurynType.Select(hex => (3 * hex.Length) - 1)];

    /// <summary>For each place, which of the four sequences is not 0 there, and whether it is −1.</summary>
    public static (int Sequence, bool IsNegative)[] Of(int length)
    {
        int index = Lengths.TakeWhile(each => each != length).Count();
        bool[][] negative =
            index < Base.Length
                ? [.. Base[index].Split(' ').Select(signs => signs.Select(sign => sign == '-').ToArray())]
                : FromTurynType(TurynType[index - Base.Length]);
        return
        [
            .. negative[0].Zip(negative[1], (a, b) => (a == b ? 0 : 1, a)),
            .. negative[2].Zip(negative[3], (c, d) => (c == d ? 2 : 3, c)),
        ];
    }

    /// <summary>The base sequences (Z, W), (Z, −W), X and Y. The last digit has no bit for W.</summary>
    private static bool[][] FromTurynType(string hex)
    {
        int[] digits = [.. hex.Select((digit, i) => Convert.ToInt32($"{digit}", 16) << (i == hex.Length - 1 ? 1 : 0))];
        bool[] Bits(int mask) => Array.ConvertAll(digits, digit => (digit & mask) != 0);
        bool[] w = [.. Bits(1).Take(hex.Length - 1)];
        return
        [
            [.. Bits(2), .. w],
            [.. Bits(2), .. w.Select(bit => !bit)],
            Bits(8),
            Bits(4),
        ];
    }
}
