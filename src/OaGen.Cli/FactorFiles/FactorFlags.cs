using System.CommandLine;

namespace OaGen.Cli;

/// <summary>The flags that name factors and their levels.</summary>
internal sealed class FactorFlags
{
    /// <summary>The factors that are listed back, and the levels of each, before the rest is only counted.</summary>
    private const int MostShown = 200;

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
        $"Settles a factor file that can be read in two ways: {FactorLayouts.Words}."
    );

    public FactorFlags(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        Array.ForEach<Option>([factor, file, layout], command.Add);
    }

    /// <summary>The factors of the file and then those of the flags; null if there are neither.</summary>
    public FactorList? Read(ParseResult parsed)
    {
        FactorLayout said = FactorLayouts.Parse(parsed.GetValue(layout));
        string? path = parsed.GetValue(file);
        if (path is null && said != FactorLayout.None)
        {
            throw new ToolException("--factor-layout describes a file. Name it with --factor-file.");
        }

        FactorList list = path is null
            ? new FactorList()
            : Input.Named(path, () => FactorFile.Read(Input.Bytes(path, terminal), terminal.Encoding, said));
        if (path is not null)
        {
            ShowReading(list, path);
        }

        list.Factors.AddRange((parsed.GetValue(factor) ?? []).Select(Factor.Parse));
        Factor.RequireDistinctNames(list.Factors.Select(each => each.Name));
        return list.Factors.Count > 0 ? list : null;
    }

    /// <summary>Lists what was understood, so that a misreading is seen before anything is run.</summary>
    private void ShowReading(FactorList list, string path)
    {
        terminal.Say($"oagen: Read {Wording.Count(list.Factors.Count, "factor")} from {Input.Name(path)}:");
        foreach (Factor each in list.Factors.Take(MostShown))
        {
            IEnumerable<string> labels = each.Labels.Select(label => label.Contains(',') ? $"\"{label}\"" : label);
            terminal.Say($"  {each.Name}: {string.Join(", ", labels)}");
        }

        if (list.Factors.Count > MostShown)
        {
            terminal.Say($"  and {list.Factors.Count - MostShown} more");
        }

        list.Notes.ForEach(note => terminal.Say($"oagen: note: {note}"));
    }
}
