namespace OaGen.Kinds;

/// <summary>An orthogonal main-effect plan, whose levels need not occur equally often.</summary>
internal sealed class ProportionalKind : ExperimentKind
{
    private const string Method = "proportional-counts";

    public override Argument[] Arguments => [Argument.Balance, Argument.Interactions, Argument.Blocks];

    public override LevelBalance Balance => LevelBalance.Proportional;

    public override string[] Summary => ["balance", "interactions", "blocks"];

    public override bool IsAskedBy(ArrayRequest request) => request.Balance == Balance;

    public override IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays) =>
        new ProportionalSearch(new ExperimentClaims(request, levels), request.Seed, arrays);

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort)
    {
        var claims = new ExperimentClaims(request, matrix.LevelCounts);
        var independence = new IndependenceClaims(matrix, claims, Method, effort);
        return new KindProof(claims.Stated, [independence.OfFactors(), .. independence.BlocksAndInteractions()]);
    }

    public override string? Describe(Json evidence) =>
        IndependenceClaims.Describe(evidence, Method, "in proportion to how often its levels occur");

    public override string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        Invariant($"Main-effect plan({Wording.Size(runs, levels)}, {claims.Strength})");

    public override string HowOften(ArrayRequest claims) => "in proportion to how often its levels are";

    public override IEnumerable<Choice> Choices(ArrayRequest list)
    {
        yield return new Choice(
            "Proportional",
            (Argument.Balance, Balance),
            list.WithRulesOf(null) with { Balance = Balance },
            "The same as strength 2, but some levels are run more often, and so known better, than others."
        );
    }
}
