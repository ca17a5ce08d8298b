using OaGen.Models;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Studies;
using OaGen.Verification;
using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>The tests of a design's main effects, and the fewest runs of a kind at which they find a given effect.</summary>
internal static class EnoughRuns
{
    /// <summary>Divides the steps of a search that only sounds a size out.</summary>
    public const int Haste = 100;

    /// <summary>Larger whole plots add next to nothing to what is known of the factors that are hard to change.</summary>
    private const int MostPlotSize = 32;

    public static void Validate(ArrayRequest request)
    {
        RequestRules.Require(
            request.Effect is >= 0 and <= 100,
            Effect,
            $"{Effect} is a number of standard deviations, above 0 and up to 100."
        );
        RequestRules.Require(
            request.Power is 0 or (> EffectTest.Level and <= 0.9999),
            Power,
            $"{Power} is a probability above 0.05 and up to 0.9999, such as 0.8."
        );
        RequestRules.Require(request.Power == 0 || request.Effect > 0, Power, $"{Power} needs the {Effect} that is to be found.");
        Argument rival = request.GivenOf([N, Catalog, Recipe, Strong, .. ArrayRequest.Families]).FirstOrDefault();
        RequestRules.Require(
            request.Effect == 0 || rival == None,
            rival,
            $"{Effect} chooses the runs of an experiment, so it makes no sense with {rival}. Keep one."
        );
        RequestRules.Require(
            request.Effect == 0 || (request.Strength > 1 && request.Balance != LevelBalance.Covering) || RequestRules.Factors(request) == 1,
            Effect,
            $"{Effect} needs a design that tells effects apart, which a covering array or strength 1 does not."
        );
    }

    /// <summary>The plan for a request with an effect.</summary>
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public static Plan Plan(ArrayRequest request, int[] levels, Effort effort)
    {
        ArrayRequest sized = request with { Effect = 0, Power = 0 };
        DesignKind kind = DesignKind.Of(sized);
        ModelClaims? claims = sized.HasModel ? new ModelClaims(sized, levels) : null;

        // Planning the usual size refuses what no size can mend.
        int usual = kind is OptimalKind and not SurfaceKind ? Hastily(sized).Step.Runs : kind.Plan(sized, levels, effort).Step.Runs,
            least = claims is null || kind is SurfaceKind ? usual : 2 * request.WholePlots,
            step = Math.Max(1, request.WholePlots);
        long parameters = claims?.Matrix.Parameters ?? Parameters(sized, levels);
        int widest = claims is null ? levels.Max() : 1 + claims.Matrix.Factors.Take(levels.Length).Max(each => each.Width);

        // No design does better than a balanced one.
        int n = 1 + Bounds.MostBy(runs => !Finds(request, [EffectTest.Balanced(widest, Math.Max(1, runs), runs - parameters)]), Limits.ModelRuns);
        for (n = Math.Max(n, least); n <= Limits.ModelRuns; n += 1 + (claims is null ? 0 : n / 100))
        {
            n = claims is null ? DesignPlanner.FewestRuns(sized, effort, n) : (int)Integers.RoundUp(n, step);
            if (n is 0 or > Limits.ModelRuns || (request.WholePlots > 0 && n > MostPlotSize * step))
            {
                break;
            }

            if (Attempt(sized with { Runs = n }) is { } plan)
            {
                return plan;
            }
        }

        throw request.WholePlots > 0
            ? new OrthogonalArrayException(new Refusal(RefusalKind.Unknown, WholePlots, $"With {(WholePlots, step)}, no design here finds that {Effect}. More runs in each plot do little for the factors that are hard to change, so ask for more {WholePlots}."))
            : Refusal.PastLimit(Effect, $"Finding that {Effect} takes more than the limit of {Limits.ModelRuns} runs.");

        Plan Hastily(ArrayRequest trial) => new OptimalPlanner(new ModelClaims(trial, levels), effort).Plan(Haste);

        Plan? Attempt(ArrayRequest trial)
        {
            try
            {
                // A hasty search shows whether a size is worth the full one.
                ArrayRequest easier = request with { Effect = 1.05 * request.Effect };
                bool isHopeless = kind is OptimalKind and not SurfaceKind && !Finds(easier, Tests(Hastily(trial), effort));
                Plan? plan = isHopeless ? null : kind.Plan(trial, levels, effort);
                return plan is not null && Finds(request, Tests(plan, effort)) ? plan : null;
            }
            catch (OrthogonalArrayException none) when (none.Refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown)
            {
                return null;
            }
        }
    }

    /// <summary>The test of each factor's main effect, in a design that tells them apart.</summary>
    public static EffectTest[] Tests(DesignMatrix table, ArrayRequest claims, Effort effort, int replicates = 1)
    {
        if (claims.HasModel)
        {
            return Tests(table, new ModelClaims(claims, table.LevelCounts), replicates);
        }

        // The main effects are orthogonal, so the two rarest levels are the hardest to tell apart.
        var counter = new TupleCounter(table, effort);
        long error = ((long)table.Runs * replicates) - Parameters(claims, table.LevelCounts);
        return
        [
            .. table.LevelCounts.Select((count, factor) =>
                EffectTest.Balanced(count, table.Runs, error) with
                {
                    Variance = counter.Count([factor]).ToArray().OrderBy(runs => runs).Take(2).Sum(runs => 1.0 / runs) / replicates,
                }
            ),
        ];
    }

    public static EffectTest[] Tests(Plan plan, Effort effort) => Tests(new Builder(effort).Build(plan.Step), plan.Claims, effort);

    private static EffectTest[] Tests(DesignMatrix table, ModelClaims claims, int replicates)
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
                ? [System.Array.IndexOf(own.Values, own.Low), System.Array.IndexOf(own.Values, own.High)]
                : [.. Enumerable.Range(0, claims.Levels[factor])];
            IEnumerable<double> variances =
                from one in levels
                from other in levels
                where one < other && isRegular
                select Variance(factor, [.. columns.Main(factor, one).Zip(columns.Main(factor, other), (a, b) => a - b)]);
            int error = !isRegular ? 0 : claims.Hard.Contains(factor) ? plotError : runError;
            return new(levels.Length - 1, error, variances.DefaultIfEmpty(1).Max() / replicates);
        }

        double Variance(int factor, double[] contrast)
        {
            (int start, int width, double sum) = (claims.Matrix.Start(factor), claims.Matrix.Width(factor), 0);
            for (int i = 0; i < width * width; i++)
            {
                sum += contrast[i / width] * contrast[i % width] * design.Information.Inverse[start + (i / width)][start + (i % width)];
            }

            return sum;
        }
    }

    private static long Parameters(ArrayRequest request, int[] levels)
    {
        var claims = new ExperimentClaims(request with { Strength = 2 }, levels);
        return OrthogonalSearch.Degrees(claims, claims.Levels);
    }

    private static bool Finds(ArrayRequest request, EffectTest[] tests) =>
        tests.Distinct().All(test => test.Power(request.Effect) >= (request.Power > 0 ? request.Power : EffectTest.UsualPower));
}
