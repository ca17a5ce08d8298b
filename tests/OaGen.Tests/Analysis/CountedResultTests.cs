using System.Text.Json;
using static OaGen.Tests.Analysis.Analysed;

namespace OaGen.Tests.Analysis;

/// <summary>Each result of a sheet counts once, and at its true size.</summary>
public class CountedResultTests
{
    [Fact]
    public void A_merged_result_counts_once()
    {
        string sheet =
            "<table><tr><th>A<th>B<th>Y"
            + string.Concat(
                from line in Square.Split('\n')[1..^1]
                let cells = line.Split(',')
                let levels = $"<tr><td>{cells[0]}<td>{cells[1]}"
                select $"{levels}<td rowspan=2>{cells[2]}{levels}"
            )
            + "</table>";
        AssertIsSquare(Json(sheet).Warns("missing in 8 runs"));
    }

    [Fact]
    public void A_row_of_sums_is_no_centre_point()
    {
        string signs = Square.Replace(",1,", ",-1,").Replace(",2,", ",1,").Replace("lo", "-1").Replace("hi", "1");
        AssertIsSquare(Json(signs + "0,0,108"));
        Assert.Equal("A B Curvature", Json(signs + "0,0,13.5").Response().Names());
    }

    [Theory]
    [InlineData("Replication")]
    [InlineData("Trial")]
    public void The_number_of_a_repeat_is_no_factor_unless_picked(string name)
    {
        string sheet = string.Join(
            "\n",
            Square.Split('\n')[..^1].Select((line, i) => $"{(i == 0 ? name : Cell((i + 3) / 4))},{line}")
        );
        AssertIsSquare(Json(sheet).Warns("number of the repeat"));
        Assert.Equal($"{name} A B", Json(sheet, "--response Y --columns 1-3").Response().Names());
    }

    [Theory]
    [InlineData(",", "1.5", "\"2,{0}\"", null)]
    [InlineData(",", "1", "\"2,{0}\"", null)]
    [InlineData(";", "1,5", "2.{0}", null)]
    [InlineData("\t", "1,5", "2.{0}", null)]
    [InlineData(",", "\"1,5\"", "\"2,{0}\"", 2.25)]
    [InlineData(";", "1.5", "2.{0}", 2.25)]
    [InlineData(";", "1.5", "2,{0}", 2.25)]
    public void Results_that_all_may_be_thousands_go_by_the_files_other_numbers(
        string separator,
        string level,
        string result,
        double? mean
    )
    {
        string sheet = string.Join(
            "\n",
            Enumerable
                .Range(1, 4)
                .Select(run => string.Join(separator, run % 2 == 0 ? level : "3", result.Replace("{0}", $"{run}00")))
                .Prepend($"A{separator}Y")
        );
        if (mean is null)
        {
            Run(sheet, "--response Y").Refuses(2, "no marks of thousands");
        }
        else
        {
            Assert.Equal(mean.Value, Json(sheet).Response().Number("mean")!.Value, 1e-12);
        }
    }

    [Theory]
    [InlineData("Yield=250,355")]
    [InlineData("Repeat=1,2,3")]
    public void A_factor_of_our_own_sheet_is_kept_whatever_its_name(string factor)
    {
        string[] lines = Cli
            .Outcome.Of(
                $"build --factor A=1,2,3 --factor B=4,5,6 --factor {factor} --balance proportional --response Y"
            )
            .Exits(0)
            .Text.Trim()
            .Split('\n');
        string sheet = string.Join("\n", lines.Select((line, i) => i == 0 ? line : $"{line}{i * i}.5"));
        Assert.Equal($"A B {factor.Split('=')[0]}", Json(sheet).Response().Names());
    }

    private static void AssertIsSquare(JsonElement root)
    {
        JsonElement y = root.Response();
        Assert.Equal(("A B", 8, 5), (y.Names(), y.Number("runs"), y.Number("error.df")));
    }
}
