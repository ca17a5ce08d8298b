namespace OaGen.Verification;

/// <summary>Counts that a table holds every allowed combination of any t columns, and no forbidden one.</summary>
internal static class Coverage
{
    /// <summary>The combinations that are listed, of those that are missing or not required.</summary>
    private const int MostListed = 1000;

    /// <summary>
    /// The evidence, and the most allowed combinations of any t columns, which no suite has fewer runs than.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The claim is false, or checking it is past the limit.</exception>
    public static (Json Evidence, int LowerBound) Prove(DesignMatrix matrix, ExperimentClaims claims, Effort effort)
    {
        DesignMatrix table = claims.WithBlock(matrix);
        int t = claims.Strength;
        long sets = Integers.Binomial(table.Factors, t),
            widest = Integers.Product(table.LevelCounts.OrderByDescending(levels => levels).Take(t));
        effort.RequireWork(
            widest > Limits.CoveredCombinations ? Integers.Huge : Integers.Times(sets, table.Runs + widest),
            "Verifying the coverage"
        );
        claims.Rules.ForEach(rule => RequireAbsent(matrix, rule));

        var solver = new RuleSolver(table.LevelCounts, claims.Rules, effort);
        var counter = new TupleCounter(table, effort);
        int[] open = solver.OpenRun();
        Tally missing = new(),
            excused = new();
        (long covered, int bound) = (0, 0);
        foreach (int[] set in TupleCounter.Sets(table.Factors, t))
        {
            effort.Token.ThrowIfCancellationRequested();
            var levels = new int[t];
            int present = 0;
            foreach (int count in counter.Count(set))
            {
                present += count > 0 ? 1 : 0;
                (
                    count > 0 ? null
                    : solver.IsAllowed(set, levels, open) ? missing
                    : excused
                )?.Add(set, levels);
                TupleCounter.Advance(levels, set, table.LevelCounts);
            }

            (covered, bound) = (covered + present, Math.Max(bound, present));
        }

        if (missing.First is [Setting[] first, ..])
        {
            var witness = new Witness(
                [.. first.Select(each => each.Factor)],
                [.. first.Select(each => each.Level)],
                0,
                new Fraction(1, 1)
            );
            Sentence reason =
                $"The table lacks {missing.Count} of the {covered + missing.Count} allowed combinations of {Wording.Count(t, "factor")}.";
            throw new OrthogonalArrayException(
                new Refusal(RefusalKind.FalseClaim, Argument.Balance, reason)
                {
                    Witness = claims.Locate(witness with { Kind = WitnessKind.Missing }, table.Runs),
                    Missing = missing.First,
                }
            );
        }

        return (Evidence.OfCoverage(table.Runs, t, sets, covered, excused.Count, excused.First, bound), bound);
    }

    private static void RequireAbsent(DesignMatrix matrix, Setting[] rule)
    {
        int[] runs =
        [
            .. Enumerable
                .Range(0, matrix.Runs)
                .Where(run => Array.TrueForAll(rule, each => matrix.At(run, each.Factor) == each.Level)),
        ];
        if (runs.Length > 0)
        {
            var witness = new Witness(
                [.. rule.Select(each => each.Factor)],
                [.. rule.Select(each => each.Level)],
                runs.Length,
                new Fraction(0, 1)
            );
            throw Refusal.False(
                Argument.Forbid,
                "The table holds a forbidden combination.",
                witness with
                {
                    Kind = WitnessKind.Forbidden,
                    FirstRun = runs[0],
                    Runs = matrix.Runs - runs[0],
                }
            );
        }
    }

    /// <summary>Counts combinations, and keeps the first of them.</summary>
    private sealed class Tally
    {
        public long Count { get; private set; }

        public List<Setting[]> First { get; } = [];

        public void Add(int[] set, int[] levels)
        {
            if (Count++ < MostListed)
            {
                First.Add([.. set.Select((column, i) => new Setting(column, levels[i]))]);
            }
        }
    }
}
