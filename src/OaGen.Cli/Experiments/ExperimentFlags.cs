using System.CommandLine;

namespace OaGen.Cli;

/// <summary>The flags for an experiment's claims, which name factors and levels in the user's own words.</summary>
internal sealed class ExperimentFlags
{
    private readonly Option<string> balance = Flags.Text(
        "--balance",
        "equal|proportional|covering",
        "Equal is an orthogonal array, proportional a smaller main-effect plan, and covering a test suite."
    );
    private readonly Option<string[]> interactions = new("--interactions")
    {
        Description = "Interactions to estimate apart from every main effect and from each other.",
        HelpName = "A:B,A:C",
    };
    private readonly Option<int?> blocks = Flags.Number(
        "--blocks",
        "B",
        "Equal blocks, such as days or batches, orthogonal to the factors."
    );
    private readonly Option<string[]> forbid = new("--forbid")
    {
        Description = "With covering balance, a combination that no run may hold. May be repeated.",
        HelpName = "A=X,B=Y",
    };
    private readonly Option<string[]> rule = new("--rule")
    {
        Description = "A condition for every run, in PICT's language: '[Threads] <= [Cores]'. May be repeated.",
        HelpName = "RULE",
    };

    public ExperimentFlags(Command command) =>
        Array.ForEach<Option>([balance, interactions, blocks, forbid, rule], command.Add);

    public bool IsGiven(ParseResult parsed) =>
        ((Option[])[balance, interactions, blocks, forbid, rule]).Any(option =>
            parsed.GetResult(option) is { Implicit: false }
        );

    public bool HasBalance(ParseResult parsed) => parsed.GetValue(balance) is not null;

    /// <summary>The request with these claims, its interactions and rules as they were typed.</summary>
    public ArrayRequest Read(ParseResult parsed, ArrayRequest request) =>
        request with
        {
            Balance = parsed.GetValue(balance)?.ToLowerInvariant() switch
            {
                null or "equal" => LevelBalance.Equal,
                "proportional" => LevelBalance.Proportional,
                "covering" => LevelBalance.Covering,
                string other => throw new ToolException(
                    $"--balance is equal, proportional or covering, not '{Wording.Excerpt(other)}'."
                ),
            },
            Blocks = parsed.GetValue(blocks) is < 1 and int count
                ? throw new ToolException($"--blocks is {count}, but it must be positive.")
                : parsed.GetValue(blocks) ?? 0,
            Interactions = parsed.GetValue(interactions) is [_, ..] pairs ? string.Join(",", pairs) : null,
            Forbid = parsed.GetValue(forbid) is [_, ..] rules ? string.Join(";", rules) : null,
            Rules = parsed.GetValue(rule) is [_, ..] texts ? string.Join("\n", texts.Select(Ended)) : null,
        };

    /// <summary>The semicolon goes on a line of its own, where no comment can hide it.</summary>
    private static string Ended(string rule) => rule.TrimEnd().EndsWith(';') ? rule : rule + "\n;";
}
