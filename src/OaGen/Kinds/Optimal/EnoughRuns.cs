using OaGen.Models;
using OaGen.Planning;
using OaGen.Studies;
using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>Finds the fewest runs, in the kind of design that is asked for, that find the request's effect.</summary>
internal sealed class EnoughRuns(ArrayRequest request, int[] levels, Effort effort)
{
    /// <summary>Divides the steps of a search that only sounds a size out.</summary>
    private const int Haste = 100;

    /// <summary>
    /// Larger whole plots add next to nothing to what is known of the factors that are hard to change.
    /// </summary>
    private const int MostPlotSize = 32;

    /// <summary>The request without its effect.</summary>
    private readonly ArrayRequest sized = request with { Effect = 0, Power = 0 };

    private DesignKind Kind => DesignKind.Of(sized);

    private bool IsSearched => sized is { HasModel: true, Design: SurfaceDesign.None };

    public static void Validate(ArrayRequest request)
    {
        Refusal.Require(
            request.Effect is >= 0 and <= 100,
            Effect,
            $"{Effect} is a number of standard deviations, above 0 and up to 100."
        );
        Refusal.Require(
            request.Power is 0 or (> EffectTest.Level and <= 0.9999),
            Power,
            $"{Power} is a probability above 0.05 and up to 0.9999, such as 0.8."
        );
        Refusal.Require(
            request.Power == 0 || request.Effect > 0,
            Power,
            $"{Power} needs the {Effect} that is to be found."
        );
        Argument rival = request.GivenOf([N, Catalog, Recipe, Strong, .. ArrayRequest.Families]).FirstOrDefault();
        Refusal.Require(
            request.Effect == 0 || rival == None,
            rival,
            $"{Effect} chooses the runs of an experiment, so it makes no sense with {rival}. Keep one."
        );
        Refusal.Require(
            request.Effect == 0
                || (request.Strength > 1 && request.Balance != LevelBalance.Covering)
                || RequestRules.Factors(request) == 1,
            Effect,
            $"{Effect} needs a design that tells effects apart, which a covering array or strength 1 does not."
        );
    }

    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public Plan Plan()
    {
        int plots = request.WholePlots,
            most = plots > 0 ? (int)Math.Min(Limits.ModelRuns, (long)MostPlotSize * plots) : Limits.ModelRuns;

        // Planning the usual size refuses what no size can mend.
        int usual = (IsSearched ? Hastily(sized) : Kind.Plan(sized, levels, effort)).Step.Runs,
            least = Math.Max(FewestIfBalanced(), IsSearched ? 2 * plots : usual);
        for (int n = NextSize(least); n > 0 && n <= most; n = NextSize(n + 1 + (IsSearched ? n / 100 : 0)))
        {
            if (Attempt(sized with { Runs = n }) is { } plan)
            {
                return plan;
            }
        }

        Sentence morePlots =
            $"With {(WholePlots, plots)}, no design here finds that {Effect}. Larger plots do little for the factors "
                + $"that are hard to change, so ask for more {WholePlots}.";
        throw most < Limits.ModelRuns
            ? new OrthogonalArrayException(new Refusal(RefusalKind.Unknown, WholePlots, morePlots))
            : Refusal.PastLimit(Effect, $"Finding that {Effect} takes more than the limit of {Limits.ModelRuns} runs.");
    }

    /// <summary>No design does better than a balanced one.</summary>
    private int FewestIfBalanced()
    {
        ModelMatrix? model = sized.HasModel ? new ModelClaims(sized, levels).Matrix : null;
        long parameters = model?.Parameters ?? MainEffectTests.Parameters(sized, levels);
        int widest = model is null ? levels.Max() : 1 + model.Factors.Take(levels.Length).Max(each => each.Width);
        return 1 + Bounds.MostBy(IsTooFew, Limits.ModelRuns + 1);

        bool IsTooFew(int runs) => !Finds(request.Effect, [EffectTest.Balanced(widest, runs, runs - parameters)]);
    }

    /// <summary>The first size from some number up that the kind may have, or 0.</summary>
    private int NextSize(int least) =>
        sized.HasModel
            ? (int)Integers.RoundUp(least, Math.Max(1, request.WholePlots))
            : DesignPlanner.FewestRuns(sized, effort, least);

    private Plan? Attempt(ArrayRequest trial)
    {
        try
        {
            // A hasty search shows whether a size is worth the full one.
            if (IsSearched && !Finds(1.05 * request.Effect, MainEffectTests.Of(Hastily(trial), effort)))
            {
                return null;
            }

            Plan plan = Kind.Plan(trial, levels, effort);
            return Finds(request.Effect, MainEffectTests.Of(plan, effort)) ? plan : null;
        }
        catch (OrthogonalArrayException none) when (none.Refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown)
        {
            return null;
        }
    }

    private Plan Hastily(ArrayRequest trial) => new OptimalPlanner(new ModelClaims(trial, levels), effort).Plan(Haste);

    private bool Finds(double effect, EffectTest[] tests) =>
        tests.Distinct().All(test => test.Power(effect) >= (request.Power > 0 ? request.Power : EffectTest.UsualPower));
}
