using OaGen.Rules;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>Counts that a table breaks no rule, and holds every allowed combination of each set of columns.</summary>
internal static class CoveringClaims
{
    private const string Method = "coverage-counts";
    private const string MixedSets = "the sets of factors that the strengths ask for";

    /// <summary>The combinations that are listed, of those that are missing or not required.</summary>
    private const int MostListed = 1000;

    /// <summary>
    /// The evidence for all runs and, if some levels are negative, for the runs that have none. Each has as its lower
    /// bound the most allowed combinations of one set of columns.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The claim is false, or checking it is past the limit.</exception>
    public static Json[] Prove(DesignMatrix matrix, SuiteClaims claims, Effort effort)
    {
        DesignMatrix table = claims.Experiment.WithBlock(matrix);
        long widest = Integers.MostCombinations(table.LevelCounts, claims.Sets.Largest);
        effort.RequireWork(
            widest > Limits.CoveredCombinations
                ? Integers.Huge
                : Integers.Times(claims.Sets.Count, table.Runs + widest),
            "Verifying the coverage"
        );
        int[][] runs = [.. Enumerable.Range(0, matrix.Runs).Select(matrix.LevelsOf)];
        claims.Rules.ForEach(rule => RequireKept(runs, rule, "a forbidden combination"));
        foreach (Condition rule in claims.OneNegative())
        {
            RequireKept(runs, rule, "a run with two negative values");
        }

        Json all = Count(table, claims, claims.Solver(), isPositive: false, effort);
        if (claims.Negative.Length == 0)
        {
            return [all];
        }

        byte[] positive = [.. runs.Where(claims.IsPositive).SelectMany(run => run).Select(level => (byte)level)];
        return positive.Length == 0
            ? throw Refusal.False(Argument.Balance, "Every run has a negative value.")
            : [all, Count(new(positive, table.LevelCounts), claims, claims.PositiveSolver(), isPositive: true, effort)];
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
        string factors = evidence.Find("strength") is { } t ? $"any {Wording.Count(t.Int64, "factor")}" : MixedSets;
        return Invariant($"{all} of {factors} occur in {Of("runs")} runs. {bound}{excused}");
    }

    /// <summary>The combinations that the evidence excuses, though no rule forbids them or a part of them.</summary>
    public static IEnumerable<Setting[]> Consequences(Json evidence, ArrayRequest claims, IEnumerable<int> levels)
    {
        int[] withBlock = [.. levels, Math.Max(2, claims.Blocks)];
        var suite = new SuiteClaims(claims, [.. levels], Effort.Runtime(default));
        Condition rules = Condition.All([.. suite.Rules, .. suite.OneNegative()]);
        FactorTerms terms = FactorTerms.Plain(withBlock);
        return evidence
            .Items.SelectMany(counts => counts.Find("notRequiredFirst")?.Items ?? [])
            .Select(combination => terms.Rules(combination.Text)[0])
            .Where(combination => rules.Judge(Alone(combination)) != false);

        int[] Alone(Setting[] combination)
        {
            int[] run = Array.ConvertAll(withBlock, _ => -1);
            Array.ForEach(combination, each => run[each.Factor] = each.Level);
            return run;
        }
    }

    private static Json Count(DesignMatrix table, SuiteClaims claims, RuleSolver solver, bool isPositive, Effort effort)
    {
        int t = claims.Experiment.Strength;
        var counter = new TupleCounter(table, effort);
        int[] open = solver.OpenRun();
        Tally missing = new(),
            excused = new();
        (long covered, int bound) = (0, 0);
        foreach (int[] set in claims.Sets.All())
        {
            effort.Token.ThrowIfCancellationRequested();
            var levels = new int[set.Length];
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
            )
            {
                Kind = WitnessKind.Missing,
            };
            string lacks = isPositive ? "The runs without a negative value lack" : "The table lacks",
                factors = claims.Sets.IsUniform ? Wording.Count(t, "factor") : MixedSets;
            Sentence reason =
                $"{lacks} {missing.Count} of the {covered + missing.Count} allowed combinations of {factors}.";
            throw new OrthogonalArrayException(
                new Refusal(RefusalKind.FalseClaim, Argument.Balance, reason)
                {
                    Witness = isPositive ? null : claims.Experiment.Locate(witness, table.Runs),
                    Missing = missing.First,
                }
            );
        }

        IEnumerable<Json> listed = excused.First.Select(each => (Json)FactorTerms.Write([each])!);
        return Json.Object(
            ("claim", isPositive ? "covering without negative values" : "covering"),
            ("method", Method),
            ("runs", table.Runs),
            ("strength", Json.Given(claims.Sets.IsUniform ? t : 0)),
            ("columnSets", claims.Sets.Count),
            ("covered", covered),
            ("notRequired", excused.Count),
            ("notRequiredFirst", isPositive ? null : Json.List(listed)),
            ("lowerBound", bound)
        );
    }

    private static void RequireKept(int[][] runs, Condition rule, string fault)
    {
        int first = Array.FindIndex(runs, run => rule.Judge(run) == false);
        if (first < 0)
        {
            return;
        }

        // The witness leaves out each factor that the rule fails without.
        int[] cause = [.. runs[first]];
        foreach (int factor in rule.Factors.Length > 1 ? rule.Factors : [])
        {
            cause[factor] = -1;
            cause[factor] = rule.Judge(cause) == false ? -1 : runs[first][factor];
        }

        int[] columns = Array.FindAll(rule.Factors, factor => cause[factor] >= 0);
        int found = runs.Count(run => Array.TrueForAll(columns, factor => run[factor] == cause[factor]));
        var witness = new Witness(
            columns,
            Array.ConvertAll(columns, factor => cause[factor]),
            found,
            new Fraction(0, 1)
        )
        {
            Kind = WitnessKind.Forbidden,
            FirstRun = first,
            Runs = runs.Length - first,
        };
        throw Refusal.False(Argument.Forbid, $"The table holds {fault}.", columns.Length > 0 ? witness : null);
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
