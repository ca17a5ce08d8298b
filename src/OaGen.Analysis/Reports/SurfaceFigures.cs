using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>
/// The fitted surface over the numeric factors: a contour map for each pair, and a curve for each one.
/// </summary>
internal sealed class SurfaceFigures(Findings findings)
{
    private const int MostMaps = 6,
        MostCurves = 12,
        MostDots = 400,
        Steps = 30;

    private readonly Surface surface = findings.Surface;
    private readonly Basis basis = findings.Model.Basis;

    public static IEnumerable<FigureGroup> Of(Findings findings) => new SurfaceFigures(findings).Groups();

    private static double[] Grid(ModelFactor factor) =>
        [.. Enumerable.Range(0, Steps + 1).Select(step => factor.Unscale((2.0 * step / Steps) - 1))];

    private IEnumerable<FigureGroup> Groups()
    {
        int[] numbers =
        [
            .. findings
                .Terms.Where(term => term.Source.CanBeSet)
                .OrderByDescending(term => term.SumOfSquares)
                .SelectMany(term => term.Source.Places)
                .Distinct()
                .Where(place => basis.IsNumber(place) && !basis.HasCentre(place))
                .Where(place => findings.IsAsked || basis.Factors[place].CanCurve)
                .Take(MostCurves),
        ];
        string others = findings.Best is null
            ? "Other numbers are at their middles, and categories averaged."
            : "Other factors are at the best setting, which is orange.";
        (int, int)[] pairs =
        [
            .. numbers.SelectMany(
                (later, i) => numbers.Take(i).Select(first => (Math.Min(first, later), Math.Max(first, later)))
            ),
        ];
        if (pairs.Length > 0)
        {
            string note =
                $"Lines of equal fitted {findings.Name}. Dots are the runs; far from them the lines are a guess. "
                + $"{others}";
            yield return new(
                "Contours",
                note + ExperimentFigures.Cut(pairs.Length, MostMaps),
                FigureSize.Third,
                [.. pairs.Take(MostMaps).Select(Map)]
            );
        }

        int[] curved = [.. numbers.Where(place => basis.Factors[place].CanCurve).Order()];
        if (curved.Length > 0)
        {
            Prediction[][] curves = Array.ConvertAll(curved, place =>
                Array.ConvertAll(Grid(basis.Factors[place]), x => surface.Predict(Point((place, x))))
            );
            double[] scale =
            [
                .. curves
                    .SelectMany(curve => curve)
                    .SelectMany(each =>
                        new[] { each.Interval?.Low ?? each.Predicted, each.Interval?.High ?? each.Predicted }
                    ),
            ];
            string note = $"The fitted {findings.Name} along each number, with its 95% interval in grey. {others}";
            yield return new(
                "Profiles",
                note,
                FigureSize.Third,
                [.. curved.Zip(curves, (place, curve) => Profile(place, curve, scale))]
            );
        }
    }

    private double? BestAt(int place) =>
        findings.Best?.Setting.Exact.FirstOrDefault(choice => choice.Factor == basis.Columns[place].Name).Number;

    private double[] Point(params (int Place, double Value)[] moved)
    {
        double[] point = surface.Point(findings.Best?.Setting.Exact ?? []);
        foreach (int place in basis.Places.Where(place => findings.Best is null && basis.IsNumber(place)))
        {
            point[place] = 0;
        }

        Array.ForEach(moved, each => point[each.Place] = basis.Factors[each.Place].Scale(each.Value));
        return point;
    }

    private Figure Map((int Across, int Up) pair)
    {
        (ModelFactor across, ModelFactor up) = (basis.Factors[pair.Across], basis.Factors[pair.Up]);
        (double[] xs, double[] ys, double[,] heights) = (Grid(across), Grid(up), new double[Steps + 1, Steps + 1]);
        for (int cell = 0; cell < heights.Length; cell++)
        {
            (int i, int j) = Math.DivRem(cell, Steps + 1);
            heights[i, j] = surface.Outcome.Back(surface.Fit.At(Point((pair.Across, xs[i]), (pair.Up, ys[j]))));
        }

        IEnumerable<(double, double)> runs = basis
            .Columns[pair.Across]
            .Levels.Zip(basis.Columns[pair.Up].Levels, (a, b) => (across.Values![a], up.Values![b]))
            .Distinct();
        Chart chart = new Chart(FigureSize.Third, isTall: true)
            .Y(ys, up.Name)
            .X(xs, across.Name)
            .Contours(xs, ys, heights)
            .Dots(runs.Take(MostDots), Chart.Ink, 2.4);
        if ((BestAt(pair.Across), BestAt(pair.Up)) is (double x, double y))
        {
            chart.Dots([(x, y)], Chart.Orange, 5);
        }

        return new($"{across.Name} and {up.Name}", chart.ToSvg());
    }

    private Figure Profile(int place, Prediction[] curve, double[] scale)
    {
        double[] xs = Grid(basis.Factors[place]);
        Chart chart = new Chart(FigureSize.Third).Y(scale).X(xs);
        if (curve[0].Interval is not null)
        {
            chart.Line(xs.Zip(curve, (x, y) => (x, y.Interval!.Value.Low)), Chart.Grey, 1);
            chart.Line(xs.Zip(curve, (x, y) => (x, y.Interval!.Value.High)), Chart.Grey, 1);
        }

        chart.Line(xs.Zip(curve, (x, y) => (x, y.Predicted)), Chart.Ink);
        if (BestAt(place) is { } best)
        {
            chart.Dots([(best, findings.Best!.Predicted)], Chart.Orange, 4.5);
        }

        return new(basis.Factors[place].Name, chart.ToSvg());
    }
}
