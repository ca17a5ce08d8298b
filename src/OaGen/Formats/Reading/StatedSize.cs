using System.Globalization;
using OaGen.Verification;

namespace OaGen.Formats;

/// <summary>What a file's name, heading or JSON members say about its table.</summary>
/// <param name="speaker">The subject of a warning, such as "The file name".</param>
internal sealed class StatedSize(string speaker)
{
    public int? Runs { get; init; }

    public int? Factors { get; init; }

    public int[]? Levels { get; init; }

    /// <summary>Whether <see cref="Levels"/> follows the order of the columns.</summary>
    public bool InOrder { get; init; }

    public int? Strength { get; init; }

    public string? Sha256 { get; init; }

    /// <summary>The balance, blocks, interactions and rules.</summary>
    public ArrayRequest? Kind { get; init; }

    /// <summary>
    /// Reads oa.64.6.4.3, MA.12.2.4.3.1, had.12, L18.3.6.6.1, L_18_6_1_3_6 and 18,2^1,3^7; null for any other name.
    /// </summary>
    public static StatedSize? FromFileName(string? path)
    {
        string name = path?.Substring(path.LastIndexOfAny(['/', '\\']) + 1) ?? "";
        string prefix = new([.. name.TakeWhile(char.IsLetter)]);
        int?[] numbers =
        [
            .. name.Substring(prefix.Length)
                .Split(['.', '_', ',', '^'], StringSplitOptions.RemoveEmptyEntries)
                .Select(Number)
                .TakeWhile(number => number is not null),
        ];
        const string speaker = "The file name";
        return (prefix.ToUpperInvariant(), numbers) switch
        {
            ("OA", [int n, int m, int s, int t, ..]) when Expand([s, m]) is { } levels => new(speaker)
            {
                Runs = n,
                Levels = levels,
                Strength = t,
            },
            ("HAD", [int n, ..]) when Expand([2, n - 1]) is { } levels => new(speaker)
            {
                Runs = n,
                Levels = levels,
                Strength = Math.Min(2, n - 1),
            },
            ("MA" or "L" or "", [int n, ..])
                when (prefix.Length > 0 || name.Contains('^')) && Expand([.. numbers.Skip(1)]) is { } levels => new(
                speaker
            )
                {
                    Runs = n,
                    Levels = levels,
                },
            _ => null,
        };
    }

    public static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>
    /// The levels of each column from pairs of a level count and its number of columns; null when they are no such
    /// pairs.
    /// </summary>
    public static int[]? Expand(int?[] pairs)
    {
        List<int> levels = [];
        for (int i = 0; i < pairs.Length; i += 2)
        {
            if (
                i + 1 == pairs.Length
                || pairs[i] is not (>= 2 and <= Limits.Levels and int count)
                || pairs[i + 1] is not (> 0 and int columns)
                || columns > Limits.Factors - levels.Count
            )
            {
                return null;
            }

            levels.AddRange(Enumerable.Repeat(count, columns));
        }

        return levels.Count > 0 ? [.. levels] : null;
    }

    public List<string> Faults(DesignMatrix matrix, CancellationToken cancellationToken)
    {
        List<string> faults = [];
        Compare("runs", Runs, matrix.Runs);
        Compare("factors", Factors, matrix.Factors);
        if (Levels is not null && !Arrange(Levels).SequenceEqual(Arrange(matrix.LevelCounts)))
        {
            faults.Add($"{speaker} claims levels {Spell(Levels)}, but the table has {Spell(matrix.LevelCounts)}.");
        }

        if (Sha256 is not null && !Sha256.Equals(matrix.Sha256, StringComparison.OrdinalIgnoreCase))
        {
            faults.Add(
                $"{speaker} gives a SHA-256 that is not the table's, so the rows have changed since it was written."
            );
        }

        if (
            Strength > 0
            && ProvedStrength(matrix, Math.Min(Strength.Value, matrix.Factors), cancellationToken) is int strength
            && strength < Strength
        )
        {
            faults.Add(Invariant($"{speaker} claims strength {Strength}, but the table has strength {strength}."));
        }

        if (Kind is not null && Refute(matrix, Kind, cancellationToken) is string reason)
        {
            faults.Add($"{speaker} makes a false claim. {reason}");
        }

        return faults;

        void Compare(string what, int? stated, int found)
        {
            if (stated is not null && stated != found)
            {
                faults.Add(Invariant($"{speaker} claims {stated} {what}, but the table has {found}."));
            }
        }
    }

    /// <summary>
    /// The strength, exact if it is below the one stated; null where finding out is too slow for a warning.
    /// </summary>
    private static int? ProvedStrength(DesignMatrix matrix, int stated, CancellationToken cancellationToken)
    {
        try
        {
            Effort effort = Brief(cancellationToken);
            return stated > Limits.Strength ? null : StrengthProof.Find(matrix, stated, climb: false, effort).Strength;
        }
        catch (OrthogonalArrayException)
        {
            return null;
        }
    }

    /// <summary>Why the claims are false; null if they hold, or finding out is too slow for a warning.</summary>
    private string? Refute(DesignMatrix matrix, ArrayRequest claims, CancellationToken token)
    {
        try
        {
            Certifier.Certify(matrix, claims, Derivation.Supplied(matrix, speaker), Brief(token));
            return null;
        }
        catch (OrthogonalArrayException failure)
        {
            return failure.Refusal.Kind == RefusalKind.PastLimit ? null : failure.Refusal.Reason;
        }
    }

    private static Effort Brief(CancellationToken token) =>
        new(Limits.Runtime with { Work = Limits.ExactStrengthWork }, token);

    private IEnumerable<int> Arrange(int[] levels) => InOrder ? levels : levels.OrderBy(count => count);

    private string Spell(int[] levels) => Wording.Excerpt(LevelList.Format([.. Arrange(levels)]));
}
