namespace OaGen.Analysis;

/// <summary>
/// Finds the best setting exactly without trying them all. One factor after another is eliminated: its best level is
/// tabulated for each setting of the factors that it interacts with.
/// </summary>
internal static class Optimum
{
    /// <summary>The most settings in one table. It takes some twenty factors that all interact to pass it.</summary>
    private const int MostSettings = 1 << 20;

    public static BestSetting Find(RunTable runs, Model model, Fit fit, double origin, Goal goal)
    {
        // A term's parts sum to zero over each of its factors, so leaving out those with noise averages over it.
        ModelTerm[] terms = Array.FindAll(model.Terms, term => term.CanBeSet && !term.Factors.Any(runs.IsNoise));
        if (terms.Length == 0)
        {
            throw new AnalysisException("Every factor is noise or pooled, so there is no best setting to find.");
        }

        HashSet<string> controls = [.. runs.Factors.Where(each => !runs.IsNoise(each)).Select(each => each.Name)];
        SettingRule[] rules = Array.FindAll(runs.Rules, rule => rule.Factors.All(controls.Contains));
        FactorColumn[] factors = Array.FindAll(runs.Factors, factor =>
            terms.Any(term => term.Factors.Contains(factor))
            || rules.Any(rule => rule.Factors.Contains(factor.Name))
        );
        int sign = goal == Goal.Larger ? 1 : -1;
        int[] sizes = Array.ConvertAll(factors, factor => factor.Labels.Length);
        int[] levels = Maximise(
            sizes,
            [
                .. terms.Select(term =>
                    Gain.Table(
                        Array.ConvertAll(term.Factors, factor => Array.IndexOf(factors, factor)),
                        sizes,
                        Array.ConvertAll(fit.Parts(term), part => sign * part)
                    )
                ),
                .. rules.Select(rule => Gain.Forbidding(rule, factors)),
            ]
        );

        // The setting is a corner, which is the first cell of the curvature.
        (double value, double variance) = fit.Predict([
            .. terms.Select(term => (term, term.CellOf(factor => levels[Array.IndexOf(factors, factor)]))),
            .. model.Terms.Where(term => term.Factors[0] == runs.Curvature).Select(term => (term, 0)),
        ]);
        return new BestSetting([.. factors.Select((factor, i) => (factor.Name, factor.Labels[levels[i]]))])
        {
            Predicted = origin + value,
            Interval = Around(variance),
            PredictionInterval = Around(variance + 1),
            WasRun = Enumerable
                .Range(0, runs.Count)
                .Any(run => factors.Select(factor => factor.Levels[run]).SequenceEqual(levels)),
        };

        (double, double)? Around(double share) =>
            fit.Noise is { } noise
            && Tails.T(Tails.Alpha, fit.Error.DegreesOfFreedom) * Math.Sqrt(noise * share) is var half
                ? (origin + value - half, origin + value + half)
                : null;
    }

    private static int[] Maximise(int[] sizes, List<Gain> gains)
    {
        var levels = new int[sizes.Length];
        Stack<(int Factor, Gain[] Gains)> eliminated = [];
        List<int> left = [.. Enumerable.Range(0, sizes.Length)];
        while (left.Count > 0)
        {
            ILookup<int, int> beside = gains
                .SelectMany(gain => gain.Factors.SelectMany(_ => gain.Factors, (factor, other) => (factor, other)))
                .Where(pair => pair.factor != pair.other)
                .Distinct()
                .ToLookup(pair => pair.factor, pair => pair.other);
            int next = left.MinBy(factor => Settings(beside[factor]));
            int[] others = [.. beside[next]];
            if (Settings(others) > MostSettings)
            {
                throw new AnalysisException(
                    "Too many factors interact to find the best setting. Pool some interactions."
                );
            }

            Gain[] own = [.. gains.Where(gain => gain.Factors.Contains(next))];
            var best = new double[(int)Settings(others)];
            for (int setting = 0; setting < best.Length; setting++)
            {
                for (int i = others.Length - 1, rest = setting; i >= 0; i--)
                {
                    (rest, levels[others[i]]) = Math.DivRem(rest, sizes[others[i]]);
                }

                best[setting] = Choose(next, own);
            }

            gains = [.. gains.Except(own), Gain.Table(others, sizes, best)];
            eliminated.Push((next, own));
            left.Remove(next);
        }

        foreach ((int factor, Gain[] own) in eliminated)
        {
            Choose(factor, own);
        }

        return levels;

        double Settings(IEnumerable<int> factors) => factors.Aggregate(1.0, (count, factor) => count * sizes[factor]);

        // Sets a factor to its best level, the first among equals, while the others stay as they are.
        double Choose(int factor, Gain[] own)
        {
            (int chosen, double most) = (0, double.NegativeInfinity);
            for (levels[factor] = 0; levels[factor] < sizes[factor]; levels[factor]++)
            {
                double total = own.Sum(gain => gain.At(levels));
                (chosen, most) = total > most ? (levels[factor], total) : (chosen, most);
            }

            levels[factor] = chosen;
            return most;
        }
    }

    /// <summary>What some factors add, given the levels of all.</summary>
    private sealed record Gain(int[] Factors, Func<int[], double> At)
    {
        /// <summary>The values are for each setting, with the last factor changing fastest.</summary>
        public static Gain Table(int[] factors, int[] sizes, double[] values) => new(factors, levels =>
            {
                int cell = 0;
                foreach (int factor in factors)
                {
                    cell = (cell * sizes[factor]) + levels[factor];
                }

                return values[cell];
            });

        public static Gain Forbidding(SettingRule rule, FactorColumn[] all)
        {
            var places = rule.Factors.ToDictionary(name => name, name => Array.FindIndex(all, each => each.Name == name));
            return new([.. places.Values], levels =>
                rule.Judge(name => all[places[name]].Labels[levels[places[name]]]) == false ? double.NegativeInfinity : 0
            );
        }
    }
}
