namespace OaGen.Planning;

/// <summary>The first respect in which one array for a request is better than another.</summary>
internal enum Gain
{
    None,
    FewerRuns,
    HigherStrength,
    FewerRepeatedRuns,
    LessAberration,
}

/// <summary>What a request would gain by asking for a later edition.</summary>
/// <param name="Edition">The edition to ask for.</param>
/// <param name="Gain">What is better.</param>
/// <param name="Runs">The runs of that edition's array.</param>
internal sealed record Improvement(int Edition, Gain Gain, int Runs)
{
    /// <summary>What the latest edition does better than a request's plan, or null. It plans again.</summary>
    public static Improvement? Of(ArrayRequest request, Plan plan, Effort effort)
    {
        ArrayRequest later = request with { Edition = Limits.Editions, Sha256 = null };
        if (request.IsExperiment || request.Strong is not null)
        {
            // These are compared by their runs alone, and only a named edition or a hash holds them to more.
            bool isHeld = request.Runs == 0 && plan.Claims.Edition is > 0 and < Limits.Editions;
            int runs = isHeld ? DesignPlanner.FewestRuns(later, effort) : 0;
            return runs > 0 && runs < plan.Step.Runs ? new Improvement(later.Edition, Gain.FewerRuns, runs) : null;
        }

        if (plan.Edition == Limits.Editions || plan.Claims.Edition == Limits.Editions)
        {
            return null;
        }

        Plan latest = Planner.Plan(later, effort);
        Gain gain = latest.Step.Runs < plan.Step.Runs ? Gain.FewerRuns : latest.Gain;
        return gain == Gain.None ? null : new Improvement(latest.Edition, gain, latest.Step.Runs);
    }
}
