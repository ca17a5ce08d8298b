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

    public ExperimentFlags(Command command) =>
        Array.ForEach<Option>([balance, interactions, blocks, forbid], command.Add);

    public bool IsGiven(ParseResult parsed) =>
        ((Option[])[balance, interactions, blocks, forbid]).Any(option =>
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
        };
}
