using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>
/// Checks a strong orthogonal array (He and Tang). Its levels are numbers of two or three digits in a base s, and a
/// column collapses to its leading digits. At 2+ and 3, two digits of any column and one of another show each
/// combination equally often. At 3, so do three digits of one column, and one digit each of three.
/// </summary>
internal static class StrongClaims
{
    private const string Method = "stratum-counts";

    public static int Digits(ArrayRequest request) => request.Strong == "3" ? 3 : 2;

    /// <exception cref="OrthogonalArrayException">The levels are not all one square, or one cube.</exception>
    public static int Base(ArrayRequest request, int[] levels)
    {
        int digits = Digits(request),
            s = Enumerable.Range(2, Limits.Levels).First(root => Integers.Power(root, digits) >= levels[0]);
        string examples = digits == 3 ? "a cube, such as 8, 27 or 64" : "a square, such as 4, 9 or 16";
        return levels.All(count => count == Integers.Power(s, digits))
            ? s
            : throw Refusal.Invalid(
                Argument.Strong,
                $"At strong strength {request.Strong}, every factor has the same number of levels, which is {examples}."
            );
    }

    /// <summary>The evidence. That each column is balanced is proved with the plain strength.</summary>
    /// <exception cref="OrthogonalArrayException">The claim is false, or checking it is past the limit.</exception>
    public static Json Prove(DesignMatrix matrix, ArrayRequest claims, Effort effort)
    {
        int s = Base(claims, matrix.LevelCounts);
        DesignMatrix fine = Collapse(matrix, s * s),
            coarse = Collapse(matrix, s);
        if (
            matrix.Factors > 1
            && !SumOfSquaresIsLeast(fine, coarse, effort)
            && FirstUneven(fine, coarse, effort) is Witness pair
        )
        {
            throw NotStrong(pair, [s * s, s]);
        }

        if (
            Digits(claims) == 3
            && matrix.Factors > 2
            && StrengthProof.Find(coarse, 3, climb: false, effort).Strength < 3
        )
        {
            throw NotStrong(WitnessSearch.Find(coarse, 3, effort), [s, s, s]);
        }

        return Json.Object(
            ("claim", $"strong {claims.Strong}"),
            ("method", Method),
            ("runs", matrix.Runs),
            ("base", s),
            ("orderedPairs", matrix.Factors * (matrix.Factors - 1L)),
            ("triples", Digits(claims) == 3 ? (Json?)Integers.Binomial(matrix.Factors, 3) : null)
        );

        OrthogonalArrayException NotStrong(Witness witness, int[] strata) =>
            Refusal.False(
                Argument.Strong,
                $"The table is no strong orthogonal array of strength {claims.Strong}.",
                witness with
                {
                    Runs = matrix.Runs,
                    IsCollapsed = true,
                    Strata = strata,
                }
            );
    }

    /// <summary>Evidence in words, or null if it is of another method.</summary>
    public static string? Describe(Json evidence)
    {
        if (evidence["method"].Text != Method)
        {
            return null;
        }

        long s = evidence["base"].Int64;
        string triples = evidence.Find("triples") is Json count
            ? Invariant($", and each of {count.Int64} triples the {s} by {s} by {s} grid")
            : "";
        string pairs = Invariant($"in {evidence["runs"].Int64} runs, each of {evidence["orderedPairs"].Int64}");
        return Invariant($"{pairs} ordered pairs of columns fills the {s * s} by {s} grid evenly{triples}.");
    }

    private static DesignMatrix Collapse(DesignMatrix matrix, int levels) =>
        matrix.Part(
            0,
            matrix.Runs,
            [
                .. Enumerable
                    .Range(0, matrix.LevelCounts[0])
                    .Select(level => (byte)(level / (matrix.LevelCounts[0] / levels))),
            ]
        );

    /// <summary>
    /// The squared counts of one pair of columns sum to at least n²/s³, with equality only if all are equal. Over all
    /// pairs they count the pairs of runs that agree finely in one column and coarsely in another. False too where
    /// counting tuples is cheaper.
    /// </summary>
    private static bool SumOfSquaresIsLeast(DesignMatrix fine, DesignMatrix coarse, Effort effort)
    {
        (long n, long m) = (fine.Runs, fine.Factors);

        // In a coset of a group, every run sees what the first one sees.
        long firsts = Coset.Holds(fine, effort) ? 1 : n,
            steps = Integers.Times(firsts * n, 2 + (m / 32));
        if (steps > n * m * m)
        {
            return false;
        }

        effort.RequireWork(steps, "Verifying the strong array");
        System.Numerics.BigInteger sum = 0;
        for (int first = 0; first < firsts; first++)
        {
            effort.Report(first, firsts);
            long ofRun = 0;
            for (int run = 0; run < n; run++)
            {
                ofRun +=
                    (long)Distances.Agreements(fine.Run(first), fine.Run(run))
                    * (Distances.Agreements(coarse.Run(first), coarse.Run(run)) - 1);
            }

            sum += ofRun;
        }

        return sum * fine.LevelCounts[0] * coarse.LevelCounts[0]
            == (System.Numerics.BigInteger)(m * (m - 1)) * n * firsts;
    }

    private static Witness? FirstUneven(DesignMatrix fine, DesignMatrix coarse, Effort effort)
    {
        int m = fine.Factors;
        effort.RequireWork(Integers.Times((long)m * m, fine.Runs), "Verifying the strong array");
        var cells = new byte[2 * fine.Cells.Length];
        for (int run = 0; run < fine.Runs; run++)
        {
            fine.Run(run).CopyTo(cells.AsSpan(2 * run * m));
            coarse.Run(run).CopyTo(cells.AsSpan(((2 * run) + 1) * m));
        }

        var counter = new TupleCounter(new DesignMatrix(cells, [.. fine.LevelCounts, .. coarse.LevelCounts]), effort);
        for (int x = 0; x < m; x++)
        {
            effort.Report(x, m);
            for (int y = 0; y < m; y++)
            {
                if (x != y && counter.Check([x, m + y]) is Witness witness)
                {
                    return witness with { Columns = [x, y] };
                }
            }
        }

        return null;
    }
}
