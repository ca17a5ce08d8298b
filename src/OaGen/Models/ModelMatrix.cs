namespace OaGen.Models;

/// <summary>The columns of a model: the intercept, and then each term's. It gives the row of any point.</summary>
internal sealed class ModelMatrix
{
    private readonly int[] starts;

    public ModelMatrix(ModelFactor[] factors, Monomial[] terms)
    {
        (Factors, Terms, starts) = (factors, terms, new int[terms.Length + 1]);
        starts[0] = 1;
        for (int term = 0; term < terms.Length; term++)
        {
            starts[term + 1] = starts[term] + terms[term].Width(factors);
        }
    }

    public ModelFactor[] Factors { get; }

    public Monomial[] Terms { get; }

    /// <summary>The number of columns, with the intercept.</summary>
    public int Parameters => starts[Terms.Length];

    /// <summary>The first column of a term.</summary>
    public int Start(int term) => starts[term];

    public int Width(int term) => starts[term + 1] - starts[term];

    public string Name(int term) => Terms[term].Name(Factors);

    /// <summary>The term that a column belongs to, or −1 for the intercept.</summary>
    public int TermOf(int column) => Array.FindLastIndex(starts, start => start <= column);

    /// <summary>The coordinates of a run that is given by each factor's level.</summary>
    public double[] Point(Func<int, int> level) => [.. Factors.Select((factor, i) => factor.Coordinate(level(i)))];

    /// <summary>The row of a point, which has a <see cref="ModelFactor">coordinate</see> for each factor.</summary>
    public double[] Row(ReadOnlySpan<double> point)
    {
        var row = new double[Parameters];
        row[0] = 1;
        for (int term = 0; term < Terms.Length; term++)
        {
            for (int column = 0; column < Width(term); column++)
            {
                row[starts[term] + column] = Terms[term].Column(Factors, point, column);
            }
        }

        return row;
    }
}
