using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace OaGen.Analysis;

/// <summary>
/// The fit of counts on the log scale, or of proportions on the logit scale, by maximum likelihood. Its sums of
/// squares are deviances.
/// </summary>
internal sealed class CountFit : Fit
{
    private const int MostSteps = 60;

    private readonly Basis basis;
    private readonly double[] counts;
    private readonly double[]? trials;

    /// <param name="basis">The runs.</param>
    /// <param name="equations">Those of a model whose terms can all be estimated.</param>
    /// <param name="start">A rough value of each result on the scale of the fit.</param>
    /// <param name="counts">The counts or successes.</param>
    /// <param name="trials">What the successes are out of, or null for counts.</param>
    public CountFit(Basis basis, NormalEquations equations, Response start, double[] counts, double[]? trials)
        : base(equations, start)
    {
        (this.basis, this.counts, this.trials) = (basis, counts, trials);
        Solution best = Maximise(equations, counts, trials);
        int degrees = Error.DegreesOfFreedom;
        Scores = [.. counts.Select((count, run) => count - Mean(best.Links[run], trials?[run]))];
        Residuals = [.. Scores.Select((score, run) => score / Math.Sqrt(Weight(best.Links[run], trials?[run])))];
        Error = new(degrees, degrees == 0 ? 0 : best.Deviance);
        Dispersion = degrees == 0 ? null : Residuals.Sum(residual => residual * residual) / degrees;
        IsSeparated = best.IsSeparated;
        if (IsSeparated)
        {
            // Half a success and half a failure for each parameter. In a balanced design that is Firth's estimate.
            double added = 0.5 * equations.Size / counts.Length;
            best = Maximise(
                equations,
                Array.ConvertAll(counts, count => count + added),
                trials?.Select(each => each + (2 * added)).ToArray()
            );
        }

        (Coefficients, Covariance) = (best.Coefficients, Inverse(best.Products));
    }

    /// <summary>Pearson's: the variance of the results over what counting alone would give.</summary>
    public double? Dispersion { get; }

    /// <summary>Whether some runs are fitted ever better as a coefficient grows without end.</summary>
    public bool IsSeparated { get; }

    public override bool IsExact => false;

    /// <summary>The deviance of the model that has only a mean.</summary>
    public double Total => DevianceOf([]);

    private double Scale => Math.Max(1, Dispersion ?? 1);

    private double ScaleDegrees => Dispersion > 1 ? Error.DegreesOfFreedom : double.PositiveInfinity;

    public static double Mean(double link, double? trials) =>
        trials is { } all ? all / (1 + Math.Exp(-link)) : Math.Exp(Math.Min(link, 300));

    /// <summary>A result on the scale of the fit, moved off the ends so that it is finite.</summary>
    public static double Link(double count, double? trials) =>
        Math.Log((count + 0.5) / (trials is { } all ? all - count + 0.5 : 1));

    public override bool CanTest(ModelTerm term) => !term.VariesOnlyByPlot;

    public override Test Test(params ModelTerm[] tested)
    {
        ModelTerm[] with = [.. Terms.Except(Above(tested))];
        double left = with.Length == Terms.Length ? Error.SumOfSquares : DevianceOf(with),
            gain = Math.Max(0, DevianceOf([.. with.Except(tested)]) - left);
        int degrees = tested.Sum(term => term.Width);
        return tested.All(CanTest) ? Against(gain, gain / degrees / Scale, degrees, ScaleDegrees) : new(gain);
    }

    public override Estimate Estimate(Vector<double> row, bool isNewRun = false) =>
        new(row * Coefficients, isNewRun ? null : Scale * Leverage(row), ScaleDegrees);

