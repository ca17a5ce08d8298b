using System.Text.Json;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>Other people's sheets of experiments are read as they were meant, or the reader asks.</summary>
public class InferredLayoutTests
{
    private const string Faults = "0 1 0 3 2 4 0 0 1 2 2 1 1 0 0 3 5 2";

    [Theory]
    [InlineData("Kiln,Clay,Cracks,Y", "{k},{c},{x},{y}", Faults, "1-2")]
    [InlineData("Risse,Kiln,Clay,Y", "{x},{k},{c},{y}", Faults, "2-3")]
    [InlineData("Y,Kiln,Clay,Cracks", "{y},{k},{c},{x}", Faults, "2-3")]
    [InlineData("Run,Kiln,Cracks,Clay,Y", "{n},{k},{x},{c},{y}", Faults, "2,4")]
    [InlineData("Kiln,Clay,Grade,Y", "{k},{c},{x},{y}", "A A A A B C A A A B B C A A A B C C", "1-2")]
    public void An_uneven_column_beside_a_balanced_design_is_asked_about(
        string header,
        string row,
        string values,
        string columns
    )
    {
        string sheet = Sheet(header, row, values);
        Run(sheet, "--response Y").Refuses(2, $"the others are --columns {columns},");
        Assert.Equal("Kiln Clay", Json(sheet, $"--response Y --columns {columns}").Response().Names());
    }

    [Fact]
    public void An_uneven_factor_that_meets_every_level_of_the_others_is_kept() =>
        Assert.Equal(
            "Kiln Clay Lid",
            Json(Sheet("Kiln,Clay,Lid,Y", "{k},{c},{x},{y}", "a b a a a b a a b b a a a a a a b a")).Response().Names()
        );

    [Fact]
    public void A_run_sheet_s_factor_that_rules_made_uneven_is_kept()
    {
        string[] lines = Outcome
            .Of(
                "build --balance covering --factor Aa=10,20,30,40 --factor Bb=1,2 --factor Cc=10,20,30 --factor Dd=0,1,2",
                "--forbid",
                "Aa=10,Bb=1"
            )
            .Exits(0)
            .Text.Trim()
            .Split('\n');
        string sheet = string.Join("\n", lines.Select((line, i) => i == 0 ? $"{line},Y" : $"{line},{i * i}.5"));
        Assert.Equal("Aa Bb Cc Dd", Json(sheet).Response().Names());
    }

    [Theory]
    [InlineData("Treatment,Kiln,Clay,Y", "{t},{k},{c},{y}", "Kiln Clay")]
    [InlineData("Kiln,Clay,Rezept,Y", "{k},{c},R{t},{y}", "Kiln Clay")]
    [InlineData("Group,Kiln,Clay,Y", "{t},{k},{c},{y}", "Kiln Clay")]
    [InlineData("Day,Traitement,Kiln,Clay,Y", "d{r},{t},{k},{c},{y}", "Day Kiln Clay")]
    [InlineData("x1,x2,Day,Kiln,Clay,Y", "{a},{b},d{r},{k},{c},{y}", "Day Kiln Clay")]
    [InlineData("Clay,Kiln,Y,B,A", "{c},{k},{y},{b},{a}", "Clay Kiln")]
    [InlineData("Kiln (coded),Kiln,Clay,Y", "{a},{k},{c},{y}", "Kiln Clay")]
    public void Numbers_of_treatments_and_codes_of_levels_are_no_factors(string header, string row, string terms)
    {
        JsonElement y = Json(Sheet(header, row)).Response();
        Assert.Equal(terms, y.Names());
        AssertClose(4, y.Term("Kiln").Number("effect"));
        Assert.NotNull(y.Term("Kiln").Number("p"));
    }

    [Theory]
    [InlineData("Kiln,Clay,Y,Fuel", "{k},{c},{y},gas{a}", "(Fuel) has a few values that repeat and changes exactly")]
    [InlineData("Kiln,Clay,Y,Pit", "{k},{c},{y},pit{b}", "with column 2 (Clay)")]
    [InlineData("Kiln,Fuel,Clay,Y", "{k},{a},{c},{y}", "Fuel is confounded with Kiln")]
    public void A_column_that_changes_with_one_factor_is_named_with_it(string header, string row, string cause) =>
        Run(Sheet(header, row), "--response Y").Refuses(2, cause);

