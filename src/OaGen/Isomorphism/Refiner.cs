using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Isomorphism;

/// <summary>One colour for each vertex, and the number of different colours.</summary>
internal sealed record Colouring(ulong[] Colours, int Classes)
{
    /// <summary>A summary that does not depend on the order of the vertices.</summary>
    public ulong Trace => Colours.Aggregate(0UL, (sum, colour) => unchecked(sum + colour));
}

/// <summary>
/// Colours a table's vertices by what they meet. The vertices are its distinct runs and then its symbols, which are the
/// levels of each column. A colour is a hash that no reordering or relabelling changes. Two hashes that collide only
/// tell fewer vertices apart, and so cost time but never change which tables are found to be the same.
/// </summary>
internal sealed class Refiner
{
    /// <summary>What sorting one vertex by its colour costs, in cells.</summary>
    private const int StepsForVertex = 32;

    private readonly DesignMatrix matrix;
    private readonly Effort effort;
    private readonly List<int> firstRuns = [];
    private readonly int[] firstSymbols;
    private long steps;

    public Refiner(DesignMatrix matrix, Effort effort)
    {
        (this.matrix, this.effort) = (matrix, effort);
        Spend(StepsForVertex * (long)matrix.Cells.Length);
        Dictionary<int, int> vertices = new(new Measures.SameRun(matrix));
        VertexOfRun = new int[matrix.Runs];
        for (int run = 0; run < matrix.Runs; run++)
        {
            if (!vertices.TryGetValue(run, out VertexOfRun[run]))
            {
                vertices[run] = VertexOfRun[run] = firstRuns.Count;
                firstRuns.Add(run);
            }
        }

        firstSymbols = new int[matrix.Factors + 1];
        firstSymbols[0] = firstRuns.Count;
        for (int column = 0; column < matrix.Factors; column++)
        {
            firstSymbols[column + 1] = firstSymbols[column] + matrix.LevelCounts[column];
        }
    }

    /// <summary>Runs that are equal share a vertex.</summary>
    public int[] VertexOfRun { get; }

    public int RunVertices => firstRuns.Count;

    public int Vertices => firstSymbols[matrix.Factors];

    /// <summary>The steps in which every vertex gets a new colour once.</summary>
    public long RoundSteps => ((long)RunVertices * matrix.Factors) + (StepsForVertex * (long)Vertices);

    public int Symbol(int column, int level) => firstSymbols[column] + level;

    /// <exception cref="OrthogonalArrayException">The steps have run out.</exception>
    public void Spend(long more)
    {
        effort.Token.ThrowIfCancellationRequested();
        steps += more;
        if (steps > effort.Limits.Work)
        {
            throw Refusal.PastLimit(
                Argument.None,
                $"The canonical form of this table takes more than the limit of {effort.Limits.Work} steps."
            );
        }
    }

    /// <summary>Runs start out coloured by how often they occur, and symbols all alike.</summary>
    public Colouring Start()
    {
        var colours = new ulong[Vertices];
        foreach (int vertex in VertexOfRun)
        {
            colours[vertex]++;
        }

        return Refine(Array.ConvertAll(colours, times => SplitMix64.Mix(times + 1)));
    }

    /// <summary>The colours once one vertex is told apart from all others.</summary>
    public Colouring Single(Colouring colouring, int vertex)
    {
        ulong[] colours = [.. colouring.Colours];
        colours[vertex] = SplitMix64.Mix(~colours[vertex]);
        return Refine(colours);
    }

    /// <summary>Recolours until no more vertices are told apart. It takes over the array.</summary>
    public Colouring Refine(ulong[] colours)
    {
        int before = 0,
            classes = Classes(colours);
        while (classes > before && classes < Vertices)
        {
            Spend(RoundSteps);
            Recolour(colours);
            (before, classes) = (classes, Classes(colours));
        }

        return new Colouring(colours, classes);
    }

    [MethodImpl(Hot.Loop)]
    private static int Classes(ulong[] colours)
    {
        ulong[] sorted = [.. colours];
        Array.Sort(sorted);
        int classes = 1;
        for (int i = 1; i < sorted.Length; i++)
        {
            classes += sorted[i] == sorted[i - 1] ? 0 : 1;
        }

        return classes;
    }

    /// <summary>A run takes in the colours of its symbols, and a symbol those of its runs and of its column.</summary>
    [MethodImpl(Hot.Loop)]
    private void Recolour(ulong[] colours)
    {
        int[] first = firstSymbols;
        var met = new ulong[colours.Length];
        for (int run = 0; run < firstRuns.Count; run++)
        {
            ReadOnlySpan<byte> cells = matrix.Run(firstRuns[run]);
            ulong sum = SplitMix64.Mix(colours[run]);
            for (int column = 0; column < cells.Length; column++)
            {
                sum += colours[first[column] + cells[column]];
            }

            ulong colour = colours[run] = SplitMix64.Mix(sum);
            for (int column = 0; column < cells.Length; column++)
            {
                met[first[column] + cells[column]] += colour;
            }
        }

        for (int column = 0; column < matrix.Factors; column++)
        {
            ulong together = 0;
            for (int symbol = first[column]; symbol < first[column + 1]; symbol++)
            {
                together += colours[symbol];
            }

            for (int symbol = first[column]; symbol < first[column + 1]; symbol++)
            {
                ulong inColumn = SplitMix64.Mix(SplitMix64.Mix(together) + colours[symbol]);
                colours[symbol] = SplitMix64.Mix(inColumn + met[symbol]);
            }
        }
    }
}
