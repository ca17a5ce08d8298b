namespace OaGen.Studies;

/// <summary>
/// Settles a factor file that can be read in several ways. Give at most one of each pair. An error names them as the
/// tool spells them: <c>--factor-layout rows,no-heading</c> is <c>Rows | NoHeading</c>.
/// </summary>
[Flags]
public enum FactorLayout
{
    /// <summary>The layout is inferred.</summary>
    None = 0,

    /// <summary>Each row is a factor.</summary>
    Rows = 1,

    /// <summary>Each column is a factor.</summary>
    Columns = 2,

    /// <summary>The table starts with a heading.</summary>
    Heading = 4,

    /// <summary>The table starts with a factor.</summary>
    NoHeading = 8,

    /// <summary>A word beside a factor's numbers is their unit.</summary>
    Units = 16,

    /// <summary>A word beside a factor's numbers is one more level.</summary>
    NoUnits = 32,

    /// <summary>A doubtful column, line or sheet beside the table is only a remark.</summary>
    Remarks = 64,

    /// <summary>A doubtful column holds levels.</summary>
    NoRemarks = 128,

    /// <summary>
    /// The file is a model of Microsoft's PICT, and is read just as PICT reads it. It goes with no other.
    /// </summary>
    Pict = 256,
}
