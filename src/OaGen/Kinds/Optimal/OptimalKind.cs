using OaGen.Models;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Rules;
using OaGen.Studies;
using static OaGen.Argument;

namespace OaGen.Kinds;

/// <summary>
/// A design for a model, in any number of runs. It claims no balance, but that every term is estimable.
/// </summary>
internal class OptimalKind : ExperimentKind
{
    public override Argument[] Arguments =>
        [Model, WholePlots, Criterion, Interactions, Argument.Blocks, Forbid, Argument.Rule];

    public override bool IsOrthogonal => false;

    public override bool HasOwnStrength => true;

    public override int FormatVersion => 3;

    public override string[] Summary => ["model", "numbers", "interactions", "blocks", "blockSizes", "wholePlots"];

    public override bool IsAskedBy(ArrayRequest request) => request.HasModel;

    public override void ValidateArguments(ArrayRequest request)
    {
        EnoughRuns.Validate(request);
        Refusal.Require(
            request.Model is >= ModelKind.None and <= ModelKind.Quadratic,
            Model,
            $"The {Model} of a design is linear, interactions or quadratic."
        );
        Refusal.Require(
            request.Criterion == DesignCriterion.Default
                || (request.HasModel && request.Criterion is DesignCriterion.D or DesignCriterion.I),
            Criterion,
            $"{Criterion} is D or I, and steers the search for a design with a {Model}."
        );
        Refusal.Require(
            request.WholePlots == 0 || request.HardToChange is not null,
            WholePlots,
            $"{WholePlots} needs the factors that are set once for each. Name them with {HardToChange}."
        );
    }

    public override void Validate(ArrayRequest request, int[]? levels)
    {
        Argument other = request.GivenOf(T, Optimize).FirstOrDefault();
        Refusal.Require(
            other == None,
            other,
            $"{other} is for arrays. A design for a model is made for the model's terms, so leave it out."
        );
        base.Validate(request, levels);
    }

    public override Plan Plan(ArrayRequest request, int[] levels, Effort effort) =>
        new OptimalPlanner(new ModelClaims(request, levels), effort).Plan();

    public override Improvement? Improve(ArrayRequest request, Plan plan, Effort effort) => null;

    public override KindProof Prove(DesignMatrix matrix, ArrayRequest request, Effort effort)
    {
        var claims = new ModelClaims(request, matrix.LevelCounts);
        Refusal.Require(
            request.HardToChange is null || request.WholePlots > 0,
            HardToChange,
            $"{HardToChange} needs {WholePlots}, the number of whole plots."
        );
        var proof = new Estimability(matrix.Runs, claims.Matrix.Parameters, claims.Prove(matrix, effort));
        (string, Json?)[] stated =
        [
            ("model", ModelClaims.ModelOf(request).ToString().ToLowerInvariant()),
            ("numbers", Json.Given(ModelClaims.Write(claims.Numbers))),
            ("interactions", Json.Given(FactorTerms.Write(claims.Pairs))),
            ("blocks", Json.Given(claims.Blocks > 1 ? claims.Blocks : 0)),
            ("blockSizes", Json.Given(ModelClaims.Sizes(ModelClaims.BlocksOf(request, matrix.Runs)))),
            ("hardToChange", Json.Given(request.HardToChange)),
            ("wholePlots", Json.Given(request.WholePlots)),
            ("forbid", Json.Given(request.Forbid)),
            ("rules", Json.Given(PlainRules.Write(PlainRules.Read(request.Rules, matrix.LevelCounts)))),
        ];
        return new KindProof(stated, [proof.Evidence]);
    }

    public override void Read(Json claims, ArrayRequest request)
    {
        request.Model = Member<ModelKind>(claims, "model");
        request.Numbers = claims.Find("numbers")?.Text;
        request.BlockSizes = claims.Find("blockSizes")?.Text;
        request.HardToChange = claims.Find("hardToChange")?.Text;
        request.WholePlots = claims.Find("wholePlots")?.Int32 ?? 0;
    }

    public override string? Describe(Json evidence) => Estimability.Read(evidence)?.ToString();

    public override string Name(long runs, IReadOnlyList<int> levels, ArrayRequest claims) =>
        Title(claims.HardToChange is null ? "Design" : "Split plot", runs, levels, claims);

    /// <summary>The model whose design can have the runs that an experiment's array cannot, or null.</summary>
    public static ModelKind? InPlaceOf(ArrayRequest refused)
    {
        if (
            refused
                is not
                {
                    Runs: > 0 and <= Limits.ModelRuns,
                    Strength: > 1,
                    HasModel: false,
                    Strong: null,
                    Family: None,
                    Optimize: false
                }
            || refused.Balance != LevelBalance.Equal
            || RequestRules.Levels(refused) is not { Length: < Limits.Parameters } levels
        )
        {
            return null;
        }

        var claims = new ExperimentClaims(refused, levels);
        long main = levels.Sum(count => count - 1L),
            pairs = ((main * main) - levels.Sum(count => (count - 1L) * (count - 1))) / 2,
            most = Math.Min(refused.Runs, Limits.Parameters);
        return refused.Strength > 3 && Math.Max(1, refused.Blocks) + main + pairs <= most ? ModelKind.Interactions
            : OrthogonalSearch.Degrees(claims, claims.Levels) <= most ? ModelKind.Linear
            : null;
    }

    /// <summary>A design that was found, as a plan. Its recipe lists its runs.</summary>
    public static Plan Listing(ModelClaims claims, int[][] runs, string reason)
    {
        Step listed = Listed.Of(claims.Table(runs));
        var step = new Step(listed.Name, listed.Arguments, listed.Runs, listed.Levels, reason, listed.Build)
        {
            IsWritten = listed.IsWritten,
        };
        ArrayRequest found = claims.Request with
        {
            Runs = runs.Length,
            BlockSizes = ModelClaims.Sizes(runs.Select(run => run[claims.Levels.Length])),
        };
        return new Plan(step, found, claims.Matrix.Parameters, ArrayStarts.Edition);
    }

    protected static string Title(string noun, long runs, IReadOnlyList<int> levels, ArrayRequest claims)
    {
        string size = (runs > 0 ? Wording.Count(runs, "run") + ", " : "") + Wording.Count(levels.Count, "factor"),
            plots = claims.WholePlots > 0 ? ", " + Wording.Count(claims.WholePlots, "whole plot") : "";
        return $"{noun}({size}{plots}) for the {ModelClaims.ModelOf(claims).ToString().ToLowerInvariant()} model";
    }

    protected static TEnum Member<TEnum>(Json claims, string name)
        where TEnum : struct, Enum =>
        claims.Find(name)?.Text is not { } word ? default
        : word.All(char.IsLetter) && Enum.TryParse(word, ignoreCase: true, out TEnum value) ? value
        : throw new ArrayFormatException($"The certificate's {name} \"{Wording.Excerpt(word)}\" is not known.");
}
