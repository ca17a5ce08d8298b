using OaGen.Testing;
using static OaGen.Tests.Formats.Tables;

namespace OaGen.Tests.Formats;

public class LayoutTests
{
    private static readonly string Csv = Spell(Nine, ",");
    private static readonly string Spaced = Spell(Nine, " ");

    private static readonly Dictionary<string, string> Layouts = new()
    {
        ["packed"] = Spell(Nine, ""),
        ["packed, with prose"] = "Nine runs\n" + Spell(Nine, "") + "From page 12 of volume 2.\n",
        ["packed, under a rule"] = "Nine runs\n---------\n" + Spell(Nine, "") + "----\n",
        ["from 1, no final newline"] = Spell(Nine, "  ", x => $"{x + 1}").TrimEnd(),
        ["signs and zero"] = Spell(Nine, " ", x => "-0+"[x..(x + 1)]),
        ["signed numbers"] = Spell(Nine, "\t", x => x switch
            {
                0 => "−1",
                1 => "0.0",
                _ => "+1",
            }),
        ["size line"] = "9 4\n" + Spaced,
        ["our CSV"] = "F1,F2,F3,F4\n" + Csv,
        ["old Mac line ends"] = Csv.Replace('\n', '\r'),
        ["blank rows"] = "\n \n" + Csv.Insert(16, "\n,,,\n") + ",,,\r\n",
        ["titles"] = "Screening study,,,\nExported,2020-01-31,,\n,,,\nA,B,C,D\n" + Csv,
        ["groups and units"] = "Oven,,Dough,\nA,B,C,D\nmin,min,g,kg\n" + Csv,
        ["dashes for units"] = "A,B,C,D\n-,-,kg,-\n" + Csv,
        ["totals"] = "Run,A,B,C,D\n" + Sheet((run, levels) => $"{run},{levels}") + "Total,9,9,9,9\n",
        ["trailing separators"] = ("A,B,C,D\n" + Csv).Replace("\n", ",\n", StringComparison.Ordinal),
        ["declared separator"] = "sep=:\nA:B:C:D\n" + Spell(Nine, ":"),
        ["decimal commas"] = "A;B;C;D\n" + Spell(Nine, ";", x => $"{x},5"),
        ["decimal commas, spaced"] = Spell(Nine, " ", x => $"{x},5"),
        ["decimal commas, quoted"] = Spell(Nine, ",", x => $"\"{x},5\""),
        ["physical levels"] = Spell(Nine, " ", x => x switch
            {
                0 => "1e-05",
                1 => "0.08",
                _ => "300",
            }),
        ["labels with spaces"] = Spell(Nine, ",", x => $"level {x} "),
        ["labels with units"] = Spell(Nine, "\t", x => $"{x} kg"),
        ["labels with line breaks"] = "A,B,C,\"D\nin kg\"\n" + Spell(Nine, ",", x => $"\"a,\"\"{x}\"\"\n\nb\""),
        ["R's write.csv"] =
            "\"\",\"A\",\"B\",\"C\",\"D\"\n"
            + Sheet((run, levels) => $"\"{run}\",\"{levels.Replace(",", "\",\"", StringComparison.Ordinal)}\""),
        ["R's write.table"] =
            "\"A\" \"B\" \"C\" \"D\"\n" + Sheet((run, levels) => $"\"{run}\" {levels.Replace(',', ' ')}"),
        ["R's print"] = "     [,1] [,2] [,3] [,4]\n" + Sheet((run, levels) => $" [{run},] {levels.Replace(',', ' ')}"),
        ["pandas"] = ",0,1,2,3\n" + Sheet((run, levels) => $"{run - 1},{levels}"),
        ["pandas, no index"] = "0,1,2,3\n" + Csv,
        ["textbook"] = "Run 1 2 3 4\n" + Sheet((run, levels) => $"{run} {levels.Replace(',', ' ')}"),
        ["Markdown"] =
            "```\n| A | B | C | D |\n|:-:|---|---|---|\n"
            + Sheet((_, levels) => $"| {levels.Replace(",", " | ", StringComparison.Ordinal)} |")
            + "```\n",
        ["LaTeX"] =
            "\\begin{tabular}{cccc}\n\\hline\n"
            + Sheet((_, levels) => levels.Replace(",", " & ", StringComparison.Ordinal) + @" \\ \hline")
            + "\\end{tabular}\n",
        ["comments"] = "# a b c d\n" + Spaced.Insert(24, "# second block\n"),
        ["NumPy"] = "[" + Sheet((_, levels) => $" [{levels.Replace(',', ' ')}]") + "]",
        ["JSON"] =
            "{\"note\":\"rows\",\"rows\":["
            + Sheet((run, levels) => $"{(run > 1 ? "," : "")}[{levels.Replace(",", ",\n", StringComparison.Ordinal)}]")
            + "],\"runs\":9}",
        ["OApackage"] = "4 9 1\n1\n" + Spaced + "-1\n# made today\n",
        ["Kuhfeld"] = "\n3^4     n=9\n" + Spell(Nine, ""),
        ["Dataplot"] =
            "A DESIGN\nFACTORS = 4\n"
            + string.Concat(Enumerable.Repeat("12 12 + 34\n", 30))
            + "\nX X X X\n1 2 3 4\n-------\n"
            + Spaced,
    };

    public static TheoryData<string> Names => [.. Layouts.Keys];

    internal static IEnumerable<string> Samples => Layouts.Values;

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_layout_gives_the_same_table(string layout)
    {
        ArrayFile file = One(Layouts[layout]);
        int[][] expected = layout.StartsWith("labels", StringComparison.Ordinal)
            ? [.. Nine.Select(row => (int[])[row[0], row[1], row[2], 2 * row[3] % 3])]
            : Nine;
        Assert.Equal(expected, file.Rows());
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Skipped_lines_are_noted()
    {
        ArrayFile file = One(Layouts["packed, with prose"]);
        Mentions(file.Notes, "line 1 above the table");
        Mentions(file.Notes, "line 11 below the table: \"From page 12");
    }

    [Fact]
    public void The_header_is_the_row_of_names_and_not_the_groups_or_units() =>
        Assert.Equal(["A", "B", "C", "D"], One(Layouts["groups and units"]).FactorNames);

    [Fact]
    public void A_damaged_last_row_is_a_run_or_gets_a_warning()
    {
        Assert.Equal(4, One("X,Y\nlo,lo\nlo,hi\nhi,lo\nhi,hx\n").Matrix.Runs);
        Mentions(One(Csv + "w,x,y,z\n").Warnings, "Line 10 is as long as a run");
    }

    [Fact]
    public void A_header_of_letters_is_told_from_levels_that_are_letters() =>
        Assert.Equal(4, One("A,B,C\nA,A,A\nA,B,B\nB,A,B\nB,B,A\n").Matrix.Runs);

    [Theory]
    [InlineData("array([[1, 1, 0],\n       [0, 1, 1],\n       [1, 0, 1],\n       [0, 0, 0]], dtype=uint8)\n")]
    [InlineData("oa = np.array([[1,1,0],[0,1,1],[1,0,1],[0,0,0]])")]
    [InlineData("[(1, 1, 0), (0, 1, 1), (1, 0, 1), (0, 0, 0)]")]
    [InlineData("int oa[4][3] = {\r\n  {1, 1, 0},\r\n  {0, 1, 1},\r\n  {1, 0, 1},\r\n  {0, 0, 0},\r\n};\r\n")]
    [InlineData("(1, 1, 0)\n(0, 1, 1)\n(1, 0, 1)\n(0, 0, 0)\n")]
    [InlineData("[1 1 0]\n[0 1 1]\n[1 0 1]\n[0 0 0]\n")]
    [InlineData("A = [1 1 0;\n 0 1 1; 1 0 1\n 0 0 0];")]
    public void A_table_in_source_code_is_read_without_its_brackets(string text)
    {
        ArrayFile file = One(text);
        Assert.Equal(
            [
                [1, 1, 0],
                [0, 1, 1],
                [1, 0, 1],
                [0, 0, 0],
            ],
            file.Rows()
        );
        Assert.Equal(text.LastIndexOf('0'), file.Locate(3, 2).Start);
    }

    [Fact]
    public void Bracketed_labels_are_cells_and_not_runs() =>
        Assert.Equal(
            [
                [0, 0],
                [0, 1],
                [1, 0],
                [1, 1],
            ],
            One("(0 5];(0 5]\n(0 5];(5 9]\n(5 9];(0 5]\n(5 9];(5 9]\n").Rows()
        );

    [Fact]
    public void A_first_run_that_counts_upward_is_a_run()
    {
        int[][] rows =
        [
            [0, 1, 2],
            .. Nine.Select(row => row[..3]).Where(row => row is not [0, 1, 1]),
        ];
        Assert.Equal(rows, One(Spell(rows, ",")).Rows());
    }

    [Theory]
    [InlineData("----\n+-+-\n--++\n+--+\n")]
    [InlineData("-1 -1 -1 -1\n1 -1 1 -1\n-1 -1 1 1\n1 -1 -1 1\n")]
    public void A_Hadamard_matrix_loses_its_first_column_and_keeps_a_row_of_minus_signs(string text)
    {
        ArrayFile file = One(text);
        Assert.Equal(
            [
                [1, 1, 1],
                [0, 1, 0],
                [1, 0, 0],
                [0, 0, 1],
            ],
            file.Rows()
        );
        Assert.Equal(2, file.FileColumn(0));
        Mentions(file.Notes, "negated 2 rows");
    }

    [Fact]
    public void A_Hadamard_matrix_with_a_stray_cell_still_loses_its_first_column() =>
        Assert.Equal([2, 3, 2], One("++++\n+-x-\n++--\n+--+\n").Matrix.Levels);

    [Fact]
    public void Kuhfeld_s_wide_columns_may_touch_their_neighbours()
    {
        int[][] rows = [.. Enumerable.Range(0, 24).Select(run => new[] { run % 2, run / 2 })];
        IReadOnlyList<ArrayFile> files = ArrayFile.Parse(
            Layouts["Kuhfeld"] + "\n2^1 12^1   n=24\n" + string.Concat(rows.Select(row => $"{row[0]}{row[1],2}\n"))
        );
        Assert.Equal([Nine, rows], files.Select(file => file.Rows()));
    }

    [Fact]
    public void One_of_many_arrays_can_be_chosen()
    {
        int[][] reversed = [.. Enumerable.Reverse(Nine)];
        string text = $"4 9 2\n1\n{Spaced}2\n{Spell(reversed, " ")}-1\n";
        Assert.Equal(2, ArrayFile.Parse(text).Count);
        Assert.Equal(reversed, Assert.Single(ArrayFile.Parse(text, new ArrayFileOptions { Array = 2 })).Rows());
        Mentions(
            [
                Assert
                    .Throws<ArrayFormatException>(() => ArrayFile.Parse(text, new ArrayFileOptions { Array = 3 }))
                    .Message,
            ],
            "holds 2"
        );
    }

    [Fact]
    public void A_new_heading_or_a_new_width_after_a_blank_line_starts_another_array()
    {
        Assert.Equal([4, 4], ArrayFile.Parse($"First\n{Spaced}\nSecond\n{Spaced}").Select(file => file.Matrix.Factors));
        Assert.Equal([4, 4], ArrayFile.Parse($"A,B,C,D\n{Csv}A,B,C,D\n{Csv}").Select(file => file.Matrix.Factors));
        Assert.Equal(
            [4, 2],
            ArrayFile.Parse($"{Spaced}\n{Spell(Nine.Select(row => row[..2]), " ")}").Select(file => file.Matrix.Factors)
        );
    }

    [Theory]
    [InlineData("0 0 0\n0 1\n1 0 1\n1 1 0\n", 2, 3)]
    [InlineData("0 0\n0 1 1\n1 0 1\n1 1 0\n", 1, 3)]
    [InlineData("0 0 0\n0 1 1\n1 0 1\n1 1", 4, 3)]
    [InlineData("0 0 0\n0 1 1\n1 0 1\n1 1 x y\n", 4, 4)]
    [InlineData("0 0 0 the first\n0 1 1\n1 0 1\n1 1 0\n", 1, 4)]
    [InlineData("000\n011\n1011\n110\n", 3, 4)]
    [InlineData("A,B,C\n0,0,0\n0,1,1\n1,0,1\n1,1,0,1\n", 5, 4)]
    [InlineData("A,B,C\n0,0,0,1\n0,1,1\n1,0,1\n1,1,0\n", 2, 4)]
    [InlineData("A,B,C\n0,0,0\n0,1\n1,0,1\n1,1,0\n", 3, 3)]
    [InlineData("A,B,C\n0,0,0\n0,,1\n1,0,1\n1,1,0\n", 3, 2)]
    [InlineData("A\tB\tC\n\t0\t0\n0\t1\t1\n1\t0\t1\n1\t1\t0\n", 2, 1)]
    [InlineData("A,B\nlow,low\nlow,high\nhigh,low\nhigh,\n", 5, 2)]
    [InlineData("{\"rows\":[[0,0],\n[0],[1,1]]}", 2, 2)]
    [InlineData("3 4 1\n1\n0 0 0\n0 1 1\n1 0\n1 1 0\n-1\n", 5, 3)]
    [InlineData("0 0 0\n0 1 1\ncontinued\n1 0 1\n1 1 0\n", 3, 0)]
    public void A_ragged_row_or_an_empty_cell_is_an_error_with_its_place(string text, int line, int column)
    {
        ArrayFormatException error = Refused(text);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("A,B,C\n", "no table")]
    [InlineData("Dear reader,\nthere is nothing here.\n", "no table")]
    [InlineData("{\"runs\":9}", "\"rows\"")]
    [InlineData("2 2 2\n1\n0 0\n1 1\n-1\n", "announces 2 arrays")]
    [InlineData("2 4 1\n1\n0 0\n1 1\n", "ends inside array 1")]
    public void A_file_without_a_whole_table_is_refused_with_the_cause(string text, string cause) =>
        Mentions([Refused(text).Message], cause);

    [Fact]
    public void A_row_past_the_limit_on_factors_is_refused() =>
        Mentions(
            [Refused(new string('0', Limits.Factors + 1) + "\n" + new string('1', Limits.Factors + 1)).Message],
            "limit"
        );

    [Fact]
    public void A_cell_is_located_in_the_text()
    {
        string text = "\uFEFFRun;A;B\r\n\r\n1;lo;x\r\n2; \"hi\" ;x\r\n3;lo;y\r\n4;hi;y";
        (int line, int start, int length) = One(text).Locate(1, 0);
        Assert.Equal((4, "\"hi\""), (line, text.Substring(start, length)));
    }

    [Fact]
    public void Our_JSON_gives_its_projection_and_keeps_a_level_that_never_occurs()
    {
        ArrayFile file = One("""{"levels":[4,2],"sha256":"00","projection":[0,1,0,1],"rows":[[0,0],[3,1]]}""");
        Assert.Equal([0, 1, 0, 1], file.Projection!);
        Assert.Equal([4, 2], file.Matrix.Levels);
        Assert.Equal(
            [
                [0, 0],
                [3, 1],
            ],
            file.Rows()
        );
        Mentions(file.Warnings, "SHA-256");
    }

    [Theory]
    [InlineData("oa.9.4.3.2.txt", null)]
    [InlineData("dir.1/MA.9.3.4.b.txt", null)]
    [InlineData("2020.12.1.txt", null)]
    [InlineData("oa.18.4.3.2.txt", "claims 18 runs, but the table has 9")]
    [InlineData("C:\\a\\L_9_2_1_3_3.oa", "claims levels 2^1 3^3, but the table has 3^4")]
    [InlineData("9,3^5.csv", "claims levels 3^5")]
    public void A_false_file_name_gets_a_warning(string name, string? warning)
    {
        ArrayFile file = ArrayFile.Parse(Spaced, new ArrayFileOptions { FileName = name })[0];
        Assert.Equal(warning is null ? 0 : 1, file.Warnings.Count);
        Mentions(file.Warnings, warning ?? "");
        Assert.True(BruteForce.HasStrength(file.Rows(), file.Matrix.Levels, 2));
    }
}
