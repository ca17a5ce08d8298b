using System.CommandLine;
using OaGen.Formats;
using OaGen.Recipes;

namespace OaGen.Cli;

/// <summary>
/// <c>oagen catalog</c>: lists, finds and checks the entries of the built-in catalog or of the user's own.
/// </summary>
internal sealed class CatalogCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> names = new("NAME")
    {
        Description = "Entries by name, size or hash, or by part of a name or origin. A path is a catalog of your own.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<int?> runs = Flags.Number("-n", "N", "Only entries of N runs.", "--runs");
    private readonly Option<int?> factors = Flags.Number(
        "-m",
        "M",
        "Only entries with at least M factors, of S levels if -s is given.",
        "--factors"
    );
    private readonly Option<int?> fixedLevels = Flags.Number("-s", "S", "Only entries with factors of S levels.");
    private readonly Option<int?> strength = Flags.Number(
        "-t",
        "T",
        "Only entries of strength T or more.",
        "--strength"
    );
    private readonly Option<string> levels = Flags.Text(
        "--levels",
        "LIST",
        "Only entries that have at least these factors, such as \"2^1 3^5\"."
    );
    private readonly Option<string[]> catalogFiles = CatalogFiles.Flag();
    private readonly Option<bool> check = Flags.Switch(
        "--check",
        "Build each entry, and check its claims and its hash."
    );
    private readonly Option<bool> json = Flags.Switch("--json", "Write JSON.");
    private readonly Option<bool> markdown = Flags.Switch("--markdown", "Write a Markdown page.");

    public CatalogCommand(Terminal terminal)
        : base("catalog", "List, find and check named arrays.")
    {
        this.terminal = terminal;
        Add(names);
        catalogFiles.Description = "A catalog of your own, in place of the built-in one. May be repeated.";
        foreach (
            Option option in (Option[])
                [runs, factors, fixedLevels, strength, levels, catalogFiles, check, json, markdown]
        )
        {
            Add(option);
        }

        SetAction(parsed => (int)Run(parsed));
    }

    /// <summary>Why the entry is false or cannot be checked, with its place in the user's files; or null.</summary>
    private static (ExitCode Code, string Message)? Fault(CatalogEntry entry, string? path, Effort effort)
    {
        ArrayFile? file = null;
        try
        {
            file = entry is { IsBuiltIn: false, File: not null } ? entry.ReadTable(effort) : null;
            entry.Verify(file, effort);
            return null;
        }
        catch (OrthogonalArrayException failure)
        {
            Refusal refusal = failure.Refusal;
            string cells =
                file is not null && refusal.Witness is { Repair.Count: > 0 } witness
                    ? $" Look at {entry.File}, {file.Places(witness)}."
                    : "";
            return (
                Tool.CodeOf(refusal.Kind) == ExitCode.FalseClaim ? ExitCode.FalseClaim : ExitCode.BadInput,
                Place(CatalogParser.KeyOf(refusal.Argument)) + file.Describe(refusal, Spelling.Attribute) + cells
            );
        }
        catch (ArrayFormatException failure)
        {
            return (ExitCode.BadInput, $"{Place("file")}{entry.File}: {failure.Message}");
        }

        string Place(string? key) => path is null ? "" : $"{Input.Name(path)}, line {entry.LineOf(key)}: ";
    }

    private ExitCode Run(ParseResult parsed)
    {
        if (parsed.GetValue(markdown) && (parsed.GetValue(json) || parsed.GetValue(check)))
        {
            throw new ToolException("--markdown only lists entries. Leave out --json and --check.");
        }

        ILookup<bool, string> operands = parsed
            .Operands(names)
            .ToLookup(name =>
                name == "-"
                || name.EndsWith(".oacatalog", StringComparison.OrdinalIgnoreCase)
                || (File.Exists(name) && ArrayCatalog.BuiltIn.Find(name) is null)
            );
        string[] paths = [.. parsed.GetValue(catalogFiles) ?? [], .. operands[true]];
        List<(CatalogEntry Entry, string Path)> own = CatalogFiles.Entries(paths, terminal);
        ArrayCatalog catalog =
            paths.Length > 0 ? new ArrayCatalog(own.Select(item => item.Entry)) : ArrayCatalog.BuiltIn;
        List<CatalogEntry> entries =
        [
            .. (
                operands[false].Any()
                    ? operands[false].SelectMany(name => CatalogQuery.Find(name, catalog)).Distinct()
                    : catalog.Entries
            ).Where(Filter(parsed)),
        ];
        Dictionary<CatalogEntry, (ExitCode Code, string Message)?>? faults = parsed.GetValue(check)
            ? Check(entries, own.ToDictionary())
            : null;

        using StreamWriter text = StagedFiles.Writer(terminal.Out);
        Func<CatalogEntry, string?>? fault = faults is null ? null : entry => faults[entry]?.Message;
        if (parsed.GetValue(json))
        {
            CatalogListing.WriteJson(text, entries, fault);
        }
        else if (parsed.GetValue(markdown))
        {
            CatalogListing.WriteMarkdown(text, entries);
        }
        else if (entries.Count == 0)
        {
            terminal.Say("No entry matches. 'oagen build' makes arrays that are in no catalog.");
        }
        else
        {
            CatalogListing.WriteText(text, entries, fault);
        }

        return faults?.Values.Max(found => found?.Code) ?? ExitCode.Done;
    }

    private Dictionary<CatalogEntry, (ExitCode Code, string Message)?> Check(
        List<CatalogEntry> entries,
        Dictionary<CatalogEntry, string> paths
    )
    {
        using var progress = new ProgressLine(terminal, "Checking");
        int done = 0;
        return entries.ToDictionary(
            entry => entry,
            entry =>
            {
                progress.Effort.Report(done++, entries.Count);
                return Fault(entry, paths.GetValueOrDefault(entry), progress.Effort with { Progress = null });
            }
        );
    }

    private Func<CatalogEntry, bool> Filter(ParseResult parsed)
    {
        Profile needed = parsed.GetValue(levels) is { } list ? Profile.Of(LevelList.Parse(list)) : Profile.Empty;
        (int? n, int? s, int m, int t) = (
            parsed.GetValue(runs),
            parsed.GetValue(fixedLevels),
            parsed.GetValue(factors) ?? 1,
            parsed.GetValue(strength) ?? 0
        );
        return entry =>
            (n is null || entry.Runs == n)
            && entry.Strength >= t
            && (s is int count ? entry.Profile.CountOf(count) : entry.Levels.Count) >= m
            && needed.Without(entry.Profile).Columns == 0;
    }
}
