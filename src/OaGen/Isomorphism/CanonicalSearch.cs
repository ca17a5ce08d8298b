using OaGen.Algebra;

namespace OaGen.Isomorphism;

/// <summary>
/// Finds the one order of runs, columns and levels that every copy of a table comes to, by individualization and
/// refinement. It singles out each vertex of one colour in turn and refines the colours, until all symbols differ. Of
/// these leaves it keeps the least, by the traces on its path and then by its table. Two leaves with one table give an
/// automorphism, and vertices that automorphisms exchange are tried only once.
/// </summary>
/// <remarks>
/// Published hashes depend on every choice here and in <see cref="Refiner"/>, but not on the pruning.
/// </remarks>
internal sealed class CanonicalSearch
{
    /// <summary>The steps allowed for one table: some seconds.</summary>
    private const long MostSteps = 1L << 33;

    /// <summary>The most steps in which one round of refinement is made for each run of a colour.</summary>
    private const long MostRunSteps = 1 << 25;

    /// <summary>What ordering one cell at a leaf costs.</summary>
    private const int StepsForLeafCell = 16;

    /// <summary>What grouping or ordering one vertex costs.</summary>
    private const int StepsForVertex = 128;

    /// <summary>A depth that sends the search back to no earlier node.</summary>
    private const int GoOn = int.MaxValue;

    private readonly DesignMatrix matrix;
    private readonly Refiner refiner;
    private readonly List<int> path = [];
    private readonly List<ulong> leastTraces = [];
    private readonly List<int[]> automorphisms = [];
    private (OrderedTable Table, int[] Path)? least;

    private CanonicalSearch(DesignMatrix matrix, Effort effort) =>
        (this.matrix, refiner) = (matrix, new Refiner(matrix, effort));

    /// <exception cref="OrthogonalArrayException">The search is past the limit.</exception>
    public static OrderedTable Of(DesignMatrix matrix, Effort effort)
    {
        Limits limits = effort.Limits with { Work = Math.Min(effort.Limits.Work, MostSteps) };
        var search = new CanonicalSearch(matrix, effort with { Limits = limits });
        search.Visit(search.refiner.Start());
        return search.least!.Value.Table;
    }

    /// <summary>Searches below the present path, and returns the depth to go back to.</summary>
    private int Visit(Colouring colouring)
    {
        var orbits = new Orbits(this);
        (colouring, int[] branches) = LookAhead(colouring, orbits);

        // The low bit keeps a leaf from ever tying with an inner node.
        if (!Admit((colouring.Trace << 1) | (branches.Length == 0 ? 0UL : 1UL)))
        {
            return GoOn;
        }

        if (branches.Length == 0)
        {
            return Leaf(colouring);
        }

        List<int> tried = [];
        foreach (int vertex in branches)
        {
            orbits.Update();
            if (tried.Exists(earlier => orbits.Of(earlier) == orbits.Of(vertex)))
            {
                continue;
            }

            tried.Add(vertex);
            path.Add(vertex);
            int depth = Visit(refiner.Single(colouring, vertex));
            path.RemoveAt(path.Count - 1);
            if (depth < path.Count)
            {
                return depth;
            }
        }

        return GoOn;
    }

    /// <summary>
    /// Orthogonality makes plain refinement blind, so this tries out each vertex of the commonest colours. Where the
    /// outcomes differ they become colours, with no branching. Where not, it branches on runs or symbols, whichever
    /// tell more apart.
    /// </summary>
    private (Colouring Colouring, int[] Branches) LookAhead(Colouring colouring, Orbits orbits)
    {
        while (true)
        {
            int[] symbols = Commonest(colouring, refiner.RunVertices, refiner.Vertices),
                runs = Commonest(colouring, 0, refiner.RunVertices);
            if (symbols.Length == 1)
            {
                return (colouring, []);
            }

            (Colouring? split, int bySymbol) = TryEach(colouring, symbols, orbits);
            int byRun = 0;
            if (split is null && runs.Length > 1 && runs.Length * refiner.RoundSteps <= MostRunSteps)
            {
                (split, byRun) = TryEach(colouring, runs, orbits);
            }

            if (split is null)
            {
                return (colouring, byRun > bySymbol ? runs : symbols);
            }

            colouring = split;
        }
    }

