using System.Globalization;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>
/// A strength other than the suite's. A group's holds among its own factors. A lone factor's holds with any others, and
/// is 0 for a result, which need not be covered at all.
/// </summary>
internal sealed record OwnStrength(int[] Factors, int Strength, bool IsGroup)
{
    /// <summary>The strength that a user gives to one factor, or to several as a group.</summary>
    /// <exception cref="OrthogonalArrayException">There is no factor, or too few for the strength.</exception>
    public static OwnStrength Checked(int[] factors, int strength, int allFactors)
    {
        int[] distinct = [.. factors.Distinct()];
        int most = Math.Min(Limits.CoveringStrength, distinct.Length == 1 ? allFactors : distinct.Length);
        Refusal.Require(
            distinct.Length > 0,
            Argument.Strengths,
            "A mixed strength needs the names of its factors."
        );
        Refusal.Require(
            strength >= 1 && strength <= most,
            Argument.Strengths,
            $"The strength of these factors is from 1 to {most}, not {strength}."
        );
        return new(distinct, strength, IsGroup: distinct.Length > 1);
    }

    /// <summary>
    /// The plain terms of a request, such as "{F1,F2,F3}@3;F4@1", or null if they ask for no more or less than t.
    /// </summary>
    public static string? Write(IReadOnlyList<OwnStrength> all, int t, int factors)
    {
        int Reach(OwnStrength own, int strength) => Math.Min(strength, own.IsGroup ? own.Factors.Length : factors);
        return all.Any(own => Reach(own, own.Strength) != Reach(own, t)) ? string.Join(";", all) : null;
    }

    /// <exception cref="OrthogonalArrayException">The text is malformed.</exception>
    public static OwnStrength[] Read(string? text, FactorTerms terms) =>
        Array.ConvertAll(
            text?.Split(';') ?? [],
            item =>
            {
                if (
                    item.Split('@') is not [string names, string digits]
                    || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int strength)
                )
                {
                    throw Refusal.Invalid(
                        Argument.Strengths,
                        $"\"{Wording.Excerpt(item)}\" gives no factors a strength."
                    );
                }

                IEnumerable<int> factors = names
                    .Trim('{', '}')
                    .Split(',')
                    .Select(name => terms.Factor(name, Argument.Strengths));
                return new OwnStrength([.. factors.Distinct()], strength, IsGroup: names is ['{', ..]);
            }
        );

    public override string ToString()
    {
        string names = string.Join(",", Factors.Select(factor => Invariant($"F{factor + 1}")));
        return Invariant($"{(IsGroup ? $"{{{names}}}" : names)}@{Strength}");
    }
}

/// <summary>
/// The sets of columns whose combinations a suite covers: any t of them, but for their own strengths.
/// </summary>
internal sealed class ColumnSets
{
    private readonly int[] levels;
    private readonly int t;
    private readonly int[] strengths;
    private readonly OwnStrength[] groups;

    // For each column that is in one group only, and that of a lower strength than t, the group.
    private readonly OwnStrength?[] capOf;
    private readonly List<int[]>? mixed;
    private long listed;

    /// <exception cref="OrthogonalArrayException">The sets of a mixed strength are past the limit.</exception>
    public ColumnSets(int[] levels, int t, OwnStrength[] own, Effort effort)
    {
        (this.levels, this.t, groups) = (levels, t, Array.FindAll(own, each => each.IsGroup));
        strengths = Array.ConvertAll(levels, _ => t);
        foreach (OwnStrength lone in own.Except(groups))
        {
            Array.ForEach(lone.Factors, factor => strengths[factor] = lone.Strength);
        }

        capOf = [.. levels.Select((_, column) => GroupsWith(column) is [var only] && only.Strength < t ? only : null)];
        if (own.Length > 0)
        {
            RequireStrength(own.Max(each => each.Strength));
            mixed = [];
            Extend(
                [],
                [.. Enumerable.Range(0, levels.Length).OrderByDescending(column => strengths[column])],
                0,
                effort
            );
        }

        Largest = mixed?.Max(set => set.Length) ?? t;
        Refusal.Require(mixed is not [[]], Argument.Strengths, "The strengths leave nothing to cover.");
    }

