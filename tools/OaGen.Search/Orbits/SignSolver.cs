using System.Numerics;
using System.Runtime.InteropServices;

namespace OaGen.Search.Orbits;

/// <summary>
/// Tabu search for a two-level base column, which reaches further than backtracking when the group leaves many
/// choices. Each choice is a sign, and each inner product that must vanish is a polynomial of degree two in them.
/// </summary>
internal sealed class SignSolver
{
    private readonly int count;
    private readonly List<Term[]> polynomials = [];

    private SignSolver(ColumnOrbit orbit, Column[] margins)
    {
        // The index after the last variable stands for the constant 1, and for the runs that have no choice.
        ColumnOrbit.Variable[] free = Array.FindAll(orbit.Variables, variable => variable.Options.Length == 2);
        count = free.Length;
        Runs = new (int, int)[margins[0].Cells.Length];
        foreach ((int index, ColumnOrbit.Variable variable) in free.Index())
        {
            foreach ((int run, byte level) in variable.Runs.Zip(variable.Options[0]))
            {
                Runs[run] = (index, 1 - (2 * level));
            }
        }

        HashSet<ulong> seen = [];
        foreach (Column margin in margins)
        {
            for (int level = margin.Levels == 2 ? 1 : 0; level < margin.Levels; level++)
            {
                int other = margin.Levels == 2 ? -1 : 0;
                Add(
                    Runs.Select(
                        (run, i) => new Term(run.Variable, count, run.Sign * (margin.Cells[i] == level ? 1 : other))
                    )
                );
            }
        }

        foreach (IGrouping<int[], PairCounts.Term> image in orbit.Pairs.Terms.GroupBy(term => term.Counters))
        {
            // A symmetry that flips just one of the two columns makes them orthogonal already.
            if (image.Key[0] != image.Key[1] && image.Key[0] != image.Key[2])
            {
                Add(image.Select(term => Product(Runs[term.Run], Runs[term.Other], term.Weight)));
            }
        }

        Term Product((int Variable, int Sign) a, (int Variable, int Sign) b, int weight) =>
            a.Variable == b.Variable
                ? new(count, count, a.Sign * b.Sign * weight)
                : new(Math.Min(a.Variable, b.Variable), Math.Max(a.Variable, b.Variable), a.Sign * b.Sign * weight);

        void Add(IEnumerable<Term> terms)
        {
            Term[] sum =
            [
                .. terms
                    .AggregateBy(term => (term.First, term.Second), 0, (total, term) => total + term.Factor)
                    .Where(pair => pair.Value != 0)
                    .Select(pair => new Term(pair.Key.First, pair.Key.Second, pair.Value))
                    .OrderBy(term => (term.First * 256) + term.Second),
            ];
            int divisor =
                sum.Length == 0
                    ? 0
                    : Math.Sign(sum[0].Factor)
                        * (int)sum.Aggregate(0L, (gcd, term) => Integers.Gcd(gcd, Math.Abs(term.Factor)));
            sum = Array.ConvertAll(sum, term => term with { Factor = term.Factor / divisor });
            if (
                sum.Length > 0
                && seen.Add(
                    sum.Aggregate(0UL, (key, term) =>
                        SplitMix64.Mix(key + (ulong)((term.Factor << 16) + (term.First << 8) + term.Second))
                    )
                )
            )
            {
                polynomials.Add(sum);
            }
        }
    }

    private (int Variable, int Sign)[] Runs { get; }

    /// <summary>A base column orthogonal to every margin and to its own images, or null; and the flips spent.</summary>
    public static (byte[]? Cells, int Flips) Solve(ColumnOrbit orbit, Column[] margins, int flips, Dice dice)
    {
        if (
            orbit.Variables.Any(variable => variable.Options.Length == 0)
            || new SignSolver(orbit, margins) is var solver && !solver.HasEvenSolution()
        )
        {
            return (null, 0);
        }

        int[] signs = [.. Enumerable.Range(0, solver.count).Select(_ => 1 - (2 * dice.Below(2))), 1];
        (bool found, int spent) = solver.Walk(signs, flips, dice);
        return (
            found ? Array.ConvertAll(solver.Runs, run => (byte)((1 - (run.Sign * signs[run.Variable])) / 2)) : null,
            spent
        );
    }