    private int[] Commonest(Colouring colouring, int first, int end)
    {
        refiner.Spend((long)StepsForVertex * (end - first));
        return
        [
            .. Enumerable
                .Range(first, end - first)
                .GroupBy(vertex => colouring.Colours[vertex])
                .OrderByDescending(same => (same.Count(), same.Key))
                .First(),
        ];
    }

    /// <summary>
    /// The finer colouring if the vertices' outcomes differ; else the number of colours that each gives.
    /// </summary>
    private (Colouring? Split, int Classes) TryEach(Colouring colouring, int[] vertices, Orbits orbits)
    {
        orbits.Update();
        Dictionary<int, (ulong Trace, int Classes)> outcomes = [];
        foreach (int vertex in vertices.Where(vertex => !outcomes.ContainsKey(orbits.Of(vertex))))
        {
            Colouring below = refiner.Single(colouring, vertex);
            outcomes[orbits.Of(vertex)] = (below.Trace, below.Classes);
        }

        if (outcomes.Values.Select(outcome => outcome.Trace).Distinct().Count() == 1)
        {
            return (null, outcomes.Values.Max(outcome => outcome.Classes));
        }

        ulong[] colours = [.. colouring.Colours];
        foreach (int vertex in vertices)
        {
            colours[vertex] = SplitMix64.Mix(colours[vertex] + outcomes[orbits.Of(vertex)].Trace);
        }

        return (refiner.Refine(colours), 0);
    }

    /// <summary>
    /// Whether a node with this trace can lead to the least leaf. If it is less than all so far, it will.
    /// </summary>
    private bool Admit(ulong trace)
    {
        int depth = path.Count;
        if (depth < leastTraces.Count && trace >= leastTraces[depth])
        {
            return trace == leastTraces[depth];
        }

        leastTraces.RemoveRange(depth, leastTraces.Count - depth);
        leastTraces.Add(trace);
        least = null;
        return true;
    }

    private int Leaf(Colouring colouring)
    {
        refiner.Spend(((long)StepsForLeafCell * matrix.Cells.Length) + ((long)StepsForVertex * refiner.Vertices));
        var table = new OrderedTable(matrix, (column, level) => colouring.Colours[refiner.Symbol(column, level)]);
        int order = least is null ? -1 : table.CompareTo(least.Value.Table);
        if (order != 0)
        {
            least = order < 0 ? (table, [.. path]) : least;
            return GoOn;
        }

        (OrderedTable earlier, int[] earlierPath) = least!.Value;
        var image = new int[refiner.Vertices];
        foreach ((int from, int to) in InOrder(table).Zip(InOrder(earlier), (from, to) => (from, to)))
        {
            image[from] = to;
        }

        automorphisms.Add(image);

        // Below the node where the two paths part, this branch is a copy of the earlier one.
        return path.Select(vertex => image[vertex]).SequenceEqual(earlierPath)
            ? path.TakeWhile((vertex, depth) => vertex == earlierPath[depth]).Count()
            : GoOn;
    }

    private IEnumerable<int> InOrder(OrderedTable table) =>
        table
            .Runs.Select(run => refiner.VertexOfRun[run])
            .Concat(table.Columns.SelectMany((column, i) => table.Levels[i].Select(at => refiner.Symbol(column, at))));

    /// <summary>The orbits of the automorphisms found so far that fix each vertex on the path to one node.</summary>
    private sealed class Orbits(CanonicalSearch search)
    {
        private readonly int[] parents = [.. Enumerable.Range(0, search.refiner.Vertices)];
        private int seen;

        public int Of(int vertex)
        {
            while (parents[vertex] != vertex)
            {
                parents[vertex] = parents[parents[vertex]];
                vertex = parents[vertex];
            }

            return vertex;
        }

        public void Update()
        {
            for (; seen < search.automorphisms.Count; seen++)
            {
                int[] image = search.automorphisms[seen];
                search.refiner.Spend(4L * image.Length);
                if (search.path.TrueForAll(vertex => image[vertex] == vertex))
                {
                    Join(image);
                }
            }
        }

        private void Join(int[] image)
        {
            for (int vertex = 0; vertex < image.Length; vertex++)
            {
                parents[Of(vertex)] = Of(image[vertex]);
            }
        }
    }
}
