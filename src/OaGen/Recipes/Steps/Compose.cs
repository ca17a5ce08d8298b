namespace OaGen.Recipes.Steps;

/// <summary>The direct product with column j of X and column j of Y merged, for as many columns as both have.</summary>
internal static class Compose
{
    public static Construction Entry { get; } = new("compose", "X, Y", Parse, Offers);

    /// <summary>The same step, offered at index 1 for levels that share a prime, such as 48 = 4 · 12.</summary>
    public static Construction SharedPrimeEntry => Entry with { Offers = SharedPrime };

    private static Step Of(Step x, Step y) =>
        new(
            "compose",
            [x, y],
            (long)x.Runs * y.Runs,
            Profile.Of(x.Levels[0] * y.Levels[0], Math.Min(x.Factors, y.Factors)),
            "MacNeish's product: runs multiply and levels multiply, and the strength stays.",
            (builder, columns) =>
            {
                DesignMatrix high = builder.Build(x, columns),
                    low = builder.Build(y, columns);
                return builder.Fill(x.Runs * y.Runs, columns.Length, (run, i) =>
                    (high.At(run / y.Runs, i) * low.LevelCounts[i]) + low.At(run % y.Runs, i)
                );
            }
        );

    private static Step Parse(Call call)
    {
        Step x = call.Step(),
            y = call.Step();
        call.Require(
            x.Levels.IsFixed && y.Levels.IsFixed && x.Levels[0] * y.Levels[0] <= Limits.Levels,
            Invariant($"X and Y must have fixed levels whose product is at most {Limits.Levels}")
        );
        return Of(x, y);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.Collapsed > 0 ? Collapsing(goal, widest) : Coprime(goal, widest);

    /// <summary>
    /// Levels collapse to those of Y, so each copy of Y is a nest, and the copies in a block of X are a balanced slice.
    /// </summary>
    private static IEnumerable<Step?> Collapsing(Goal goal, Widest widest) =>
        from runs in Integers.Divisors((int)Integers.Gcd(goal.Slice + goal.Nest, goal.Runs))
        let y = goal.Slice == 0 || goal.Slice > runs ? widest(new Goal(runs, goal.Collapsed, goal.Strength)) : null
        where y is not null
        select widest(new Goal(goal.Runs / runs, goal.Levels / goal.Collapsed, goal.Strength, goal.Slice / runs))
            is Step x
            ? Of(x, y)
            : null;

    private static IEnumerable<Step?> SharedPrime(Goal goal, Widest widest) =>
        from levels in goal.IsPlain && Integers.Power(goal.Levels, goal.Strength) == goal.Runs
            ? Integers.Divisors(goal.Levels)
            : []
        let rest = goal.Levels / levels
        where levels < rest && Integers.Gcd(levels, rest) > 1 && !Integers.IsPrimePower(goal.Levels)
        let runs = (int)Integers.Power(levels, goal.Strength)
        select widest(new Goal(runs, levels, goal.Strength)) is Step x
        && widest(new Goal(goal.Runs / runs, rest, goal.Strength)) is Step y
            ? Of(x, y)
            : null;

    private static IEnumerable<Step?> Coprime(Goal goal, Widest widest) =>
        from levels in goal.IsPlain && !Integers.IsPrimePower(goal.Levels) ? Integers.Divisors(goal.Levels) : []
        let rest = goal.Levels / levels
        where levels > 1 && levels < rest && Integers.Gcd(levels, rest) == 1
        from runs in Integers.Divisors(goal.Runs)
        where runs % levels == 0 && goal.Runs / runs % rest == 0
        select widest(new Goal(runs, levels, goal.Strength)) is Step x
        && widest(new Goal(goal.Runs / runs, rest, goal.Strength)) is Step y
            ? Of(x, y)
            : null;
}
