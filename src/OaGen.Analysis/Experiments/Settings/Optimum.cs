using Gain = OaGen.Analysis.Elimination.Gain;

namespace OaGen.Analysis;

/// <summary>Finds the setting with the best fitted value, and says how sure each part of it is.</summary>
internal sealed class Optimum(Surface surface, Region region, Goal goal)
{
    /// <summary>The most settings in one table. It takes some twenty factors that all interact to pass it.</summary>
    private const int MostSettings = 1 << 20;

    /// <summary>The same where the best levels are only a guess for the search to start from.</summary>
    private const int MostGuessed = 1 << 14;

    private readonly int sign = goal == Goal.Larger ? 1 : -1;

    /// <param name="terms">The tests of the model's terms.</param>
    /// <exception cref="AnalysisException">No factor can be set, or no setting is allowed.</exception>
    public BestSetting Find(IReadOnlyList<Term> terms)
    {
        if (surface.Controlled.Length == 0)
        {
            throw new AnalysisException("Every factor is noise or pooled, so there is no best setting to find.");
        }

        double[] position = BestPosition()
            ?? throw new AnalysisException(
                $"The rules and the failed runs leave no setting to recommend for {surface.Outcome.Name}."
            );
        Choice[] choices = region.Choices(position);
        Prediction there = surface.Predict(surface.Point(choices));
        return new BestSetting(Placing.Of(surface.Basis, choices, region.Readable(position)))
        {
            Predicted = there.Predicted,
            Interval = there.Interval,
            PredictionInterval = there.PredictionInterval,
            WasRun = region.Runs().Any(run => run.Zip(position).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6)),
            Evidence = [.. choices.Select((_, axis) => Evidence(position, axis, terms))],
        };
    }

    private double Score(Choice[] choices) => sign * surface.Fit.At(surface.Point(choices));

    private double[]? BestPosition()
    {
        double[]? exact = BestLevels();
        bool isAllowed = exact is not null && region.IsNear(exact) && region.Obeys(region.Choices(exact));

        // With no square, the best of all numbers is at an end of each range, unless a rule draws a line across it.
        bool mayLieInside =
            surface.Controlled.Any(term => term.IsSquare)
            || region.Constraints.Any(each => each.Axes.Any(axis => region.IsContinuous[axis]));
        return isAllowed && !(mayLieInside && region.IsContinuous.Contains(true))
            ? exact
            : new Climb(region, Score).From(exact is null ? [] : [exact]);
    }

    /// <summary>The best among the levels, and among the ends of the continuous axes.</summary>
    private double[]? BestLevels()
    {
        int[][] levels =
        [
            .. region.IsContinuous.Select(
                (isContinuous, axis) =>
                    region.Column(axis).Labels.Length is int count && isContinuous
                        ? [0, count - 1]
                        : Enumerable.Range(0, count).ToArray()
            ),
        ];
        int[] sizes = Array.ConvertAll(levels, own => own.Length);
        double[] point = surface.Basis.Average();
        List<Gain> gains =
        [
            .. surface.Model.Terms.Where(term => term.CanBeSet).Select(Part),
            .. region.Constraints.Select(each => new Gain(each.Axes, at =>
                each.Rule.Allows(
                    Array.ConvertAll(each.Axes, axis => Choice.At(region.Column(axis), levels[axis][at[axis]]))
                )
                    ? 0
                    : double.NegativeInfinity
            )),
        ];
        int[]? best = Elimination.Maximise(sizes, gains, surface.Basis.HasSlopes ? MostGuessed : MostSettings);
        return best is null ? null : region.AtLevels(axis => levels[axis][best[axis]]);

        // A factor that is no axis, as one of noise, stays averaged.
        Gain Part(ModelTerm term)
        {
            int[] axes = [.. term.Places.Select(place => Array.IndexOf(region.Places, place)).Where(axis => axis >= 0)];
            var values = new double[axes.Aggregate(1, (count, axis) => count * sizes[axis])];
            for (int cell = 0; cell < values.Length; cell++)
            {
                for (int i = axes.Length - 1, rest = cell; i >= 0; i--)
                {
                    (rest, int at) = Math.DivRem(rest, sizes[axes[i]]);
                    point[region.Places[axes[i]]] = surface.Basis.Coordinate(
                        region.Places[axes[i]],
                        levels[axes[i]][at]
                    );
                }

                values[cell] = sign * surface.Fit.Part(term, point);
            }

            return Gain.Table(axes, sizes, values);
        }
    }

    /// <summary>
    /// How sure it is that no other level of one factor would do as well, with the others as they are.
    /// </summary>
    private Evidence Evidence(double[] position, int axis, IReadOnlyList<Term> terms)
    {
        Term[] own = [.. terms.Where(term => term.Source.Places.Contains(region.Places[axis]))];
        if (Model.IsLastLevel(region.Column(axis)))
        {
            return new("the only level with results");
        }

        bool? matters = own.Max(term => term.IsSignificant);
        if (matters != true)
        {
            return new(
                own.Length == 0 ? "has no term"
                : own.Any(term => term.IsSignificant is null) ? "untested"
                : "may be noise"
            );
        }

        if (region.IsContinuous[axis] && region.Column(axis).Labels.Length > 2)
        {
            return new(region.IsAtEdge(position, axis) ? "at the edge of the runs" : "inside the runs");
        }

        Choice[] best = region.Choices(position);
        Choice[]? rival = Enumerable
            .Range(0, region.Column(axis).Labels.Length)
            .Select(level => (Choice[])[.. best[..axis], Choice.At(region.Column(axis), level), .. best[(axis + 1)..]])
            .Where(other => !other[axis].IsAt(best[axis]) && region.Obeys(other))
            .MaxBy(Score);
        if (rival is null)
        {
            return new("the only level allowed");
        }

        NormalEquations equations = surface.Fit.Equations;
        Estimate gap = surface.Fit.Estimate(equations.Row(surface.Point(best)) - equations.Row(surface.Point(rival)));

        // With no estimate of the noise, Lenth's margin speaks only for a factor on its own.
        return !own.All(term => surface.Fit.CanTest(term.Source)) ? new("untested")
            : gap.P is null && own.Length > 1 ? new("in an interaction")
            : gap.P >= Tails.Alpha ? new($"may tie with {rival[axis].Label}", rival[axis].Label)
            : new("clear");
    }
}
