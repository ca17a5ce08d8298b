using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>Filled-in sheets as people keep them.</summary>
public class ResultSheetTests
{
    private const string Factors = "--factor A=10,20 --factor B=1.5,2.5 --factor C=-1,1";

    [Theory]
    [InlineData("-n 8", "A B C", 4)]
    [InlineData("--replicates 3", "A B C", 8)]
    [InlineData("--fold-over", "A B C", 4)]
    [InlineData("-n 8 --blocks 2", "A B C Block", 3)]
    [InlineData("--center-points 1", "A B C Curvature", 0)]
    [InlineData("-n 8 --blocks 2 --center-points 2 --replicates 2", "A B C Block Curvature", 14)]
    [InlineData("--noise-factor Damp=no,yes", "A B C Damp", 3)]
    public void Our_own_sheets_give_back_their_effects_as_text_and_as_workbooks(string flags, string terms, int error)
    {
        string[][] rows =
        [
            .. Outcome
                .Of($"build {Factors} {flags} --response Y")
                .Exits(0)
                .Text.Trim()
                .Split('\n')
                .Select(line => line.Split(',')),
        ];
        foreach (string[] row in rows.Skip(1))
        {
            double Value(string name, double otherwise = 0) =>
                Array.IndexOf(rows[0], name) is >= 0 and int at
                    ? double.Parse(row[at], CultureInfo.InvariantCulture)
                    : otherwise;
            row[^1] = Cell(
                (0.5 * Value("A")) - (3 * Value("B")) + (7 * Value("Block")) - (2.25 * Value("CenterPt", 1))
            );
        }

        string Joined(string cells, string lines) => string.Join(lines, rows.Select(row => string.Join(cells, row)));
        byte[][] files =
        [
            Encoding.UTF8.GetBytes(Joined(",", "\n")),
            Encoding.UTF8.GetBytes(Joined(";", "\r\n").Replace('.', ',')),
            Workbooks.Make(("Cover", "Our trial"), ("Runs", Joined(",", ";"))),
        ];
        Dictionary<string, double> effects = new()
        {
            ["A"] = 5,
            ["B"] = -3,
            ["Block"] = 7,
            ["Curvature"] = 2.25,
        };
        foreach (byte[] file in files)
        {
            JsonElement root = Outcome.Piped(file, "analyze - --response Y --json --goal larger").Exits(0).Json,
                y = root.Response();
            Assert.Equal(terms, y.Names());
            Assert.Equal(error, y.Number("error.df"));
            Assert.All(y.All("terms"), term =>
                AssertClose(effects.GetValueOrDefault(term.Text("name")), term.Number("effect"))
            );
            Assert.Equal("20", y.GetProperty("best").GetProperty("levels").Text("A"));
            AssertClose(
                10 - 4.5 - 2.25 + (terms.Contains("Block", StringComparison.Ordinal) ? 10.5 : 0),
                y.Number("best.predicted")
            );
            Assert.DoesNotMatch("Skipped|only once|Took", root.Warnings());
        }
    }

    [Fact]
    public void Unmarked_centre_points_give_the_textbook_sum_for_curvature()
    {
        JsonElement y = Json("T,P,Y\n30,150,39\n40,150,41\n35,155,43\n30,160,40\n40,160,44\n35,155,44\n35,155,45\n")
            .Response();
        Assert.Equal("T P Curvature", y.Names());
        AssertClose(4 * 3 * Math.Pow(44 - 41, 2) / 7, y.Term("Curvature").Number("sumOfSquares"));
        Assert.Equal(["30", "40"], y.Term("T").All("levels").Select(level => level.Text("label")));
    }

