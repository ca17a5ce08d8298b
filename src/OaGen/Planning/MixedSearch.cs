using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Finds an array that has at least the needed columns, by fitting them into parents: a parent's column takes a needed
/// one with the same levels, or is replaced by a smaller array found the same way. The search is bounded by steps.
/// </summary>
internal sealed class MixedSearch(Workbench bench, int strength, int budget)
{
    private readonly Dictionary<(int, Profile), Step?> known = [];

    public int Spent { get; private set; }

    public Step? Find(int n, Profile need)
    {
        if (!known.TryGetValue((n, need), out Step? found))
        {
            known[(n, need)] = found = All(n, need).FirstOrDefault();
        }

        return found;
    }

    /// <param name="n">The runs.</param>
    /// <param name="need">The columns, sorted.</param>
    public IEnumerable<Step> All(int n, Profile need)
    {
        bench.Effort.Token.ThrowIfCancellationRequested();
        Spent++;
        int t = Math.Min(strength, need.Columns);
        if (n % need.RunMultiple(t) != 0 || n < Bounds.Rao(need, t))
        {
            yield break;
        }

        if (need.IsFixed && bench.Widest(new Goal(n, need[0], strength)) is Step array && array.Factors >= need.Columns)
        {
            yield return array;
        }

        if (need.Columns <= Limits.Strength && Integers.Product(need.ToArray()) is long points && n % points == 0)
        {
            yield return Repeat.Of(Factorial.Of(need.ToArray()), (int)(n / points));
            yield break;
        }

        var parents = new Parents(bench, n, need, t);
        IEnumerable<Step?> fits = parents
            .Searched()
            .TakeWhile(_ => Spent < budget)
            .Concat(parents.Sure())
            .Select(parent => Fit(parent, need));
        int[] primes = [.. Integers.Primes(n)],
            unused = [.. primes.Where(p => need.Stretches.All(stretch => stretch.Levels % p != 0))];
        IEnumerable<Step?> splits = primes
            .Except(unused)
            .Where((_, i) => i == 0 || (primes.Length > 2 && Spent < budget))
            .Select(p => Split(n, need, p));
        IEnumerable<Step?> lastResorts = parents
            .LastResorts()
            .TakeWhile(_ => Spent < budget)
            .Select(parent => Fit(parent, need))
            .Concat(
                unused
                    .Take(1)
                    .Select(p =>
                        Find(n / Integers.PrimePart(n, p), need) is Step once ? Repeat.Of(once, n / once.Runs) : null
                    )
            );

        // Among large arrays a product comes first: it is quick to find or rule out, and aliases no factors from
        // different sides.
        IEnumerable<Step?> usual = n > bench.Budgets.ProductFirstRuns ? splits.Concat(fits) : fits.Concat(splits);
        foreach (Step step in usual.Concat(Juxtaposed(n, need, t)).Concat(lastResorts).OfType<Step>())
        {
            yield return step;
        }
    }

    /// <summary>
    /// Replaces the columns that nobody asked for by ones that were, which gives the choice of columns more to choose
    /// from.
    /// </summary>
    public Step Enrich(Step step, Profile need)
    {
        foreach (
            (int levels, int count) in step.Factors <= bench.Budgets.SpareColumns ? step.Levels.Sorted.Stretches : []
        )
        {
            int s = need.Stretches.FirstOrDefault(stretch => levels % stretch.Levels == 0).Levels;
            step = s > 0 && s < levels ? Replace.Of(step, count, bench.Widest(new Goal(levels, s, strength))!) : step;
        }

        return step;
    }

    /// <summary>
    /// They have steps of their own, so that they are tried even where the parents used up the budget.
    /// </summary>
    private IEnumerable<Step?> Juxtaposed(int n, Profile need, int t)
    {
        int own = budget > 0 && t > 2 ? bench.Budgets.JuxtaposedSteps : 0;
        return own == 0
            ? []
            : new Juxtapositions(this, bench.Budgets.GreedySpareColumns)
                .Tries(n, need)
                .TakeWhile(_ => Spent < budget + own);
    }

