using OaGen.Planning;

namespace OaGen.Kinds;

/// <summary>A design that <c>oagen explain</c> sets beside the others for one list of factors.</summary>
/// <param name="Name">Its name in the table.</param>
/// <param name="Setting">The argument that asks for it.</param>
/// <param name="Request">The whole request.</param>
/// <param name="Says">What it tells apart.</param>
internal sealed record Choice(string Name, (Argument Name, object Value) Setting, ArrayRequest Request, string Says);

/// <summary>What a kind adds to a certificate: members of its claims, and the counts behind them.</summary>
internal sealed record KindProof((string Name, Json? Value)[] Claims, Json[] Evidence)
{
    /// <summary>An earlier version of the format than the kind's, where that has all of these claims.</summary>
    public int? FormatVersion { get; init; }
}

/// <summary>
/// One kind of design: its arguments, search, claim, evidence and wording. The pipeline, the certifier and the reports
/// ask the kind, so a new one is a folder beside this file and an entry in <see cref="All"/>.
/// </summary>
internal abstract class DesignKind
{
    /// <summary>Every kind. A request is for the last one that it asks for.</summary>
    public static DesignKind[] All { get; } =
    [
        new ArrayKind(),
        new ExperimentKind(),
        new StrongKind(),
        new ProportionalKind(),
        new CoveringKind(),
        new OptimalKind(),
        new SurfaceKind(),
    ];

    /// <summary>The arguments that it takes beyond its size. A kind that lists none takes those of any array.</summary>
    public virtual Argument[] Arguments => [];

    /// <summary>Whether it is no plain orthogonal array, and so refuses the arguments of other kinds.</summary>
    public bool IsExclusive => Arguments.Length > 0;

    public virtual LevelBalance Balance => LevelBalance.Equal;

    /// <summary>The balance as files and messages spell it.</summary>
    public string BalanceName => Balance.ToString().ToLowerInvariant();

    /// <summary>Whether its table is a true orthogonal array, whose strength the certifier proves.</summary>
    public virtual bool IsOrthogonal => Balance == LevelBalance.Equal;

    /// <summary>Whether it is for tests: it shows combinations, and tells no effects apart.</summary>
    public virtual bool IsSuite => false;

    /// <summary>Whether an argument of its own takes the place of t.</summary>
    public virtual bool HasOwnStrength => false;

    /// <summary>The first version of the certificate's format that has its claims.</summary>
    public virtual int FormatVersion => 2;

    /// <summary>The members of a certificate's claims that a table in JSON states too.</summary>
    public virtual string[] Summary => [];

    public static DesignKind Of(ArrayRequest request) => Array.FindLast(All, kind => kind.IsAskedBy(request))!;

    public abstract bool IsAskedBy(ArrayRequest request);

    /// <summary>Refuses the misuse of its own arguments, in a request of any kind.</summary>
    public virtual void ValidateArguments(ArrayRequest request) { }

    /// <summary>Refuses a request of this kind that makes no sense. The levels are null while not known.</summary>
    public virtual void Validate(ArrayRequest request, int[]? levels) { }

    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public virtual Plan Plan(ArrayRequest request, int[] levels, Effort effort) =>
        DesignPlanner.Plan(request, levels, effort);

    /// <summary>Its search, which takes all its arrays and budgets from <paramref name="arrays"/>.</summary>
    public abstract IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays);

    /// <summary>What a later edition does better than a request's plan, or null. It plans again.</summary>
    public virtual Improvement? Improve(ArrayRequest request, Plan plan, Effort effort)
    {
        // Designs are compared by their runs alone, and only a named edition or a hash holds them to more.
        if (request.Runs > 0 || plan.Claims.Edition == 0)
        {
            return null;
        }

        Improvement? best = null;
        for (int edition = plan.Claims.Edition + 1; edition <= Limits.Editions; edition++)
        {
            int runs = DesignPlanner.FewestRuns(request with { Edition = edition, Sha256 = null }, effort);
            if (runs > 0 && runs < (best?.Runs ?? plan.Step.Runs))
            {
                best = new Improvement(edition, Gain.FewerRuns, runs);
            }
        }

        return best;
    }

    /// <summary>Checks its claims exactly, from the table alone.</summary>
    /// <exception cref="OrthogonalArrayException">A claim is false, or checking it is past a limit.</exception>
    public abstract KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort);

    /// <summary>Copies its own claims, as <see cref="Prove"/> states them, from a certificate of any kind.</summary>
    public virtual void Read(Json claims, ArrayRequest request) { }

    /// <summary>A piece of its own evidence in words, or null for that of another kind.</summary>
    public virtual string? Describe(Json evidence) => null;

    /// <summary>The design's name, without its further properties. Runs that are not yet known are 0.</summary>
    public virtual string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        Wording.Array(runs, levels, claims.Strength);

    /// <summary>Ends the sentence "Every combination is tried …".</summary>
    public virtual string HowOften(ArrayRequest claims) => "equally often";

    /// <summary>What it offers for a list of factors, which has the blocks, interactions and rules asked for.</summary>
    public virtual IEnumerable<Choice> Choices(ArrayRequest list) => [];
}