    [Fact]
    public void Labels_go_by_standard_order_and_numbers_rise_as_their_own_column_spells_them()
    {
        const string sheet =
            "StdOrder,RunOrder,Tool,Gap,Y\n4,1,axe,+0.50,0.5\n3,2,saw,+0.50,2\n2,3,axe,10.0,3\n1,4,saw,10.0,5\n";
        JsonElement y = Json(sheet).Response();
        Assert.Equal(
            ["saw", "axe", "+0.50", "10.0"],
            y.All("terms").SelectMany(term => term.All("levels")).Select(level => level.Text("label"))
        );
        Assert.Matches(@"Tool +saw +axe +-1.75", Run(sheet, "--response Y").Text);
    }

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("n/a")]
    [InlineData("*")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("nan")]
    [InlineData("#N/A")]
    public void A_missing_result_drops_its_row_wherever_it_stands(string mark)
    {
        for (int line = 2; line <= 9; line++)
        {
            JsonElement root = Json(WithResult(Square, line, mark)).Warns($"line {line}.").Warns("least squares");
            Assert.Equal(7, root.Response().Number("runs"));
        }
    }

    [Theory]
    [InlineData("1O.5")]
    [InlineData("12..5")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("12 kg")]
    [InlineData("#DIV/0!")]
    public void A_mistyped_result_is_refused_with_its_line_and_column_wherever_it_stands(string slip)
    {
        const string thin = "G,Y\n1,10\n2,14\n1,12\n2,16\n1,11\n2,15\n1,13\n2,17\n";
        for (int line = 2; line <= 9; line++)
        {
            Run(WithResult(Square, line, slip), "--response Y").Refuses(2, $"Line {line}, column 3");
            Run(WithResult(thin, line, slip), "--response Y").Refuses(2, $"Line {line}, column 2");
        }
    }

    [Theory]
    [InlineData("R1,a,NA,NA,NA\nR2,b,3,4,5\nR3,a,1,2,3\nR4,b,4,5,6\nR5,a,2,3,4\n", 2)]
    [InlineData("R1,a,1,2,3\nR2,b,3,4,5\nR3,a,2,3,4\nR4,b,4,5,6\nR5,a,NA,NA,NA\n", 6)]
    [InlineData("R1,a,1,2,3\nR2,b,3,4,5\nR3,a,2,3,4\nR4,b,4,5,6\n\nR5,a,x,x,x\n", -7)]
    public void A_run_that_is_mostly_text_is_not_taken_for_a_remark(string rows, int line)
    {
        Outcome outcome = Run($"Run,A,Y,Z,W\n{rows}", "--response Y,Z,W").Exits(line < 0 ? 2 : 0);
        Assert.Contains($"line {Math.Abs(line)}", outcome.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("Id,A,Y,Z\nS1,a,1,7\nS2,a,1,7\nS3,b,3,8\nS4,b,4,9\nS5,c,5,10\nS6,c,6,11\n", 6)]
    [InlineData("Run,A,B,Y\n1,1,1,5\n2,1,2,6\n3,2,1,8\n4,2,2,7\nMean,1.5,1.5,6.5\nBest,2,1,8\n", 4)]
    public void Named_runs_count_and_a_summary_does_not(string sheet, int runs) =>
        Assert.Equal(runs, Json(sheet).Response().Number("runs"));

    [Fact]
    public void A_damaged_sheet_is_analysed_or_refused_in_words()
    {
        string[] cells = ["", "NA", "0", "-1", "1e99", "1e-99", "lo", "x", "1,5", "\"", "\n", "Block", "<"],
            flags = ["", "--interactions A:B --json", "--signal-to-noise", "-o -", "--pool B -o -"];
        HashSet<int> codes = [];
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            string[][] rows = [.. Square.Trim().Split('\n').Take(random.Next(3, 12)).Select(line => line.Split(','))];
            for (int slips = random.Next(1, 4); slips > 0; slips--)
            {
                rows[random.Next(rows.Length)][Math.Min(2, random.Next(5))] = cells[random.Next(cells.Length)];
            }

            string sheet = string.Join("\n", rows.Select(row => string.Join(",", row)));
            Outcome outcome = Run(sheet, $"--response Y --goal larger {flags[seed % flags.Length]}");
            Assert.False(
                Regex.IsMatch(outcome.Text + outcome.Error, "Internal error|NaN|Infinity|∞"),
                $"{seed}: {sheet}\n{outcome.Error}"
            );
            codes.Add(outcome.Code);
        }

        Assert.Equal([0, 2], codes.Order());
    }

    [Theory]
    [InlineData(';', "1,5|2,5|1,250|2,75", 2.0)]
    [InlineData(';', "1.000,5|999,5|1.002|998", 1000.0)]
    [InlineData(',', "\"1,000.5\"|999.5|\"1,002\"|998", 1000.0)]
    [InlineData('\t', "1,125|2,125|3,125|4,125", 2.625)]
    [InlineData(',', "−1|1e1|+.5|２.5", 3.0)]
    [InlineData(',', "1e-40|2e-40|3e-40|6e-40", 3e-40)]
    [InlineData(',', "1e40|2e40|3e40|6e40", 3e40)]
    [InlineData(',', "\"1,002\"|998|997|999", double.NaN)]
    [InlineData(';', "1.002|998,5|997|999", double.NaN)]
    public void A_column_settles_its_decimal_mark_or_is_refused(char separator, string cells, double mean)
    {
        string sheet =
            $"A{separator}Y\n"
            + string.Concat(cells.Split('|').Select((cell, i) => $"{"ab"[i % 2]}{separator}{cell}\n"));
        if (double.IsNaN(mean))
        {
            Run(sheet, "--response Y").Refuses(2, "Line 2, column 2");
            return;
        }

        AssertClose(1, Json(sheet).Response().Number("mean") / mean);
    }

    [Theory]
    [InlineData("Replicate,A,B,Y", "{1},{2},{3},{4}")]
    [InlineData("Serial,A,B,Y,Notes", "10{0},{2},{3},{4},")]
    [InlineData("Hour,A,B,Other,Y", "{0}.5,{2},{3},{5},{4}")]
    [InlineData("Y,Operator,A,B", "{4},Kim,{2},{3}")]
    [InlineData("Run,A,B,Y,Other", "{6},{2},{3},{4},{5}")]
    [InlineData("StdOrder,RunOrder,PtType,Blocks,A,B,Y", "{0},{0},1,1,{2},{3},{4}")]
    public void Bookkeeping_and_other_responses_are_no_factors(string header, string format)
    {
        var random = new Random(2);
        IEnumerable<string> lines = Factorial(20, 2, 2)
            .Select(
                (at, i) =>
                    string.Format(
                        CultureInfo.InvariantCulture,
                        format,
                        i + 1,
                        at[0] + 1,
                        at[1],
                        at[2],
                        (3 * at[1]) + (at[0] % 3),
                        random.Normal(),
                        (i % 4) + 1
                    )
            );
        JsonElement y = Json(string.Join("\n", lines.Prepend(header))).Response();
        Assert.Equal("A B", y.Names());
        AssertClose(3, y.Term("A").Number("effect"));
    }

    [Fact]
    public void A_factor_that_is_set_once_for_each_whole_plot_is_tested_against_the_plots()
    {
        string sheet = Csv(
            "Run,WholePlot,Oven,Flour,Steam,Y",
            Factorial(4, 2, 2).Select((at, i) => new object[] { i + 1, at[0] + 1, at[0] % 2, at[1], at[2], i * i % 7 })
        );
        JsonElement y = Json(sheet).Warns("split-plot").Response();
        Assert.Equal([2, 10, 10], y.All("terms").Select(term => term.Number("errorDf")));
    }

    [Fact]
    public void Of_two_sheets_with_the_response_one_must_be_chosen()
    {
        string rows = Square.Trim().Replace('\n', ';');
        byte[] book = Workbooks.Make(("May", rows), ("June", rows.Replace(",17", ",x", StringComparison.Ordinal)));
        Outcome.Piped(book, "analyze - --response Y").Refuses(2, "--array");
        Outcome.Piped(book, "analyze - --response Y --array 1").Exits(0).Prints("Y depends on A and B");
        Outcome.Piped(book, "analyze - --response Y --array 2").Refuses(2, "(On sheet \"June\".)");
    }

    [Fact]
    public void A_code_page_can_be_named()
    {
        byte[] sheet = CodePagesEncodingProvider
            .Instance.GetEncoding(1251)!
            .GetBytes(Square.Replace("Y", "Выход", StringComparison.Ordinal));
        Outcome
            .Piped(sheet, "analyze - --response Выход --encoding windows-1251")
            .Exits(0)
            .Prints("Выход depends on A");
    }

    [Theory]
    [InlineData(Square, "", "Name the results with --response")]
    [InlineData(Square, "--response Z", "There is no column \"Z\"")]
    [InlineData(Square, "--response Y --columns A,Y", "both --columns and --response")]
    [InlineData(Square, "--response Y --goal up", "--goal is larger, smaller or nominal")]
    [InlineData(Square, "--response Y --signal-to-noise", "needs --goal")]
    [InlineData(Square, "--response Y --interactions A:Q", "No factor is called \"Q\"")]
    [InlineData(Square, "--response Y --interactions A:A", "two different factors")]
    [InlineData(Square, "--response Y --pool A:B", "no term A:B to pool")]
    [InlineData(Square, "--response Y --pool A,B", "Every factor is pooled")]
    [InlineData(Square, "--response Y -o report.pdf", "Name it .html")]
    [InlineData("A,B,Y\n0,0,\n0,1,\n1,0,\n1,1,\n", "--response Y", "Y has no results")]
    [InlineData("A,B,Y\n0,0,1\n0,,2\n1,0,3\n1,1,5\n", "--response Y", "Line 3, column 2")]
    [InlineData("A,A,Y\n0,0,1\n0,1,2\n1,0,3\n1,1,5\n", "--response Y", "The same name")]
    [InlineData("A,B,Y\n0,0,1,5\n0,1,2,5\n1,0,3,25\n1,1,5,75\n", "--response Y", "decimal comma")]
    [InlineData(
        "A,B,C,Y\n0,0,0,1\n0,1,1,2\n1,0,1,\n1,1,0,5\n",
        "--response Y",
        "needs 4 runs with a result, and Y has 3"
    )]
    [InlineData(
        "A,Y,Z\n0,1,1\n0,2,3\n1,0,3\n1,4,5\n",
        "--response Y,Z --signal-to-noise --goal larger",
        "line 4 is infinite"
    )]
    [InlineData(
        "A,Y,Z\n0,1,1\n0,2,3\n1,0,3\n1,4,5\n",
        "--response Y,Z --signal-to-noise --goal nominal",
        "line 2 is infinite"
    )]
    public void What_cannot_be_analysed_is_refused_with_its_cause(string sheet, string flags, string cause) =>
        Run(sheet, flags).Refuses(2, cause);

    [Fact]
    public void Levels_and_results_that_look_like_slips_get_warnings()
    {
        Json(Square + "lo,1,105\n").Warns("Y is 105.0 in the run of line 10, where the other runs predict 10.5.");
        Json(Square + "Lo,1,10\nLo,2,12\n").Warns("lo and Lo count as different levels of A");
        Json(Square + "l0,1,10\n").Warns("Line 10, column 1 (A): \"l0\" occurs only once");
    }

    [Fact]
    public void A_remark_past_the_response_is_no_factor() =>
        Assert.Equal(
            "A B",
            Json(
                    "A,B,Y,Notes\n1,1,10,ok\n2,1,14,jam\n1,2,12,ok\n2,2,16,ok\n1,1,11,ok\n2,1,15,jam\n1,2,13,ok\n2,2,17,jam\n"
                )
                .Warns("Skipped column 4 (Notes)")
                .Response()
                .Names()
        );

    [Fact]
    public void A_level_named_high_that_comes_first_gets_a_warning() =>
        Assert.Equal(
            -4,
            Json("A,Y\nHigh,14\nLow,10\nHigh,15\nLow,11\n")
                .Warns("Low minus High")
                .Response()
                .Term("A")
                .Number("effect")!
                .Value,
            9
        );

    [Fact]
    public void The_conclusion_says_when_the_centre_is_better_than_every_corner() =>
        Assert.Contains(
            "centre points did better, with a mean of 30.",
            Json("A,B,Y\n1,1,10\n3,1,14\n1,3,12\n3,3,17\n2,2,30\n2,2,31\n", "--response Y --goal larger")
                .Response()
                .Text("conclusion"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Factors_headed_by_a_letter_and_a_name_go_by_either() =>
        Assert.All(["A:B", "Heat:Soak"], pair =>
            Assert.Equal(
                3,
                Json(Square.Replace("A,B", "A:Heat,B:Soak"), $"--response Y --interactions {pair}")
                    .Response()
                    .All("terms")
                    .Length
            )
        );

    private static string WithResult(string sheet, int line, string result) =>
        string.Join(
            "\n",
            sheet.Split('\n').Select((text, i) => i + 1 == line ? text[..(text.LastIndexOf(',') + 1)] + result : text)
        );
}
