using System.Text.RegularExpressions;
using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary>A program and its arguments, in which <c>{Name}</c> stands for a run's value in the column Name.</summary>
internal sealed partial class CommandTemplate
{
    private readonly string[] words;
    private readonly string[] headings;
    private readonly string[] constants;
    private readonly SheetMemory? memory;
    private readonly Regex braces;
    private readonly Dictionary<string, string> programs = [];

    /// <exception cref="ToolException">A name is no column, or a run's program does not exist.</exception>
    public CommandTemplate(string[] words, TrialTable table)
    {
        // A model's parameter with one value may have no column.
        IEnumerable<Factor> all = table.Memory?.Study.Constants.Select(each => each.Factor) ?? [];
        Factor[] unlisted = [.. all.Where(constant => !table.Headings.Contains(constant.Name))];
        (this.words, headings) = (words, [.. table.Headings, .. unlisted.Select(constant => constant.Name)]);
        constants = Array.ConvertAll(unlisted, constant => constant.Labels[0]);
        memory = table.Memory;

        // A heading may itself hold braces, so the headings are tried first.
        string name = string.Join('|', headings.Where(each => each.Length > 0).Select(Regex.Escape).Append("[^{}]+"));
        braces = new Regex($@"\{{\{{(?<kept>{name})\}}\}}|\{{(?<name>{name})\}}");
        Columns =
        [
            .. words.SelectMany(word => braces.Matches(word).SelectMany(match => Column(word, match))).Distinct(),
        ];
        foreach (int column in Columns.Intersect(table.Responses))
        {
            throw new ToolException($"{{{headings[column]}}} is a response, which has no value before its run.");
        }

        for (int row = 0; row < (braces.IsMatch(words[0]) ? table.Count : 1); row++)
        {
            Program(row < table.Count ? Fill(words[0], table[row]) : words[0]);
        }
    }

    /// <summary>The columns that it names.</summary>
    public int[] Columns { get; }

    /// <summary>The program's file, and the command line of a run.</summary>
    public (string File, string[] Words) For(string[] cells)
    {
        string[] filled = Array.ConvertAll(words, word => Fill(word, cells));
        return (Program(filled[0]), filled);
    }

    /// <summary>Other text in braces is left alone, as in an awk program, a regular expression or JSON.</summary>
    [GeneratedRegex(@"^[\p{L}_][\w.-]*$")]
    private static partial Regex LooksLikeName();

    private static string Find(string program)
    {
        // Windows runs a batch file through its shell, which would read the values as commands.
        string extension = OperatingSystem.IsWindows() ? Path.GetExtension(program).ToUpperInvariant() : "";
        ToolException.Require(
            extension is not (".BAT" or ".CMD"),
            $"'{program}' is a batch file, which needs a shell."
        );
        string[] names = OperatingSystem.IsWindows() && extension != ".EXE" ? [program + ".exe", program] : [program];
        bool isPath = Path.GetFileName(program) != program;
        string[] folders = isPath ? [""] : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] found = [.. folders.SelectMany(_ => names, Path.Combine).Where(File.Exists)];
        string shown = Wording.Excerpt(program);
        ToolException.Require(
            found.Length > 0,
            File.Exists(program)
                ? $"There is no program '{shown}' on the PATH. For the one in this folder, write ./{shown}."
                : $"There is no program '{shown}'. There is no shell, so give each argument as a word of its own."
        );
        return Path.GetFullPath(
            Array.Find(found, IsExecutable) ?? throw new ToolException($"'{shown}' is not executable. Try chmod +x.")
        );
    }

    private static bool IsExecutable(string file) =>
        OperatingSystem.IsWindows()
        || (
            File.GetUnixFileMode(file)
            & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)
        ) != 0;

    private string Program(string name)
    {
        lock (programs)
        {
            return programs.TryGetValue(name, out string? file) ? file : programs[name] = Find(name);
        }
    }

    /// <summary>The column that a pair of braces names, if it names one.</summary>
    private int[] Column(string word, Match match)
    {
        string name = match.Groups["name"].Value;
        if (name.Length > 0 && Array.IndexOf(headings, name) is >= 0 and int column)
        {
            ToolException.Require(Array.LastIndexOf(headings, name) == column, $"Two columns are named '{name}'.");
            return column < headings.Length - constants.Length ? [column] : [];
        }

        // ${HOME} is a variable of a shell that the user has named as the program.
        bool isVariable = match.Index > 0 && word[match.Index - 1] == '$';
        string advice = name.Contains(' ') ? Wording.Suggest(name, headings.Where(each => each.Contains(' '))) : "";
        ToolException.Require(
            isVariable || !(LooksLikeName().IsMatch(name) || advice.Length > 0),
            $"{Wording.Excerpt(match.Value)} is no column. The sheet has {Wording.List(headings, 20)}."
                + $"{Wording.Suggest(name, headings)} To pass braces as they are, double them."
        );
        return [];
    }

    /// <summary>One pass, so that braces in a value stay as they are.</summary>
    private string Fill(string word, string[] cells) =>
        braces.Replace(
            word,
            match =>
                match.Groups["kept"].Success ? match.Value[1..^1]
                : Array.IndexOf(headings, match.Groups["name"].Value) is >= 0 and int column
                    ? SheetRows.Given(memory, headings[column], cells.Concat(constants).ElementAt(column))
                : match.Value
        );
}
