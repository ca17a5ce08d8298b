namespace OaGen.Recipes;

/// <summary>Evaluates steps, within the limits on one table's cells and on all the cells written on the way.</summary>
internal sealed class Builder(Effort effort)
{
    private const int MostTablesOfWork = 16;

    private long written;

    public Effort Effort => effort;

    /// <summary>
    /// The wanted columns in order, each once, and the place of each among them. A negative entry wants nothing, and
    /// gets place 0.
    /// </summary>
    public static (int[] Columns, int[] Places) EachOnce(int[] wanted)
    {
        int[] columns = [.. wanted.Where(column => column >= 0).Distinct().OrderBy(column => column).DefaultIfEmpty(0)];
        return (columns, Array.ConvertAll(wanted, column => column < 0 ? 0 : Array.BinarySearch(columns, column)));
    }

    public DesignMatrix Build(Step step)
    {
        effort.RequireTable(step.Runs, step.Factors, Argument.Recipe);
        return Build(step, [.. Enumerable.Range(0, step.Factors)]);
    }

    public DesignMatrix Build(Step step, int[] columns)
    {
        effort.Token.ThrowIfCancellationRequested();
        effort.RequireCells(step.Runs, columns.Length, Argument.Recipe);
        written += (long)step.Runs * columns.Length;
        return written <= MostTablesOfWork * effort.Limits.Cells
            ? new DesignMatrix(step.Build(this, columns), Array.ConvertAll(columns, column => step.Levels[column]))
            : throw Refusal.PastLimit(
                Argument.Recipe,
                $"The recipe's steps write more than {MostTablesOfWork * effort.Limits.Cells} cells in all."
            );
    }

    /// <summary>Builds each wanted column once, and says where it is.</summary>
    public (DesignMatrix Table, int[] Places) Gather(Step step, int[] wanted)
    {
        (int[] columns, int[] places) = EachOnce(wanted);
        return (Build(step, columns), places);
    }

    /// <summary>A table from a formula of the run and the index of the wanted column.</summary>
    public byte[] Fill(int runs, int columns, Func<int, int, int> cell)
    {
        var cells = new byte[runs * columns];
        for (int run = 0, at = 0; run < runs; run++)
        {
            effort.Token.ThrowIfCancellationRequested();
            for (int i = 0; i < columns; i++)
            {
                cells[at++] = (byte)cell(run, i);
            }
        }

        return cells;
    }
}
