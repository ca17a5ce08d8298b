using System.Runtime.CompilerServices;
using OaGen.Algebra;
using OaGen.Constructions;
using OaGen.Planning;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>
/// What Taguchi's linear graphs do by hand: gives each factor some vectors of GF(q)^k, so that those of every set of
/// columns that must be independent are linearly independent. It backtracks, and then lowers the aberration.
/// </summary>
internal sealed class LinearSearch
{
    private readonly ExperimentClaims claims;
    private readonly GaloisField field;
    private readonly PlainArrays arrays;
    private readonly LinearBudget budgets;
    private readonly int[] dimensions;
    private readonly int size;
    private readonly int[][][] setsOf;
    private readonly List<int>[] bases;

    // A factor stands here once for each of its vectors, the most constrained first.
    private readonly int[] slots;
    private readonly Dictionary<int, bool[]> zerosOf = [];
    private int[] span = new int[64];
    private SplitMix64 random = new(0);
    private long limit;

    public LinearSearch(ExperimentClaims claims, GaloisField field, int k, int[] dimensions, PlainArrays arrays)
    {
        (this.claims, this.field, this.dimensions, this.arrays) = (claims, field, dimensions, arrays);
        budgets = arrays.Budgets.Linear;
        size = (int)Integers.Power(field.Order, k);
        bases = Array.ConvertAll(dimensions, _ => new List<int>());
        ILookup<int, int[]> sets = claims
            .InteractionSets
            .SelectMany(set => set, (set, column) => (set, column))
            .ToLookup(pair => pair.column, pair => pair.set);
        setsOf = [.. dimensions.Select((_, factor) => sets[factor].ToArray())];
        slots = Order();
        HasSolution =
            size <= budgets.MostVectors
            && Needed(claims.Strength) <= size
            && Find(claims.Strength, budgets.FindingSteps + (8L * size * slots.Length));
    }

    public bool HasSolution { get; }

    public long Spent { get; private set; }

    /// <summary>
    /// Each factor's vectors in the best solution: of the highest strength found, and then of the least aberration.
    /// </summary>
    public int[][] Best()
    {
        long budget = budgets.ImprovingSteps * (arrays.Optimize ? budgets.OptimizeBoost : 1);
        int[][] best = Snapshot();
        int strength = claims.Strength;
        while (
            strength < Math.Min(dimensions.Count(each => each > 0), 6)
            && Needed(strength + 1) <= size
            && Find(strength + 1, budget / 2)
        )
        {
            (best, strength) = (Snapshot(), strength + 1);
        }

        // Each round starts from another solution, and moves single vectors while that lowers the score.
        long end = Spent + budget;
        Restore(best);
        for ((long, long, long, long)? least = null; size <= budgets.MostRankedVectors && Spent < end;)
        {
            (long, long, long, long) score = Descend(strength, end);
            (best, least) = least is null || score.CompareTo(least.Value) < 0 ? (Snapshot(), score) : (best, least);
            if (!Find(strength, end - Spent))
            {
                break;
            }
        }

        Restore(best);
        return best;
    }

    /// <summary>The runs that the degrees of freedom and Rao's bound ask for.</summary>
    private long Needed(int strength)
    {
        int[] levels = Array.ConvertAll(dimensions, each => (int)Integers.Power(field.Order, each));
        var used = Profile.Of(levels.Where(count => count > 1));
        return Math.Max(OrthogonalSearch.Degrees(claims, levels), Bounds.Rao(used, Math.Min(strength, used.Columns)));
    }

    /// <summary>
    /// Next comes the factor with the most interactions with those before it, so that a dead end shows early.
    /// </summary>
    private int[] Order()
    {
        List<int> order = [];
        var links = new int[dimensions.Length];
        ILookup<int, int> partners = claims
            .Pairs.Concat(claims.Pairs.Select(pair => (pair.Second, pair.First)))
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        for (
            List<int> left = [.. partners.Select(group => group.Key).OrderBy(factor => factor)];
            left.Count > 0;
            left.Remove(order[order.Count - 1])
        )
        {
            order.Add(
                left.OrderByDescending(factor => (links[factor], partners[factor].Count(), dimensions[factor])).First()
            );
            partners[order[order.Count - 1]].ToList().ForEach(partner => links[partner]++);
        }

        IEnumerable<int> others = Enumerable
            .Range(0, dimensions.Length)
            .Except(order)
            .OrderByDescending(factor => dimensions[factor]);
        return [.. order.Concat(others).SelectMany(factor => Enumerable.Repeat(factor, dimensions[factor]))];
    }

    private int[][] Snapshot() => Array.ConvertAll(bases, basis => basis.ToArray());

    private void Restore(int[][] solution)
    {
        for (int factor = 0; factor < bases.Length; factor++)
        {
            bases[factor] = [.. solution[factor]];
        }
    }

    private bool Find(int strength, long budget)
    {
        // A search that ends before its limit has tried everything.
        for (long end = Spent + budget, share = budget / budgets.Restarts; Spent < end; share += share / 4)
        {
            limit = Math.Min(end, Spent + Math.Max(share, 4L * size * slots.Length));
            Array.ForEach(bases, basis => basis.Clear());
            if (Place(0, 1, strength) is var isPlaced && (isPlaced || Spent < limit))
            {
                return isPlaced;
            }
        }

        return false;
    }

