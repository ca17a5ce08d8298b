using OaGen.Kinds;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>Says when a later edition of the planner has a better array than the one that a request keeps.</summary>
internal static class LaterEdition
{
    public static void Write(TextWriter text, ArrayRequest asked, Plan plan, Effort effort)
    {
        if (DesignKind.Of(asked).Improve(asked, plan, effort) is not Improvement better)
        {
            return;
        }

        string gain = better.Gain switch
        {
            Gain.FewerRuns => $"{better.Runs} runs in place of {plan.Step.Runs}",
            Gain.HigherStrength => "a higher strength in the same runs",
            Gain.FewerRepeatedRuns => "fewer repeated runs",
            Gain.HigherResolution => "weaker or fewer worst aliases, by the generalized resolution",
            _ => "less aberration in the same runs",
        };
        string hash = asked.Sha256 is null ? "" : ", without the hash";
        text.Wrap("", "  ", $"Edition {better.Edition} does better: {gain}.");
        text.WriteLine($"  Ask for it with --edition {better.Edition}{hash}.");
    }
}
