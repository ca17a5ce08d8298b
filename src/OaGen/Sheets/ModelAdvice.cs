using OaGen.Kinds;
using OaGen.Models;

namespace OaGen.Studies;

/// <summary>What planning has to say of a design's power, and of designs for a model.</summary>
internal static class ModelAdvice
{
    /// <summary>The effect, in standard deviations, that any experiment should be likely to find.</summary>
    public const double LargeEffect = 2;

    /// <summary>What to know of a laid study's design.</summary>
    public static IEnumerable<Remark> On(Study study, ExperimentDesign design, Effort effort)
    {
        Factor[] controls = [.. study.Factors.Where(factor => factor.Role != FactorRole.Noise)];
        string straight = Names(controls.Where(factor => factor.IsNumeric && factor.Labels.Length == 2));
        if (study.Model == ModelKind.Quadratic && straight.Length > 0)
        {
            yield return new(
                $"Two levels show no curve, so the model has no square of {straight}. For one, give a range or a third "
                    + $"number.",
                IsWarning: true
            );
        }

        if (
            study.Model is ModelKind.Linear or ModelKind.Interactions
            && Names(controls.Where(HasUnusedLevel)) is [_, ..] unused
        )
        {
            yield return new(
                $"The model has a straight line in {unused}, so not every level is run. If the numbers are only names, "
                    + $"give {Argument.Categorical}."
            );
        }

        // Added runs but replicates change the tests, and a sheet with no response may be no experiment.
        bool hasAddedRuns =
            study.FoldOver
            || controls.Length < study.Factors.Count
            || study is { CenterPoints: > 0, Design: SurfaceDesign.None };
        bool isExperiment = controls.Length > 0 && (study.Choices.HasModel || study.Responses.Count > 0);
        if (
            isExperiment
            && !hasAddedRuns
            && study.Effect == 0
            && OnPower(controls, design, effort, study.Replicates) is { } weak
        )
        {
            yield return weak;
        }

        bool HasUnusedLevel(Factor factor, int column) =>
            study.Rules.Count == 0
            && factor.Labels.Length is > 2 and not NumberList.GridLevels
            && Enumerable.Range(0, design.Runs).Select(run => design.At(run, column)).Distinct().Count()
                < factor.Labels.Length;
    }

    /// <summary>The factor whose effect is the hardest to find, or null if the design tells no effects apart.</summary>
    public static (int Factor, EffectTest Test)? Weakest(ExperimentDesign design, Effort effort, int replicates = 1)
    {
        Certificate proved = design.Certificate;
        if (
            proved.Kind.IsSuite
            || design.Runs > Limits.ModelRuns
            || (!proved.Claims.HasModel && proved.Strength < Math.Min(2, design.Factors))
        )
        {
            return null;
        }

        EffectTest[] tests = MainEffectTests.Of(design.Matrix, proved.Claims, effort, replicates);
        EffectTest weakest = tests.Distinct().OrderBy(test => Math.Round(test.Power(LargeEffect), 9)).First();
        return (Array.IndexOf(tests, weakest), weakest);
    }

    /// <summary>
    /// A refusal that also offers the design for a model, where no array has the runs that were asked for.
    /// </summary>
    public static Refusal WithOffer(Refusal refusal, ArrayRequest request, Factor[] controls)
    {
        if (OptimalKind.InPlaceOf(request) is not { } model)
        {
            return refusal;
        }

        string wide = Names(controls.Where(factor => factor.IsNumeric && factor.Labels.Length > 2));
        Sentence strength = request.Strength > 2 ? $" in place of {Argument.T}" : (Sentence)"",
            categories = wide.Length > 0 ? $"; make {wide} {Argument.Categorical} to run all levels" : (Sentence)"",
            offer =
                $"With {(Argument.Model, (Enum)model)}{strength}, an optimal design has exactly {request.Runs} runs";
        return new(refusal.Kind, refusal.Argument, $"{refusal.Sentence} {offer}{categories}.")
        {
            Nearest = refusal.Nearest,
        };
    }

    private static Remark? OnPower(Factor[] controls, ExperimentDesign design, Effort effort, int replicates)
    {
        if (
            Weakest(design, effort, Math.Max(1, replicates)) is not (int factor, { } test)
            || test.Power(LargeEffect) >= 0.5
        )
        {
            return null;
        }

        string name = controls[factor].Name,
            often = Invariant($"{100 * test.Power(LargeEffect):0}% of the time");
        Argument more = controls[factor].Role == FactorRole.HardToChange ? Argument.WholePlots : Argument.N;
        Sentence finds =
            test.ErrorDegrees < 1
                ? $"No degrees of freedom are left for the error that tests {name}."
                : (Sentence)$"An effect of {name} of {LargeEffect} standard deviations is found only {often}.";
        return new($"{finds} For more, raise {more}, or ask for the runs that find an {Argument.Effect}.");
    }

    private static string Names(IEnumerable<Factor> factors) =>
        factors.Any() ? Wording.List(factors.Select(factor => factor.Name)) : "";
}
