using System.CommandLine;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary><c>oagen explain</c>: how an array is made and proved, and the attribute that declares it.</summary>
internal sealed class ExplainCommand : Command
{
    private readonly Terminal terminal;
    private readonly RequestFlags request;

    public ExplainCommand(Terminal terminal)
        : base("explain", "Show the plan as a tree and the attribute to paste, or why there is no array and what is near.")
    {
        this.terminal = terminal;
        request = new RequestFlags(this, terminal);
        SetAction(Run);
    }

    private static void WriteTree(TextWriter text, IReadOnlyList<(int Depth, string Step, string Gives, string Reason)> steps)
    {
        // The stem that stands to the left of each depth's children.
        var stems = new string[steps.Count + 1];
        stems[0] = "  ";
        for (int i = 0; i < steps.Count; i++)
        {
            (int depth, string step, string gives, string reason) = steps[i];
            bool hasSibling = steps.Skip(i + 1).TakeWhile(later => later.Depth >= depth).Any(later => later.Depth == depth);
            stems[depth + 1] =
                stems[depth]
                + (
                    depth == 0 ? ""
                    : hasSibling ? "│  "
                    : "   "
                );
            text.WriteLine($"{stems[depth]}{(depth == 0 ? "" : hasSibling ? "├─ " : "└─ ")}{step}: {gives}");
            text.WriteLine($"{stems[depth + 1]}{(i + 1 < steps.Count && steps[i + 1].Depth > depth ? "│ " : "  ")}{reason}");
        }
    }

    private void Run(ParseResult parsed)
    {
        ArrayRequest asked = request.Read(parsed);
        Plan? plan = null;
        OrthogonalArray array;
        if (asked is { Catalog: null, Recipe: null })
        {
            using var progress = new ProgressLine(terminal, "Building");
            (plan, array) = Pipeline.PlanAndBuild(asked, progress.Effort);
        }
        else
        {
            array = request.Build(parsed, asked);
        }

        using StreamWriter text = Terminal.Text(terminal.Out);
        text.WriteLine(array.Certificate.Title);
        if (plan is not null)
        {
            text.WriteLine(
                $"{array.Runs} runs; the lower bound is {plan.LowerBound}{(plan.LowerBound == array.Runs ? ", so no array has fewer" : "")}."
            );
        }

        text.WriteLine("\nPlan");
        WriteTree(text, array.Certificate.Source.Steps);
        text.WriteLine("\nProof");
        foreach (string evidence in array.Certificate.Evidence)
        {
            text.WriteLine($"  {evidence}");
        }

        text.WriteLine($"\nDeclare it\n  [OrthogonalArray({asked})]\n  public static partial class Design {{ }}");
        ArrayRequest pinned = asked.WithoutPlanning() with
        {
            Runs = array.Runs,
            Recipe = asked.Catalog is null ? array.Recipe : null,
            Sha256 = array.Sha256,
        };
        text.WriteLine($"\n{(asked.Optimize ? "Or skip the search and pin these bytes" : "Or pin these bytes")}\n  [OrthogonalArray({pinned})]");
    }
}
