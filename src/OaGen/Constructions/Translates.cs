using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// The method of differences. Levels are a product of cyclic groups, the last as the lowest digit, and each base run is
/// added to each sum of multiples of some shifts. With constant shifts that develops a difference matrix. Levels past
/// the group stay as they are, as the blanks of a quasi-difference matrix, and the runs of Y on those levels come last.
/// </summary>
internal static class Translates
{
    public static Construction Entry { get; } = new("translates", "[orders], [base runs], [shifts], Y", Parse);

    /// <param name="name">The step's name.</param>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="orders">The orders of the cyclic groups.</param>
    /// <param name="bases">The base runs.</param>
    /// <param name="shifts">The shifts. The multiples of the last change fastest.</param>
    /// <param name="hole">The array on the levels past the group, if there are two or more.</param>
    public static Step Of(string name, object[] arguments, int[] orders, int[][] bases, int[][] shifts, Step? hole)
    {
        int group = (int)Integers.Product(orders),
            others = FixedLevels(group, bases);
        int[] places = Integers.Strides(orders),
            periods = Array.ConvertAll(shifts, shift => (int)shift.Select(Order).Aggregate(Integers.Lcm));
        long orbit = Integers.Product(periods),
            developed = Integers.Times(orbit, bases.Length),
            runs = developed + (hole?.Runs ?? others);
        return new Step(
            name,
            arguments,
            runs,
            Profile.Of(group + others, bases[0].Length),
            "Where the base runs show each difference equally often, their translates show each pair equally often.",
            (builder, columns) =>
            {
                DesignMatrix? filling = hole is null ? null : builder.Build(hole, columns);
                byte[] sums = builder.Fill(group, group, Add);
                int[][] offsets = Array.ConvertAll(columns, column => Offsets(column, sums));
                return builder.Fill((int)runs, columns.Length, (run, i) => run >= developed
                        ? group + (filling?.At(run - (int)developed, i) ?? 0)
                    : bases[run / orbit][columns[i]] is int level && level >= group ? level
                    : sums[(level * group) + offsets[i][run % orbit]]);
            }
        );

        int Add(int x, int y) =>
            orders.Select((order, d) => ((x / places[d]) + (y / places[d])) % order * places[d]).Sum();

        long Order(int x) =>
            orders.Select((order, d) => order / Integers.Gcd(order, x / places[d] % order)).Aggregate(Integers.Lcm);

        // Every sum of multiples of the shifts, in one column.
        int[] Offsets(int column, byte[] sums)
        {
            List<int> all = [0];
            for (int k = shifts.Length - 1; k >= 0; k--)
            {
                for (int i = 0, end = all.Count * (periods[k] - 1); i < end; i++)
                {
                    all.Add(sums[(all[i] * group) + shifts[k][column]]);
                }
            }

            return [.. all];
        }
    }

    /// <summary>Takes the argument Y, which is there when two or more levels lie past the group.</summary>
    public static Step? Hole(Call call, int levels, int factors)
    {
        Step? hole = levels > 1 ? call.Step() : null;
        call.Require(
            hole is null || (hole.Levels.IsFixed && hole.Levels[0] == levels && hole.Factors >= factors),
            Invariant($"Y must have at least {factors} columns of {levels} levels")
        );
        return hole;
    }

    private static int FixedLevels(int group, int[][] bases) => Math.Max(0, bases.Max(run => run.Max()) + 1 - group);

    private static Step Parse(Call call)
    {
        int[] orders = call.Numbers(call.List(), "an order", 2, Limits.Levels);
        long group = Integers.Product(orders);
        call.Require(group is > 1 and <= Limits.Levels, Invariant($"the group's order must be 2 to {Limits.Levels}"));
        int[][] bases = call.Groups("a level", 0, Limits.Levels - 1),
            shifts = call.Groups("a shift's level", 0, (int)group - 1);
        call.Require(
            bases.Concat(shifts).All(run => run.Length == bases[0].Length),
            "the base runs and the shifts must all have one length"
        );
        Step? hole = Hole(call, FixedLevels((int)group, bases), bases[0].Length);
        object[] arguments = hole is null ? [orders, bases, shifts] : [orders, bases, shifts, hole];
        return Of(Entry.Name, arguments, orders, bases, shifts, hole);
    }
}
