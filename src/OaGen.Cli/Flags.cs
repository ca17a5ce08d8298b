using System.CommandLine;
using System.Globalization;

namespace OaGen.Cli;

/// <summary>Makes options that read and fail in the same way in every verb.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = valueName };

    /// <summary>A whole number, which is null when the option is left out.</summary>
    public static Option<int?> Number(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number))
                {
                    result.AddError(
                        $"{name} takes a whole number up to {int.MaxValue}, not '{Wording.Excerpt(text)}'."
                    );
                }

                return number;
            },
        };

    public static T AddTo<T>(Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }

    public static Option<string> Output() =>
        Text("--output", "FILE", "Write to a file, which appears whole or not at all.", "-o");

    /// <summary>Refuses a misspelt option, which the parser would take for one more file or name.</summary>
    public static string[] Operands(this ParseResult parsed, Argument<string[]> argument, int butLast = 0)
    {
        string[] values = [.. (parsed.GetValue(argument) ?? []).SkipLast(butLast)];
        Command command = parsed.CommandResult.Command;
        return Array.Find(values, value => value is ['-', _, ..] && !File.Exists(value)) is { } unknown
            ? throw new ToolException(
                $"'{Wording.Excerpt(unknown)}' is not an option of "
                    + $"{command.Name}.{Wording.Suggest(unknown, command.Options.Select(option => option.Name))} See "
                    + $"'oagen {command.Name} --help'."
            )
            : [.. values.SelectMany(Expand)];
    }

    /// <summary>
    /// The files that *.csv stands for, since cmd.exe leaves that to the program. Any other text stays.
    /// </summary>
    private static IEnumerable<string> Expand(string operand)
    {
        string name = Path.GetFileName(operand),
            folder = operand[..^name.Length];
        if (!name.AsSpan().ContainsAny('*', '?') || File.Exists(operand) || !Directory.Exists(folder + "."))
        {
            return [operand];
        }

        return Directory
            .EnumerateFiles(folder + ".", name, new EnumerationOptions())
            .Select(file => folder + Path.GetFileName(file))
            .Order(StringComparer.Ordinal)
            .DefaultIfEmpty(operand);
    }

    /// <summary>The names of an option that may be repeated, or list several with commas.</summary>
    public static string[] Names(ParseResult parsed, Option<string[]> option) =>
        [.. (parsed.GetValue(option) ?? []).SelectMany(list => Factor.Cells(list, ','))];

    /// <summary>A count, or 0 if it is left out. On a command line, 0 itself is a mistake, often a script's.</summary>
    public static int Count(ParseResult parsed, Option<int?> option) =>
        parsed.GetValue(option) switch
        {
            null => 0,
            < 1 and int value => throw new ToolException($"{option.Name} is {value}, but it must be positive."),
            int value => value,
        };
}
