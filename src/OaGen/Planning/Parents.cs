using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>The parents worth trying for some columns in n runs at strength t.</summary>
internal sealed class Parents(Workbench bench, int n, Profile need, int t)
{
    /// <summary>The numbers of levels that can host a needed column, largest first.</summary>
    private IEnumerable<int> Hosts =>
        Integers
            .Divisors(n)
            .Where(s => s <= Limits.Levels && need.Stretches.Any(stretch => s % stretch.Levels == 0))
            .Reverse();

    /// <summary>Few, and enough to reach any list of prime-power levels when n is large.</summary>
    public IEnumerable<Parent> Sure()
    {
        if (
            need.Columns == t + 1
            && need.Stretches.All(stretch => stretch.Levels % need[t] == 0)
            && Integers.Product(need.ToArray().Take(t)) == n
        )
        {
            yield return Parent.Of(ZeroSum.Of(need.ToArray()));
        }

        foreach (
            int s in Hosts
                .Where(s => need.Stretches.All(stretch => s % stretch.Levels == 0) && n % Integers.Power(s, t) == 0)
                .Reverse()
        )
        {
            if (bench.Widest(new Goal(n, s, t)) is Step array)
            {
                yield return Parent.Of(array);
            }
        }
    }

    /// <summary>Many, and tried while the budget lasts.</summary>
    public IEnumerable<Parent> Searched() =>
        (t == 2 ? Resolvable(repeats: false) : [])
            .Concat(Stored())
            .Concat(t == 2 ? Grafts().Concat(SchemeSums()) : [])
            .Concat(Greedy())
            .Concat(Grids());

    /// <summary>Those that tend to repeat runs.</summary>
    public IEnumerable<Parent> LastResorts() => t == 2 ? Resolvable(repeats: true) : [];

    private IEnumerable<Parent> Stored() =>
        from shelf in bench.Edition.Parents
        from stored in shelf.WithRuns(n)
        where stored.Listing.Claims.Strength >= t && stored.Listing.Claims.Resolvable == 0
        select Parent.Of(stored.Step);

    /// <summary>A difference scheme, with a slot for its blocks.</summary>
    private IEnumerable<Parent> Resolvable(bool repeats) =>
        from s in Hosts
        let scheme = n / s % s == 0 ? bench.Widest(new Goal(n, s, 2, Block: s)) : null
        where scheme is not null && scheme.HasRepeats == repeats
        select new Parent(scheme.Levels, [n / s], slots =>
            slots[0] is Step blocks ? Augment.Of(scheme, blocks) : scheme
        );

    /// <summary>
    /// The Kronecker sum of a scheme and an array, less that array, with a slot for the rows of each.
    /// </summary>
    private IEnumerable<Parent> SchemeSums() =>
        from s in Hosts
        from rows in n / s % s == 0 ? Integers.Divisors(n / s / s).Select(k => k * s) : []
        let runs = n / rows
        let scheme = rows > s && runs > s ? bench.Widest(new Goal(rows * s, s, 2, Block: s)) : null
        let array = scheme is { Factors: > 1, HasRepeats: false } ? bench.Widest(new Goal(runs, s, 2)) : null
        where array is { HasRepeats: false } && (long)scheme.Factors * array.Factors <= Limits.Factors
        select new Parent(Profile.Of(s, (scheme.Factors - 1) * array.Factors), [runs, rows], slots =>
        {
            Step sum = SchemeSum.Of(scheme, array),
                body = Columns.Of(sum, Enumerable.Range(array.Factors, sum.Factors - array.Factors));
            body = slots[1] is Step outer ? Augment.Of(body, outer) : body;
            return slots[0] is Step inner ? Augment.Of(body, Repeat.Of(inner, rows)) : body;
        });

    private IEnumerable<Parent> Grafts() =>
        from k in (int[])[2, 4, 8]
        let hadamard = n % (4 * k) == 0 && n <= bench.Budgets.GraftRuns ? bench.Widest(new Goal(n / k, 2, 2)) : null
        where hadamard is not null
        select new Parent(
            Graft.Added(hadamard, k),
            [n / k],
            slots => Graft.Of(slots[0]!, hadamard, k),
            Profile.Of(2, 1)
        );

    /// <summary>A linear array grown for exactly these columns, with some to spare.</summary>
    private IEnumerable<Parent> Greedy()
    {
        int p = Integers.SmallestPrime(n);
        if (
            n > bench.Budgets.GreedyRuns
            || need.IsFixed
            || need.Columns > bench.Budgets.GreedyColumns
            || !Integers.IsPrimePower(n)
        )
        {
            yield break;
        }

        var code = new GreedyCode(GaloisField.Of(p), n, t);
        List<int[]> columns = [];
        while (
            columns.Count < need.Columns + bench.Budgets.GreedySpareColumns
            && code.TryAdd(Integers.Log(need[Math.Min(columns.Count, need.Columns - 1)], p)) is int[] basis
        )
        {
            columns.Add(basis);
        }

        if (columns.Count >= need.Columns)
        {
            yield return Parent.Of(Linear.Of(GaloisField.Of(p), Integers.Log(n, p), [.. columns]));
        }
    }

    private IEnumerable<Parent> Grids() =>
        from small in Integers.Divisors(n)
        where small > 1 && small < n
        let large = n / small
        select new Parent(Profile.Empty, [small, large], slots => slots switch
            {
                [Step x, Step y] => Product.Of(x, y),
                [Step x, _] => Repeat.Of(x, large),
                _ => Repeat.Of(slots[1]!, small),
            });
}
