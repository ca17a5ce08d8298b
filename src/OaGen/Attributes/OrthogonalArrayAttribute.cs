namespace OaGen;

/// <summary>
/// Builds and verifies an orthogonal array at compile time, and adds its table and certificate to a partial type.
/// Beside <see cref="Catalog"/>, <see cref="File"/> or <see cref="Recipe"/>, the other arguments are claims to check.
/// </summary>
/// <param name="n">The number of runs; leave it out for the fewest.</param>
/// <param name="m">The number of factors.</param>
/// <param name="s">The number of levels of every factor.</param>
/// <param name="t">The least strength.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class OrthogonalArrayAttribute(int n = 0, int m = 0, int s = 0, int t = 2) : Attribute
{
    /// <summary>The number of runs, or 0 for the fewest.</summary>
    public int N { get; } = n;

    /// <summary>The number of factors.</summary>
    public int M { get; } = m;

    /// <summary>The number of levels of every factor.</summary>
    public int S { get; } = s;

    /// <summary>The least strength.</summary>
    public int T { get; } = t;

    /// <summary>The levels of each factor in order, as "2^1 3^7" or "2,3,3,4", in place of m and s.</summary>
    public string? Levels { get; set; }

    /// <summary>
    /// "3" or "2+" asks for a strong orthogonal array, whose s is a cube or a square. It takes the place of t.
    /// </summary>
    public string? Strong { get; set; }

    /// <summary>Makes as many column triples 3-orthogonal as the constructions allow, and counts them.</summary>
    public bool NearStrengthThree { get; set; }

    /// <summary>α: every block of α·s consecutive runs holds each level α times in every column.</summary>
    public int Resolvable { get; set; }

    /// <summary>The number of slices. Each is balanced, and has strength two once its levels are collapsed.</summary>
    public int Slices { get; set; }

    /// <summary>The number of leading runs that have strength two once their levels are collapsed.</summary>
    public int NestedRuns { get; set; }

    /// <summary>s0, the number of levels after collapsing, for sliced and nested arrays.</summary>
    public int CollapsedLevels { get; set; }

    /// <summary>
    /// How levels collapse: "truncation" (the default), "modulus", or the collapsed level of each level, as "0,0,1,1".
    /// </summary>
    public string? Projection { get; set; }

    /// <summary>Picks another member of the family, with the same claims.</summary>
    public int Seed { get; set; }

    /// <summary>Searches further for low aberration, on a fixed budget of steps.</summary>
    public bool Optimize { get; set; }

    /// <summary>
    /// The edition of the planner whose best array is wanted, which may have a higher strength or less aberration.
    /// </summary>
    public int Edition { get; set; }

    /// <summary>The name of an entry in one of the project's catalogs or in the built-in one, such as "L18".</summary>
    public string? Catalog { get; set; }

    /// <summary>A recipe that rebuilds exactly one table, with no planning.</summary>
    public string? Recipe { get; set; }

    /// <summary>The SHA-256 that the table must have, in hexadecimal. Write "" to be told what it is.</summary>
    public string? Sha256 { get; set; }

    /// <summary>The path, from the project's folder, of a table that is one of the project's AdditionalFiles.</summary>
    public string? File { get; set; }

    /// <summary>
    /// The factor columns of <see cref="File"/>, <see cref="Catalog"/> or <see cref="Recipe"/>, counted from 1, as
    /// "5-13" or "2,4-6,Speed". The other arguments are claims about those columns.
    /// </summary>
    public string? Columns { get; set; }

    /// <summary>The array to read from a <see cref="File"/> that holds many, counted from 1.</summary>
    public int Array { get; set; }

    /// <summary>Whether the table lies in the assembly or is rebuilt on first use.</summary>
    public TableStorage Storage { get; set; }
}
