using System.CommandLine;
using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary>
/// The flags of <c>oagen analyze</c> that say which model to fit to an experiment, and what is wanted of it.
/// </summary>
internal sealed class AnalysisFlags
{
    private readonly Option<string> model = Flags.Text(
        "--model",
        "linear|interactions|quadratic|auto",
        "The terms, with numbers as numbers; auto chooses them. The default is the study's, "
            + "else an effect for each level."
    );
    private readonly Option<string[]> categorical = List("--categorical", "The factors whose numbers are only names.");
    private readonly Option<string[]> interactions = List(
        "--interactions",
        "The two-factor interactions to estimate, such as A:B,A:C. The default is the study's; \"\" takes none."
    );
    private readonly Option<string[]> pool = List("--pool", "The terms to move into the error, such as C,A:B.");
    private readonly Option<string> wholePlot = Flags.Text(
        "--whole-plot",
        "COLUMN",
        "The column that groups the runs of a split plot. One named WholePlot or WP is found unasked."
    );
    private readonly Option<string> outOf = Flags.Text(
        "--out-of",
        "COLUMN",
        "The results are successes, and this column says out of how many."
    );
    private readonly Option<bool> counts = Flags.Switch("--counts", "The results are counts of events.");
    private readonly Option<string> transform = Flags.Text("--transform", "log", "Fit the logarithm of the results.");
    private readonly Option<bool> asReplicates = Flags.Switch(
        "--as-replicates",
        "The responses are replicates of one measurement, side by side."
    );
    private readonly Option<string[]> goal = new("--goal")
    {
        Description =
            "What a good result is: larger, smaller or nominal. For a compromise, repeat it as Yield=larger:70..90, "
            + "Cost=smaller:5..9 or Hardness=60..67.5..75.",
        HelpName = "GOAL",
    };
    private readonly Option<string> predict = Flags.Text(
        "--predict",
        "FILE",
        "Settings to predict at, one in each row under the factors' names."
    );
    private readonly Option<string[]> quantiles = List(
        "--quantiles",
        "For a simulation, the probabilities of the quantiles to estimate. The default is 0.05,0.5,0.95."
    );
    private readonly Option<string> above = Flags.Text(
        "--above",
        "X",
        "For a simulation, the chance of a result above X."
    );

    public Option[] All =>
        [
            model,
            categorical,
            interactions,
            pool,
            wholePlot,
            outOf,
            counts,
            transform,
            asReplicates,
            goal,
            predict,
            quantiles,
            above,
        ];

    public static Option<string[]> List(string name, string description) =>
        new(name) { Description = description, HelpName = "LIST" };

    public string? PredictFile(ParseResult parsed) => parsed.GetValue(predict);

    public AnalysisOptions Options(ParseResult parsed, Terminal terminal)
    {
        ILookup<bool, string> isNamed = (parsed.GetValue(goal) ?? []).ToLookup(each => each.Contains('='));
        ToolException.Require(
            isNamed[false].Count() < 2,
            "--goal is given twice. To give each response its own, write Yield=larger."
        );
        bool isCounts = parsed.GetValue(counts),
            isLog = Word(transform, parsed.GetValue(transform), "log") == 0;
        ToolException.Require(
            new[] { isCounts, isLog, parsed.GetValue(outOf) is not null }.Count(isGiven => isGiven) < 2,
            "Give only one of --out-of, --counts and --transform."
        );
        return new AnalysisOptions
        {
            Goal = (Goal)(1 + Word(goal, isNamed[false].FirstOrDefault(), "larger", "smaller", "nominal")),
            Goals = [.. isNamed[true]],
            Model = (ModelKind)(1 + Word(model, parsed.GetValue(model), "linear", "interactions", "quadratic", "auto")),
            Categorical = Joined(parsed.GetValue(categorical)),
            Interactions = Joined(parsed.GetValue(interactions)),
            Pool = Joined(parsed.GetValue(pool)),
            WholePlot = parsed.GetValue(wholePlot),
            OutOf = parsed.GetValue(outOf),
            Scale =
                isCounts ? ResponseScale.Counts
                : isLog ? ResponseScale.Log
                : ResponseScale.Plain,
            AsReplicates = parsed.GetValue(asReplicates),
            Quantiles = Joined(parsed.GetValue(quantiles))
                ?.Split(',')
                .Select(text => Number(quantiles, text))
                .ToArray(),
            Above = parsed.GetValue(above) is { } threshold ? Number(above, threshold) : null,
            Predict = PredictFile(parsed) is { } path
                ? Input.Named(path, () =>
                    new SettingsFile(Input.Name(path), Input.Bytes(path, terminal), terminal.Encoding)
                )
                : null,
        };
    }

    private static string? Joined(string[]? lists) => lists is [_, ..] ? string.Join(",", lists) : null;

    private static double Number(Option flag, string text) =>
        Label.Value(text)
        ?? throw new ToolException($"{flag.Name} takes numbers such as 0.95, not '{Wording.Excerpt(text)}'.");

    /// <summary>The place of a flag's value among its words, or −1 if it is left out.</summary>
    private static int Word(Option flag, string? value, params string[] words)
    {
        int place = Array.IndexOf(words, value?.ToLowerInvariant());
        string allowed = words.Length == 1 ? words[0] : $"{string.Join(", ", words[..^1])} or {words[^1]}";
        ToolException.Require(
            value is null || place >= 0,
            $"{flag.Name} is {allowed}, not '{Wording.Excerpt(value ?? "")}'."
        );
        return place;
    }
}