    private Step? Fit(Parent parent, Profile need)
    {
        Spent++;
        Profile left = need.Without(parent.Columns);
        List<(int Count, Step By)> replacements = [];

        // Each column of the parent that nobody asked for is replaced by a small array of needed ones, the smallest
        // first.
        foreach ((int levels, int count) in parent.Columns.Without(need).Stretches.Reverse())
        {
            for (int free = count; free > 0 && Fill(levels, left) is Step small;)
            {
                int times = Math.Min(
                    free,
                    Math.Max(
                        1,
                        left.Stretches.Where(stretch => small.Levels.CountOf(stretch.Levels) > 0)
                            .Min(stretch => stretch.Count / small.Levels.CountOf(stretch.Levels))
                    )
                );
                left = left.Without(
                    Profile.Of(small.Levels.Stretches.Select(stretch => (stretch.Levels, stretch.Count * times)))
                );
                replacements.Add((times, small));
                free -= times;
            }
        }

        if (parent.Columns.Columns > 0 && left.Columns == need.Columns)
        {
            return null;
        }

        // Each slot takes what fits, and the last must take all the rest.
        var slots = new Step?[parent.Slots.Length];
        for (int i = 0; i < slots.Length; i++)
        {
            left = i == slots.Length - 1 && parent.Absorbs is not null ? (left + parent.Absorbs).Sorted : left;
            slots[i] =
                i < slots.Length - 1 ? Fill(parent.Slots[i], left)
                : left.Columns > 0 ? Find(parent.Slots[i], left)
                : null;
            left = left.Without(slots[i]?.Levels ?? Profile.Empty);
        }

        return left.Columns > 0
            ? null
            : replacements.Aggregate(parent.Assemble(slots), (step, replacement) =>
                Replace.Of(step, replacement.Count, replacement.By)
            );
    }

    /// <summary>An array of that many runs with as many of the columns as fit, the largest first.</summary>
    public Step? Fill(int runs, Profile left)
    {
        Profile taken = Profile.Empty;
        foreach ((int levels, int count) in left.Stretches.Where(stretch => runs % stretch.Levels == 0))
        {
            bool Fits(int more) => Find(runs, taken + Profile.Of(levels, more)) is not null;
            taken += Profile.Of(levels, Fits(count) ? count : Bounds.MostBy(Fits, Math.Min(count, runs)));
        }

        return taken.Columns == 0 ? null : Find(runs, taken);
    }

    /// <summary>
    /// One array for the part of each number of levels that is a power of p, one for the rest, and their product with
    /// the two parts merged.
    /// </summary>
    private Step? Split(int n, Profile need, int p)
    {
        int runs = Integers.PrimePart(n, p);
        (int High, int Low, int Count)[] parts =
        [
            .. need.Stretches.Select(stretch =>
                (
                    Integers.PrimePart(stretch.Levels, p),
                    stretch.Levels / Integers.PrimePart(stretch.Levels, p),
                    stretch.Count
                )
            ),
        ];
        Profile high = Profile.Of(parts.Where(part => part.High > 1).Select(part => (part.High, part.Count))).Sorted;
        Profile low = Profile.Of(parts.Where(part => part.Low > 1).Select(part => (part.Low, part.Count))).Sorted;
        if (low.Columns == 0 || Find(runs, high) is not Step x || Find(n / runs, low) is not Step y)
        {
            return null;
        }

        Step product = Product.Of(x, y);
        if (parts.All(part => part.High == 1 || part.Low == 1))
        {
            return product;
        }

        var used = new int[Limits.Levels + 1];
        List<int[]> columns =
        [
            .. from part in parts
            from _ in Enumerable.Range(0, part.Count)
            select ((int[])[part.High, part.Low]).Where(levels => levels > 1).Select(Next).ToArray(),
        ];
        foreach (
            (int levels, int count) in product.Factors <= bench.Budgets.SpareColumns
                ? product.Levels.Sorted.Stretches
                : []
        )
        {
            columns.AddRange([.. Enumerable.Range(0, count - used[levels]).Select(_ => new[] { Next(levels) })]);
        }

        return Columns.Merge(product, [.. columns]);

        int Next(int levels) => product.Levels.Position(levels, used[levels]++);
    }
}
