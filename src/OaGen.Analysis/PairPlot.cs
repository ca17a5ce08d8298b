using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>
/// Draws every pair of some columns of a design as SVG, with the grid of levels, and slices or the nest by colour.
/// It is the picture of <c>oagen plot</c>. Past 2^18 dots the first runs are drawn, and the title says so.
/// </summary>
public static class PairPlot
{
    /// <summary>Draws an array.</summary>
    /// <param name="array">The array. Its columns are called F1, F2 and so on.</param>
    /// <param name="columns">2 to 16 columns by number or name, such as "2,5-7". Null takes the first four.</param>
    /// <exception cref="ArrayFormatException">There is no such column.</exception>
    /// <exception cref="AnalysisException">There are too few or too many columns.</exception>
    public static string ToSvg(OrthogonalArray array, string? columns = null)
    {
        ArgumentNullException.ThrowIfNull(array);
        return Picture.Of(array.Matrix, array.Certificate, columns).ToSvg();
    }

    /// <summary>Draws a design of any kind.</summary>
    /// <param name="design">The design. Its columns are called F1, F2 and so on.</param>
    /// <param name="columns">2 to 16 columns by number or name, such as "2,5-7". Null takes the first four.</param>
    /// <exception cref="ArrayFormatException">There is no such column.</exception>
    /// <exception cref="AnalysisException">There are too few or too many columns.</exception>
    public static string ToSvg(ExperimentDesign design, string? columns = null)
    {
        ArgumentNullException.ThrowIfNull(design);
        return Picture.Of(design.Matrix, design.Certificate, columns).ToSvg();
    }

    /// <summary>Draws a hypercube. An input that is not uniform is drawn by rank.</summary>
    /// <param name="cube">The points.</param>
    /// <param name="columns">2 to 16 columns by number or name, such as "2,5-7". Null takes the first four.</param>
    /// <param name="inputs">A name for each input. The default is F1, F2 and so on.</param>
    /// <exception cref="ArrayFormatException">There is no such column.</exception>
    /// <exception cref="AnalysisException">There are too few or too many columns or names.</exception>
    public static string ToSvg(LatinHypercube cube, string? columns = null, IReadOnlyList<string>? inputs = null)
    {
        ArgumentNullException.ThrowIfNull(cube);
        string[] names = ListPoints.Checked(inputs ?? ListPoints.DefaultNames(cube.Factors), cube.Factors);
        return Picture.Of(cube, Array.ConvertAll(names, name => (name, (string[]?)null)), columns).ToSvg();
    }

    /// <summary>Draws the factors of a sheet by their names and labels, or the first replicate of its points.</summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="columns">2 to 16 factors by name, or number among the factors. Null takes the first four.</param>
    /// <exception cref="ArrayFormatException">There is no such factor, or the sheet cannot be read.</exception>
    /// <exception cref="AnalysisException">There are too few or too many columns.</exception>
    public static string ToSvg(RunSheet sheet, string? columns = null)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        return Picture.Of(sheet.Read([]), columns).ToSvg();
    }
}
