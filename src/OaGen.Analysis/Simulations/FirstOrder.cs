using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>An input's first-order index, and the mean input and mean result in each of its bins.</summary>
internal sealed record MainShare(double? Share, (double Input, double Mean)[] Curve);

/// <summary>
/// Estimates Var E[y | x] / Var y for each input. In a small design the narrow bins of one input do not see the others
/// evenly, so a strong input would lend its effect to a weak one. The strongest main effects are therefore fitted
/// together, by backfitting, and each input is judged on what the others leave. Inputs that vary together are each
/// judged alone, since what one lends to another is then part of its index.
/// </summary>
internal static class FirstOrder
{
    private const int FewestPoints = 8;

    /// <summary>The inputs that are fitted together, which bounds the memory.</summary>
    private const int MostJoint = 32;

    /// <summary>A joint fit with more parameters than this allows would follow the noise.</summary>
    private const int PointsPerParameter = 3;

    /// <summary>The inputs are nearly orthogonal, so backfitting settles at once.</summary>
    private const int Sweeps = 5;

    public static MainShare[] Shares(SampledInput[] inputs, int[] points, Response response, bool areIndependent)
    {
        double[] y = Array.ConvertAll(points, point => response.Offsets[point]);
        (double mean, double variance) = y.MeanVariance();
        double[] left = Array.ConvertAll(y, value => value - mean);
        List<(int Input, MainEffect Effect, double[] Fit)> joint = [];
        int degrees = 0;

        // Each effect holds a sorted copy of its input, so of many inputs only the joint ones are kept.
        var kept = new MainEffect?[inputs.Length];
        IEnumerable<int> ranked = Enumerable.Range(0, inputs.Length).OrderByDescending(Alone);
        foreach (int input in ranked.Take(areIndependent ? MostJoint : 0))
        {
            MainEffect effect = EffectOf(input);
            if (PointsPerParameter * (degrees + effect.Degrees) <= y.Length)
            {
                degrees += effect.Degrees;
                joint.Add((input, effect, new double[y.Length]));
            }
        }

        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach ((_, MainEffect effect, double[] fit) in joint)
            {
                double[] own = Sum(left, fit);
                effect.Fit(own).CopyTo(fit, 0);
                left = Sum(own, fit, -1);
            }
        }

        return [.. inputs.Select(Index)];

        double? Alone(int input) => Share(EffectOf(input), y, 0, variance);

        MainEffect EffectOf(int input) =>
            inputs.Length <= MostJoint ? kept[input] ??= new(inputs[input], points) : new(inputs[input], points);

        MainShare Index(SampledInput input, int at)
        {
            (_, MainEffect? fitted, double[]? fit) = joint.Find(each => each.Input == at);
            MainEffect effect = fitted ?? EffectOf(at);
            double[] own = fit is null ? left : Sum(left, fit);
            return new MainShare(
                Share(effect, own, degrees - (fitted?.Degrees ?? 0), variance),
                Array.ConvertAll(effect.Curve(own), bin => (bin.Input, response.Origin + mean + bin.Mean))
            );
        }
    }

    /// <summary>
    /// The fit's share of a variance, less what noise alone would give it. So an input that does nothing gets about 0,
    /// however many bins there are.
    /// </summary>
    private static double? Share(MainEffect effect, double[] y, int degreesSpent, double variance)
    {
        if (!(variance > 0) || y.Length < FewestPoints || 2 * (effect.Degrees + 1) > y.Length)
        {
            return null;
        }

        double[] fit = effect.Fit(y);
        double noise = Sum(y, fit, -1).Sum(rest => rest * rest) / (y.Length - 1 - effect.Degrees - degreesSpent);
        return Math.Clamp((fit.Variance() - (effect.Degrees * noise / (y.Length - 1))) / variance, 0, 1);
    }

    private static double[] Sum(double[] a, double[] b, int sign = 1)
    {
        double[] sum = [.. a];
        TermColumns.Subtract(sum, -sign, b);
        return sum;
    }
}
