using OaGen.Studies;

namespace OaGen;

/// <summary>
/// Everything that can be asked of an array: the arguments of <c>[OrthogonalArray]</c> and the flags of
/// <c>oagen build</c>. Zero or null leaves an argument out. Beside <see cref="Catalog"/> or <see cref="Recipe"/>, the
/// others are claims to check.
/// </summary>
public sealed record ArrayRequest
{
    /// <summary>Asks for an OA(n, m, s, t).</summary>
    /// <param name="n">The number of runs; leave it out for the fewest.</param>
    /// <param name="m">The number of factors.</param>
    /// <param name="s">The number of levels of every factor.</param>
    /// <param name="t">The least strength.</param>
    public ArrayRequest(int n = 0, int m = 0, int s = 0, int t = 2) =>
        (Runs, Factors, FixedLevels, Strength) = (n, m, s, t);

    /// <summary>n, the number of runs.</summary>
    public int Runs { get; set; }

    /// <summary>m, the number of factors.</summary>
    public int Factors { get; set; }

    /// <summary>s, the number of levels of every factor.</summary>
    public int FixedLevels { get; set; }

    /// <summary>t, the least strength.</summary>
    public int Strength { get; set; }

    /// <summary>The levels of each factor in order, as "2^1 3^7" or "2,3,3,4", in place of m and s.</summary>
    public string? Levels { get; set; }

    /// <summary>
    /// How evenly combinations occur. Any but equal balance is a request for <c>ExperimentDesign.Create</c>.
    /// </summary>
    public LevelBalance Balance { get; set; }

    /// <summary>
    /// The interactions to estimate, as "F1:F2,F1:F3". Each is orthogonal to every other factor and named interaction.
    /// </summary>
    public string? Interactions { get; set; }

    /// <summary>
    /// The number of equal blocks of consecutive runs, such as days or batches. The block counts as one more factor.
    /// </summary>
    public int Blocks { get; set; }

    /// <summary>
    /// With covering balance, the combinations that no run may hold, as "F1=0,F2=1;F2=0,F3=2", with levels from 0.
    /// </summary>
    public string? Forbid { get; set; }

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
    /// The edition of the planner whose best array is wanted. Left out, a request with n gets the array of the earliest
    /// edition that reaches it, and one without n gets the fewest runs of any edition.
    /// </summary>
    public int Edition { get; set; }

    /// <summary>The name of a catalog entry, such as "L18".</summary>
    public string? Catalog { get; set; }

    /// <summary>A recipe that rebuilds exactly one table, with no planning.</summary>
    public string? Recipe { get; set; }

    /// <summary>The SHA-256 that the table must have, in hexadecimal.</summary>
    public string? Sha256 { get; set; }

    /// <summary>The rules beside <see cref="Forbid"/>, as <c>PlainRules</c> writes them.</summary>
    internal string? Rules { get; set; }

    /// <summary>
    /// Whether a certificate lists the combinations that those forbid, as it did for release 2's models.
    /// </summary>
    internal bool ListsRules { get; set; }

    /// <summary>A suite's levels that are invalid on purpose, as "F1=0;F2=3".</summary>
    internal string? Negative { get; set; }

    /// <summary>The strengths that some factors of a suite have in place of t, as "{F1,F2,F3}@3;F4@1".</summary>
    internal string? Strengths { get; set; }

    /// <summary>The runs that a suite starts with, in which −1 is open. The rules allow each. It is no claim.</summary>
    internal int[][]? FirstRuns { get; set; }

    /// <summary>
    /// How much each level of each factor is preferred where a suite has a free choice. It is no claim.
    /// </summary>
    internal int[][]? Weights { get; set; }

    /// <summary>Whether some combinations may not occur.</summary>
    internal bool HasRules => (Forbid ?? Rules ?? Negative) is not null;

    /// <summary>The model whose every term must be estimable.</summary>
    internal ModelKind Model { get; set; }

    internal DesignCriterion Criterion { get; set; }

    internal SurfaceDesign Design { get; set; }

    /// <summary>
    /// The numeric factors of a model, as "F1=1,2,5;F3=80..90". A range's levels are an even grid from end to end.
    /// </summary>
    internal string? Numbers { get; set; }

    /// <summary>What messages call the factors of a model, one on each line. It is no claim.</summary>
    internal string? Names { get; set; }

    /// <summary>The runs in each block of a model's design, as "10,7", if they are not equally many.</summary>
    internal string? BlockSizes { get; set; }

    /// <summary>
    /// The centre points in each block of a classical design, or 0 for the usual number. It is no claim.
    /// </summary>
    internal int CenterPoints { get; set; }

    /// <summary>Whether it asks for a design for a model, which claims no balance.</summary>
    internal bool HasModel => Model != ModelKind.None || Design != SurfaceDesign.None || HardToChange is not null;

