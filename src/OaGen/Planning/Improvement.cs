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
        if (plan.Edition == Limits.Editions || request.Edition >= Limits.Editions)
        {
            return null;
        }

        Plan latest = Planner.Plan(request with { Edition = Limits.Editions, Sha256 = null }, effort);
        Gain gain = latest.Step.Runs < plan.Step.Runs ? Gain.FewerRuns : latest.Gain;
        return gain == Gain.None ? null : new Improvement(latest.Edition, gain, latest.Step.Runs);
    }
}
