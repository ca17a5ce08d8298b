using System.Text.Json;

namespace OaGen.Tests.Cli;

/// <summary>Sheets from other programs verify as their authors meant, and still fail for a real defect.</summary>
public class ForeignSheetTests
{
    private const string Four = "Lid,Pot,Fat;on,tin,oil;on,clay,lard;off,tin,lard;off,clay,oil";

    [Theory]
    [InlineData("OrdenEst;OrdenCorrida;PtCentral;Bloques;Lid;Pot;Fat", "{s};{r};1;1;{0};{1};{2}", "")]
    [InlineData("OrdreStd;OrdEssai;TypePt;Blocs;Lid;Pot;Fat", "{s};{r};1;{b};{0};{1};{2}", "")]
    [InlineData("Lid,Pot,Fat,STATUS_,CARD_", "{0},{1},{2},0,{s}", "on,tin,1,1,9\noff,tin,1,1,10")]
    [InlineData("Pattern,Whole Plots,Lid,Pot,Fat,Y", "p{s},{w},{0},{1},{2},.", "")]
    [InlineData("job,Lid,epochs,Pot,solver,Fat,seed", "job_{s},{0},40,{1},sgd,{2},7", "")]
    [InlineData(
        "Nr,Lid,Pot,Fat,Rise",
        "{s},{0},{1},{2},{r}.5",
        "K1,147,162,180,\nK2,181,183,185,\nR,8.5,5.25,1.25,\nRank,1,2,3,"
    )]
    [InlineData("Run,Lid,Pot,Fat,,Level,Mean", "{s},{0},{1},{2},,{b},{w}", ",,,,,1,4\n,,,,,2,3")]
    [InlineData(
        "<html><table><tr><th>Lid</th><th>Pot</th><th>Fat</th></tr>",
        "<tr><td><b>{0}</b></td>\n<td>{1}&nbsp;</td><td>{2}</td></tr>",
        "</table>"
    )]
    [InlineData("No.,Factors,,,Rise\n,Lid,Pot,Fat,", "{s},{0},{1},{2},{r}.5", "")]
    [InlineData("C1,C2-T,C3-T,C4\nRun,Lid,Pot,Fat", "{s},{0},{1},{2}", "")]
    [InlineData("Std,Space Type,Lid,Pot,Fat", "{s},Factorial,{0},{1},{2}", "")]
    [InlineData(
        "<table><tr><th rowspan=2>Run<th colspan=3>Factors<th rowspan=2>Rise<tr><th>Lid<th>Pot<th>Fat",
        "<tr><td>{s}<td>{0}<td>{1}<td>{2}<td>{r}.5",
        "</table>"
    )]
    [InlineData("Run,Lid,Pot,Fat,Rise", "{s},{0},{1},{2},{r}.5", "Least,on,tin,1,1.5\nMost,off,clay,2,8.5")]
    [InlineData("Factor,Low,High\nHeat,90,95\nSoak,2,3\nWall,4,5\n\nRun,Lid,Pot,Fat", "{s},{0},{1},{2}", "")]
    public void Bookkeeping_summaries_and_side_tables_are_set_aside(string header, string row, string below)
    {
        Meant(Outcome.Piped(Sheet(header, row, below, wrong: false), "verify - --json"), 8);
        Outcome.Piped(Sheet(header, row, below, wrong: true), "verify -").Exits(1);
    }

    [Theory]
    [InlineData("Faults", "0 2 1 0 3 1 0 2")]
    [InlineData("Verdict", "ok ok ok late ok lost late ok")]
    public void A_last_column_that_is_far_from_any_factor_is_named_as_a_doubt(string name, string values)
    {
        string[] lines = Sheet($"Lid,Pot,Fat,{name}", "{0},{1},{2}", "", wrong: false)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string sheet = string.Join(
            "\n",
            [lines[0], .. lines[1..].Zip(values.Split(' '), (line, value) => $"{line},{value}")]
        );
        Outcome.Piped(sheet, "verify -").Refuses(2, $"({name}). Pick the factors; the others are --columns 1-3");
        Meant(Outcome.Piped(sheet, "verify - --json --columns 1-3"), 8);
    }

