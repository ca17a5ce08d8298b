using OaGen.Planning;

namespace OaGen.Kinds;

/// <summary>
/// The plain orthogonal array, which the other kinds are made from. Its search is the planner, and its claims are those
/// that the certifier checks itself.
/// </summary>
internal sealed class ArrayKind : DesignKind
{
    public override int FormatVersion => 1;

    public override bool IsAskedBy(ArrayRequest request) => true;

    public override Plan Plan(ArrayRequest request, int[] levels, Effort effort) =>
        Planner.Plan(request, levels, effort);

    public override IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays) =>
        new OrthogonalSearch(new ExperimentClaims(request, levels), levels, request.Seed, arrays);

    public override Improvement? Improve(ArrayRequest request, Plan plan, Effort effort)
    {
        if (plan.Edition == Limits.Editions || plan.Claims.Edition == Limits.Editions)
        {
            return null;
        }

        Plan latest = Plan(request with { Edition = Limits.Editions }, RequestRules.RequireLevels(request), effort);
        Gain gain = latest.Step.Runs < plan.Step.Runs ? Gain.FewerRuns : latest.Gain;
        bool isLater = latest.Edition > Math.Max(plan.Edition, plan.Claims.Edition);
        return gain == Gain.None || !isLater ? null : new Improvement(latest.Edition, gain, latest.Step.Runs);
    }

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort) => new([], []);

    public override IEnumerable<Choice> Choices(ArrayRequest list)
    {
        bool hasNamed = list.Interactions is not null;
        list = list.WithRulesOf(null);
        if (RequestRules.Factors(list) > 2)
        {
            string free = "Main effects, free of two-factor interactions; those may be confounded with each other";
            free += hasNamed ? ", but no named one with another named one." : ".";
            yield return new Choice("Strength 3", (Argument.T, 3), list with { Strength = 3 }, free);
        }

        string apart = hasNamed
            ? "Main effects and named interactions, apart from each other but not from other interactions."
            : "Main effects, apart from each other but not from two-factor interactions.";
        yield return new Choice("Strength 2", (Argument.T, 2), list, apart);
    }
}
