using static Microsoft.CodeAnalysis.DiagnosticSeverity;
using static Microsoft.CodeAnalysis.WellKnownDiagnosticTags;

namespace OaGen.Generator;

/// <summary>
/// Every diagnostic. Each has a section in docs/diagnostics.md. An error cannot be switched off, since nothing
/// unverified may pass a build. The release tracking analyzer needs each descriptor spelled out.
/// </summary>
internal static class Rules
{
    private const string Category = "OaGen";
    private const string Page = "See docs/diagnostics.md in the OaGen package.";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "OAG001",
        "The type must be partial",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor NameTaken = new(
        "OAG002",
        "A generated member's name is taken",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor Impossible = new(
        "OAG003",
        "The array cannot exist",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor Unknown = new(
        "OAG004",
        "No construction reaches the array",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor PastLimit = new(
        "OAG005",
        "The array is past a limit",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor HashDiffers = new(
        "OAG006",
        "The table's hash is not the pinned one",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor Invalid = new(
        "OAG007",
        "An argument is out of range, or two make no sense together",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor FalseClaim = new(
        "OAG008",
        "A claim about a table is false",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor RuntimeFallback = new(
        "OAG009",
        "The table is rebuilt at run time",
        "{0}",
        Category,
        Info,
        true,
        Page
    );

    public static readonly DiagnosticDescriptor FileMissing = new(
        "OAG010",
        "The file is not in the project",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor FileUnreadable = new(
        "OAG011",
        "The file holds no readable table",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor FileSuspect = new(
        "OAG012",
        "Something in the file looks wrong",
        "{0}",
        Category,
        Warning,
        true,
        Page
    );

    public static readonly DiagnosticDescriptor CatalogMalformed = new(
        "OAG013",
        "The catalog is malformed",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor DuplicateEntry = new(
        "OAG014",
        "Two catalog entries have one name",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor NoSuchEntry = new(
        "OAG015",
        "No catalog entry has the name",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor BadFactor = new(
        "OAG016",
        "A factor's levels cannot be used",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor BadExperiment = new(
        "OAG017",
        "The type cannot be an experiment",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor Fault = new(
        "OAG018",
        "OaGen failed on a declaration or an entry",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor StrengthForRuns = new(
        "OAG019",
        "The strength is above the number of factors",
        "{0}",
        Category,
        Info,
        true,
        Page
    );

    public static readonly DiagnosticDescriptor CostlyExperiment = new(
        "OAG020",
        "The experiment has many trials",
        "{0}",
        Category,
        Info,
        true,
        Page
    );

    public static readonly DiagnosticDescriptor UnusedLevel = new(
        "OAG021",
        "The rules leave a level unusable",
        "{0}",
        Category,
        Warning,
        true,
        Page
    );

    public static readonly DiagnosticDescriptor LooseLevel = new(
        "OAG022",
        "A level may change its type on the way to a test",
        "{0}",
        Category,
        Info,
        true,
        Page
    );

    public static readonly DiagnosticDescriptor BadInput = new(
        "OAG030",
        "An input's distribution cannot be used",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor BadSimulation = new(
        "OAG031",
        "The type cannot be a simulation",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor BadRule = new(
        "OAG040",
        "A rule has a mistake",
        "{0}",
        Category,
        Error,
        true,
        Page,
        null,
        NotConfigurable
    );

    public static readonly DiagnosticDescriptor DoubtfulInput = new(
        "OAG060",
        "An input's parameters may not mean what was intended",
        "{0}",
        Category,
        Info,
        true,
        Page
    );

    public static DiagnosticDescriptor For(RefusalKind kind) =>
        kind switch
        {
            RefusalKind.Impossible => Impossible,
            RefusalKind.Unknown => Unknown,
            RefusalKind.PastLimit => PastLimit,
            RefusalKind.HashDiffers => HashDiffers,
            RefusalKind.FalseClaim => FalseClaim,
            _ => Invalid,
        };
}
