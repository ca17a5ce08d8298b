using OaGen.Planning;

namespace OaGen.Kinds;

/// <summary>
/// An orthogonal array in blocks, or with named interactions. The kinds of weaker balance have those claims too.
/// </summary>
internal class ExperimentKind : DesignKind
{
    private const string Method = "equal-counts";

    public override string[] Summary => ["interactions", "blocks"];

    public override bool IsAskedBy(ArrayRequest request) => request.IsExperiment;

    public override void Validate(ArrayRequest request, int[]? levels)
    {
        if (levels is not null)
        {
            FactorTerms terms = FactorTerms.Plain(levels);
            terms.Pairs(request.Interactions);
            terms.Rules(request.Forbid);
        }
    }

    public override Plan Plan(ArrayRequest request, int[] levels, Effort effort)
    {
        Argument own = request.Blocks > 1 ? Argument.Blocks : Argument.Interactions;
        Refusal.Require(
            request.Family == Argument.None,
            request.Family,
            $"{own} and {request.Family} cannot be asked for together: each has its own constructions. Keep one."
        );
        return base.Plan(request, levels, effort);
    }

    public override IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays)
    {
        var claims = new ExperimentClaims(request, levels);
        return new OrthogonalSearch(claims, claims.Levels, request.Seed, arrays);
    }

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort)
    {
        var claims = new ExperimentClaims(request, matrix.LevelCounts);
        var independence = new IndependenceClaims(matrix, claims, Method, effort);
        return new KindProof(claims.Stated, [.. independence.BlocksAndInteractions()]);
    }

    public override void Read(Json claims, ArrayRequest request)
    {
        request.Interactions = claims.Find("interactions")?.Text;
        request.Blocks = claims.Find("blocks")?.Int32 ?? 0;
    }

    public override string? Describe(Json evidence) => IndependenceClaims.Describe(evidence, Method, "equally often");
}
