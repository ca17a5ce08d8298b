using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>A sheet's done rows as they stand, and under them a block of new ones in a random order.</summary>
/// <param name="done">The done rows.</param>
/// <param name="added">The new runs in standard order.</param>
/// <param name="plotSize">The runs in each whole plot, or 0.</param>
/// <param name="mirrored">The done row whose mirror image each new run is, or null.</param>
/// <param name="seed">Picks the order.</param>
internal sealed class ContinuedRows(DoneRuns done, int[][] added, int plotSize, int[]? mirrored, int seed)
{
    private const string Id = "StdOrder",
        Order = "RunOrder",
        Block = "Block";

    /// <summary>The columns of our own that the sheet lacked. They follow those that it starts with.</summary>
    private readonly string[] gained = Array.FindAll([Id, Order, Block], own =>
        !done.Headings.Any(heading => Is(own, heading))
    );

    private readonly int leading = done.Headings.TakeWhile(Headings.IsReserved).Count();

    private readonly int firstId = done.Next(
        Headings.IsStandardOrder,
        Array.Exists(done.Headings, Headings.IsStandardOrder) ? 0 : done.Rows.Length
    );

    public SheetGrid Grid => new(Widened(done.Headings, gained), done.Rows.Length + added.Length, Cells);

    /// <summary>The run of each StdOrder. One that no row has any more repeats the first.</summary>
    public int[][] ById()
    {
        PlannedRuns.RequireSize((long)firstId + added.Length, done.Columns.Length);
        int[][] runs = [.. Enumerable.Repeat(done.Runs[0], firstId - 1), .. added];
        int column = Array.FindIndex(done.Headings, Headings.IsStandardOrder);
        for (int row = 0; row < done.Rows.Length; row++)
        {
            if ((column < 0 ? row + 1 : Label.Value(done.Rows[row][column])) is >= 1 and double id)
            {
                runs[(int)id - 1] = done.Runs[row];
            }
        }

        return runs;
    }

    private static bool Is(string own, string heading) =>
        own switch
        {
            Id => Headings.IsStandardOrder(heading),
            Block => Headings.IsBlock(heading),
            _ => Headings.Simplify(own) == Headings.Simplify(heading),
        };

    private IEnumerable<Cell[]> Cells(Spell spell)
    {
        string[] headings = Widened(done.Headings, gained);
        int[] source = Widened([.. done.Headings.Select((_, column) => column)], Array.ConvertAll(gained, _ => -1));
        int firstPlace = done.Next(heading => Is(Order, heading), done.Rows.Length),
            block = done.Next(Headings.IsBlock, done.Blocks),
            firstPlot = done.Next(heading => heading == PlannedRuns.PlotHeading, 1 + done.Plots.Max());
        int[] shuffled = RunOrder.ShuffleInGroups(Enumerable.Range(0, added.Length), _ => 0, PlotOf, seed);
        string[][] rows =
        [
            .. done.Rows.Select(
                (row, at) => Widened(row, Array.ConvertAll(gained, own => Label.Of(own == Block ? 1 : at + 1)))
            ),
            .. shuffled.Select((run, place) => headings.Select((_, column) => Text(run, place, column)).ToArray()),
        ];

        // A workbook decides for a whole column of levels whether they are numbers.
        Cell[][] columns =
        [
            .. headings.Select(
                (_, column) =>
                    done.Columns.Contains(source[column])
                        ? spell(Array.ConvertAll(rows, row => row[column]))
                        : Array.ConvertAll(rows, row => spell([row[column]])[0])
            ),
        ];
        return rows.Select((_, row) => Array.ConvertAll(columns, cells => cells[row]));

        string Text(int run, int place, int column) =>
            headings[column] switch
            {
                _ when Array.IndexOf(done.Columns, source[column]) is >= 0 and int factor => done.Labels[factor][
                    added[run][factor]
                ],
                string heading when Is(Id, heading) => Label.Of(firstId + run),
                string heading when Is(Order, heading) => Label.Of(firstPlace + place),
                string heading when Is(Block, heading) => Label.Of(block),
                PlannedRuns.PlotHeading => Label.Of(firstPlot + PlotOf(run)),
                "Replicate" or "CenterPt" => mirrored is null ? "1" : done.Rows[mirrored[run]][source[column]],
                _ => "",
            };
    }

    private T[] Widened<T>(T[] row, T[] added) => [.. row.Take(leading), .. added, .. row.Skip(leading)];

    private int PlotOf(int run) => plotSize > 0 ? run / plotSize : 0;
}
