namespace OaGen.Kinds;

/// <summary>A design under search: its runs, their rows of the model, and its information.</summary>
internal sealed class TrialDesign
{
    private readonly SearchColumns columns;
    private readonly double[][] rows;
    private readonly double[] focus;

    /// <summary>
    /// The variance between whole plots is taken to equal that within them, so V⁻¹ is I − J/(size + 1).
    /// </summary>
    private readonly double shrinkage;

    /// <param name="columns">The model.</param>
    /// <param name="runs">Each run's levels and then its block. They are copied.</param>
    /// <param name="plotSize">The runs in each whole plot, or 0.</param>
    /// <param name="moments">Those of the criterion I, or null for D.</param>
    public TrialDesign(SearchColumns columns, int[][] runs, int plotSize, double[][]? moments)
    {
        (this.columns, Runs, PlotSize) = (columns, Copy(runs), plotSize);
        (rows, focus, shrinkage) = (
            Array.ConvertAll(runs, columns.Row),
            new double[columns.Count],
            1.0 / (plotSize + 1)
        );
        Information = new Information(columns.Count, moments);
    }

    public int[][] Runs { get; }

    public int PlotSize { get; }

    public Information Information { get; }

    public static int[][] Copy(int[][] runs) => Array.ConvertAll(runs, run => (int[])run.Clone());

    /// <summary>Computes the information afresh, with a ridge on its diagonal. False if it is singular.</summary>
    public bool Refresh(double ridge = 0)
    {
        double[][] matrix = Information.Square(columns.Count);
        for (int run = 0; run < rows.Length; run++)
        {
            rows[run] = columns.Row(Runs[run]);
        }

        for (int run = 0; run < rows.Length; run++)
        {
            double[] weighted = Weighted(run);
            for (int i = 0; i < matrix.Length; i++)
            {
                Information.Add(matrix[i], rows[run][i], weighted);
            }
        }

        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i][i] += ridge;
        }

        Information.Steps += (long)rows.Length * matrix.Length * (matrix.Length + 20);
        return Information.Reset(matrix);
    }

    public void Focus(int run) => Information.Focus(Weighted(run), PlotSize > 0 ? 1 - shrinkage : 1);

    /// <summary>Changes the row of the run in focus. The caller changes its levels.</summary>
    public void Apply(int run, RowChange change)
    {
        Information.Apply(change);
        for (int i = 0; i < change.Count; i++)
        {
            rows[run][change.Columns[i]] += change.Amounts[i];
        }
    }

    /// <summary>Finds what a run's row gains if it takes other levels.</summary>
    public void Change(int run, int[] levels, RowChange change)
    {
        double[] row = columns.Row(levels);
        for (change.Count = 0; change.Count < row.Length; change.Count++)
        {
            change.Columns[change.Count] = change.Count;
            change.Amounts[change.Count] = row[change.Count] - rows[run][change.Count];
        }
    }

    /// <summary>Gives the action that takes back all later changes to some runs.</summary>
    public Action Remember(int first, int count)
    {
        Action information = Information.Remember();
        int[][] levels = Copy([.. Runs.Skip(first).Take(count)]);
        return () =>
        {
            information();
            levels.CopyTo(Runs, first);
            Array.ConvertAll(levels, columns.Row).CopyTo(rows, first);
        };
    }

    /// <summary>A run's row of V⁻¹X.</summary>
    private double[] Weighted(int run)
    {
        if (PlotSize == 0)
        {
            return rows[run];
        }

        rows[run].CopyTo(focus, 0);
        for (int other = 0; other < PlotSize; other++)
        {
            Information.Add(focus, -shrinkage, rows[run - (run % PlotSize) + other]);
        }

        Information.Steps += PlotSize * focus.Length;
        return focus;
    }
}
