namespace OaGen.Kinds;

/// <summary>
/// A request's claims about an experiment, read once. The block, if there is one, is one more column after the factors.
/// </summary>
internal sealed class ExperimentClaims
{
    private readonly ArrayRequest request;

    /// <exception cref="OrthogonalArrayException">An interaction or a rule is malformed.</exception>
    public ExperimentClaims(ArrayRequest request, int[] factorLevels)
    {
        FactorTerms terms = FactorTerms.Plain(factorLevels);
        (this.request, Blocks, Factors) = (request, request.Blocks > 1 ? request.Blocks : 0, factorLevels.Length);
        Levels = Blocks > 0 ? [.. factorLevels, Blocks] : factorLevels;
        Pairs = terms.Pairs(request.Interactions);
        Rules = terms.Rules(request.Forbid);

        // One factor alone can have strength 1 only, but must still be balanced within the blocks.
        Strength = Factors == 1 && Blocks > 0 ? 2 : request.Strength;
    }

    /// <summary>The number of blocks, or 0.</summary>
    public int Blocks { get; }

    public int Factors { get; }

    /// <summary>The levels of each factor, and then of the block.</summary>
    public int[] Levels { get; }

    public int Strength { get; }

    public (int First, int Second)[] Pairs { get; }

    public List<Setting[]> Rules { get; }

    /// <summary>The balance, the interactions and the blocks, as a certificate states them.</summary>
    public (string, Json?)[] Stated =>
        [
            ("balance", request.Balance.ToString().ToLowerInvariant()),
            ("interactions", Json.Given(FactorTerms.Write(Pairs))),
            ("blocks", Json.Given(Blocks)),
            ("strengthWithBlocks", Json.Given(Blocks > 0 ? request.Strength : 0)),
        ];

    /// <summary>
    /// The columns that the named interactions need independent: each pair alone, with any third column, and with each
    /// other pair.
    /// </summary>
    public int[][] InteractionSets => field ??= [.. FindInteractionSets()];

    /// <summary>The most columns in one of those sets.</summary>
    public int LargestSet => field > 0 ? field : field = InteractionSets.Max(set => set.Length);

    /// <summary>
    /// What the runs must be a multiple of, for each of those sets to show its combinations equally often.
    /// </summary>
    public long InteractionMultiple(int[] levels)
    {
        long multiple = 1;
        foreach (int[] set in InteractionSets)
        {
            long combinations = 1;
            foreach (int column in set)
            {
                combinations *= levels[column];
            }

            multiple = multiple % combinations == 0 ? multiple : Integers.Lcm(multiple, combinations);
        }

        return multiple;
    }

    private IEnumerable<int[]> FindInteractionSets()
    {
        foreach ((int a, int b) in Pairs)
        {
            yield return [a, b];
            foreach (int third in Enumerable.Range(0, Levels.Length).Where(column => column != a && column != b))
            {
                yield return [a, b, third];
            }

            foreach ((int c, int d) in Pairs.Where(other => other.First > a && other.First != b && other.Second != b))
            {
                yield return [a, b, c, d];
            }
        }
    }

    /// <summary>The table with each run's block as one more column.</summary>
    /// <exception cref="OrthogonalArrayException">The runs do not split into the blocks.</exception>
    public DesignMatrix WithBlock(DesignMatrix matrix)
    {
        if (Blocks == 0)
        {
            return matrix;
        }

        if (matrix.Runs % Blocks != 0)
        {
            throw Refusal.False(Argument.Blocks, $"The {matrix.Runs} runs do not split into {Blocks} equal blocks.");
        }

        var cells = new byte[matrix.Runs * Levels.Length];
        for (int run = 0; run < matrix.Runs; run++)
        {
            matrix.Run(run).CopyTo(cells.AsSpan(run * Levels.Length));
            cells[(run * Levels.Length) + Factors] = (byte)(run / (matrix.Runs / Blocks));
        }

        return new DesignMatrix(cells, Levels);
    }

    /// <summary>
    /// A witness of the table with its block, as one of the table: a count within one block is about that block's runs.
    /// </summary>
    public Witness Locate(Witness witness, int runs)
    {
        if (witness.Columns is not [_, .., int last] || last != Factors)
        {
            return witness with { Runs = runs };
        }

        int block = witness.Levels[witness.Levels.Count - 1],
            size = witness.Columns.Count - 1;
        return new Witness(
            [.. witness.Columns.Take(size)],
            [.. witness.Levels.Take(size)],
            witness.Found,
            witness.Expected
        )
        {
            Kind = witness.Kind,
            FirstRun = block * (runs / Blocks),
            Runs = runs / Blocks,
            Part = Invariant($"block {block + 1}"),
        };
    }
}
