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
        ArrayRequest claims = design.Certificate.Claims;
        string[] straight = [.. controls.Where(factor => factor.IsNumeric && factor.Labels.Length == 2).Select(factor => factor.Name)];
        if (study.Model == ModelKind.Quadratic && straight.Length > 0)
        {
            yield return new($"Two levels show no curve, so the model has no square of {Wording.List(straight)}. For one, give a range or a third number.", IsWarning: true);
        }

        string[] unused = [.. controls.Where(HasUnusedLevel).Select(factor => factor.Name)];
        if (study.Model is ModelKind.Linear or ModelKind.Interactions && unused.Length > 0)
        {
            yield return new($"The model has a straight line in {Wording.List(unused)}, so not every level is run. If the numbers are only names, give {Argument.Categorical}.");
        }

        // Added runs but replicates change the tests, and a sheet with no response may be no experiment.
        bool isPlain = study is { FoldOver: false, Effect: 0 } && controls.Length == study.Factors.Count && (study.CenterPoints == 0 || study.Design != SurfaceDesign.None);
        if (isPlain && controls.Length > 0 && (claims.HasModel || study.Responses.Count > 0) && Weakest(design, effort, Math.Max(1, study.Replicates)) is var (factor, test) && test.Power(LargeEffect) < 0.5)
        {
            string name = controls[factor].Name;
            Argument more = controls[factor].Role == FactorRole.HardToChange ? Argument.WholePlots : Argument.N;
            Sentence finds = test.ErrorDegrees < 1
                ? $"No degrees of freedom are left for the error that tests {name}."
                : Invariant($"An effect of {name} of {LargeEffect} standard deviations is found only {100 * test.Power(LargeEffect):0}% of the time.");
            yield return new($"{finds} For more, raise {more}, or ask for the runs that find an {Argument.Effect}.");
        }

        bool HasUnusedLevel(Factor factor, int column) =>
            claims is { HasModel: true, HasRules: false }
            && factor.Labels.Length is > 2 and not NumberList.GridLevels
            && Enumerable.Range(0, design.Runs).Select(run => design.At(run, column)).Distinct().Count() < factor.Labels.Length;
    }

    /// <summary>The factor whose effect is the hardest to find, or null if the design tells no effects apart.</summary>
    public static (int Factor, EffectTest Test)? Weakest(ExperimentDesign design, Effort effort, int replicates = 1)
    {
        Certificate proved = design.Certificate;
        if (proved.Kind.IsSuite || design.Runs > Limits.ModelRuns || (!proved.Claims.HasModel && proved.Strength < Math.Min(2, design.Factors)))
        {
            return null;
        }

        EffectTest[] tests = EnoughRuns.Tests(design.Matrix, proved.Claims, effort, replicates);
        EffectTest weakest = tests.Distinct().OrderBy(test => Math.Round(test.Power(LargeEffect), 9)).First();
        return (Array.IndexOf(tests, weakest), weakest);
    }

    /// <summary>Offers the design for a model, where no array has the runs that were asked for.</summary>
    public static IEnumerable<Remark> Instead(ArrayRequest refused, Factor[] controls)
    {
        if (OptimalKind.InPlaceOf(refused) is { } other)
        {
            string[] numeric = [.. controls.Where(factor => factor.IsNumeric && factor.Labels.Length > 2).Select(factor => factor.Name)];
            Sentence categories = numeric.Length > 0 ? $" Give {Argument.Categorical} {string.Join(",", numeric)} to have all their levels run." : (Sentence)"";
            Sentence strength = refused.Strength > 2 ? $" in place of {Argument.T}" : (Sentence)"";
            yield return new($"With {Argument.Model} {other.ToString().ToLowerInvariant()}{strength}, an optimal design has exactly {refused.Runs} runs.{categories}");
        }
    }
}