    [Theory]
    [InlineData("Heat,Lid,Pot", "{0},{1},{2}", 1, "level 90 occurs 4 times")]
    [InlineData("Lid,Pot,Heat", "{1},{2},{0}", 2, "column 3 (Heat)")]
    public void A_factor_that_a_spreadsheet_counted_on_is_not_skipped_as_a_response(
        string header,
        string row,
        int code,
        string cause
    )
    {
        Outcome found = Outcome.Piped(Runs(header, row, run => run < 4 ? 90 : 91 + run), "verify -").Exits(code);
        Assert.Contains(cause, found.Text + found.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A,B,Heat,Lid", "{3},{4},{0},{1}")]
    [InlineData("Heat,A,Lid,B", "{0},{3},{1},{4}")]
    public void Factors_that_are_printed_as_codes_too_count_once_if_both_agree(string header, string row)
    {
        Outcome
            .Piped(Runs(header, row, run => run < 4 ? 90 : 95), "verify -")
            .Exits(0)
            .Prints("OA(8, 2, 2, 2)")
            .Prints("codes");
        Outcome.Piped(Runs(header, row, run => run is < 3 or 7 ? 90 : 95), "verify -").Exits(1);
    }

    [Fact]
    public void The_advice_names_no_column_that_was_observed()
    {
        string sheet = Runs("Heat,Lid,Pot,Rise,Good", "{0},{1},{2},{5}.5,{6}", run => run < 4 ? 90 : 95);
        Outcome.Piped(sheet, "verify -").Refuses(2, "(Good). Pick the factors; the others are --columns 1-3,");
    }

    [Fact]
    public void Hidden_sheets_and_sheets_that_are_no_design_are_skipped_by_name_but_a_wrong_design_fails()
    {
        const string ratings = "Who,Card 1,Card 2,Card 3;1,3,2,4;2,1,5,2;3,1,5,4;4,5,5,4;5,4,2,5;6,5,5,2;7,5,2,4";
        string wrong = Four.Replace("off,clay,oil", "off,clay,lard", StringComparison.Ordinal);
        Outcome read = Outcome.Piped(
            Workbooks.Make((".Draft", wrong), ("Plan", Four), ("Ratings", ratings)),
            "verify - --json"
        );
        Meant(read.Prints("Draft").Prints("Ratings"), 4);
        Outcome.Piped(Workbooks.Make(("Plan", Four), ("Second", wrong)), "verify -").Exits(1);
    }

    [Theory]
    [InlineData("http://schemas.openxmlformats.org/spreadsheetml/2006/", "http://purl.oclc.org/ooxml/spreadsheetml/")]
    [InlineData("</sheetData>", "<row r=\"1048576\"><c r=\"XFD1048576\" s=\"0\"/></row></sheetData>")]
    public void Strict_workbooks_and_far_empty_cells_are_read(string usual, string written) =>
        Meant(
            Outcome.Piped(
                Workbooks.Make(xml => xml.Replace(usual, written, StringComparison.Ordinal), ("Plan", Four)),
                "verify - --json"
            ),
            4
        );

    [Fact]
    public void A_merged_cell_gives_its_value_to_every_row_that_it_spans()
    {
        const string merged = "Lid,Pot,Fat;on,tin,oil;,clay,lard;off,tin,lard;,clay,oil",
            ranges = "</sheetData><mergeCells><mergeCell ref=\"A2:A3\"/><mergeCell ref=\"A4:A5\"/></mergeCells>";
        Outcome workbook = Outcome.Piped(
            Workbooks.Make(xml => xml.Replace("</sheetData>", ranges, StringComparison.Ordinal), ("Plan", merged)),
            "verify - --json"
        );
        Meant(workbook, 4);
        Assert.DoesNotContain("empty cells", workbook.Text, StringComparison.Ordinal);
        Meant(Outcome.Piped(merged.Replace(';', '\n'), "verify - --json").Prints("empty cells below"), 4);
        Meant(
            Outcome.Piped(
                "<table><tr><td>Lid<td>Pot<td>Fat<tr><td rowspan=2>on<td>tin<td>oil<tr><td>clay<td>lard<tr><td rowspan='2'>off<td>tin<td>lard<tr><td>clay<td>oil</table>",
                "verify - --json"
            ),
            4
        );
    }

    /// <summary>A row may hold the heat, the lid, the pot, the first two as codes, the run and a verdict.</summary>
    private static string Runs(string header, string row, Func<int, int> heat) =>
        string.Join(
            "\n",
            Enumerable
                .Range(0, 8)
                .Select(run =>
                    string.Format(
                        System.Globalization.CultureInfo.InvariantCulture,
                        row,
                        heat(run),
                        run % 2 == 0 ? "on" : "off",
                        run % 4 < 2 ? "tin" : "clay",
                        1 + (run / 4),
                        1 + (run % 2),
                        run,
                        run > 4 ? "yes" : "no"
                    )
                )
                .Prepend(header)
        );

    private static void Meant(Outcome read, int runs)
    {
        JsonElement array = Assert.Single(read.Exits(0).Json.GetProperty("arrays").EnumerateArray());
        Assert.Equal(
            ["Lid", "Pot", "Fat"],
            array.GetProperty("names").EnumerateArray().Select(name => name.GetString())
        );
        Assert.Equal(runs, array.GetProperty("runs").GetInt32());
    }

    /// <summary>
    /// The full factorial of three factors, with counts in two orders, a block, a whole plot, and perhaps one wrong
    /// cell.
    /// </summary>
    private static string Sheet(string header, string row, string below, bool wrong)
    {
        IEnumerable<string> lines = Enumerable
            .Range(0, 8)
            .Select(run =>
                string.Format(
                    null,
                    row.Replace("{s}", $"{run + 1}")
                        .Replace("{r}", $"{(3 * run % 8) + 1}")
                        .Replace("{b}", $"{(run % 2) + 1}")
                        .Replace("{w}", $"{(run / 2) + 1}"),
                    run < 4 ? "on" : "off",
                    run / 2 % 2 == 0 ? "tin" : "clay",
                    wrong && run == 7 ? 1 : (run % 2) + 1
                )
            );
        return string.Join("\n", [header, .. lines, below]);
    }
}
