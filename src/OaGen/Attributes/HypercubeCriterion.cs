namespace OaGen;

/// <summary>A measure of how well points fill space, for fitting a surrogate model.</summary>
public enum HypercubeCriterion
{
    /// <summary>No further search. These are the points for averages.</summary>
    None,

    /// <summary>The least distance between two points is large.</summary>
    Maximin,

    /// <summary>Points are apart in every subset of the factors, which helps when only some of them matter.</summary>
    MaxPro,

    /// <summary>The centred L2 discrepancy is small: boxes hold their fair shares of the points.</summary>
    Discrepancy,
}
