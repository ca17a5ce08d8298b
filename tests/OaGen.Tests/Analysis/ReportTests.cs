using System.Xml.Linq;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

public class ReportTests
{
    [Fact]
    public void The_terminal_has_the_conclusion_first_and_warnings_on_standard_error()
    {
        Outcome outcome = Run(Square + "hi,2,\n", "--response Y --goal larger").Exits(0);
        Assert.StartsWith(
            "Y depends on A and B (p < 0.05, largest first). Its largest predicted value is 16.5",
            outcome.Text,
            StringComparison.Ordinal
        );
        Assert.Matches(@"A +1 +32\.0+ +76\.2% +32\.0+ +80\.00 +0\.0003", outcome.Text);
        Assert.StartsWith("oagen: warning: Y is missing in 1 run", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_has_every_plot_and_table_and_nothing_to_fetch()
    {
        using var folder = new Scratch();
        Run(Square, "--response Y --interactions A:B --goal larger -o", folder["report.html"])
            .Exits(0)
            .Prints("Y depends on");
        string html = File.ReadAllText(folder["report.html"]);
        Assert.DoesNotMatch(@"https?:|//|url\(|@import|<script|<link|\b(src|href|id)=", html);
        XElement body = Body(html);
        Assert.Equal(
            [
                "Main effects: A",
                "Main effects: B",
                "Interactions: A:B",
                "Pareto chart",
                "Observed against predicted",
                "Normal plot of the residuals",
                "Residuals against run order",
                "Residuals against the fit",
            ],
            body.Descendants("svg").Select(svg => svg.Parent!.Attribute("aria-label")!.Value)
        );
        Assert.Equal(4, body.Descendants("table").Count());
    }

    [Fact]
    public void Residuals_are_drawn_in_the_order_of_running()
    {
        // The results drift upward with time, and each level is run at times that average the same.
        int[] times = [8, 2, 1, 7, 5, 3, 4, 6];
        string sheet = Csv(
            "StdOrder,RunOrder,A,Y",
            times.Select((time, i) => new object[] { i + 1, time, i % 2, time + (20 * (i % 2)) })
        );
        (double X, double Y)[] dots =
        [
            .. Body(Run(sheet, "--response Y -o -").Exits(0).Text)
                .Descendants("div")
                .Single(div => (string?)div.Attribute("aria-label") == "Residuals against run order")
                .Descendants("ellipse")
                .Select(dot => ((double)dot.Attribute("cx")!, (double)dot.Attribute("cy")!))
                .Order(),
        ];
        Assert.Equal(8, dots.Length);
        Assert.All(dots.Zip(dots.Skip(1)), pair =>
            Assert.Equal(dots[1].Y - dots[0].Y, pair.Second.Y - pair.First.Y, 0.01)
        );
        Assert.True(dots[1].Y < dots[0].Y);
    }

    [Theory]
    [InlineData("<script>x")]
    [InlineData("</svg><b>")]
    [InlineData("a\"b'&lt;")]
    [InlineData("x^{2}_{i}")]
    [InlineData("{0}]]>")]
    [InlineData("温度🙂")]
    public void Users_text_stays_text(string text)
    {
        string Quoted(string suffix) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}{suffix}\"";
        string sheet = Csv(
            $"{Quoted("A")},B,{Quoted("Y")}",
            Factorial(2, 2, 2).Select((at, i) => new object[] { Quoted($"{at[0]}"), Quoted($"{at[1]}"), i * i })
        );
        XElement body = Body(Run(sheet, "--response 3 --goal larger -o -").Exits(0).Text);
        Assert.Empty(body.Descendants("script"));
        Assert.Contains($"{text}Y", body.Descendants("h2").Select(heading => heading.Value));
        Assert.Contains($"{text}1", body.Descendants("td").Select(cell => cell.Value));
        Assert.Contains($"{text}1", body.Descendants("text").Select(label => label.Value));
        Assert.Contains($"{text}A", body.Descendants("text").Select(label => label.Value));
    }

    [Fact]
    public void A_refusal_leaves_an_earlier_report_and_the_sheet_is_never_replaced()
    {
        using var folder = new Scratch();
        string report = folder.Write("report.html", "old"),
            sheet = folder.Write("runs.txt", Square);
        Run(Square, "--response Z -o", report).Refuses(2, "no column");
        Outcome.Of("analyze --response Y", sheet, "-o", sheet).Refuses(2, "would replace the sheet");
        Assert.Equal(["old", Square], new[] { report, sheet }.Select(File.ReadAllText));
    }

    /// <summary>But for its line breaks, the body is well-formed XML.</summary>
    internal static XElement Body(string html) =>
        XElement.Parse(
            html[html.IndexOf("<body>", StringComparison.Ordinal)..html.IndexOf("</html>", StringComparison.Ordinal)]
                .Replace("<br>", "", StringComparison.Ordinal)
        );
}
