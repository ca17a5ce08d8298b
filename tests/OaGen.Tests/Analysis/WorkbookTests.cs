using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Analysis;

public sealed class WorkbookTests : IDisposable
{
    private static readonly Study Small = new(
        Factor.Of("A", "=x", "_x0041_"),
        Factor.Of("B", 1, 2),
        Factor.Of("C", 1, 2)
    )
    {
        Interactions = "A:B",
        Responses = ["Y"],
    };

    private readonly Scratch folder = new();

    private string Book => folder["sheet.xlsx"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_workbook_gives_back_its_study_and_its_results()
    {
        RunSheet sheet = Filled();
        Assert.Null(Workbook.Save(sheet, Book));
        Assert.Equal(["sheet.xlsx"], folder.Names);
        RunSheet read = Workbook.Load(Book);
        Assert.Equal(Small, read.Study);
        Assert.Equal(sheet.ToCsv(), read.ToCsv());
        Assert.Equal(Analyze.Experiment(sheet, "Y").ToJson(), Analyze.Experiment(read, "Y").ToJson());
    }

    [Fact]
    public void A_study_longer_than_a_cell_is_split_inside_no_character()
    {
        IEnumerable<string> levels = Enumerable
            .Range(0, 64)
            .Select(level => $"L{level}{string.Concat(Enumerable.Repeat("  🍞_x0041_\"", 80))}");
        Study study = new(Factor.Of("Long", levels), Factor.Of("B", 1, 2));
        Workbook.Save(study.Plan(), Book);
        Assert.Equal(study, Workbook.Load(Book).Study);
        using var book = SpreadsheetDocument.Open(Book, false);
        Assert.Empty(new OpenXmlValidator().Validate(book));
        string[] cells =
        [
            .. book.WorkbookPart!.WorksheetParts.SelectMany(part =>
                    part.Worksheet!.Descendants<DocumentFormat.OpenXml.Spreadsheet.Cell>()
                )
                .Select(cell => cell.InnerText),
        ];
        Assert.InRange(cells.Max(cell => cell.Length), 2000, 32767);
    }

    [Fact]
    public void No_verb_takes_the_study_for_a_table()
    {
        Workbook.Save(Filled(), Book);
        foreach (string verb in (string[])["verify", "plot", "analyze"])
        {
            Outcome outcome = Outcome.Of(verb, Book).Exits(0);
            Assert.DoesNotContain("Study", outcome.Error + outcome.Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_study_is_known_by_its_heading_and_not_by_the_name_of_its_worksheet()
    {
        const string runs = "A,B,Y;1,1,3;1,2,4;2,1,6;2,2,9";
        File.WriteAllBytes(Book, Workbooks.Make(("Study", runs)));
        Assert.Equal(5.5, Analyze.Experiment(Workbook.Load(Book), "Y").Mean);

        File.WriteAllBytes(Book, Workbooks.Make(Marked, ("Runs", runs), ("Renamed", "MARK;{ damaged")));
        Assert.Contains("cannot be read", Assert.Throws<ArrayFormatException>(() => Workbook.Load(Book)).Message);

        static string Marked(string xml) => xml.Replace("MARK", "OaGen study, as JSON.", StringComparison.Ordinal);
    }

    [Fact]
    public void Saving_keeps_the_results_that_it_would_replace()
    {
        Workbook.Save(Small.Plan(), Book);
        Assert.Null(Workbook.Save(Filled(), Book));
        string kept = Workbook.Save(Small.Plan(), Book)!;
        Assert.Equal(Filled().ToCsv(), Workbook.Load(kept).ToCsv());
        Assert.Throws<ArgumentException>(() => Workbook.Save(Filled(), folder["sheet.csv"]));
    }

    [Fact]
    public void Factors_are_read_from_a_workbook()
    {
        File.WriteAllBytes(Book, Workbooks.Make(("Factors", "Factor,Low,High;Flour,rye,wheat;Celsius,200,240")));
        Assert.Equal("Flour=rye,wheat; Celsius=200,240", Workbook.LoadFactors(Book).Study.ToString());
    }

    private static RunSheet Filled()
    {
        RunSheet sheet = Small.Plan();
        return sheet.WithResults("Y", sheet.Runs.Select(run => Math.Pow(run.Number("StdOrder"), 3) / 8));
    }
}