    /// <summary>
    /// Modulo four the polynomials are linear in the set of negative signs, so elimination over GF(2) rules out many
    /// hopeless cases.
    /// </summary>
    private bool HasEvenSolution()
    {
        List<BigInteger> basis = [];
        foreach (Term[] polynomial in polynomials)
        {
            int total = polynomial.Sum(term => term.Factor);
            BigInteger row = polynomial
                .Where(term => term.Factor % 2 != 0)
                .Aggregate((BigInteger)((total >> 1) & 1), (bits, term) => bits ^ Bit(term.First) ^ Bit(term.Second));
            row = basis.Aggregate(row, (rest, known) => BigInteger.Min(rest, rest ^ known));
            if (total % 2 != 0 || row.IsOne)
            {
                return false;
            }

            basis.Add(row);
        }

        return true;

        BigInteger Bit(int variable) => variable == count ? 0 : BigInteger.One << (variable + 1);
    }

    /// <summary>Flips the sign that leaves the least weighted sum of squares, among those not flipped lately.</summary>
    private (bool Found, int Flips) Walk(int[] signs, int flips, Dice dice)
    {
        int width = (polynomials.Count + Vector<short>.Count - 1) / Vector<short>.Count,
            lanes = width * Vector<short>.Count;
        var store = new Vector<short>[(count + 3) * width];
        Span<short> flat = MemoryMarshal.Cast<Vector<short>, short>(store.AsSpan());

        // Row v holds half of what flipping v adds to each polynomial; the last rows, half of each value and its
        // weight.
        Span<Vector<short>> values = store.AsSpan((count + 1) * width, width),
            weights = store.AsSpan((count + 2) * width, width);
        List<(int Cell, int Partner, int Factor)>[] links = [.. signs.Select(_ => new List<(int, int, int)>())];
        foreach ((int lane, Term[] polynomial) in polynomials.Index())
        {
            flat[((count + 1) * lanes) + lane] = (short)(
                polynomial.Sum(term => term.Factor * signs[term.First] * signs[term.Second]) / 2
            );
            flat[((count + 2) * lanes) + lane] = (short)
                Math.Max(1, 3 * count / 4 / polynomial.Sum(term => term.Factor * term.Factor));
            foreach ((int first, int second, int factor) in polynomial)
            {
                flat[(first * lanes) + lane] -= (short)(factor * signs[first] * signs[second]);
                flat[(second * lanes) + lane] -= (short)(factor * signs[first] * signs[second]);
                if (second < count)
                {
                    links[first].Add(((second * lanes) + lane, second, 2 * factor));
                    links[second].Add(((first * lanes) + lane, first, 2 * factor));
                }
            }
        }

        var freeAt = new int[count];
        for (int step = 0; step < flips; step++)
        {
            int least = int.MaxValue,
                chosen = 0;
            for (int v = 0; v < count; v++)
            {
                Vector<short> squares = Vector<short>.Zero;
                for (int w = 0; w < values.Length; w++)
                {
                    Vector<short> next = values[w] + store[(v * width) + w];
                    squares += next * next * weights[w];
                }

                int cost = (ushort)Vector.Sum(squares);
                if (cost < least && (freeAt[v] <= step || cost == 0))
                {
                    (least, chosen) = (cost, v);
                }
            }

            foreach ((int cell, int partner, int factor) in CollectionsMarshal.AsSpan(links[chosen]))
            {
                flat[cell] += (short)(factor * signs[chosen] * signs[partner]);
            }

            for (int w = 0; w < values.Length; w++)
            {
                values[w] += store[(chosen * width) + w];
                store[(chosen * width) + w] = -store[(chosen * width) + w];
            }

            signs[chosen] = -signs[chosen];
            freeAt[chosen] = step + 2 + dice.Below(4 + (count / 6));
            if (least == 0 && !flat.Slice((count + 1) * lanes, lanes).ContainsAnyExcept((short)0))
            {
                return (true, step);
            }
        }

        return (false, flips);
    }

    private readonly record struct Term(int First, int Second, int Factor);
}
