using System.CommandLine;
using OaGen.Kinds;

namespace OaGen.Cli;

/// <summary>The flags for a model, a classical surface design, a split plot and power.</summary>
internal sealed class ModelFlags
{
    private readonly Option<string> model = Flags.Text(
        "--model",
        "linear|interactions|quadratic",
        "The terms that the runs must estimate. The design then has any number of runs that can."
    );
    private readonly Option<string> design = Flags.Text(
        "--design",
        "composite|box-behnken|definitive",
        "A classical design for a response surface, over ranges such as --factor Time=80..90."
    );
    private readonly Option<string[]> categorical = new("--categorical")
    {
        Description = "Factors whose numbers are only names to a model.",
        HelpName = "A,B",
    };
    private readonly Option<string[]> hard = new("--hard-to-change")
    {
        Description = "Factors that are set only once for each whole plot of a split plot.",
        HelpName = "A,B",
    };
    private readonly Option<int?> plots = Flags.Number("--whole-plots", "W", "The number of equal whole plots.");
    private readonly Option<string> criterion = Flags.Text(
        "--criterion",
        "d|i",
        "d estimates the model's terms best, and i predicts best. The default is i for quadratic, else d."
    );
    private readonly Option<string> effect = Flags.Text(
        "--effect",
        "SD",
        "Take the fewest runs that find each main effect of this many standard deviations, at the 5% level."
    );
    private readonly Option<string> power = Flags.Text(
        "--power",
        "P",
        "How surely --effect is found. The default is 0.8."
    );

    /// <param name="command">The verb.</param>
    /// <param name="plans">Whether the verb plans a design, and so takes the flags that are no claims.</param>
    public ModelFlags(Command command, bool plans)
    {
        Array.ForEach<Option>([model, design, categorical, hard, plots], command.Add);
        Array.ForEach<Option>(plans ? [criterion, effect, power] : [], command.Add);
    }

    /// <summary>
    /// The request with these choices, and with the factors that are hard to change as they were typed.
    /// </summary>
    public ArrayRequest Read(ParseResult parsed, ArrayRequest request) =>
        request with
        {
            Model = Word<ModelKind>(parsed, model),
            Design = Word<SurfaceDesign>(parsed, design),
            Criterion = Word<DesignCriterion>(parsed, criterion),
            HardToChange = List(parsed, hard),
            WholePlots = Flags.Count(parsed, plots),
            Effect = Positive(parsed, effect),
            Power = Positive(parsed, power),
        };

    /// <summary>The study with the factors that the flags name as categories, and as hard to change.</summary>
    public Study Mark(ParseResult parsed, Study study) =>
        LaidStudy.Marking(study, List(parsed, categorical), List(parsed, hard)) with
        {
            Choices = study.Choices with { HardToChange = null },
        };

    /// <summary>
    /// A request for a bare table. Its levels are categories, but where a surface is asked for they are evenly spaced.
    /// </summary>
    public ArrayRequest Bare(ParseResult parsed, ArrayRequest request)
    {
        bool isSurface = request.Design != SurfaceDesign.None || request.Model == ModelKind.Quadratic;
        request = isSurface && request is { FixedLevels: 0, Levels: null } ? request with { FixedLevels = 3 } : request;
        if (!request.HasModel && List(parsed, categorical) is null)
        {
            return request;
        }

        ToolException.Require(
            request is { Catalog: null, Recipe: null },
            "To take a model's design from a named table, name the factors with --factor."
        );
        FactorTerms plain = FactorTerms.Plain(RequestRules.RequireLevels(request));
        IEnumerable<Factor> factors = plain
            .Names.Select((name, at) => Factor.Found(name, [.. plain.Labels(at)]))
            .Select(factor => isSurface && factor.Labels.Length > 2 ? factor : factor.AsCategories());
        return FactorDomain.AddTo(request, [.. Mark(parsed, new Study(factors)).Factors.Select(LaidStudy.Domain)]);
    }

    private static string? List(ParseResult parsed, Option<string[]> option) =>
        parsed.GetValue(option) is [_, ..] lists ? string.Join(",", lists) : null;

    private static T Word<T>(ParseResult parsed, Option<string> option)
        where T : struct, Enum
    {
        string[] words = option.HelpName!.Split('|');
        return parsed.GetValue(option) is not { } text ? default
            : words.Contains(text, StringComparer.OrdinalIgnoreCase)
                ? Enum.Parse<T>(text.Replace("-", ""), ignoreCase: true)
            : throw new ToolException(
                $"{option.Name} is {string.Join(", ", words[..^1])} or {words[^1]}, not '{Wording.Excerpt(text)}'."
            );
    }

    private static double Positive(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? 0
        : Label.Value(text) is > 0 and double number ? number
        : throw new ToolException($"{option.Name} takes a positive number, not '{Wording.Excerpt(text)}'.");
}
