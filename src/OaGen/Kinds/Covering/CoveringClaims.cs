using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>Counts that a table holds every allowed combination of any t columns, and no forbidden one.</summary>
internal static class CoveringClaims
{
    private const string Method = "coverage-counts";

    /// <summary>The combinations that are listed, of those that are missing or not required.</summary>
    private const int MostListed = 1000;

    /// <summary>The evidence. Its lower bound is the most allowed combinations of any t columns.</summary>
    /// <exception cref="OrthogonalArrayException">The claim is false, or checking it is past the limit.</exception>
    public static Json Prove(DesignMatrix matrix, ExperimentClaims claims, Effort effort)
    {
        DesignMatrix table = claims.WithBlock(matrix);
        int t = claims.Strength;
        long sets = Integers.Binomial(table.Factors, t),
            widest = Integers.MostCombinations(table.LevelCounts, t);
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
                if (count == 0)
                {
                    Tally absent = solver.IsAllowed(set, levels, open) ? missing : excused;
                    absent.Add(set, levels);
                }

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

        return Json.Object(
            ("claim", "covering"),
            ("method", Method),
            ("runs", table.Runs),
            ("strength", t),
            ("columnSets", sets),
            ("covered", covered),
            ("notRequired", excused.Count),
            ("notRequiredFirst", Json.List(excused.First.Select(each => (Json)FactorTerms.Write([each])!))),
            ("lowerBound", bound)
        );
    }

    /// <summary>Evidence in words, or null if it is of another method.</summary>
    public static string? Describe(Json evidence)
    {
        if (evidence["method"].Text != Method)
        {
            return null;
        }

        long Of(string member) => evidence[member].Int64;
        string excused = Of("notRequired") == 0 ? "" : Invariant($" The rules exclude {Of("notRequired")} more.");
        string bound =
            Of("lowerBound") == Of("runs")
                ? "That is the fewest possible."
                : Invariant($"No suite has fewer than {Of("lowerBound")}.");
        string all = Invariant($"all {Of("covered")} allowed combinations");
        string factors = Wording.Count(Of("strength"), "factor");
        return Invariant($"{all} of any {factors} occur in {Of("runs")} runs. {bound}{excused}");
    }

    /// <summary>The combinations that the evidence excuses, though no rule forbids them or a part of them.</summary>
    public static IEnumerable<Setting[]> Consequences(Json evidence, ArrayRequest claims, IEnumerable<int> levels)
    {
        FactorTerms terms = FactorTerms.Plain([.. levels, Math.Max(2, claims.Blocks)]);
        List<Setting[]> rules = terms.Rules(claims.Forbid);
        return evidence
            .Items.SelectMany(counts => counts.Find("notRequiredFirst")?.Items ?? [])
            .Select(combination => terms.Rules(combination.Text)[0])
            .Where(combination => !rules.Exists(rule => rule.All(combination.Contains)));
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
