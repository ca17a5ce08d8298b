namespace OaGen;

/// <summary>
/// The arguments of a request, named as the attribute names them, so that each door can point at the one at fault.
/// </summary>
internal enum Argument
{
    None,
    N,
    M,
    S,
    T,
    Levels,
    Balance,
    Interactions,
    Blocks,
    Forbid,
    Strong,
    NearStrengthThree,
    Resolvable,
    Slices,
    NestedRuns,
    CollapsedLevels,
    Projection,
    Seed,
    Optimize,
    Edition,
    Catalog,
    Recipe,
    Sha256,
    File,
    Columns,
    Array,
    Storage,
    Factor,
    Response,
    Replicates,
    CenterPoints,
    FoldOver,
    Separator,
    Decimal,
    Study,
    Criterion,
}
