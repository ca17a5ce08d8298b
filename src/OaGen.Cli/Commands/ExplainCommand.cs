using System.CommandLine;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>
/// <c>oagen explain</c>: the choices for a list of factors, what a design confounds, how it is made and proved, and the
/// attribute that declares it.
/// </summary>
internal sealed class ExplainCommand : Command
{
    private readonly Terminal terminal;
    private readonly StudyFlags studyFlags;

    public ExplainCommand(Terminal terminal)
        : base(
            "explain",
            "Compare the designs for some factors, and show what the chosen one confounds and how it is made."
        )
    {
        this.terminal = terminal;
        studyFlags = new StudyFlags(this, terminal);
        SetAction(Run);
    }

    private static void WriteTree(
        TextWriter text,
        IReadOnlyList<(int Depth, string Step, string Gives, string Reason)> steps
    )
    {
        // The stem that stands to the left of each depth's children.
        var stems = new string[steps.Count + 1];
        stems[0] = "  ";
        for (int i = 0; i < steps.Count; i++)
        {
            (int depth, string step, string gives, string reason) = steps[i];
            bool hasSibling = steps
                .Skip(i + 1)
                .TakeWhile(later => later.Depth >= depth)
                .Any(later => later.Depth == depth);
            stems[depth + 1] =
                stems[depth]
                + (
                    depth == 0 ? ""
                    : hasSibling ? "│  "
                    : "   "
                );
            string branch = depth == 0 ? ""
                : hasSibling ? "├─ "
                : "└─ ",
                below = stems[depth + 1] + (i + 1 < steps.Count && steps[i + 1].Depth > depth ? "│ " : "  ");
            text.Wrap(stems[depth] + branch, below, $"{step}: {gives}");
            text.Wrap(below, below, reason);
        }
    }

    private static void WritePower(TextWriter text, ExperimentDesign design, FactorTerms terms, Effort effort)
    {
        if (ModelAdvice.Weakest(design, effort) is (int factor, { ErrorDegrees: > 0 } test))
        {
            string often = $"{Math.Min(99, 100 * test.Power(ModelAdvice.LargeEffect)):0}% of the time";
            text.Wrap(
                "",
                "  ",
                $"Power: an effect of {terms.Names[factor]} of {ModelAdvice.LargeEffect} standard deviations is found "
                    + $"{often}, and one of {Choices.Finds([test])} is found 80% of the time. No factor fares worse."
            );
        }
    }

    private void Run(ParseResult parsed)
    {
        Study study = studyFlags.Read(parsed);
        (StudyPlanner planner, ExperimentDesign design, Plan? plan) = studyFlags.Build(parsed, study);
        ArrayRequest asked = planner.Request;
        using var text = new StringWriter { NewLine = "\n" };
        using (var progress = new ProgressLine(terminal, "Comparing"))
        {
            if (plan is not null)
            {
                Choices.Write(text, study, asked, progress.Effort);
            }

            text.Wrap("", "  ", design.Certificate.Title);
            if (plan is not null)
            {
                long bound = design.Certificate.Kind.IsOrthogonal
                    ? DelsarteBound.Raise(plan, progress.Effort.Token)
                    : plan.LowerBound;
                string fewest = bound == design.Runs ? ", so no array has fewer" : "";
                text.WriteLine(
                    asked.HasModel
                        ? $"{design.Runs} runs; the model has {plan.LowerBound} parameters."
                        : $"{design.Runs} runs; the lower bound is {bound}{fewest}."
                );
                LaterEdition.Write(text, asked.Effect > 0 ? plan.Claims : asked, plan, progress.Effort);
            }

            WritePower(text, design, planner.Terms(design), progress.Effort);
        }

        Confounding.Write(text, design, planner.Terms(design));
        text.WriteLine("\nPlan");
        WriteTree(text, design.Certificate.Source.Steps);
        text.WriteLine("\nProof");
        foreach (string evidence in design.Certificate.Evidence)
        {
            text.Wrap("  ", "    ", evidence);
        }

        if (!planner.NamesTable || design.Certificate.Recipe.Length > 0 || study.Factors.Count == 0)
        {
            Declarations.Write(text, asked, design);
        }

        OutputFiles.Write(terminal, (null, StagedFiles.Text(output => output.Write(text.ToString()))));
    }
}