    /// <summary>Whether they are all sets of t columns.</summary>
    public bool IsUniform => mixed is null;

    /// <summary>The columns in the largest set.</summary>
    public int Largest { get; }

    public long Count => mixed?.Count ?? Integers.Binomial(levels.Length, t);

    /// <summary>The level combinations of all sets, allowed or not.</summary>
    public long Combinations
    {
        get
        {
            if (mixed is not null)
            {
                return listed;
            }

            var sums = new long[t + 1];
            sums[0] = 1;
            foreach (int count in levels)
            {
                for (int size = t; size > 0; size--)
                {
                    sums[size] = Integers.Plus(sums[size], Integers.Times(sums[size - 1], count));
                }
            }

            return sums[t];
        }
    }

    /// <summary>Each set with its columns in order. The array may be overwritten by the next.</summary>
    public IEnumerable<int[]> All() => mixed ?? TupleCounter.Sets(levels.Length, t);

    public long CountWith(int column) =>
        mixed?.Count(set => Array.IndexOf(set, column) >= 0) ?? Integers.Binomial(levels.Length - 1, t - 1);

    /// <exception cref="OrthogonalArrayException">A search could not keep a count of each combination.</exception>
    public void RequireCountable()
    {
        RequireStrength(Largest);
        if (Combinations > Limits.CoveredCombinations)
        {
            object total = Combinations < Integers.Huge && IsUniform ? Combinations : "too many";
            Sentence sets = IsUniform ? (Sentence)$"Any {t} of these factors" : "The sets that the strengths ask for";
            throw Refusal.PastLimit(
                Argument.T,
                $"{sets} have {total} combinations in all, past the limit of {Limits.CoveredCombinations}."
            );
        }
    }

    private static void RequireStrength(int strength)
    {
        if (strength > Limits.CoveringStrength)
        {
            throw Refusal.PastLimit(
                Argument.T,
                $"{Argument.T} is {strength}, past the limit of {Limits.CoveringStrength} for covering arrays."
            );
        }
    }

    private OwnStrength[] GroupsWith(int column) => Array.FindAll(groups, group => group.Factors.Contains(column));

    /// <summary>
    /// Lists the sets that start with these columns and that no column can be added to. A set starts with its strongest
    /// column, so every start of a required set is required too.
    /// </summary>
    private void Extend(List<int> set, int[] order, int from, Effort effort)
    {
        effort.Token.ThrowIfCancellationRequested();
        bool isLargest = true;
        for (int at = 0; at < order.Length; at++)
        {
            if (set.Contains(order[at]))
            {
                continue;
            }

            set.Add(order[at]);
            if ((isLargest || at >= from) && IsRequired(set))
            {
                isLargest = false;
                if (at >= from)
                {
                    Extend(set, order, at + 1, effort);
                }
            }

            set.RemoveAt(set.Count - 1);
        }

        if (isLargest)
        {
            mixed!.Add([.. set.OrderBy(column => column)]);
            listed = Integers.Plus(listed, Integers.Product(set.Select(column => levels[column])));
            RequireCountable();
        }
    }

    private bool IsRequired(List<int> set)
    {
        (int strongest, int weakest) = (1, 1);
        foreach (int column in set)
        {
            (strongest, weakest) = (Math.Max(strongest, strengths[column]), Math.Min(weakest, strengths[column]));
        }

        return weakest > 0 && ((set.Count <= strongest && KeepsCaps(set)) || IsInGroup(set));
    }

    private bool KeepsCaps(List<int> set) =>
        set.TrueForAll(column =>
            capOf[column] is not { } cap || set.Count(other => capOf[other] == cap) <= cap.Strength
        );

    private bool IsInGroup(List<int> set)
    {
        foreach (OwnStrength group in groups)
        {
            if (set.Count <= group.Strength && set.TrueForAll(group.Factors.Contains))
            {
                return true;
            }
        }

        return false;
    }
}
