namespace OaGen.Search.Orbits;

/// <summary>
/// Looks for a trial that reaches a new goal: random groups, and more tries at the orders that came closest.
/// </summary>
internal static class Hunt
{
    private const int LargestGroup = 330;
    private static readonly int[] Budgets = [3000, 10_000, 30_000];

    /// <summary>
    /// The first trial that succeeds, or else the one that came closest; and its progress in thousandths.
    /// </summary>
    public static (Trial Trial, int Progress) Run(Goal goal, int core, int trials, int seed, string[] options)
    {
        var dice = new Dice(seed);
        bool blocks = goal.Resolvable || (core > 1 && goal.Count(goal.Runs / core) > 0);
        var pattern = new Trial(
            core,
            blocks,
            1,
            0,
            Patience: 2,
            0,
            options.Contains("tabu"),
            options.Contains("finish"),
            options.Contains("clique") ? 1000 : 0
        );
        List<(Trial Trial, int Progress)> best = [];
        for (int i = 0; i < trials && (i == 0 || best[0].Progress < OrbitSearch.Done); i++)
        {
            Trial trial =
                i < 20 || dice.Below(3) > 0
                    ? pattern with
                    {
                        Quotient = Quotient(goal.Runs, core, dice),
                        Nodes = dice.Pick(Budgets),
                        Seed = dice.Below(1_000_000),
                    }
                : dice.Below(6) > 0 ? dice.Pick(best).Trial with { Seed = dice.Below(1_000_000) }
                : dice.Pick(best).Trial with { Nodes = 1000 * (10 + dice.Below(190)), Patience = 8 };
            best.Insert(0, (trial, OrbitSearch.Run(goal, trial).Progress));
            best =
            [
                .. best.OrderByDescending(result => result.Progress).DistinctBy(result => result.Trial.Seed).Take(10),
            ];
        }

        return best[0];
    }

    /// <summary>Small orders are likelier, and so are those whose primes divide six times the runs.</summary>
    private static int Quotient(int runs, int core, Dice dice) =>
        dice.Pick(Enumerable.Range(1, Math.Max(1, Math.Min(3 * runs, LargestGroup) / core)).ToArray(), order =>
            (Integers.Primes(order).All(prime => 6 * runs % prime == 0) ? 3000 : 1000) / (order + 1)
        );
}
