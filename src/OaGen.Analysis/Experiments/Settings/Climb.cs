using OaGen.Algebra;

namespace OaGen.Analysis;

/// <summary>
/// Searches a region for the highest score: differential evolution finds the right hill, and then steps along one
/// axis at a time climb it. Both are seeded and bounded by steps.
/// </summary>
internal sealed class Climb(Region region, Func<Choice[], double> score)
{
    private const int Population = 40,
        Generations = 200,
        MostRunsTried = 2000,
        MostSweeps = 400;

    private SplitMix64 random = new(1);

    /// <summary>The best position, or null if none that was tried is allowed.</summary>
    /// <param name="guesses">Positions to try beside those of the runs. The first wins a tie.</param>
    public double[]? From(params double[][] guesses)
    {
        (double[] Position, double Score)[] members =
        [
            .. guesses
                .Concat(region.Runs().Take(MostRunsTried).DistinctBy(run => string.Join(",", run)))
                .Select(Scored)
                .OrderByDescending(each => each.Score)
                .Take(Population / 2),
        ];
        (double[] Position, double Score) first = members[0];
        members = [.. members, .. Enumerable.Range(0, Population - members.Length).Select(_ => Scored(Anywhere()))];
        for (int step = 0; step < Generations * Population; step++)
        {
            double[] Other() => members[random.Below(Population)].Position;
            (double[] Position, double Score) child = Scored(
                Crossed(members[step % Population].Position, Other(), Other(), Other())
            );
            if (child.Score >= members[step % Population].Score)
            {
                members[step % Population] = child;
            }
        }

        (double[] Position, double Score) best = Polished(members.MaxBy(each => each.Score));
        bool isGain = !double.IsFinite(first.Score) || best.Score > first.Score + (1e-12 * Math.Abs(first.Score));
        return double.IsNegativeInfinity(best.Score) ? null : (isGain ? best : first).Position;
    }

    private double Uniform() => (random.Next() >> 11) / Math.Pow(2, 53);

    private double[] Anywhere() =>
        [
            .. region.IsContinuous.Select(
                (isContinuous, axis) =>
                    isContinuous ? (2 * Uniform()) - 1 : random.Below(region.Column(axis).Labels.Length)
            ),
        ];

    private double[] Crossed(double[] parent, double[] a, double[] b, double[] c)
    {
        double weight = 0.4 + (0.5 * Uniform());
        return [.. parent.Select((own, axis) => Uniform() < 0.9 ? a[axis] + (weight * (b[axis] - c[axis])) : own)];
    }

    private (double[] Position, double Score) Scored(double[] wanted)
    {
        double[] position = region.Projected(wanted);
        Choice[] choices = region.Choices(position);
        return (position, region.IsNear(position) && region.Obeys(choices) ? score(choices) : double.NegativeInfinity);
    }

    private (double[] Position, double Score) Polished((double[] Position, double Score) best)
    {
        double stride = 1;
        for (int sweep = 0; sweep < MostSweeps && stride > 1e-8; sweep++)
        {
            double before = best.Score;
            for (int axis = 0; axis < best.Position.Length; axis++)
            {
                double[] values = region.IsContinuous[axis]
                    ? [best.Position[axis] - stride, best.Position[axis] + stride]
                    : [.. Enumerable.Range(0, region.Column(axis).Labels.Length)];
                foreach (double value in values)
                {
                    double[] moved = [.. best.Position];
                    moved[axis] = value;
                    best = Scored(moved) is var next && next.Score > best.Score ? next : best;
                }
            }

            stride /= best.Score > before ? 1 : 2;
        }

        return best;
    }
}
