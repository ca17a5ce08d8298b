using System.Net;

namespace OaGen.Analysis;

/// <summary>Lays out a report as one HTML file, with no script and nothing to fetch.</summary>
internal static class HtmlReport
{
    /// <summary>A table of more columns takes the page's width.</summary>
    private const int NarrowColumns = 4;

    /// <summary>A longer word may be broken, so that it does not push the figures off a phone's screen.</summary>
    private const int LongestWord = 18;

    public static string Of(AnalysisReport report)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("Report.css")!);
        string title = Text($"Analysis of {report.Source}");
        IReadOnlyList<string> warnings = report.Shown,
            notes = report.Notes;
        return Lines([
            "<!DOCTYPE html>",
            """<html lang="en">""",
            "<head>",
            """<meta charset="utf-8">""",
            """<meta name="viewport" content="width=device-width, initial-scale=1">""",
            """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">""",
            $"<title>{title}</title>",
            $"<style>\n{style.ReadToEnd()}</style>",
            "</head>",
            "<body>",
            $"<h1>{title}</h1>",
            .. report.Conclusions.Select(conclusion => $"""<p class="answer">{Text(conclusion)}</p>"""),
            warnings.Count > 0 ? $"""<div class="warnings"><h2>Warnings</h2>{List(warnings)}</div>""" : "",
            .. SettingTables.Of(report.Compromise).Select(Grid),
            .. report.Experiments.Select(each =>
                Section(each.Name, ExperimentFigures.Of(each.Better ?? each), Tables.Of(each))
            ),
            .. report.Simulations.Select(each =>
                Section(each.Name, SimulationFigures.Of(each), SimulationTables.Of(each))
            ),
            Next(NextSteps.Of(report)),
            $"<footer>Made by oagen analyze.{(notes.Count > 0 ? $" On reading the file:{List(notes)}" : "")}</footer>",
            "</body>",
            "</html>",
        ]);
    }

    private static string Text(string text) => WebUtility.HtmlEncode(string.Concat(Phrases.Drawable(text)));

    private static string Lines(IEnumerable<string> lines) => string.Join("\n", lines.Where(line => line.Length > 0));

    private static string List(IEnumerable<string> items) =>
        $"<ul>{Lines(items.Select(item => $"<li>{Text(item)}</li>"))}</ul>";

    private static string Note(string note) => note.Length > 0 ? $"""<p class="note">{Text(note)}</p>""" : "";

    private static string Next(NextStep[] steps) =>
        steps.Length == 0
            ? ""
            : Lines([
                "<section><h2>What to do next</h2>",
                .. steps.Select(step =>
                    $"<p>{Text(step.Why)}</p>{(step.Command is { } line ? $"<pre>{Text(line)}</pre>" : "")}"
                ),
                "</section>",
            ]);

    private static string Section(string name, FigureGroup[] groups, Table[] tables)
    {
        ILookup<bool, FigureGroup> beside = groups.ToLookup(group => group.IsBeside);
        string size = beside[true].All(group => group.Size == FigureSize.Third) ? " third" : "";
        return Lines([
            "<section>",
            $"<h2>{Text(name)}</h2>",
            .. beside[false].Select(Group),
            $"""<div class="side{size}">{Lines(beside[true].Select(Group))}</div>""",
            $"""<div class="tables">{Lines(tables.Select(Grid))}</div>""",
            "</section>",
        ]);
    }

    private static string Group(FigureGroup group) =>
        Lines([
            $"<div><h3>{Text(group.Title)}</h3>",
            Note(group.Note),
            $"""<div class="panels{(group.Size == FigureSize.Third ? " wide" : "")}">""",
            .. group.Figures.Select(figure => Picture(figure, group.Title)),
            "</div></div>",
        ]);

    private static string Picture(Figure figure, string title)
    {
        string caption = figure.Caption.Length > 0 ? $"<b>{Text(figure.Caption)}</b>" : "",
            aside = figure.Aside.Length > 0 ? $" <small>{Text(figure.Aside)}</small>" : "",
            keys = string.Concat(
                figure.Keys.Select(key => $"""<span class="key" style="--key:{key.Colour}">{Text(key.Label)}</span>""")
            ),
            label = Text(figure.Caption.Length > 0 ? $"{title}: {figure.Caption}" : title);
        return $"<figure><figcaption>{caption}{aside}{(keys.Length > 0 ? "<br>" : "")}{keys}</figcaption>\n"
            + $"""<div role="img" aria-label="{label}">{figure.Svg}</div></figure>""";
    }

    private static string Grid(Table table)
    {
        if (table.Header.Length == 0)
        {
            return $"""<div class="full"><h3>{Text(table.Title)}</h3><p>{Text(table.Note)}</p></div>""";
        }

        return Lines([
            $"""<div{(table.Header.Length > NarrowColumns ? " class=\"full\"" : "")}><h3>{Text(table.Title)}</h3>""",
            """<div class="scroll"><table>""",
            $"<thead>{Row("th", table.Header)}</thead>",
            $"<tbody>{Lines(table.Rows.Select(row => Row("td", row)))}</tbody>",
            "</table></div>",
            Note(table.Note),
            "</div>",
        ]);

        string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(table.Header.Select((_, i) => Cell(tag, cells.ElementAtOrDefault(i) ?? "", i)))}</tr>";

        string Cell(string tag, string text, int column)
        {
            string kind = text.Split(' ').Any(word => word.Length > LongestWord) ? "text long" : "text";
            return $"<{tag}{(column < table.TextColumns ? $" class=\"{kind}\"" : "")}>{Text(text)}</{tag}>";
        }
    }
}
