using System.Numerics;
using OaGen.Kinds;
using OaGen.Models;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>The kinds of design for one list of factors, side by side, each with the effect that it can find.</summary>
internal sealed class Choices
{
    /// <summary>
    /// Longer lists, and factors of more levels, are no experiments that anyone chooses between, and are slow to
    /// compare.
    /// </summary>
    private const int MostFactors = 64;
    private const int MostLevels = 32;

    /// <summary>The same holds of larger models and arrays.</summary>
    private const int MostParameters = 70;
    private const int MostRuns = 256;

    private const int MostSizesBetween = 3;

    private readonly TextWriter text;
    private readonly Study study;
    private readonly Effort effort;
    private readonly int[] levels;

    /// <summary>The factors with their blocks, interactions and rules. A range has its two ends.</summary>
    private readonly ArrayRequest list;

    private readonly long degrees;

    private Choices(TextWriter text, Study study, ArrayRequest asked, int[] levels, Effort effort)
    {
        (this.text, this.study, this.levels, this.effort) = (text, study, levels, effort);
        list = new ArrayRequest().WithRulesOf(asked.HasModel ? null : asked) with
        {
            Levels = LevelList.Format(levels),
            Interactions = asked.Interactions,
            Blocks = asked.Blocks,
            Edition = asked.Edition,
        };
        var claims = new ExperimentClaims(list, levels);
        degrees = OrthogonalSearch.Degrees(claims, claims.Levels);
    }

    public static void Write(TextWriter text, Study study, ArrayRequest asked, Effort effort)
    {
        int[]? levels =
            study.Factors.Count > 0 ? [.. study.Factors.Select(each => each.Levels.Count)] : RequestRules.Levels(asked);

        // The choices are for a list of factors, and not for a size or a property that only one kind has.
        bool isList =
            (asked.Runs == 0 || asked.Levels is not null)
            && asked is { Family: Argument.None, Strong: null, HardToChange: null };
        if (isList && levels is { Length: > 1 and <= MostFactors } && levels.Max() <= MostLevels)
        {
            new Choices(text, study, asked, levels, effort).Write(hasArrays: !(asked.HasModel && asked.HasRules));
        }
    }

    /// <summary>The smallest effect that all of some tests find with the usual power.</summary>
    public static string Finds(IEnumerable<EffectTest> tests) =>
        tests.Distinct().Max(test => test.Smallest(EffectTest.UsualPower))
            is < double.PositiveInfinity
                and double effect
            ? $"{Math.Ceiling(10 * effect) / 10:0.0}"
            : "-";

    private static string Short(BigInteger number) => number < 100_000_000 ? $"{number}" : $"{(double)number:0.0e0}";

    private void Write(bool hasArrays)
    {
        text.WriteLine($"Choices for {Wording.Count(levels.Length, "factor")}");
        WriteRow("Design", "Runs", "Error df", "Finds", "What it tells apart");
        if (hasArrays)
        {
            WriteArrays();
        }

        WriteModels();
        string named = list.Interactions is null ? "" : " and named interactions";
        text.Wrap(
            "  ",
            "  ",
            $"Error df: the degrees of freedom left for error after the main effects{named}, or the model. With none, "
                + $"there is no test of significance."
        );
        text.Wrap(
            "  ",
            "  ",
            "Finds: the smallest difference between two levels, in standard deviations of one run, that is found at "
                + "the 5% level 80% of the time. --effect asks for the runs that find one."
        );
        text.WriteLine();
    }

    private void WriteArrays()
    {
        BigInteger full = levels.Aggregate(BigInteger.One, (product, count) => product * count);
        string unblocked = list.Blocks > 1 ? " It is not split into blocks." : "";
        WriteBalanced(
            "Full factorial",
            full,
            degrees - Math.Max(0, list.Blocks - 1),
            $"Every effect and interaction, each apart from all others.{unblocked}"
        );
        (Choice Choice, int Runs)[] found =
        [
            .. from choice in DesignKind.All.SelectMany(kind => kind.Choices(list))
            let runs = DesignPlanner.FewestRuns(choice.Request, effort)
            where runs > 0
            select (choice, runs),
        ];
        foreach ((Choice choice, int runs) in found)
        {
            DesignKind kind = DesignKind.Of(choice.Request);
            string says = $"{choice.Says} ({FlagSpelling.Flags.Setting(choice.Setting.Name, choice.Setting.Value)})";
            if (kind.IsOrthogonal)
            {
                WriteBalanced(choice.Name, runs, degrees, says);
                if (choice.Request.Strength == 2)
                {
                    WriteSizesBetween(choice, runs, full);
                }
            }
            else
            {
                bool isTested = !kind.IsSuite && runs <= MostRuns;
                string finds = isTested
                    ? Finds(MainEffectTests.Of(kind.Plan(choice.Request, levels, effort), effort))
                    : "-";
                WriteRow(
                    choice.Name,
                    Short(runs),
                    kind.IsSuite ? "-" : Short(Math.Max(0, runs - degrees)),
                    finds,
                    says
                );
            }
        }
    }

