using System.CommandLine;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>All the flags that describe a design, as a study. It has no factors if none is named.</summary>
internal sealed class StudyFlags(Command command, Terminal terminal)
{
    private readonly RequestFlags request = new(command, terminal);
    private readonly FactorFlags factors = new(command, terminal);
    private readonly ExperimentFlags experiment = new(command);
    private readonly ModelFlags model = new(command, plans: true);
    private readonly Option<string> columns = Flags.AddTo(
        command,
        Flags.Text(
            "--columns",
            "LIST",
            "With --catalog or --recipe: the table's column for each factor, such as 1,2,4,7."
        )
    );

    /// <param name="parsed">The command line.</param>
    /// <param name="continued">
    /// The study of a sheet that is continued, whose factors stand unless others are named.
    /// </param>
    public Study Read(ParseResult parsed, Study? continued = null)
    {
        ArrayRequest asked = model.Read(parsed, experiment.Read(parsed, request.Read(parsed)));
        if ((factors.Read(parsed, asked) ?? continued) is not { } study)
        {
            return new Study { Choices = model.Bare(parsed, asked), Columns = parsed.GetValue(columns) };
        }

        if (asked is { Catalog: null, Recipe: null })
        {
            RequireSameLevels(asked, [.. study.Factors.Select(each => each.Levels.Count)]);
            asked = asked with { Factors = 0, FixedLevels = 0, Levels = null };
        }

        return model.Mark(parsed, study.Asking(asked)) with { Columns = parsed.GetValue(columns) };
    }

    /// <summary>Builds and verifies the design. A refusal first says what planning found on the way to it.</summary>
    public (StudyPlanner Planner, ExperimentDesign Design, Plan? Plan) Build(ParseResult parsed, Study study)
    {
        // A catalog that cannot be read is an error, whether or not it is needed.
        ArrayCatalog? own = request.OwnCatalog(parsed);
        var progress = new ProgressLine(terminal, "Building");
        var planner = new StudyPlanner(LaidStudy.Of(study), progress.Effort)
        {
            Catalog = own,
            IsBalanceChosen = experiment.HasBalance(parsed),
        };
        try
        {
            (ExperimentDesign design, Plan? plan) = planner.Design();
            return (planner, design, plan);
        }
        finally
        {
            progress.Dispose();
            terminal.Say(planner.Remarks);
        }
    }

    private static void RequireSameLevels(ArrayRequest asked, int[] levels) =>
        ToolException.Require(
            (asked.Factors == 0 || asked.Factors == levels.Length)
                && (asked.FixedLevels == 0 || levels.All(count => count == asked.FixedLevels))
                && (asked.Levels is null || LevelList.Parse(asked.Levels).SequenceEqual(levels)),
            $"The factors have the levels {LevelList.Format(levels)}, and -m, -s or --levels says otherwise. Leave "
                + $"those out."
        );
}
