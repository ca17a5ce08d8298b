using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Constructions;

/// <summary>
/// For odd r, the Kerdock code (t = 5) and the Delsarte-Goethals code OA(2^(3r+2), 2^(r+1), 2, 7) that holds it, each
/// in 2^r blocks of strength t − 2. The second adds twice a linear form in x³ to each run of the first, modulo 4.
/// At t = 6 it is the half that starts with 0, less that column.
/// </summary>
internal static class DelsarteGoethals
{
    private const int MostDegree = 7;

    public static Construction Entry { get; } = new("delsarte-goethals", "r, t", Parse, Offers);

    private static Step Of(int r, int t)
    {
        int skipped = t == 6 ? 1 : 0,
            constantBits = 2 - skipped,
            runs = 1 << (((t == 5 ? 2 : 3) * r) + constantBits);
        return new Step(
            "delsarte-goethals",
            [r, t],
            runs,
            Profile.Of(2, (2 << r) - skipped),
            "The Kerdock and Delsarte-Goethals codes have dual distances 6 and 8, and their blocks 4 and 6. "
                + "So columns of strength t - 1 on the blocks keep that strength (Construction X).",
            (builder, columns) =>
            {
                int[][] powers = Kerdock.Powers(r);
                return builder.Fill(runs, columns.Length, (run, i) =>
                {
                    int column = columns[i] + skipped,
                        x = column / 2,
                        sum = (run % (1 << constantBits)) + (column % 2);
                    int[] plain = powers[x],
                        cube = powers[x == 0 ? 0 : 1 + (3 * (x - 1) % (powers.Length - 1))];

                    // Above the constant, a run has r bits each for 2x, x and 2x³.
                    for (int digit = 0, bits = run >> constantBits; digit < r; digit++, bits >>= 1)
                    {
                        sum += ((2 * bits) + ((bits >> r) & 1)) * plain[digit];
                        sum += 2 * (bits >> (2 * r)) * cube[digit];
                    }

                    return (sum >> 1) & 1;
                });
            }
        );
    }

    private static Step Parse(Call call)
    {
        int r = call.Number("r", 3, MostDegree);
        call.Require(r % 2 == 1, "r must be odd");
        return Of(r, call.Number("t", 5, 7));
    }

    /// <summary>Odd strengths come from these by the fold-over.</summary>
    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from r in goal is { IsPlain: true, Levels: 2, Strength: 4 or 6 } ? (int[])[3, 5, MostDegree] : []
        let whole = 4 << (r * goal.Strength / 2)
        select goal.Runs == whole ? Augment.Of(Of(r, goal.Strength + 1), widest(goal.Plain(1 << r))!)
        : goal.Strength == 6 && 2L * goal.Runs == whole ? Of(r, 6)
        : null;
}
