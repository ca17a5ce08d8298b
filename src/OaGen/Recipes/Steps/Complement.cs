namespace OaGen.Recipes.Steps;

/// <summary>Copies of the full factorial, less the runs of X.</summary>
internal static class Complement
{
    private const int MostRuns = 1 << 20;

    public static Construction Entry { get; } = new("complement", "X, copies", Parse);

    public static Step Of(Step x, int copies)
    {
        int[] levels = x.Levels.ToArray();
        int points = (int)Integers.Product(levels);
        return new Step(
            "complement",
            [x, copies],
            (points * copies) - x.Runs,
            x.Levels,
            "What is left of a full factorial when an array is taken out has that array's strength.",
            (builder, columns) =>
            {
                DesignMatrix taken = builder.Build(x);
                var uses = new int[points];
                for (int run = 0; run < x.Runs; run++)
                {
                    if (
                        ++uses[
                            Enumerable
                                .Range(0, levels.Length)
                                .Aggregate(0, (point, i) => (point * levels[i]) + taken.At(run, i))
                        ] > copies
                    )
                    {
                        throw Refusal.Invalid(
                            Argument.Recipe,
                            $"In the recipe's complement(...), X holds run {run + 1} more than "
                                + $"{Wording.Count(copies, "time")}."
                        );
                    }
                }

                int[] left =

                    [
                        .. Enumerable
                            .Range(0, points)
                            .SelectMany(point => Enumerable.Repeat(point, copies - uses[point])),
                    ],
                    strides = Integers.Strides(levels);
                return builder.Fill(left.Length, columns.Length, (run, i) =>
                    left[run] / strides[columns[i]] % levels[columns[i]]
                );
            }
        );
    }

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        int copies = call.Number("copies", 1, MostRuns);
        long runs =
            x.Factors <= Limits.Strength ? Integers.Times(Integers.Product(x.Levels.ToArray()), copies) : Integers.Huge;
        call.Require(
            runs > x.Runs && runs <= MostRuns,
            Invariant($"the copies of the full factorial must have more runs than X, and at most {MostRuns}")
        );
        return Of(x, copies);
    }
}
