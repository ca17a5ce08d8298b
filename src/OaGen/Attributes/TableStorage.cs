namespace OaGen;

/// <summary>
/// Where a declared table is kept. Either way it is built and verified at compile time, and has the same members.
/// </summary>
public enum TableStorage
{
    /// <summary>
    /// Embedded up to 2^20 cells, and rebuilt at run time above that. A table read from a file is always embedded.
    /// </summary>
    Auto,

    /// <summary>In the assembly's read-only data, so that reading it allocates nothing.</summary>
    Embedded,

    /// <summary>Rebuilt from its recipe on first use, and checked against its certificate.</summary>
    Runtime,
}
