using System.CommandLine;

namespace OaGen.Cli;

/// <summary>
/// The flags that describe an array. Every verb that takes a request adds them by making one of these.
/// </summary>
internal sealed class RequestFlags
{
    private readonly Terminal terminal;
    private readonly Option<int?> runs = Flags.Number(
        "-n",
        "N",
        "The number of runs. Leave it out for the fewest.",
        "--runs"
    );
    private readonly Option<int?> factors = Flags.Number("-m", "M", "The number of factors.", "--factors");
    private readonly Option<int?> fixedLevels = Flags.Number("-s", "S", "The number of levels of every factor.");
    private readonly Option<int?> strength = Flags.Number(
        "-t",
        "T",
        "The least strength. The default is 2.",
        "--strength"
    );
    private readonly Option<string> levels = Flags.Text(
        "--levels",
        "LIST",
        "Each factor's levels in order, as \"2^1 3^7\" or 2,3,3,4, in place of -m and -s."
    );
    private readonly Option<string> strong = Flags.Text(
        "--strong",
        "3|2+",
        "A strong orthogonal array, for simulations. -s is a cube for 3, and a square for 2+."
    );
    private readonly Option<bool> nearStrengthThree = Flags.Switch(
        "--near-strength-three",
        "As many 3-orthogonal triples of columns as possible, counted exactly."
    );
    private readonly Option<int?> resolvable = Flags.Number(
        "--resolvable",
        "A",
        "Every A*S consecutive runs hold each level A times in every column. For days or batches, use --blocks."
    );
    private readonly Option<int?> slices = Flags.Number(
        "--slices",
        "K",
        "K balanced slices, each of strength 2 once its levels are collapsed. Of points with no array, each is Latin."
    );
    private readonly Option<int?> nestedRuns = Flags.Number(
        "--nested-runs",
        "N0",
        "The first N0 runs have strength 2 once their levels are collapsed. Of points with no array, they are Latin."
    );
    private readonly Option<int?> collapsedLevels = Flags.Number(
        "--collapsed-levels",
        "S0",
        "The number of levels after collapsing."
    );
    private readonly Option<string> projection = Flags.Text(
        "--projection",
        "MAP",
        "How levels collapse: truncation, modulus, or a list such as 0,0,1,1."
    );
    private readonly Option<int?> seed = Flags.Number(
        "--seed",
        "SEED",
        "Another member of the family, with the same claims."
    );
    private readonly Option<bool> optimize = Flags.Switch("--optimize", "Search further for low aberration.");
    private readonly Option<int?> edition = Flags.Number(
        "--edition",
        "E",
        "That edition's best array, which may have a higher strength or less aberration."
    );
    private readonly Option<string> catalog = Flags.Text("--catalog", "NAME", "A catalog entry, such as L18.");
    private readonly Option<string> recipe = Flags.Text(
        "--recipe",
        "RECIPE",
        "Exactly the table that this recipe gives."
    );
    private readonly Option<string> sha256 = Flags.Text("--sha256", "HEX", "The SHA-256 that the table must have.");
    private readonly Option<string[]> catalogFiles = CatalogFiles.Flag();
    private readonly Option[] claims;

    public RequestFlags(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        claims =
        [
            runs,
            factors,
            fixedLevels,
            strength,
            levels,
            strong,
            nearStrengthThree,
            resolvable,
            slices,
            nestedRuns,
            collapsedLevels,
            projection,
            seed,
            optimize,
            edition,
            recipe,
            sha256,
            catalog,
        ];
        Array.ForEach(claims, command.Add);
        command.Add(catalogFiles);
    }

    /// <summary>Whether the command line has any of the flags.</summary>
    public bool IsGiven(ParseResult parsed) =>
        Array.Exists(claims, option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>Whether a flag says more about an array than its size and seed.</summary>
    public bool NamesArray(ParseResult parsed) =>
        claims.Except([runs, factors, seed]).Any(option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>The slices and the nest, if no other flag names an array. Points then need none.</summary>
    public (int Slices, int NestedRuns)? PartsAlone(ParseResult parsed) =>
        claims
            .Except([runs, factors, seed, slices, nestedRuns])
            .Any(option => parsed.GetResult(option) is { Implicit: false })
            ? null
            : (Flags.Count(parsed, slices), Flags.Count(parsed, nestedRuns));

    /// <summary>Only the size and seed.</summary>
    public ArrayRequest ReadSize(ParseResult parsed) =>
        new(Flags.Count(parsed, runs), Flags.Count(parsed, factors)) { Seed = parsed.GetValue(seed) ?? 0 };

    /// <exception cref="OrthogonalArrayException">A flag is out of range, or two make no sense together.</exception>
    public ArrayRequest Read(ParseResult parsed)
    {
        var request = new ArrayRequest(Count(runs), Count(factors), Count(fixedLevels), parsed.GetValue(strength) ?? 2)
        {
            Levels = parsed.GetValue(levels),
            Strong = parsed.GetValue(strong),
            NearStrengthThree = parsed.GetValue(nearStrengthThree),
            Resolvable = Count(resolvable),
            Slices = Count(slices),
            NestedRuns = Count(nestedRuns),
            CollapsedLevels = Count(collapsedLevels),
            Projection = parsed.GetValue(projection),
            Seed = parsed.GetValue(seed) ?? 0,
            Optimize = parsed.GetValue(optimize),
            Edition = Count(edition),
            Catalog = parsed.GetValue(catalog),
            Recipe = parsed.GetValue(recipe),
            Sha256 = parsed.GetValue(sha256),
        };
        ToolException.Require(
            request.Strong is null || parsed.GetValue(strength) is null,
            "--strong takes the place of -t. Keep one."
        );
        RequestRules.Validate(request);
        return request;

        int Count(Option<int?> option) => Flags.Count(parsed, option);
    }

    /// <summary>Builds and verifies the array, with the user's catalogs in reach and progress on the screen.</summary>
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public OrthogonalArray Build(ParseResult parsed, ArrayRequest request) => new(Design(parsed, request));

    /// <inheritdoc cref="Build"/>
    public ExperimentDesign Design(ParseResult parsed, ArrayRequest request)
    {
        ArrayCatalog? own = OwnCatalog(parsed);

        using var progress = new ProgressLine(terminal, "Building");
        return own?.Run(request, progress.Effort) ?? Pipeline.Design(request, progress.Effort);
    }

    /// <summary>
    /// For a verb with its own use for the seed. Beside a table named by catalog or recipe, the seed is then the verb's
    /// alone.
    /// </summary>
    public OrthogonalArray BuildSeeded(ParseResult parsed, ArrayRequest request) =>
        Build(parsed, request is { Catalog: null, Recipe: null } ? request : request with { Seed = 0 });

    /// <summary>The entries of the user's own catalogs, or null if none is named.</summary>
    public ArrayCatalog? OwnCatalog(ParseResult parsed) =>
        parsed.GetValue(catalogFiles) is [_, ..] paths
            ? new(CatalogFiles.Entries(paths, terminal).Select(item => item.Entry))
            : null;
}
