namespace OaGen.Studies;

/// <summary>
/// What is to be found out: the factors, the rules and interactions among them, the responses, and the runs to spend.
/// It is immutable, and <c>with</c> gives a changed copy. Zero or null leaves a property out.
/// </summary>
public sealed partial record Study
{
    private readonly Factor[] factors;

    /// <summary>A study of these factors, in the order of their columns.</summary>
    /// <exception cref="OrthogonalArrayException">Two factors have one name.</exception>
    public Study(params Factor[] factors)
        : this((IEnumerable<Factor>)factors) { }

    /// <inheritdoc cref="Study(Factor[])"/>
    public Study(IEnumerable<Factor> factors) => this.factors = Distinct(factors);

    /// <summary>The factors.</summary>
    public IReadOnlyList<Factor> Factors
    {
        get => Array.AsReadOnly(factors);
        internal init => factors = Distinct(value);
    }

    /// <summary>What is measured in each run. The sheet has an empty column for each.</summary>
    public IReadOnlyList<string> Responses
    {
        get;
        init => field = Array.AsReadOnly(Copy(value));
    } = [];

    /// <summary>The two-factor interactions to plan for and to estimate, as "Flour:Celsius, Flour:Steam".</summary>
    /// <exception cref="OrthogonalArrayException">The text names no pair of factors.</exception>
    public string? Interactions
    {
        get => Pairs.Length == 0 ? null : string.Join(",", Pairs.Select(pair => Terms.Name(pair.First, pair.Second)));
        init => Pairs = Terms.Pairs(string.IsNullOrWhiteSpace(value) ? null : value);
    }

    /// <summary>The conditions that every run must meet. They need covering balance, or a model.</summary>
    public IReadOnlyList<Rule> Rules
    {
        get;
        init => field = Array.AsReadOnly(Copy(value));
    } = [];

    /// <summary>
    /// The number of runs, before any are added or repeated, or of points. Leave it out for the fewest runs. Giving it
    /// keeps the sheet the same in every later release.
    /// </summary>
    public int Runs
    {
        get => Choices.Runs;
        init => Choices = Choices with { Runs = value };
    }

    /// <summary>Every combination of the levels of this many factors is tried. The default is 2.</summary>
    public int Strength
    {
        get => Choices.Strength;
        init => Choices = Choices with { Strength = value };
    }

    /// <summary>
    /// How evenly combinations occur. Proportional takes fewer runs, and covering, for tests, the fewest.
    /// </summary>
    public LevelBalance Balance
    {
        get => Choices.Balance;
        init => Choices = Choices with { Balance = value };
    }

    /// <summary>The number of equal blocks, such as days or batches.</summary>
    public int Blocks
    {
        get => Choices.Blocks;
        init => Choices = Choices with { Blocks = value };
    }

    /// <summary>
    /// The terms to plan for and to fit. The design then has any number of runs that can estimate them.
    /// </summary>
    public ModelKind Model
    {
        get => Choices.Model;
        init => Choices = Choices with { Model = value };
    }

    /// <summary>What the search for a model's design makes best.</summary>
    public DesignCriterion DesignCriterion
    {
        get => Choices.Criterion;
        init => Choices = Choices with { Criterion = value };
    }

    /// <summary>A classical design for a response surface, to take in place of searching for one.</summary>
    public SurfaceDesign Design
    {
        get => Choices.Design;
        init => Choices = Choices with { Design = value };
    }

    /// <summary>
    /// The number of equal groups of runs within which the factors that are hard to change stay as set.
    /// </summary>
    public int WholePlots
    {
        get => Choices.WholePlots;
        init => Choices = Choices with { WholePlots = value };
    }

    /// <summary>
    /// Asks for the fewest runs that find, at the 5% level, each main effect of this many standard deviations between
    /// two levels.
    /// </summary>
    public double Effect
    {
        get => Choices.Effect;
        init => Choices = Choices with { Effect = value };
    }

