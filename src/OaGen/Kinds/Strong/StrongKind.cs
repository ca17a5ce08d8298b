using OaGen.Planning;
using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>A strong orthogonal array, whose columns fill finer grids than its strength alone says.</summary>
internal sealed class StrongKind : DesignKind
{
    public override Argument[] Arguments => [Strong];

    public override bool HasOwnStrength => true;

    public override string[] Summary => ["strong"];

    public override bool IsAskedBy(ArrayRequest request) => request.Strong is not null;

    public override void ValidateArguments(ArrayRequest request) =>
        Refusal.Require(request.Strong is null or "3" or "2+", Strong, $"{Strong} is \"3\" or \"2+\".");

    public override void Validate(ArrayRequest request, int[]? levels)
    {
        if (levels is not null)
        {
            StrongClaims.Base(request, levels);
        }
    }

    public override Plan Plan(ArrayRequest request, int[] levels, Effort effort)
    {
        Refusal.Require(request.Strength <= 2, T, $"{Strong} takes the place of {T}. Keep one.");
        return base.Plan(request, levels, effort);
    }

    public override IDesignSearch Search(ArrayRequest request, int[] levels, PlainArrays arrays) =>
        new StrongSearch(request, levels, arrays);

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort) =>
        new([("strong", request.Strong!)], [StrongClaims.Prove(matrix, request, effort)]);

    public override void Read(Json claims, ArrayRequest request) => request.Strong = claims.Find("strong")?.Text;

    public override string? Describe(Json evidence) => StrongClaims.Describe(evidence);

    public override string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        $"SOA({Wording.Size(runs, levels)}, {claims.Strong})";
}