    public override LackOfFit? Misfit(FactorColumn groups)
    {
        int pureDegrees = counts.Length - groups.Labels.Length,
            degrees = Error.DegreesOfFreedom - pureDegrees;
        if (pureDegrees == 0 || degrees <= 0)
        {
            return null;
        }

        double[] sums = Sums(groups, run => counts[run]),
            sizes = Sums(groups, run => trials?[run] ?? 1),
            rates = Array.ConvertAll(groups.Levels, group => sums[group] / sizes[group]),
            links = Array.ConvertAll(rates, rate =>
                Math.Clamp(Math.Log(trials is null ? rate : rate / (1 - rate)), -35, 35)
            );
        double pearson = links
                .Select((link, run) => Math.Pow(counts[run] - Mean(link, trials?[run]), 2) / Weight(link, trials?[run]))
                .Sum(),
            scale = Math.Max(1, pearson / pureDegrees),
            f = Math.Max(0, Error.SumOfSquares - Deviance(links, counts, trials)) / degrees / scale;
        return new(degrees, f, Tails.AboveF(f, degrees, scale > 1 ? pureDegrees : double.PositiveInfinity));
    }

    private static double Weight(double link, double? trials) =>
        Math.Max(1e-30, Mean(link, trials) * (trials is null ? 1 : Mean(-link, 1)));

    private static double Deviance(double[] links, double[] counts, double[]? trials)
    {
        double sum = 0;
        for (int run = 0; run < links.Length; run++)
        {
            (double count, double mean) = (counts[run], Mean(links[run], trials?[run]));
            sum +=
                Part(count, mean)
                + (trials is null ? mean - count : Part(trials[run] - count, Mean(-links[run], trials[run])));
        }

        return Math.Max(0, 2 * sum);

        static double Part(double seen, double expected) => seen > 0 ? seen * Math.Log(seen / expected) : 0;
    }

    /// <summary>Newton's method, with a step halved until it gains.</summary>
    private static Solution Maximise(NormalEquations equations, double[] counts, double[]? trials)
    {
        double[] links = [.. counts.Select((count, run) => Link(count, trials?[run]))],
            weights = Weights();
        Cholesky<double> products = Products();
        Vector<double> b = products.Solve(equations.TransposeTimes([.. links.Zip(weights, (link, w) => link * w)]));
        links = equations.Times(b);
        (double deviance, double gain, double move) = (Deviance(links, counts, trials), double.PositiveInfinity, 0);
        for (int step = 0; step < MostSteps && gain > 1e-10 * (deviance + 0.1); step++)
        {
            weights = Weights();
            products = Products();
            double[] scores = [.. counts.Select((count, run) => count - Mean(links[run], trials?[run]))];
            Vector<double> change = products.Solve(equations.TransposeTimes(scores));
            gain = 0;
            for (double share = 1; share > 1e-6 && gain == 0; share /= 2)
            {
                double[] next = equations.Times(b + (share * change));
                if (Deviance(next, counts, trials) is double own && own <= deviance)
                {
                    move = next.Zip(links, (to, from) => Math.Abs(to - from)).Max();
                    (b, links, gain, deviance) = (b + (share * change), next, deviance - own + double.Epsilon, own);
                }
            }
        }

        // A fit that has settled no longer moves, but one on its way to infinity does, while it gains nothing.
        return new(b, links, deviance, products, move > 0.05 || weights.Min() < 1e-9);

        double[] Weights() => [.. links.Select((link, run) => Weight(link, trials?[run]))];

        // The tiny ridge keeps the steps finite where weights vanish, and does not move the solution.
        Cholesky<double> Products()
        {
            Matrix<double> weighted = equations.Weighted(weights);
            weighted.SetDiagonal((weighted.Diagonal() * (1 + 1e-12)) + 1e-14);
            return weighted.Cholesky();
        }
    }

    private double DevianceOf(ModelTerm[] terms) =>
        Maximise(new NormalEquations(basis, terms), counts, trials).Deviance;

    private sealed record Solution(
        Vector<double> Coefficients,
        double[] Links,
        double Deviance,
        Cholesky<double> Products,
        bool IsSeparated
    );
}
