using OaGen.Formats;
using OaGen.Kinds;
using OaGen.Models;

namespace OaGen.Studies;

/// <summary>Turns a study's model into claims about the table in a file, in that file's own order of levels.</summary>
internal static class FileModel
{
    /// <summary>The factors that a file shows, with a decimal point in their numbers.</summary>
    public static Study StudyOf(ArrayFile file) =>
        new(file.FactorNames.Select((name, factor) => Factor.Found(name, Held(file, factor))));

    /// <summary>The claims. The file gains the levels that the study has and it lacks.</summary>
    /// <exception cref="OrthogonalArrayException">The file has other factors, or a run outside a range.</exception>
    public static ArrayRequest Claims(Study study, ArrayFile file)
    {
        ArrayRequest asked = LaidStudy.Of(study).Choices;
        bool isFit = file.Matrix.Factors == study.Factors.Count;
        Factor[] factors =
        [
            .. study.Factors.Select((factor, at) => isFit ? AsRun(factor, study, asked, Held(file, at)) : factor),
        ];
        ArrayRequest claims = FileClaims.Translate((study with { Factors = factors }).Claims(factors), factors, file);
        IEnumerable<NumberList?> numbers = study.Factors.Select(
            (factor, at) =>
                (LaidStudy.Domain(factor) with { Labels = [.. file.LevelLabels[at].Select(Pointed)] }).Listed(asked)
        );
        return claims with
        {
            Model = asked.Model,
            Names = string.Join("\n", file.FactorNames),
            Numbers = ModelClaims.Write(numbers),
            HardToChange = asked.HardToChange,
            Blocks = claims.Blocks > 0 ? claims.Blocks : file.BlockSizes?.Length ?? 0,
            BlockSizes = file.BlockSizes is { } sizes ? Wording.Join(sizes, ",") : null,
        };
    }

    /// <summary>
    /// A study with only what its finished sheet claims. Crossing with noise factors keeps the main effects estimable.
    /// </summary>
    public static Study Claimed(Study study)
    {
        bool hasNoise = study.Factors.Any(factor => factor.Role == FactorRole.Noise),
            hasModel = study.Model is not (ModelKind.None or ModelKind.Auto);
        var choices = new ArrayRequest
        {
            Model =
                hasNoise && (hasModel || study.Design != SurfaceDesign.None) ? ModelKind.Linear
                : hasModel ? study.Model
                : ModelKind.None,
            Design = hasNoise ? SurfaceDesign.None : study.Design,
            Blocks = study.Blocks,
            WholePlots = study.WholePlots * Math.Max(1, study.Replicates),
        };
        IEnumerable<Factor> factors = study.Factors.Select(each =>
            each.Role == FactorRole.Noise
                ? LaidStudy.Listing(each, each.Labels).AsCategories().As(FactorRole.Control)
                : each
        );
        return study with { Choices = choices, CenterPoints = 0, Factors = [.. factors] };
    }

    /// <summary>The certificate of a sheet as <c>oagen verify</c> reads it.</summary>
    public static Certificate Certify(SheetGrid grid, Study study)
    {
        study = Claimed(study);
        var options = new ArrayFileOptions
        {
            Names = [.. study.Factors.Select(factor => factor.Name)],
            Claims = LaidStudy.Of(study).Choices,
        };
        ArrayFile file = ArrayFile.From(grid.Tables(), options, default)[0];
        ArrayRequest claims = Claims(study, file);
        return ExperimentDesign.FromMatrix(file.Matrix, claims).Certificate;
    }

    private static string[] Held(ArrayFile file, int factor) =>
        [.. file.LabelsHeld(factor).Select(Wording.Unguarded).Select(Pointed)];

    private static string Pointed(string label) => Label.IsNumberWithAnyMark(label) ? label.Replace(',', '.') : label;

    /// <summary>A factor that may be set between two numbers, with the levels that the runs give it.</summary>
    private static Factor AsRun(Factor factor, Study study, ArrayRequest asked, string[] held)
    {
        if (factor.Labels.Length != 2 || LaidStudy.Domain(factor).Numbers(asked) is not { } numbers)
        {
            return factor;
        }

        // A forbidden combination may name a level of the grid that no run has.
        string[] further = study.Rules.Any(rule => rule.Text is null)
            ? LaidStudy.Domain(factor).Levels(asked)
            : factor.Labels;
        return
            Array.Find(held, label =>
                !(NumberList.Number(label) is decimal value && value >= numbers.Low && value <= numbers.High)
            )
                is { } stray
            ? throw Refusal.False(
                Argument.Factor,
                $"{factor.Name} is \"{Wording.Excerpt(stray)}\" in a run, which is not from {numbers.Low} to "
                    + $"{numbers.High}."
            )
            : LaidStudy.Listing(factor, [.. held.Concat(further).GroupBy(Label.Value).Select(same => same.First())]);
    }
}
