using System.Numerics;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>
/// Checks proportional balance, blocks and named interactions, which all say that some sets of columns are independent:
/// each combination occurs as often as the frequencies of its levels imply.
/// </summary>
internal sealed class IndependenceClaims
{
    private readonly DesignMatrix table;
    private readonly ExperimentClaims claims;
    private readonly string method;
    private readonly Effort effort;
    private readonly TupleCounter counter;
    private readonly int[][] frequencies;

    public IndependenceClaims(DesignMatrix matrix, ExperimentClaims claims, string method, Effort effort)
    {
        (table, this.claims, this.method, this.effort) = (claims.WithBlock(matrix), claims, method, effort);
        counter = new TupleCounter(table, effort);
        frequencies = [.. Enumerable.Range(0, table.Factors).Select(column => counter.Count([column]).ToArray())];
    }

    /// <summary>Evidence in words, or null if it is of another method.</summary>
    public static string? Describe(Json evidence, string method, string often)
    {
        if (evidence["method"].Text != method)
        {
            return null;
        }

        long runs = evidence["runs"].Int64;
        string sets = Wording.Count(evidence["columnSets"].Int64, "set");
        return Invariant($"in {runs} runs, every level combination of each of {sets} of columns occurs {often}.");
    }

    /// <summary>Proves proportional balance. At equal balance, the certifier proves the strength instead.</summary>
    public Json OfFactors()
    {
        RequireEveryLevel();
        int m = claims.Factors,
            t = Math.Min(claims.Strength, m);
        return Prove(Argument.Balance, TupleCounter.Sets(m, t), Integers.Binomial(m, t));
    }

    /// <summary>The evidence for each of the two that is claimed.</summary>
    public IEnumerable<Json> BlocksAndInteractions()
    {
        (int t, int m) = (claims.Strength, claims.Factors);
        if (claims.Blocks > 0 && t > 1)
        {
            yield return Prove(
                Argument.Blocks,
                TupleCounter.Sets(m, t - 1).Select(set => (int[])[.. set, m]),
                Integers.Binomial(m, t - 1)
            );
        }

        if (claims.Pairs.Length > 0)
        {
            yield return Prove(Argument.Interactions, claims.InteractionSets, claims.InteractionSets.Length);
        }
    }

    private void RequireEveryLevel()
    {
        if (Array.FindIndex(frequencies, counts => counts.Contains(0)) is >= 0 and int column)
        {
            var witness = new Witness([column], [Array.IndexOf(frequencies[column], 0)], 0, new Fraction(1, 1));
            throw Refusal.False(
                Argument.Balance,
                "A level never occurs.",
                witness with
                {
                    Kind = WitnessKind.Missing,
                    Runs = table.Runs,
                }
            );
        }
    }

    private Json Prove(Argument claim, IEnumerable<int[]> sets, long count)
    {
        effort.RequireWork(Integers.Times(count, 2L * (table.Runs + 16)), "Verifying the design");
        foreach (int[] set in sets)
        {
            effort.Token.ThrowIfCancellationRequested();
            if (Check(set) is Witness witness)
            {
                string reason = claim switch
                {
                    Argument.Balance => "The level combinations are not in proportion to the levels' frequencies.",
                    Argument.Blocks => "The blocks are not orthogonal to the factors.",
                    _ => "A named interaction is not orthogonal to every other factor and named interaction.",
                };
                throw Refusal.False(claim, reason, claims.Locate(witness, table.Runs));
            }
        }

        string name = claim == Argument.Balance ? "proportional" : claim.ToString().ToLowerInvariant();
        return Json.Object(("claim", name), ("method", method), ("runs", table.Runs), ("columnSets", count));
    }

    /// <summary>
    /// The first combination whose count is not n times the product of its levels' shares of the runs, or null.
    /// </summary>
    private Witness? Check(int[] set)
    {
        // With more combinations than runs one is missing, so there is no need to count them all.
        bool isCountable = Integers.Product(set.Select(column => table.LevelCounts[column])) <= table.Runs;
        int[]? counts = isCountable ? counter.Count(set).ToArray() : null;
        BigInteger scale = BigInteger.Pow(table.Runs, set.Length - 1);
        var levels = new int[set.Length];
        int index = 0;
        do
        {
            int found = counts?[index++]
                ?? Enumerable
                    .Range(0, table.Runs)
                    .Count(run => set.Select(column => (int)table.At(run, column)).SequenceEqual(levels));
            BigInteger product = BigInteger.One;
            for (int i = 0; i < set.Length; i++)
            {
                product *= frequencies[set[i]][levels[i]];
            }

            if (found * scale != product)
            {
                return new Witness([.. set], levels, found, new Fraction(product, scale));
            }
        } while (TupleCounter.Advance(levels, set, table.LevelCounts));

        return null;
    }
}
