namespace OaGen.Verification;

/// <summary>
/// Checks the claims about consecutive runs: resolution blocks, slices and the nest. Each throws a refusal or returns
/// its evidence.
/// </summary>
internal sealed class PartClaims(DesignMatrix matrix, Effort effort)
{
    private int Levels => matrix.LevelCounts[0];

    public Json Blocks(int alpha)
    {
        long runs = (long)alpha * Levels;
        return matrix.Runs % runs == 0
            ? Balanced(Argument.Resolvable, Invariant($"The table is not {alpha}-resolvable."), "block", (int)runs)
            : throw Refusal.False(
                Argument.Resolvable,
                $"The table is not {alpha}-resolvable: {matrix.Runs} runs do not split into blocks of {runs}."
            );
    }

    public Json BalancedSlices(int slices) =>
        matrix.Runs % slices == 0
            ? Balanced(Argument.Slices, "A slice is not balanced.", "slice", matrix.Runs / slices)
            : throw Refusal.False(Argument.Slices, $"The {matrix.Runs} runs do not split into {slices} equal slices.");

    public List<Json> CollapsedSlices(int slices, byte[] projection) =>
        Collapsed(Argument.Slices, "collapsed slices", slices, matrix.Runs / slices, projection, part =>
            Invariant($"slice {part + 1}")
        );

    public List<Json> Nest(int runs, byte[] projection) =>
        runs < matrix.Runs
            ? Collapsed(Argument.NestedRuns, "collapsed nest", 1, runs, projection, _ => "the nest")
            : throw Refusal.False(
                Argument.NestedRuns,
                $"The table has {matrix.Runs} runs, so {runs} of them are not a smaller nested array."
            );

    private List<Json> Collapsed(
        Argument argument,
        string claim,
        int parts,
        int runs,
        byte[] projection,
        Func<int, string> name
    )
    {
        return
        [
            .. Evidence.Of(
                claim,
                runs,
                [.. Enumerable.Repeat(projection.Max() + 1, matrix.Factors)],
                2,
                Enumerable.Range(0, parts).Select(Prove)
            ),
        ];

        StrengthProof Prove(int part)
        {
            DesignMatrix collapsed = matrix.Part(part * runs, runs, projection);
            var proof = StrengthProof.Find(collapsed, 2, climb: false, effort);
            return proof.Strength >= 2
                ? proof
                : throw Refusal.False(
                    argument,
                    $"With levels collapsed to ({Wording.Join(projection.Select(level => (int)level))}), {name(part)} "
                        + $"does not have strength 2.",
                    WitnessSearch.Find(collapsed, proof.Strength + 1, effort) with
                    {
                        FirstRun = part * runs,
                        IsCollapsed = true,
                        Part = name(part),
                    }
                );
        }
    }

    private Json Balanced(Argument argument, string failure, string name, int runs)
    {
        int factors = matrix.Factors,
            levels = Levels;
        var counts = new int[factors * levels];
        for (int first = 0; first < matrix.Runs; first += runs)
        {
            effort.Token.ThrowIfCancellationRequested();
            counts.AsSpan().Clear();
            for (int run = first; run < first + runs; run++)
            {
                ReadOnlySpan<byte> cells = matrix.Run(run);
                for (int factor = 0; factor < cells.Length; factor++)
                {
                    counts[(factor * levels) + cells[factor]]++;
                }
            }

            for (int i = 0; i < counts.Length; i++)
            {
                if ((long)counts[i] * levels != runs)
                {
                    throw Refusal.False(
                        argument,
                        failure,
                        new Witness([i / levels], [i % levels], counts[i], new Fraction(runs, levels))
                        {
                            FirstRun = first,
                            Runs = runs,
                            Part = Invariant($"{name} {(first / runs) + 1}"),
                        }
                    );
                }
            }
        }

        return Evidence.OfTuples($"balanced {name}s", matrix.Runs / runs, runs, matrix.LevelCounts, 1);
    }
}