    /// <summary>The factors that keep their level within each whole plot, as "F1,F3".</summary>
    internal string? HardToChange { get; set; }

    /// <summary>The number of equal whole plots of consecutive runs.</summary>
    internal int WholePlots { get; set; }

    /// <summary>The main effect, in standard deviations, that the runs must be enough to find.</summary>
    internal double Effect { get; set; }

    /// <summary>The probability of finding it.</summary>
    internal double Power { get; set; }

    /// <summary>The arguments as they are written in the attribute, such as <c>n: 81, m: 40, s: 3</c>.</summary>
    public override string ToString() => Spelling.Attribute.Request(this);

    /// <summary>The further properties of an orthogonal array, each of which has its own constructions.</summary>
    internal static Argument[] Families { get; } =
    [Argument.NearStrengthThree, Argument.Resolvable, Argument.Slices, Argument.NestedRuns];

    /// <summary>The first of the <see cref="Families"/> that is asked for, or none.</summary>
    internal Argument Family => GivenOf(Families).FirstOrDefault();

    /// <summary>Whether it has a claim about an experiment or a test suite, beyond an orthogonal array's.</summary>
    internal bool IsExperiment =>
        Balance != LevelBalance.Equal || (Interactions ?? Strengths) is not null || Blocks > 1 || HasRules || HasModel;

    /// <summary>The same request without those claims.</summary>
    internal ArrayRequest WithoutExperiment() =>
        WithRulesOf(null).WithModelOf(null) with
        {
            Balance = LevelBalance.Equal,
            Interactions = null,
            Blocks = 0,
        };

    /// <summary>The same request with another's claims about a model, or with none.</summary>
    internal ArrayRequest WithModelOf(ArrayRequest? other) =>
        this with
        {
            Model = other?.Model ?? default,
            Design = other?.Design ?? default,
            Numbers = other?.Numbers,
            Names = other?.Names,
            BlockSizes = other?.BlockSizes,
            HardToChange = other?.HardToChange,
            WholePlots = other?.WholePlots ?? 0,
        };

    /// <summary>The same request with another's rules, negative values and mixed strength, or with none.</summary>
    internal ArrayRequest WithRulesOf(ArrayRequest? other) =>
        this with
        {
            Forbid = other?.Forbid,
            Rules = other?.Rules,
            ListsRules = other?.ListsRules ?? false,
            Negative = other?.Negative,
            Strengths = other?.Strengths,
        };

    /// <summary>The same claims, without the arguments that only steer the planner.</summary>
    internal ArrayRequest WithoutPlanning() => this with { Seed = 0, Optimize = false, Edition = 0 };

    /// <summary>Those of some arguments that were not left out, in the attribute's order.</summary>
    internal IEnumerable<Argument> GivenOf(params IEnumerable<Argument> arguments) =>
        Given().Select(given => given.Name).Where(arguments.Contains);

    /// <summary>The arguments that were not left out, in the attribute's order.</summary>
    internal IEnumerable<(Argument Name, object Value)> Given()
    {
        (Argument Name, object? Value)[] all =
        [
            (Argument.N, Runs),
            (Argument.M, Factors),
            (Argument.S, FixedLevels),
            (Argument.T, Strength),
            // The levels of a model's factors follow from their ranges, and no user wrote them.
            (Argument.Levels, Numbers?.Contains("..") == true ? null : Levels),
            (Argument.Balance, Balance),
            (Argument.Interactions, Interactions),
            (Argument.Blocks, Blocks),
            (Argument.Forbid, Forbid),
            (Argument.Rule, Rules),
            (Argument.Negative, Negative),
            (Argument.Strengths, Strengths),
            (Argument.Model, Model == ModelKind.None ? null : Model),
            (Argument.Criterion, Criterion == DesignCriterion.Default ? null : Criterion),
            (Argument.Design, Design == SurfaceDesign.None ? null : Design),
            (Argument.WholePlots, WholePlots),
            (Argument.Effect, Effect == 0 ? null : Effect),
            (Argument.Power, Power == 0 ? null : Power),
            (Argument.Strong, Strong),
            (Argument.NearStrengthThree, NearStrengthThree),
            (Argument.Resolvable, Resolvable),
            (Argument.Slices, Slices),
            (Argument.NestedRuns, NestedRuns),
            (Argument.CollapsedLevels, CollapsedLevels),
            (Argument.Projection, Projection),
            (Argument.Seed, Seed),
            (Argument.Optimize, Optimize),
            (Argument.Edition, Edition),
            (Argument.Catalog, Catalog),
            (Argument.Recipe, Recipe),
            (Argument.Sha256, Sha256),
        ];
        return all.Where(given =>
                given.Name == Argument.T ? Strength != 2 : given.Value is not (null or 0 or false or LevelBalance.Equal)
            )
            .Select(given => (given.Name, given.Value!));
    }
}
