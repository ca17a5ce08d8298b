using OaGen.Planning;
using OaGen.Studies;
using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>
/// A classical design for a response surface. It claims its shape, as well as that its model is estimable.
/// </summary>
internal sealed class SurfaceKind : OptimalKind
{
    // Rules are listed so that ValidateArguments can say why they make no sense here.
    public override Argument[] Arguments => [Design, Model, Interactions, Blocks, Forbid, Argument.Rule];

    public override string[] Summary => ["design", .. base.Summary];

    public static string Noun(SurfaceDesign design) =>
        design switch
        {
            SurfaceDesign.Composite => "Central composite",
            SurfaceDesign.BoxBehnken => "Box-Behnken",
            _ => "Definitive screening",
        };

    public override bool IsAskedBy(ArrayRequest request) => request.Design != SurfaceDesign.None;

    public override void ValidateArguments(ArrayRequest request)
    {
        Refusal.Require(
            request.Design is >= SurfaceDesign.None and <= SurfaceDesign.Definitive,
            Design,
            $"{Design} is composite, Box-Behnken or definitive."
        );
        Argument rival = request.HardToChange is null
            ? request.GivenOf(Forbid, Argument.Rule).FirstOrDefault()
            : HardToChange;
        Refusal.Require(
            !IsAskedBy(request) || rival == None,
            rival,
            $"The runs of a classical {Design} are fixed, so it cannot have {rival}. Ask for a quadratic {Model} in "
                + $"its place."
        );
    }

    public override Plan Plan(ArrayRequest request, int[] levels, Effort effort) =>
        new SurfacePlanner(new ModelClaims(request, levels), effort).Plan();

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort)
    {
        KindProof model = base.Prove(matrix, request, effort);
        Json shape = new SurfaceClaims(new ModelClaims(request, matrix.LevelCounts), matrix).Prove();
        return new(
            [("design", request.Design.ToString().ToLowerInvariant()), .. model.Claims],
            [.. model.Evidence, shape]
        );
    }

    public override void Read(Json claims, ArrayRequest request) =>
        request.Design = Member<SurfaceDesign>(claims, "design");

    public override string? Describe(Json evidence) => SurfaceClaims.Describe(evidence);

    public override string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        Title(Noun(claims.Design) + " design", runs, levels, claims);
}
