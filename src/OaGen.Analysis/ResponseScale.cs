namespace OaGen.Studies;

/// <summary>What kind of number a result is, and so on which scale its effects add up.</summary>
public enum ResponseScale
{
    /// <summary>
    /// A measurement whose noise is the same at every size. Two words, or successes out of trials, are a proportion.
    /// </summary>
    Plain,

    /// <summary>
    /// A positive measurement whose effects and noise multiply. A prediction is then a geometric mean.
    /// </summary>
    Log,

    /// <summary>A count of events, fitted on the log scale.</summary>
    Counts,

    /// <summary>1 for a success and 0 for a failure, fitted on the logit scale.</summary>
    Proportion,
}