    [Theory]
    [InlineData("StdOrder,RunOrder,PtType,Blocks,WP,Kiln,Clay,Y", "{n},{n},1,1,{p},{k},{c},{y}", "")]
    [InlineData("OrdenEst,OrdenCorrida,TipoPt,Bloques,PC,Kiln,Clay,Y", "{n},{n},1,1,{p},{k},{c},{y}", "")]
    [InlineData("Kiln,Clay,Main plot,Y", "{k},{c},P{p},{y}", "")]
    [InlineData("Großparzelle,Kiln,Clay,Y", "{p},{k},{c},{y}", "--columns Kiln,Clay")]
    public void Whole_plots_are_known_wherever_they_stand(string header, string row, string flags)
    {
        JsonElement y = Json(Sheet(header, row), $"--response Y {flags}").Warns("split-plot").Response();
        Assert.Equal("Kiln Clay", y.Names());
        Assert.True(y.Term("Kiln").Number("errorDf") < y.Term("Clay").Number("errorDf"));
    }

    [Theory]
    [InlineData("StdOrder,RunOrder,Kiln,Clay,Y", "{n},{n},{k},{c},{w},25")]
    [InlineData("Versuch,Kiln,Clay,Y", "{n},{k},{c},{w},{n}")]
    [InlineData("Run,Kiln,Clay,Y,Notes", "{n},{k},{c},{w},{n},ok")]
    [InlineData("Kiln,Clay,Y", "{k},{c},{w},5")]
    public void Decimal_commas_between_commas_are_refused_with_the_counts(string header, string row)
    {
        int names = header.Split(',').Length;
        Run(Sheet(header, row), "--response Y").Refuses(2, $"has {names + 1} cells, and the header {names} names");
    }

    [Fact]
    public void Counts_before_a_result_with_a_decimal_point_are_no_halves_of_a_number()
    {
        JsonElement y = Json(
            Sheet("Kiln,Cracks,Chips,Y", "{n},{k},{x},{w},{y}", Faults),
            "--response Y --columns Kiln"
        );
        AssertClose(Enumerable.Range(0, 18).Average(Whole) + 0.25, y.Response().Number("mean"));
    }

    [Fact]
    public void Row_names_with_no_heading_are_still_read_as_R_writes_them() =>
        Assert.Equal("Kiln Clay", Json(Sheet("Kiln,Clay,Y", "{n},{k},{c},{w}")).Response().Names());

    [Theory]
    [InlineData(",", "{w}.5%")]
    [InlineData(";", "{w},5 %")]
    public void Percentages_count_as_written(string separator, string result)
    {
        string sheet = Sheet($"Kiln{separator}Y", $"{{k}}{separator}{result}");
        AssertClose(Enumerable.Range(0, 18).Average(Whole) + 0.5, Json(sheet).Response().Number("mean"));
        Run($"{sheet}\n900{separator}1", "--response Y").Refuses(2, "may be a fraction");
    }

    [Theory]
    [InlineData("StdOrder,RunOrder,Kiln,Clay,Y", "{n},{n},{k},{c},{y}")]
    [InlineData("Versuch,Kiln,Clay,Y", "{n},{k},{c},{y}")]
    [InlineData("Specimen,Kiln,Clay,Y", "S{n},{k},{c},{y}")]
    public void A_row_that_was_pasted_twice_gets_a_warning_with_both_lines(string header, string row)
    {
        string sheet = Sheet(header, row);
        Assert.DoesNotContain("twice", Json(sheet).Warnings(), StringComparison.Ordinal);
        Json($"{sheet}\n{sheet.Split('\n')[3]}").Warns("twice, with the same number and levels: line 4 and line 20.");
    }

