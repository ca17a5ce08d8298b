using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace OaGen.Cli;

/// <summary>Parses the command line, runs one verb, and turns every failure into a message and an exit code.</summary>
internal static class Tool
{
    private const string Description = """
        Builds and verifies orthogonal arrays.

        Examples:
          oagen build -m 7 -s 2                  the fewest runs for seven two-level factors
          oagen build --levels "2^1 3^7" -o l18.csv
          oagen explain -n 81 -m 40 -s 3         how the array is made, and the attribute to paste
          oagen verify design.txt -t 3           check a table from anywhere
          oagen run sheet.csv --response Yield -o runs.csv -- ./react {Time} {Heat}
          oagen analyze runs.csv --response Yield --goal larger -o report.html

        Exit codes: 0 done, 1 a claim is false or a run failed, 2 bad usage, unreadable input or past a limit,
        3 impossible, 4 unknown.
        """;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Invoke(args, terminal);
        }
        catch (Exception failure)
        {
            (ExitCode code, string message) = Explain(failure);
            terminal.Say($"oagen: {message}");
            return (int)code;
        }
    }

    public static (ExitCode Code, string Message) Explain(Exception failure) =>
        failure switch
        {
            OrthogonalArrayException { Refusal: var refusal } => (
                CodeOf(refusal.Kind),
                refusal.Explain(FlagSpelling.Flags)
            ),
            ToolException or ArrayFormatException or OutputException => (ExitCode.BadInput, failure.Message),
            AggregateException { InnerException: { } inner } => Explain(inner),
            OutOfMemoryException => (ExitCode.BadInput, "There is not enough memory for an array of this size."),
            IOException or UnauthorizedAccessException => (
                ExitCode.BadInput,
                $"Cannot write to standard output: {failure.Message}"
            ),
            _ => (
                ExitCode.BadInput,
                $"Internal error; please report it with the command line. {failure.GetType().Name}: {failure.Message}"
            ),
        };

    public static ExitCode CodeOf(RefusalKind kind) =>
        kind switch
        {
            RefusalKind.FalseClaim or RefusalKind.HashDiffers => ExitCode.FalseClaim,
            RefusalKind.Impossible => ExitCode.Impossible,
            RefusalKind.Unknown => ExitCode.Unknown,
            _ => ExitCode.BadInput,
        };

    private static int Invoke(string[] args, Terminal terminal)
    {
        Option<string> encoding = Flags.Text(
            "--encoding",
            "NAME",
            "The code page of the text files that are read, such as windows-1251."
        );
        encoding.Recursive = true;

        // A RootCommand would take its name from the assembly.
        var root = new Command("oagen", Description)
        {
            new HelpOption { Action = new GroupedHelp() },
            new VersionOption(),
            encoding,
            new BuildCommand(terminal),
            new ExplainCommand(terminal),
            new VerifyCommand(terminal),
            new CatalogCommand(terminal),
            new PoolCommand(terminal),
            new SampleCommand(terminal),
            new PlotCommand(terminal),
            new RunCommand(terminal),
            new AnalyzeCommand(terminal),
        };
        ParseResult parsed = root.Parse(
            args.Length > 0 ? args : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        RequireTwoDashes(args, parsed);
        if (parsed.Errors.Count > 0 && parsed.Action is not GroupedHelp)
        {
            throw new ToolException(UsageError(parsed, root));
        }

        RequireValues(parsed);
        terminal.Encoding =
            parsed.Errors.Count == 0 && parsed.GetValue(encoding) is { } name ? CodePages.Find(name) : null;
        using var text = new StringWriter { NewLine = "\n" };
        int code = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = text,
                Error = text,
                EnableDefaultExceptionHandler = false,
            }
        );
        if (args.Length == 0)
        {
            terminal.WriteError(text.ToString());
            return (int)ExitCode.BadInput;
        }

        using StreamWriter output = StagedFiles.Writer(terminal.Out);
        output.Write(text.ToString());
        return code;
    }

    /// <summary>
    /// The parser takes the next option for a value that was left out, and would write a file named --optimize.
    /// </summary>
    private static void RequireValues(ParseResult parsed)
    {
        IList<Option> known = parsed.CommandResult.Command.Options;
        foreach (OptionResult given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            foreach (string value in given.Tokens.Select(token => token.Value).Where(value => value.StartsWith('-')))
            {
                if (
                    value is "--encoding"
                    || known.Any(option => option.Name == value || option.Aliases.Contains(value))
                )
                {
                    throw new ToolException(
                        $"{given.IdentifierToken?.Value} needs a value, but the option {value} follows it."
                    );
                }
            }
        }
    }

    /// <summary>The parser reads -optimize as -o with the value ptimize.</summary>
    private static void RequireTwoDashes(string[] args, ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> values = parsed.Tokens.Select(token => token.Value).Except(parsed.UnmatchedTokens);
        foreach (string word in args.Where(word => word is ['-', not '-', _, ..]).Except(values))
        {
            string name = "-" + word.Split('=')[0];
            ToolException.Require(
                !command.Options.Any(option => option.Name == name || option.Aliases.Contains(name)),
                $"'{Wording.Excerpt(word)}' is not an option of {command.Name}. Did you mean \"{name}\"?"
            );
        }
    }

    private static string UsageError(ParseResult parsed, Command root)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> known = command
            .Subcommands.Select(verb => verb.Name)
            .Concat(command.Options.Select(option => option.Name))
            .Where(name => name.Length > 2);
        string expected = command == root ? "a verb" : $"an option of {command.Name}";
        string cause = parsed.UnmatchedTokens is [string token, ..]
            ? $"'{Wording.Excerpt(token)}' is not {expected}.{Wording.Suggest(token, known)}"
            : parsed.Errors[0].Message;
        return $"{cause} See 'oagen {(command == root ? "" : command.Name + " ")}--help'.";
    }
}
