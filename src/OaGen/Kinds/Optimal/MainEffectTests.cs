using OaGen.Models;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>The tests that an analysis will make of a design's main effects.</summary>
internal static class MainEffectTests
{
    /// <summary>The test of each factor's main effect, in a design that tells them apart.</summary>
    public static EffectTest[] Of(DesignMatrix table, ArrayRequest claims, Effort effort, int replicates = 1)
    {
        if (claims.HasModel)
        {
            return Of(table, new ModelClaims(claims, table.LevelCounts), replicates);
        }

        // The main effects are orthogonal, so the two rarest levels are the hardest to tell apart.
        var counter = new TupleCounter(table, effort);
        long error = ((long)table.Runs * replicates) - Parameters(claims, table.LevelCounts);
        return
        [
            .. table.LevelCounts.Select(
                (count, factor) =>
                    EffectTest.Balanced(count, table.Runs, error) with
                    {
                        Variance =
                            counter.Count([factor]).ToArray().OrderBy(runs => runs).Take(2).Sum(runs => 1.0 / runs)
                            / replicates,
                    }
            ),
        ];
    }

    public static EffectTest[] Of(Plan plan, Effort effort) =>
        Of(new Builder(effort).Build(plan.Step), plan.Claims, effort);

    private static EffectTest[] Of(DesignMatrix table, ModelClaims claims, int replicates)
    {
        int plots = claims.Request.WholePlots * replicates,
            runs = table.Runs * replicates;
        var columns = new SearchColumns(claims);
        var design = new TrialDesign(columns, claims.RunsOf(table), plots > 0 ? runs / plots : 0, null);
        bool isRegular = design.Refresh();
        int plotError = plots > 0 ? plots - claims.PlotParameters : 0,
            runError = runs - columns.Count - plotError;
        return [.. claims.Levels.Select((_, factor) => Test(factor))];

        EffectTest Test(int factor)
        {
            int[] levels = claims.Numbers[factor] is { } own
                ? [Array.IndexOf(own.Values, own.Low), Array.IndexOf(own.Values, own.High)]
                : [.. Enumerable.Range(0, claims.Levels[factor])];
            IEnumerable<double> variances =
                from one in levels
                from other in levels
                where one < other && isRegular
                select Variance(
                    factor,
                    [.. columns.Main(factor, one).Zip(columns.Main(factor, other), (a, b) => a - b)]
                );
            int error =
                !isRegular ? 0
                : claims.Hard.Contains(factor) ? plotError
                : runError;
            return new(levels.Length - 1, error, variances.DefaultIfEmpty(1).Max() / replicates);
        }

        double Variance(int factor, double[] contrast)
        {
            (int start, int width, double sum) = (claims.Matrix.Start(factor), claims.Matrix.Width(factor), 0);
            for (int i = 0; i < width * width; i++)
            {
                sum +=
                    contrast[i / width]
                    * contrast[i % width]
                    * design.Information.Inverse[start + (i / width)][start + (i % width)];
            }

            return sum;
        }
    }

    /// <summary>The degrees of freedom that an array's effects take.</summary>
    public static long Parameters(ArrayRequest request, int[] levels)
    {
        var claims = new ExperimentClaims(request with { Strength = 2 }, levels);
        return OrthogonalSearch.Degrees(claims, claims.Levels);
    }
}
