using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Wilson's construction of an OA(s², k, s, 2) for s = r·m + u_1 + u_2, in which every array has index 1. X has r
/// levels, and the one or two columns after its first k are cut down to u_i levels. A run of X that keeps j of those
/// becomes the runs of Y_j, which has m + j levels, less j runs that share no level. Each U_i fills a hole.
/// </summary>
/// <param name="K">The number of columns.</param>
/// <param name="Cuts">The u_i.</param>
/// <param name="X">The array with r levels.</param>
/// <param name="Y">Y_0, Y_1, and with two cuts Y_2.</param>
/// <param name="U">The U_i, with u_i levels, or null where u_i is 1.</param>
internal sealed record Wilson(int K, int[] Cuts, Step X, Step[] Y, Step?[] U)
{
    /// <summary>One Latin square of any order gives three columns, so only more are worth offering.</summary>
    private const int LeastColumns = 4;

    public static Construction Entry { get; } =
        new("wilson", "k, [u_1, u_2], X, Y_0, Y_1, Y_2, U_1, U_2", Parse, Offers);

    private int M => Y[0].Levels[0];

    private int Levels => (X.Levels[0] * M) + Cuts.Sum();

    private Step ToStep() =>
        new(
            "wilson",
            [K, Cuts, X, .. Y, .. U.OfType<Step>()],
            Levels * Levels,
            Profile.Of(Levels, K),
            "Wilson's theorem on transversal designs: each pair of levels lies in one inflated run or one hole.",
            Build
        );

    private byte[] Build(Builder builder, int[] columns)
    {
        DesignMatrix x = builder.Build(X, [.. columns, .. Enumerable.Range(K, Cuts.Length)]);
        int[][][] fillings = [.. Y.Select((y, j) => Filling(builder.Build(y, [.. Enumerable.Range(0, K)]), j))];
        int m = M;
        int[] starts = [X.Levels[0] * m, (X.Levels[0] * m) + Cuts[0]];
        List<byte> cells = [];
        for (int run = 0; run < x.Runs; run++)
        {
            builder.Effort.Token.ThrowIfCancellationRequested();
            int[] kept =
            [
                .. Enumerable
                    .Range(0, Cuts.Length)
                    .Where(cut => x.At(run, columns.Length + cut) < Cuts[cut])
                    .Select(cut => starts[cut] + x.At(run, columns.Length + cut)),
            ];
            foreach (int[] small in fillings[kept.Length])
            {
                for (int i = 0; i < columns.Length; i++)
                {
                    int level = small[columns[i]];
                    cells.Add((byte)(level < m ? (x.At(run, i) * m) + level : kept[level - m]));
                }
            }
        }

        for (int cut = 0; cut < Cuts.Length; cut++)
        {
            byte[] hole = U[cut] is Step u ? builder.Build(u, columns).Cells : new byte[columns.Length];
            cells.AddRange(hole.Select(level => (byte)(starts[cut] + level)));
        }

        return cells.Count == Levels * Levels * columns.Length ? [.. cells] : throw Misfit();
    }

    /// <summary>The runs of Y_j, less j that share no level, relabelled so that those were constant from m.</summary>
    private int[][] Filling(DesignMatrix y, int j)
    {
        int[] Run(int run) => [.. Enumerable.Range(0, K).Select(column => (int)y.At(run, column))];
        List<int[]> runs = [.. Enumerable.Range(0, y.Runs).Select(Run)];
        for (int level = M; level < M + j; level++)
        {
            int[] dropped = runs.Find(run => run.All(cell => cell < M || cell >= level)) ?? throw Misfit();
            runs.Remove(dropped);
            runs = runs.ConvertAll(run =>
                run.Select(
                        (cell, c) =>
                            cell == dropped[c] ? level
                            : cell == level ? dropped[c]
                            : cell
                    )
                    .ToArray()
            );
        }

        return [.. runs];
    }

    private static OrthogonalArrayException Misfit() =>
        Refusal.Invalid(Argument.Recipe, "In the recipe's wilson(...), X and each Y_j must have strength 2.");

    private static Step Parse(Call call)
    {
        int k = call.Number("k", 2, Limits.Levels);
        int[] cuts = call.Numbers(call.List(), "each u", 1, Limits.Levels);
        call.Require(cuts.Length is 1 or 2, "there must be one or two u");
        Step x = Square(0, k + cuts.Length),
            y = Square(0, k);
        var wilson = new Wilson(
            k,
            cuts,
            x,
            [y, .. cuts.Select((_, j) => Square(y.Levels[0] + j + 1, k))],
            [.. cuts.Select(u => u == 1 ? null : Square(u, k))]
        );
        call.Require(
            cuts.Max() <= x.Levels[0] && wilson.Levels <= Limits.Levels,
            Invariant($"no u may be above the levels of X, and the result may have at most {Limits.Levels} levels")
        );
        return wilson.ToStep();

        Step Square(int levels, int factors)
        {
            Step step = call.Step();
            int s = levels > 0 ? levels : step.Levels[0];
            call.Require(
                step.Levels.IsFixed && step.Levels[0] == s && step.Runs == s * s && step.Factors >= factors,
                Invariant($"an array must have {s * s} runs and at least {factors} columns of {s} levels")
            );
            return step;
        }
    }

    /// <summary>The widest of all the ways to write s as r·m + u_1 + u_2 with r a prime power.</summary>
    private static IEnumerable<Step?> Offers(Goal goal, Widest widest)
    {
        int s = goal.Levels;
        if (goal is not { IsPlain: true, Strength: 2 } || goal.Runs != s * s || Integers.IsPrimePower(s))
        {
            return [];
        }

        Step? Square(int levels) => levels == 1 ? null : widest(new Goal(levels * levels, levels, 2));
        int Width(int levels) => Square(levels)?.Factors ?? int.MaxValue;
        Wilson? best = null;
        foreach (int r in Enumerable.Range(0, s).Where(r => r >= LeastColumns && Integers.IsPrimePower(r)))
        {
            // What r·m leaves is cut from one column, or from two with the smaller cut first.
            for (int m = Math.Max(LeastColumns - 1, ((s - 1) / r) - 1); r * m < s; m++)
            {
                int rest = s - (r * m);
                for (int u = Math.Max(0, rest - r); 2 * u <= rest; u++)
                {
                    int[] cuts = u == 0 ? [rest] : [u, rest - u],
                        fillings = [.. Enumerable.Range(m, cuts.Length + 1)];
                    int k = Math.Min(r + 1 - cuts.Length, fillings.Concat(cuts).Min(Width));
                    if (k > (best?.K ?? LeastColumns - 1))
                    {
                        best = new Wilson(k, cuts, Square(r)!, [.. fillings.Select(Square)!], [.. cuts.Select(Square)]);
                    }
                }
            }
        }

        return [best?.ToStep()];
    }
}
