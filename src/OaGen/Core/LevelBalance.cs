namespace OaGen;

/// <summary>How evenly a design shows the combinations of its factors' levels.</summary>
public enum LevelBalance
{
    /// <summary>An orthogonal array: any t factors show every combination equally often.</summary>
    Equal,

    /// <summary>
    /// An orthogonal main-effect plan: every level occurs, and any two factors show each combination in proportion to
    /// how often its two levels occur. Main effects are still estimated independently, in far fewer runs.
    /// </summary>
    Proportional,

    /// <summary>A covering array, for tests: any t factors show every allowed combination at least once.</summary>
    Covering,
}
