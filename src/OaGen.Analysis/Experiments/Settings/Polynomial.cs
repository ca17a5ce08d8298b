using MathNet.Numerics.LinearAlgebra;
using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>A fitted surface as a polynomial: its coefficients in the user's units, and where it is level.</summary>
internal static class Polynomial
{
    /// <summary>
    /// The constant, named "", and then the coefficient of each product, such as "Time·[Flour = rye]".
    /// </summary>
    public static (string Product, double Coefficient)[] Coefficients(Surface surface)
    {
        (Basis basis, Fit fit) = (surface.Basis, surface.Fit);
        double[] point = basis.Average();
        double constant = surface.Outcome.Linear.Origin + fit.Coefficients[0];
        List<(string Product, double Coefficient)> parts =
        [
            ("", constant + fit.Terms.Where(term => !term.CanBeSet).Sum(term => fit.Part(term, point))),
        ];
        foreach (ModelTerm term in fit.Terms.Where(term => term.CanBeSet))
        {
            Expand(term, 0, [], 1);
        }

        return
        [
            .. parts.GroupBy(part => part.Product, part => part.Coefficient).Select(same => (same.Key, same.Sum())),
        ];

        // A scaled number is (x − middle) / half, so each one splits a product in two. A category gives one for each
        // level.
        void Expand(ModelTerm term, int next, (int Place, string Name)[] names, double weight)
        {
            if (next == term.Monomial.Factors.Length)
            {
                string product =
                    names is [var a, var b] && a == b
                        ? $"{a.Name}^2"
                        : string.Join("*", names.OrderBy(each => each.Place).Select(each => each.Name));
                parts.Add((product, weight * fit.Part(term, point)));
                return;
            }

            int place = term.Monomial.Factors[next];
            ModelFactor factor = basis.Factors[place];
            if (factor.IsNumeric)
            {
                double half = (factor.High - factor.Low) / 2;
                point[place] = 1;
                Expand(term, next + 1, [.. names, (place, factor.Name)], weight / half);
                Expand(term, next + 1, names, -weight * factor.Unscale(0) / half);
                return;
            }

            for (int level = 0; level < factor.Levels; level++)
            {
                point[place] = level;
                Expand(
                    term,
                    next + 1,
                    [.. names, (place, $"[{factor.Name} = {basis.Columns[place].Labels[level]}]")],
                    weight
                );
            }
        }
    }

    /// <summary>
    /// Where the slope is zero along every factor that has a square, or null if there is no one such point.
    /// </summary>
    /// <param name="surface">The surface.</param>
    /// <param name="region">Where the runs were.</param>
    /// <param name="best">Holds the other factors. With none, they are averaged over.</param>
    public static StationaryPoint? Stationary(Surface surface, Region region, BestSetting? best)
    {
        int[] curved = [.. surface.Controlled.Where(term => term.IsSquare).Select(term => term.Places[0])];
        if (curved.Length == 0)
        {
            return null;
        }

        Basis basis = surface.Basis;
        Choice[] held = [.. (best?.Setting.Exact ?? []).Where(choice => !curved.Contains(basis.Place(choice.Factor)))];
        double[] centre = surface.Point(held);
        Array.ForEach(curved, place => centre[place] = 0);

        // Differences give a quadratic's derivatives exactly.
        Vector<double> slopes = Vector<double>.Build.Dense(curved.Length, i => (At((i, 1)) - At((i, -1))) / 2);
        Matrix<double> bends = Matrix<double>.Build.Dense(curved.Length, curved.Length, (i, j) =>
            At((Math.Min(i, j), 1), (Math.Max(i, j), 1)) - At((Math.Min(i, j), 1)) - At((Math.Max(i, j), 1)) + At()
        );
        double[] sizes = [.. bends.Evd(Symmetricity.Symmetric).EigenValues.Select(each => each.Real)];
        if (sizes.Min(Math.Abs) <= 1e-9 * Math.Max(sizes.Max(Math.Abs), slopes.InfinityNorm()))
        {
            return null;
        }

        Vector<double> found = bends.Solve(-slopes);
        StationaryKind kind =
            sizes.Max() < 0 ? StationaryKind.Maximum
            : sizes.Min() > 0 ? StationaryKind.Minimum
            : StationaryKind.Saddle;
        Choice[] exact = [.. Choices(Region.AllDigits), .. held],
            shown =
            [.. Choices(3), .. best?.Setting.Shown.Where(each => held.Any(own => own.Factor == each.Factor)) ?? []];
        return new(kind, Placing.Of(basis, exact, shown), surface.At(exact), region.Holds(exact));

        double At(params (int Axis, double Step)[] steps)
        {
            double[] point = [.. centre];
            Array.ForEach(steps, each => point[curved[each.Axis]] += each.Step);
            return surface.Fit.At(point);
        }

        IEnumerable<Choice> Choices(int digits) =>
            curved.Select(
                (place, i) =>
                    new Choice(basis.Columns[place].Name, null, Region.Rounded(basis.Factors[place], found[i], digits))
            );
    }
}
