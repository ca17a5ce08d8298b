using OaGen.Algebra;
using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen.Kinds;

/// <summary>The known constructions of covering arrays for k columns of s levels at strength t.</summary>
internal sealed class UniformSuites(int k, int s, int t, int seed, PlainArrays arrays)
{
    private readonly ShrinkingBudget budget = arrays.Budgets.Shrinking;
    private readonly Effort effort = arrays.Effort;
    private List<int[]>? best;
    private int below;

    private long Combinations => Integers.Times(Integers.Binomial(k, t), Integers.Power(s, t));

    /// <summary>The smallest array of fewer runs than these, or null. It may have more columns or levels.</summary>
    public List<int[]>? Below(int runs)
    {
        (best, below) = (null, runs);
        if (runs <= Integers.Power(s, t))
        {
            return null;
        }

        if (t == 3 && s <= budget.MostDoubledLevels && k >= budget.LeastDoubledColumns)
        {
            Offer(Doubled());
        }

        FromHashFamilies(budget.HashFamily.For(Combinations, arrays.Optimize));
        FromStarters(budget.Starters.For(Combinations, arrays.Optimize));
        return best;
    }

    private void Offer(List<int[]> runs)
    {
        if (runs.Count < below)
        {
            (best, below) = (runs, runs.Count);
        }
    }

    /// <summary>
    /// Roux's doubling, as Chateauneuf and Kreher extend it to any levels: an array of strength 3 beside itself, and
    /// one of strength 2 beside each of its shifts.
    /// </summary>
    private List<int[]> Doubled()
    {
        List<int[]> runs = [.. Half(3).Select(run => (int[])[.. run, .. run])];
        foreach (int[] run in Half(2))
        {
            for (int shift = 1; shift < s; shift++)
            {
                runs.Add([.. run, .. run.Select(level => (level + shift) % s)]);
            }
        }

        return runs;
    }

    private IEnumerable<int[]> Half(int strength)
    {
        int[] levels = [.. Enumerable.Repeat(s, (k + 1) / 2)];
        var request = new ArrayRequest(0, levels.Length, s, strength) { Balance = LevelBalance.Covering };
        DesignMatrix table = new Builder(effort).Build(DesignPlanner.Plan(request, levels, effort).Step);
        return Enumerable.Range(0, table.Runs).Select(table.LevelsOf);
    }

    private void FromHashFamilies(long steps)
    {
        int q = Enumerable.Range(s, Limits.Levels).First(Integers.IsPrimePower);
        long runsForRow = Integers.Power(q, t) - q;
        int Rows() => (int)Math.Min(budget.MostHashRows, (below - 1 - q) / runsForRow);
        bool isSmall = Integers.Power(q, t - 1) <= budget.MostHashPoints && Integers.Binomial(k, t) <= budget.MostSets;

        // One row is an orthogonal array, which was tried before. Two levels give too few independent sets.
        if (q > 2 && Rows() > 1 && isSmall)
        {
            var family = new HashFamily(k, q, t, seed);
            while (Rows() > 1 && family.Find(Rows(), steps, effort) is List<int[]> runs)
            {
                Offer(runs);
            }
        }
    }

    /// <summary>
    /// Gives every symmetry a short search, the largest first. Each round, the closest get a longer one.
    /// </summary>
    private void FromStarters(long steps)
    {
        List<Symmetry> groups = [.. Symmetry.For(k, s, t).OrderByDescending(group => group.Order)];
        Dictionary<int, UniformSets> sets = [];
        SplitMix64 random = new((ulong)seed);
        for (int round = 0; round < budget.StarterRounds && Combinations <= budget.MostOrbitMembers; round++)
        {
            groups.RemoveAll(group => Starters(group) < 1);
            long left = steps / budget.StarterRounds,
                share = Math.Max(left / Math.Max(1, groups.Count), budget.LeastStarterSteps * Combinations);
            List<(Symmetry Group, long Distance)> tried = [];
            foreach (Symmetry group in groups.Where(group => Starters(group) > 0).TakeWhile(_ => left > 0))
            {
                if (!sets.TryGetValue(group.Columns, out UniformSets? own))
                {
                    sets[group.Columns] = own = new UniformSets(group.Columns, t);
                }

                var orbits = new Orbits(group, own, s, t);
                left -= (long)budget.StepsForOrbitMember * orbits.Of.Length;
                int gaps;
                do
                {
                    var search = new StarterSearch(group, own, orbits, s, Starters(group), random.Next());
                    gaps = search.Run(share, effort);
                    left -= search.Steps;
                    if (gaps == 0)
                    {
                        Offer(group.Develop(search.Starters));
                    }
                } while (gaps == 0 && left > 0 && Starters(group) > 0);

                tried.Add((group, (long)gaps * group.Order));
            }

            int going = (tried.Count + budget.StarterThinning - 1) / budget.StarterThinning;
            groups = [.. tried.OrderBy(each => each.Distance).Take(going).Select(each => each.Group)];
        }
    }

    /// <summary>The most starters that would give fewer runs than there are.</summary>
    private int Starters(Symmetry group) => (below - 1 - group.Constants) / group.Order;
}
