using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>The construction E as a step, and the results of Sections 3 and 4 as offers to the planner.</summary>
/// <param name="A">A.</param>
/// <param name="B">One B for all rows of A, or a B_i for each.</param>
/// <param name="Parts">The g of each D_g taken, or null for all of E.</param>
/// <param name="Seed">If not 0, gives each B_i its own column order and level labels.</param>
internal sealed record EStep(Step A, Step[] B, int[]? Parts = null, int Seed = 0)
{
    public const string Name = "E";

    public static Construction Entry { get; } =
        new(Name, "A, B or B_1, ..., B_n1, d=[parts], seed=number", Parse, Offers);

    public ELayout Layout => new(Levels, A.Factors, B[0].Factors, Parts ?? [.. Enumerable.Range(1, Levels + 1)]);

    private int Levels => A.Levels[0];

    private string Reason =>
        A.Uses(SlicedFamily.Entry.Name) || A.Uses(NestedFamily.Entry.Name)
            ? "Theorem 3.1 of He, Lin and Sun: E has strength 2. It keeps the slices (Proposition 4.7) or the nest "
                + "(4.8) of A."
        : Parts is null ? "Theorem 3.1 of He, Lin and Sun: E has strength 2."
        : Parts.Length == 2 && Parts.Max() <= Levels && A.Factors <= 2
            ? "Propositions 4.1 and 4.2 of He, Lin and Sun: two parts of E keep the strength 3 of B, and its blocks."
        : Parts.Length == 2 && Parts[1] == Levels && B[0].Factors == 1
            ? "Every shift of each run of A, with the shift as one more column. For two levels this is the fold-over, "
                + "which makes an even strength odd."
        : Parts.Max() <= Levels
            ? "Theorem 3.1 of He, Lin and Sun, without D_(s+1): near strength three (Propositions 4.3 and 4.4) and "
                + "resolvable (4.5) when B is of strength 3 or resolvable."
        : "Theorem 3.1 of He, Lin and Sun: any parts of E have strength 2.";

    /// <summary>The ingredients of a step that is E, or null.</summary>
    public static EStep? Of(Step step) =>
        step.Name != Name
            ? null
            : new EStep(
                step.Inputs.First(),
                [.. step.Inputs.Skip(1)],
                step.Arguments.OfType<Named>().Select(named => named.Value).OfType<int[]>().FirstOrDefault(),
                step.Arguments.OfType<Named>().Select(named => named.Value).OfType<int>().FirstOrDefault()
            );

    public Step ToStep() =>
        new(
            Name,
            [
                A,
                .. B,
                .. Parts is null ? [] : (Named[])[new("d", Parts)],
                .. Seed == 0 ? [] : (Named[])[new("seed", Seed)],
            ],
            (long)A.Runs * B[0].Runs,
            Profile.Of(Levels, Profile.Count(Layout.Width)),
            Reason,
            Build
        );

    private static Step Parse(Call call)
    {
        Step a = call.Step();
        List<Step> b = [call.Step()];
        while (call.HasMore)
        {
            b.Add(call.Step());
        }

        if (EAssembly.ShapeFault((a.Runs, a.Levels), [.. b.Select(bi => (bi.Runs, bi.Levels))]) is string fault)
        {
            throw call.Misused(fault);
        }

        int[]? parts = call.Named("d") is object list ? call.Numbers(list, "each part", 1, a.Levels[0] + 1) : null;
        call.Require(
            parts is null || (parts.Length > 0 && parts.Distinct().Count() == parts.Length),
            "d must list parts, each once"
        );
        int seed = call.Number(call.Named("seed") ?? 0, "the seed", int.MinValue, int.MaxValue);
        call.Require(seed == 0 || b[0].Factors <= b[0].Runs, "a seed needs B to have no more columns than runs");
        return new EStep(a, [.. b], parts, seed).ToStep();
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest)
    {
        int n = goal.Runs,
            s = goal.Levels,
            t = goal.Strength;
        if (!GaloisField.Exists(s) || n % (s * s) != 0)
        {
            yield break;
        }

        foreach (int n1 in t == 2 ? Integers.Divisors(n / s / s).Select(k => k * s) : [])
        {
            int n2 = n / n1;
            if (goal.Block > 0)
            {
                // Proposition 4.5.
                yield return Offer(
                    widest(goal.Plain(n1)),
                    widest(goal with { Runs = n2 }),
                    [.. Enumerable.Range(1, s)]
                );
            }
            else if (goal.Slice % n2 == 0 && goal.Nest % n2 == 0)
            {
                // Theorem 3.1, and with slices or a nest Propositions 4.7 and 4.8.
                yield return Offer(
                    widest(goal with { Runs = n1, Slice = goal.Slice / n2, Nest = goal.Nest / n2 }),
                    widest(goal.Plain(n2)),
                    null
                );
            }
        }

        if (t == 3 && goal.Collapsed == 0)
        {
            // Proposition 4.1, which Theorem 4.1 repeats.
            yield return Offer(Factorial.Column(s), widest(goal with { Runs = n / s }), [1, 2]);
        }

        if (t >= 3 && goal.Collapsed == 0 && (goal.Block > 0 || (s == 2 && t % 2 == 1)))
        {
            yield return Offer(
                widest(new Goal(n / s, s, s == 2 && t % 2 == 1 ? t - 1 : t)),
                Factorial.Column(s),
                [1, s]
            );
        }

        static Step? Offer(Step? a, Step? b, int[]? parts) =>
            a is null || b is null ? null : new EStep(a, [b], parts).ToStep();
    }

    private byte[] Build(Builder builder, int[] wanted)
    {
        EColumn[] columns = Array.ConvertAll(wanted, Layout.Column);
        (DesignMatrix a, int[] inA) = builder.Gather(A, Array.ConvertAll(columns, column => column.OfA));
        (int[] used, int[] inB) = Builder.EachOnce(
            Array.ConvertAll(columns, column => column.Alpha == 0 ? -1 : column.OfB)
        );
        for (int c = 0; c < columns.Length; c++)
        {
            columns[c] = new EColumn(columns[c].OfA < 0 ? -1 : inA[c], columns[c].Alpha, inB[c]);
        }

        DesignMatrix? common = Seed == 0 && B.Length == 1 ? builder.Build(B[0], used) : null;
        DesignMatrix? whole =
            Seed != 0 && B.Length == 1 && B[0].Factors <= (long)A.Runs * used.Length
                ? builder.Build(B[0], [.. Enumerable.Range(0, B[0].Factors)])
                : null;
        return EAssembly.Assemble(
            GaloisField.Of(Levels),
            a,
            i => common ?? Member(i),
            B[0].Runs,
            columns,
            builder.Effort.Token
        );

        DesignMatrix Member(int i)
        {
            Step bi = B[B.Length == 1 ? 0 : i];
            if (Seed == 0)
            {
                return builder.Build(bi, used);
            }

            SplitMix64 random = SplitMix64.Stream(Seed, i);
            int[] order = random.Permutation(bi.Factors),
                picked = Array.ConvertAll(used, column => order[column]);
            long labelSeed = (long)random.Next();
            int[][] labels = Array.ConvertAll(used, column => SplitMix64.Stream(labelSeed, column).Permutation(Levels));
            DesignMatrix table = whole?.SelectColumns(picked) ?? builder.Build(bi, picked);
            return new DesignMatrix(
                builder.Fill(table.Runs, used.Length, (run, c) => labels[c][table.At(run, c)]),
                table.LevelCounts
            );
        }
    }
}
