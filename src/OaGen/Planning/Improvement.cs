namespace OaGen.Planning;

/// <summary>The first respect in which one array for a request is better than another.</summary>
internal enum Gain
{
    None,
    FewerRuns,
    HigherStrength,
    FewerRepeatedRuns,
    LessAberration,
    HigherResolution,
}

/// <summary>What a request would gain by asking for a later edition.</summary>
/// <param name="Edition">The edition to ask for.</param>
/// <param name="Gain">What is better.</param>
/// <param name="Runs">The runs of that edition's array.</param>
internal sealed record Improvement(int Edition, Gain Gain, int Runs);