    /// <summary>
    /// Fills the slots from this one on. All vectors outside the span so far are alike, so only the next unit vector is
    /// tried of them.
    /// </summary>
    private bool Place(int slot, int spanned, int strength)
    {
        if (slot == slots.Length)
        {
            return true;
        }

        List<int> basis = bases[slots[slot]];
        foreach (int vector in Candidates())
        {
            basis.Add(vector);
            if (Place(slot + 1, vector == spanned ? spanned * field.Order : spanned, strength))
            {
                return true;
            }

            basis.RemoveAt(basis.Count - 1);

            // Factors with no interactions only need free vectors, and each has as many after any choice of the one
            // before.
            if (
                Spent >= limit
                || (strength <= 2 && basis.Count == 0 && IsFree(slots[slot]) && dimensions[slots[slot]] == 1)
            )
            {
                break;
            }
        }

        return false;

        IEnumerable<int> Candidates()
        {
            if (spanned < size)
            {
                yield return spanned;
            }

            int[] inside = Allowed(slots[slot], spanned, strength);
            random.Shuffle<int>(inside);
            foreach (int vector in inside)
            {
                yield return vector;
            }
        }
    }

    private bool IsFree(int factor) => !claims.Pairs.Any(pair => pair.First == factor || pair.Second == factor);

    /// <summary>The vectors below a bound that a factor may take next, one from each line through zero.</summary>
    private int[] Allowed(int factor, int below, int strength)
    {
        arrays.Effort.Token.ThrowIfCancellationRequested();
        var taken = new bool[below];
        Spent += below + 64;
        int[] others = [.. Enumerable.Range(0, bases.Length).Where(other => other != factor && bases[other].Count > 0)];
        foreach (
            int[] set in TupleCounter
                .Sets(others.Length, Math.Min(others.Length, strength - 1))
                .TakeWhile(_ => Spent < limit + (64L * budgets.MostVectors))
        )
        {
            Mark([factor, .. set.Select(i => others[i])], taken);
        }

        Array.ForEach(setsOf[factor], set => Mark(set, taken));
        int points = Spent < limit + (64L * budgets.MostVectors) ? (below - 1) / (field.Order - 1) : 0;
        return
        [
            .. Enumerable
                .Range(0, points)
                .Select(point => Linear.Point(field.Order, point))
                .Where(vector => !taken[vector]),
        ];
    }

    /// <summary>Marks the span of the vectors that some factors have so far.</summary>
    [MethodImpl(Hot.Loop)]
    private void Mark(int[] set, bool[] taken)
    {
        int count = 1;
        foreach (int factor in set)
        {
            foreach (int vector in bases[factor])
            {
                Array.Resize(ref span, Math.Max(span.Length, count * field.Order));
                for (int scalar = 1, before = count; scalar < field.Order; scalar++)
                {
                    int multiple = Linear.Scale(field, scalar, vector);
                    for (int i = 0; i < before; i++)
                    {
                        taken[
                            span[count++] = Integers.AddDigits(span[i], 1, multiple, field.Characteristic, taken.Length)
                        ] = true;
                    }
                }
            }
        }

        Spent += 4 + (count * (field.Characteristic == 2 ? 1 : 4));
    }

    private (long, long, long, long) Descend(int strength, long end)
    {
        limit = end;
        (long, long, long, long) score = Score(Agreements(-1), strength);
        for (
            int slot = 0, unchanged = 0;
            unchanged < slots.Length && Spent < end;
            slot = (slot + 1) % slots.Length, unchanged++
        )
        {
            List<int> basis = bases[slots[slot]];
            int[] without = Agreements(slots[slot]);
            int best = basis[0];
            basis.RemoveAt(0);
            foreach (int vector in Allowed(slots[slot], size, strength))
            {
                basis.Add(vector);
                (long, long, long, long) moved = Score(Add([.. without], slots[slot]), strength);
                (best, score, unchanged) = moved.CompareTo(score) < 0 ? (vector, moved, 0) : (best, score, unchanged);
                basis.RemoveAt(basis.Count - 1);
            }

            basis.Add(best);
        }

        return score;
    }

    /// <summary>For each run, the weight of the factors but one in which it agrees with the first run.</summary>
    private int[] Agreements(int except) =>
        Enumerable
            .Range(0, bases.Length)
            .Where(factor => factor != except && bases[factor].Count > 0)
            .Aggregate(new int[size], Add);

    [MethodImpl(Hot.Loop)]
    private int[] Add(int[] agreements, int factor)
    {
        bool[][] zeros = [.. bases[factor].Select(Zeros)];
        int weight = (int)Integers.Power(field.Order, zeros.Length - 1);
        for (int run = 0; run < size; run++)
        {
            bool agrees = true;
            foreach (bool[] each in zeros)
            {
                agrees &= each[run];
            }

            agreements[run] += agrees ? weight : 0;
        }

        Spent += size;
        return agreements;
    }

    private bool[] Zeros(int vector) =>
        zerosOf.TryGetValue(vector, out bool[]? zeros)
            ? zeros
            : zerosOf[vector] = [.. Enumerable.Range(0, size).Select(run => Linear.Dot(field, run, vector) == 0)];

    /// <summary>
    /// The repeats of the first run, and then three power sums, which rank designs as the next three word counts do.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static (long, long, long, long) Score(int[] agreements, int strength)
    {
        (long repeats, long first, long second, long third) = (0, 0, 0, 0);
        foreach (long x in agreements)
        {
            long power = x;
            for (int i = 0; i < strength; i++)
            {
                power = unchecked(power * x);
            }

            repeats += x == agreements[0] ? 1 : 0;
            (first, second, third) = unchecked((first + power, second + (power * x), third + (power * x * x)));
        }

        return (repeats, first, second, third);
    }
}