    /// <summary>The probability with which such an <see cref="Effect"/> must be found. The default is 0.8.</summary>
    public double Power
    {
        get => Choices.Power;
        init => Choices = Choices with { Power = value };
    }

    /// <summary>Picks another design with the same claims, or other points.</summary>
    public int Seed
    {
        get => Choices.Seed;
        init => Choices = Choices with { Seed = value };
    }

    /// <inheritdoc cref="ArrayRequest.Edition"/>
    public int Edition
    {
        get => Choices.Edition;
        init => Choices = Choices with { Edition = value };
    }

    /// <summary>The name of a table, such as "L18", to take in place of planning one.</summary>
    public string? Catalog
    {
        get => Choices.Catalog;
        init => Choices = Choices with { Catalog = value };
    }

    /// <summary>
    /// A named or given table's column for each factor, as "1,2,4,7". The default is the first free ones.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>How often each run is repeated, or how many independent scrambles of the points there are.</summary>
    public int Replicates { get; init; }

    /// <summary>The number of runs, in each block, with every factor halfway between its two levels.</summary>
    public int CenterPoints { get; init; }

    /// <summary>Adds each run's mirror image, which frees the main effects of two-factor interactions.</summary>
    public bool FoldOver { get; init; }

    /// <inheritdoc cref="SimulationAttribute.Centered"/>
    public bool Centered { get; init; }

    /// <inheritdoc cref="SimulationAttribute.Criterion"/>
    public HypercubeCriterion Criterion { get; init; }

    /// <summary>
    /// What is asked of the engine, beside the factors, interactions and rules. It is never changed in place.
    /// </summary>
    internal ArrayRequest Choices { get; init; } = new();

    /// <summary>The interactions, by the places of their factors.</summary>
    internal (int First, int Second)[] Pairs { get; init; } = [];

    /// <summary>The strengths that some factors have in place of <see cref="Strength"/>.</summary>
    internal NamedStrength[] Strengths { get; init; } = [];

    /// <summary>
    /// A model's parameters that have one value, each with its place among all of them. Rules may name them.
    /// </summary>
    internal (int Place, Factor Factor)[] Constants { get; init; } = [];

    /// <summary>
    /// For each case that a suite starts with, what it calls its levels, by the names of their factors.
    /// </summary>
    internal Dictionary<string, string>[] Cases { get; init; } = [];

    /// <summary>Whether a table of its runs shows each level by one label of its own, and nothing else.</summary>
    internal bool IsPlain => Constants.Length == 0 && factors.All(factor => factor.IsOrdinary && !IsResult(factor));

    internal FactorTerms Terms => Factor.Terms(factors);

    /// <summary>Reads the JSON that <see cref="ToJson"/> writes, or that of a sheet's study file.</summary>
    /// <exception cref="ArrayFormatException">The text is damaged, or has a later format version.</exception>
    public static Study FromJson(string json) => StudyJson.Read(Json.Parse(Guard.NotNull(json)));

    /// <summary>
    /// The same test suite with another strength for some factors. For several, it holds among them, as in PICT's
    /// <c>{ A, B, C } @ 3</c>. For one, it holds with any others, as in <c>A @ 3</c>.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">A name is no factor's, or the strength is out of range.</exception>
    public Study WithStrength(int strength, params string[] factors)
    {
        int[] places = [.. Copy(factors).Select(name => Terms.Factor(name, Argument.Strengths))];
        var own = Kinds.OwnStrength.Checked(places, strength, this.factors.Length);
        string[] names = Array.ConvertAll(own.Factors, factor => this.factors[factor].Name);
        return this with { Strengths = [.. Strengths, new(names, strength, own.IsGroup)] };
    }

    /// <summary>The study in its stored form.</summary>
    public string ToJson() => StudyJson.Text(StudyJson.Members(this));

