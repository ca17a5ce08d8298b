namespace OaGen.Generator;

/// <summary>The members that are added to the user's type, for finding names that are taken.</summary>
internal static class Members
{
    private static readonly string[] OfExperiment = ["Trials", "Shuffled(int)", "TestCases", "Design", "OaGenTrials"];

    private static readonly string[] OfSimulation = ["Points(long, int)", "OaGenPoints"];

    private static readonly (string Member, Func<Certificate, bool> Applies)[] OfArray =
    [
        .. Group(
            _ => true,
            "Runs",
            "Factors",
            "Strength",
            "Recipe",
            "Sha256",
            "Table",
            "Run(int)",
            "At(int, int)",
            "Certificate",
            "ToOrthogonalArray()",
            "OaGenState"
        ),
        .. Group(HasLevels, "Levels"),
        .. Group(proved => proved.Slices > 0, "SliceCount", "Slice(int)"),
        .. Group(proved => proved.Resolvable > 0, "BlockCount", "Block(int)"),
        .. Group(proved => proved.NestedRuns > 0, "Nested"),
        .. Group(proved => proved.CollapsedLevels > 0, "Projection"),
    ];

    private static readonly HashSet<string> Names =
    [
        .. OfArray
            .Select(each => each.Member)
            .Concat([.. OfExperiment, .. OfSimulation, "WholePlot"])
            .Select(member => member.Split('(')[0]),
    ];

    public static bool MayNeed(string name) => Names.Contains(name);

    public static bool HasLevels(Certificate proved) => proved.Levels.All(levels => levels == proved.Levels[0]);

    /// <summary>The properties that tell a trial's block and whole plot, where it has those.</summary>
    public static string[] Groups(Certificate proved) =>
        Array.FindAll(["Block", "WholePlot"], name => (name == "Block" ? proved.Blocks : proved.Claims.WholePlots) > 0);

    public static IEnumerable<string> Of(Product product) =>
        product switch
        {
            Output output => Of(output),
            SimulationOutput { Simulation.Kind.Criterion: HypercubeCriterion.None } => OfSimulation,
            _ => ["Points(long)", "OaGenPoints"],
        };

    private static IEnumerable<string> Of(Output output) =>
        output.Factors.Count > 0
            ? [.. OfExperiment, .. Groups(output.Array.Certificate)]
            : OfArray.Where(each => each.Applies(output.Array.Certificate)).Select(each => each.Member);

    private static IEnumerable<(string, Func<Certificate, bool>)> Group(
        Func<Certificate, bool> applies,
        params string[] members
    ) => members.Select(member => (member, applies));
}