    [Fact]
    public void Several_readings_of_each_run_are_no_copies() =>
        Assert.DoesNotContain(
            "twice",
            Json(Sheet("StdOrder,RunOrder,Kiln,Clay,Y", "{t},{t},{k},{c},{y}")).Warnings(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_failed_run_after_a_blank_line_starts_no_other_table()
    {
        const string sheet = "A,Y,Z,W\n1,5,6,7\n2,7,8,9\n1,4,5,6\n\n2,NA,NA,NA\n1,6,7,8\n2,9,9,9\n";
        Assert.Equal(5, Json(sheet).Warns("line 6").Response().Number("runs"));
    }

    [Fact]
    public void A_larger_sheet_with_the_response_is_not_skipped_for_being_no_design()
    {
        string pilot = Square.Trim().Replace('\n', ';'),
            main = Sheet("Kiln,Lid,Y", "{k},{x},{y}", "a a a a b b a a a b b b a a a b b c").Replace('\n', ';');
        Outcome
            .Piped(Workbooks.Make(("Pilot", pilot), ("Main", main)), "analyze - --response Y")
            .Refuses(2, "\"Main\"");
        byte[] book = Workbooks.Make(("Runs", pilot), ("Means", "A,Y;lo,11.5;hi,15.5;all,13.5"));
        Outcome.Piped(book, "analyze - --response Y --json").Exits(0).Json.Warns("--array 2");
    }

    [Fact]
    public void A_table_of_means_beside_the_runs_may_have_their_headings()
    {
        string[] lines = Square.Trim().Split('\n');
        (lines[0], lines[1], lines[2]) = (lines[0] + ",,A,Y", lines[1] + ",,lo,11.5", lines[2] + ",,hi,15.5");
        Assert.Equal(8, Json(string.Join("\n", lines)).Response().Number("runs"));
        byte[] book = Workbooks.Make(("Main", string.Join(";", lines)), ("Pilot", Square.Trim().Replace('\n', ';')));
        Outcome.Piped(book, "analyze - --response Y").Refuses(2, "\"Main\"");
    }

    [Theory]
    [InlineData("Lid,Pot,Fat")]
    [InlineData("Cap,Pan,Oil")]
    public void Swapped_cells_on_a_second_sheet_fail(string header)
    {
        string[] runs = [.. Factorial(3, 3).Select(at => $"{at[0]},{at[1]},{(at[0] + at[1]) % 3}")];
        string sound = $"Lid,Pot,Fat;{string.Join(";", runs)}";
        (runs[1], runs[5]) = ("0,2,1", "1,1,0");
        byte[] book = Workbooks.Make(("First", sound), ("Second", $"{header};{string.Join(";", runs)}"));
        Outcome.Piped(book, "verify -").Exits(1);
    }

    private static int Whole(int run) => 20 + (4 * (run / 3 % 2)) + (run % 3) + (run / 6 * (run % 3 == 1 ? 3 : 1));

    /// <summary>
    /// Three replicates of two kilns by three clays, where the kiln's effect is 4. A row may hold the run, replicate,
    /// treatment and whole plot, the two factors and their codes, a further value, and the result, whole or not.
    /// </summary>
    private static string Sheet(string header, string row, string values = "")
    {
        IEnumerable<string> lines = Factorial(3, 2, 3)
            .Select(
                (at, run) =>
                    row.Replace("{n}", Cell(run + 1))
                        .Replace("{r}", Cell(at[0] + 1))
                        .Replace("{t}", Cell((run % 6) + 1))
                        .Replace("{p}", Cell((run / 3) + 1))
                        .Replace("{k}", Cell(900 + (100 * at[1])))
                        .Replace("{c}", Cell(20 + (15 * at[2])))
                        .Replace("{a}", Cell((2 * at[1]) - 1))
                        .Replace("{b}", Cell(at[2] - 1))
                        .Replace("{x}", values.Split(' ').ElementAtOrDefault(run))
                        .Replace("{w}", Cell(Whole(run)))
                        .Replace("{y}", Cell(Whole(run) + 0.25))
            );
        return string.Join("\n", lines.Prepend(header));
    }
}