    /// <summary>Finds and verifies the design, and lays it out in a random order.</summary>
    /// <param name="orderSeed">Picks the order of the runs. The default is <see cref="Seed"/>.</param>
    /// <param name="table">A verified table to take the columns from, in place of planning one.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">The study is refused, and its refusal says why.</exception>
    public RunSheet Plan(
        int? orderSeed = null,
        ExperimentDesign? table = null,
        CancellationToken cancellationToken = default
    )
    {
        if (table is null && Catalog is null && factors.All(factor => factor.Role == FactorRole.Noise))
        {
            throw Refusal.Invalid(Argument.Factor, "The study needs a factor that is not noise.");
        }

        var planner = new StudyPlanner(
            LaidStudy.Of(this, isTableGiven: table is not null),
            Effort.Runtime(cancellationToken)
        );
        PlannedRuns.Require(this);
        ExperimentDesign design = table is null ? planner.Design().Design : planner.Assign(table);
        return new PlannedRuns(this, design, orderSeed, planner.Remarks).ToSheet();
    }

    /// <summary>Spreads points over the factors' distributions and lists, as a Latin hypercube.</summary>
    /// <param name="seed">Scrambles the points. The default is <see cref="Seed"/>.</param>
    /// <param name="array">
    /// An array whose strata the points keep. The default is the best points for an average.
    /// </param>
    /// <param name="cancellationToken">Cancels the search.</param>
    /// <exception cref="OrthogonalArrayException">The study is refused, and its refusal says why.</exception>
    public RunSheet Sample(
        int? seed = null,
        OrthogonalArray? array = null,
        CancellationToken cancellationToken = default
    ) => new SampledPoints(this with { Seed = seed ?? Seed }, array, Effort.Runtime(cancellationToken)).ToSheet();

    /// <summary>Whether two studies have the same stored form.</summary>
    public bool Equals(Study? other) => other is not null && ToJson() == other.ToJson();

    /// <inheritdoc/>
    public override int GetHashCode() => factors.Length;

    /// <summary>The factors with their levels.</summary>
    public override string ToString() => string.Join("; ", factors.Select(factor => factor.ToString()));

    /// <summary>The study with a request's choices, whose interactions and rules are in the user's own words.</summary>
    internal Study Asking(ArrayRequest typed) =>
        this with
        {
            Interactions = typed.Interactions,
            Rules =
            [
                .. Rules,
                .. Terms.Rules(typed.Forbid).Select(rule => Rule.Forbid(rule, factors)),
                .. typed.Rules is null ? [] : (Rule[])[typed.Rules],
            ],
            Choices = typed with { Interactions = null, Forbid = null, Rules = null },
        };

    /// <summary>
    /// Its choices, with its interactions and rules in the plain terms of a table of some of its factors.
    /// </summary>
    internal ArrayRequest Claims(Factor[] columns)
    {
        // A noise factor is no column. Crossing already keeps its interactions apart.
        IEnumerable<(int, int)> pairs = Pairs
            .Select(pair => (Array.IndexOf(columns, factors[pair.First]), Array.IndexOf(columns, factors[pair.Second])))
            .Where(places => places is ( >= 0, >= 0));
        var rules = new StudyRules(this, columns);
        return rules.AddTo(Choices with { Interactions = FactorTerms.Write(pairs) });
    }

    /// <summary>Whether a factor is a model's result parameter, which the rules give and no test sets.</summary>
    internal bool IsResult(Factor factor) =>
        Strengths.Any(own => own.Strength == 0 && own.Factors.Contains(factor.Name));

    private static T[] Copy<T>(IEnumerable<T> value)
        where T : class => [.. Guard.NotNull(value).Select(item => Guard.NotNull(item, nameof(value)))];

    /// <summary>Case tells factors apart, as it does the radii r and R.</summary>
    private static Factor[] Distinct(IEnumerable<Factor> factors)
    {
        Factor[] all = Copy(Guard.NotNull(factors));
        Factor.RequireDistinctNames(all.Select(each => each.Name), StringComparer.Ordinal);
        return all;
    }
}
