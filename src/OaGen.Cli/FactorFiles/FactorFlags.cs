using System.CommandLine;

namespace OaGen.Cli;

/// <summary>The flags that name factors and their levels.</summary>
internal sealed class FactorFlags
{
    /// <summary>The factors that are listed back, and the levels of each, before the rest is only counted.</summary>
    private const int MostShown = 200;
    private const string Pairs =
        "rows or columns; heading or no-heading; units or no-units; remarks or no-remarks; or pict alone";

    private readonly Terminal terminal;
    private readonly Option<string[]> factor = new("--factor")
    {
        Description = "A factor and its levels, such as \"Flour=rye,wheat\". Give it once for each factor.",
        HelpName = "NAME=LEVELS",
    };
    private readonly Option<string> file = Flags.Text(
        "--factor-file",
        "FILE",
        "The factors as a table in CSV, Markdown, HTML or a workbook, or as a PICT model."
    );
    private readonly Option<string> layout = Flags.Text(
        "--factor-layout",
        "WORDS",
        $"Settles a factor file that can be read in several ways: {Pairs}."
    );

    public FactorFlags(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        Array.ForEach<Option>([factor, file, layout], command.Add);
    }

    /// <summary>The factors and rules of the file, and then the factors of the flags; null if there are none.</summary>
    public Study? Read(ParseResult parsed, ArrayRequest asked)
    {
        FactorLayout said = Layout(parsed.GetValue(layout));
        Factor[] typed = [.. (parsed.GetValue(factor) ?? []).Select(Factor.Parse)];
        if (parsed.GetValue(file) is not { } path)
        {
            ToolException.Require(said == 0, "--factor-layout describes a file. Name it with --factor-file.");
            Factor.RequireDistinctNames(typed.Select(each => each.Name));
            return typed.Length > 0 ? new(typed) : null;
        }

        bool isSuite = asked.Balance == LevelBalance.Covering;
        FactorFile read = Input.Named(path, () =>
        {
            ArraySegment<byte> bytes = Input.Bytes(path, terminal);
            return InputFile.IsWorkbook(bytes)
                ? FactorFile.Read(WorkbookFiles.Read(bytes), said, typed)
                : FactorFile.Read(bytes, FactorFile.Named(path, said), terminal.Encoding, isSuite, typed);
        });
        Show([.. read.Study.Factors.SkipLast(typed.Length)], read.Notes, path);
        return read.Study;
    }

    private static FactorLayout Layout(string? text)
    {
        FactorLayout said = FactorLayout.None;
        foreach (string word in text?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            string name = word.Replace("-", "", StringComparison.Ordinal);
            ToolException.Require(
                Enum.TryParse(name, ignoreCase: true, out FactorLayout one) && name.All(char.IsLetter),
                $"--factor-layout takes {Pairs}, with commas between them; not '{Wording.Excerpt(word)}'."
            );
            said |= one;
        }

        ToolException.Require(FactorLayouts.IsPossible(said), $"--factor-layout takes one of each pair: {Pairs}.");
        return said;
    }

    /// <summary>Lists what was understood, so that a misreading is seen before anything is run.</summary>
    private void Show(Factor[] factors, IReadOnlyList<string> notes, string path)
    {
        terminal.Say($"oagen: Read {Wording.Count(factors.Length, "factor")} from {Input.Name(path)}:");
        foreach (Factor each in factors.Take(MostShown))
        {
            terminal.Say($"  {each.Name}: {string.Join(", ", each.Labels.Select(Label.Quoted))}");
        }

        if (factors.Length > MostShown)
        {
            terminal.Say($"  and {factors.Length - MostShown} more");
        }

        foreach (string note in notes)
        {
            terminal.Say($"oagen: note: {note}");
        }
    }
}
