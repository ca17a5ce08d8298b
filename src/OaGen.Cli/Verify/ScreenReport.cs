using Spectre.Console;

namespace OaGen.Cli;

/// <summary>
/// The report in a coloured frame. Only this class names Spectre.Console, so a script's run never loads it.
/// </summary>
internal static class ScreenReport
{
    public static void Write(TextWriter text, Finding finding, bool numbered)
    {
        bool holds = finding.Failure is null;
        Color colour = holds ? Color.Green : Color.Red;
        Grid grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
        grid.AddRow(
            new Text(holds ? "OK" : "FAILED", new Style(colour, decoration: Decoration.Bold)),
            new Text(Report.Verdict(finding), new Style(decoration: Decoration.Bold))
        );
        foreach ((string label, string fact) in Report.Facts(finding))
        {
            var dim = new Style(decoration: Decoration.Dim);
            grid.AddRow(new Text(label, dim), new Text(fact, label is "Note" or "SHA-256" ? dim : Style.Plain));
        }

        var panel = new Panel(grid)
            .Header($" {Markup.Escape(Report.Heading(finding, numbered))} ")
            .RoundedBorder()
            .BorderColor(colour);
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new Screen(text) });
        console.Write(panel);
    }

    private sealed class Screen(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => !Console.IsOutputRedirected && Console.WindowWidth is >= 40 and int width ? width : 100;

        public int Height => 25;

        public void SetEncoding(System.Text.Encoding encoding) { }
    }
}