    /// <summary>The next larger arrays of strength 2, until one is likely to find a large effect.</summary>
    private void WriteSizesBetween(Choice smallest, int runs, BigInteger full)
    {
        for (int shown = 0; shown < MostSizesBetween && runs < MostRuns && !IsEnough(); shown++)
        {
            runs = DesignPlanner.FewestRuns(smallest.Request, effort, runs + 1);
            if (runs == 0 || runs == full)
            {
                return;
            }

            WriteBalanced(smallest.Name, runs, degrees, $"The same, with more runs. (-n {runs})");
        }

        bool IsEnough() =>
            EffectTest.Balanced(levels.Max(), runs, runs - degrees).Power(ModelAdvice.LargeEffect)
            >= EffectTest.UsualPower;
    }

    private void WriteModels()
    {
        const string anyRuns = "in any number of runs from its parameters up";
        WriteModel(
            "Linear",
            ModelKind.Linear,
            default,
            $"Main effects, with a straight line in each number, {anyRuns}."
        );
        WriteModel("Interactions", ModelKind.Interactions, default, "Those and every two-factor interaction.");
        if (study.Factors.Any(factor => factor.IsRange || (factor.IsNumeric && factor.Levels.Count > 2)))
        {
            WriteModel(
                "Quadratic",
                ModelKind.Quadratic,
                default,
                "Those and the curve in each number, so that an optimum can be found."
            );
            WriteModel(
                "Composite",
                default,
                SurfaceDesign.Composite,
                "The quadratic model, from a cube, star points and the centre."
            );
            WriteModel(
                "Box-Behnken",
                default,
                SurfaceDesign.BoxBehnken,
                "The quadratic model, with no run in a corner."
            );
            WriteModel(
                "Definitive",
                default,
                SurfaceDesign.Definitive,
                "Main effects clear of interactions and curves, and a few of those."
            );
        }
    }

    private void WriteModel(string name, ModelKind model, SurfaceDesign design, string says)
    {
        var choices = new ArrayRequest
        {
            Model = model,
            Design = design,
            Blocks = list.Blocks,
        };
        try
        {
            ArrayRequest request =
                study.Factors.Count > 0
                    ? new StudyPlanner(LaidStudy.Of(study with { Choices = choices }), effort).Request
                    : list with
                    {
                        Model = model,
                    };
            RequestRules.Validate(request);
            var claims = new ModelClaims(request, RequestRules.RequireLevels(request));
            if (claims.Matrix.Parameters <= MostParameters)
            {
                const int haste = 20;
                Plan plan =
                    design == default
                        ? new OptimalPlanner(claims, effort).Plan(haste)
                        : new SurfacePlanner(claims, effort).Plan();
                string flag =
                    design == default
                        ? FlagSpelling.Flags.Setting(Argument.Model, model)
                        : FlagSpelling.Flags.Setting(Argument.Design, design);
                int runs = plan.Step.Runs;
                WriteRow(
                    name,
                    Short(runs),
                    Short(runs - claims.Matrix.Parameters),
                    Finds(MainEffectTests.Of(plan, effort)),
                    $"{says} ({flag})"
                );
            }
        }
        catch (OrthogonalArrayException)
        {
            // These factors have no such design, so it is no choice.
        }
    }

    private void WriteBalanced(string name, BigInteger runs, long spent, string says)
    {
        long n = (long)BigInteger.Min(runs, Integers.Huge);
        WriteRow(
            name,
            Short(runs),
            Short(BigInteger.Max(0, runs - spent)),
            Finds([EffectTest.Balanced(levels.Max(), n, n - spent)]),
            says
        );
    }

    private void WriteRow(string name, string runs, string error, string finds, string says) =>
        text.Wrap($"  {name,-15}{runs,8}{error,10}{finds,7}  ", new string(' ', 44), says);
}
