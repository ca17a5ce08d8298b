namespace OaGen.Studies;

/// <summary>
/// The terms by which a response depends on the factors. Named interactions are added to any of them.
/// </summary>
public enum ModelKind
{
    /// <summary>No model is named. The design is an array, and every level has an effect of its own.</summary>
    None,

    /// <summary>A slope for each numeric factor, and an effect for each level of the others.</summary>
    Linear,

    /// <summary>The linear terms and every two-factor interaction.</summary>
    Interactions,

    /// <summary>Those, and the square of each numeric factor that is a range or has over two levels.</summary>
    Quadratic,

    /// <summary>The analysis chooses among the quadratic terms. The design is as with no model.</summary>
    Auto,
}

/// <summary>What makes one design for a model better than another of as many runs.</summary>
public enum DesignCriterion
{
    /// <summary><see cref="I"/> for a quadratic model, and otherwise <see cref="D"/>.</summary>
    Default,

    /// <summary>The largest determinant of X'X, which estimates the terms best.</summary>
    D,

    /// <summary>The least variance of a prediction, on average over the factors' settings.</summary>
    I,
}

/// <summary>A classical design for a response surface.</summary>
public enum SurfaceDesign
{
    /// <summary>None is asked for.</summary>
    None,

    /// <summary>A two-level cube, two star points on each axis, and centre points.</summary>
    Composite,

    /// <summary>Three levels of each factor, and no run in a corner.</summary>
    BoxBehnken,

    /// <summary>About two runs for each factor. Main effects are clear of every interaction and square.</summary>
    Definitive,
}
