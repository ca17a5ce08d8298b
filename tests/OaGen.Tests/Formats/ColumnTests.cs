using static OaGen.Tests.Formats.Tables;

namespace OaGen.Tests.Formats;

public class ColumnTests
{
    private static readonly string Minitab =
        "StdOrder,RunOrder,CenterPt,Blocks,A,B,C,D,Result\n"
        + string.Concat(
            Enumerable
                .Range(0, 9)
                .Select(i => $"{(4 * i % 9) + 1},{i + 1},1,1,{string.Join(",", Nine[4 * i % 9])},{i}.25\n")
        );

    [Fact]
    public void Bookkeeping_and_responses_are_skipped_by_name_and_the_runs_come_back_in_standard_order()
    {
        ArrayFile file = One(Minitab);
        Assert.Equal(Nine, file.Rows());
        Assert.Equal(["A", "B", "C", "D"], file.FactorNames);
        Assert.Equal((9, 5), (file.Locate(1, 0).Line, file.FileColumn(0)));
        Mentions(file.Notes, "1 (StdOrder), 2 (RunOrder), 3 (CenterPt), 4 (Blocks)");
        Mentions(file.Notes, "standard order");
        Mentions(file.Warnings, "9 (Result)");
    }

    [Fact]
    public void Whole_numbers_that_one_double_would_hold_stay_apart() =>
        Assert.Equal(
            [2, 2],
            One("A,B\n9007199254740993,a\n9007199254740993,b\n9007199254740992,a\n9007199254740992,b\n").Matrix.Levels
        );

    [Theory]
    [InlineData("5-8")]
    [InlineData("5, 6,7-8")]
    [InlineData("a,B,7-D")]
    public void Columns_are_picked_by_number_range_or_name(string columns)
    {
        ArrayFile file = One(Minitab, columns);
        Assert.Equal(Nine, file.Rows());
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("0-3", "from 1 up to 9")]
    [InlineData("5-99999", "from 1 up to 9")]
    [InlineData("Speed", "no column \"Speed\"")]
    [InlineData("5,A", "picked twice")]
    [InlineData(" ", "empty")]
    public void A_bad_list_of_columns_is_refused_with_the_cause(string columns, string cause) =>
        Mentions([Refused(Minitab, columns).Message], cause);

    [Fact]
    public void Replicates_follow_one_another_when_the_standard_order_restarts()
    {
        string sheet = Sheet((run, levels) => $"{run},{2 * run},2,{levels}\n{run},{(2 * run) - 1},1,{levels}");
        Assert.Equal([.. Nine, .. Nine], One("StdOrder,RunOrder,Replicate,A,B,Block,Result\n" + sheet).Rows());
    }

    [Fact]
    public void A_response_column_that_is_empty_or_half_filled_is_skipped()
    {
        Assert.Equal(Nine, One("A,B,C,D,Yield\n" + Sheet((_, levels) => levels)).Rows());
        Assert.Equal(
            Nine,
            One("A,B,C,D,Yield\n" + Sheet((run, levels) => run < 4 ? $"{levels},{run}.5" : levels)).Rows()
        );
    }

    [Theory]
    [InlineData("", "{0},{1}0", "column 5")]
    [InlineData("A,B,C,D,Result\n", "{0},{2}", "column 5 (Result)")]
    [InlineData("A,B,C,D,Yield\n", "{0},{2}", "column 5 (Yield)")]
    public void A_column_that_may_be_a_response_is_named_with_the_option_that_picks_the_others(
        string header,
        string row,
        string suspect
    )
    {
        string text = header + Sheet((run, levels) => string.Format(null, row, levels, run, run < 3 ? "fail" : "pass"));
        Mentions([Refused(text).Message], suspect);
        Mentions([Refused(text).Message], "--columns 1-4, or Columns = \"1-4\"");
        Assert.Equal(Nine, One(text, "1-4").Rows());
    }

    [Theory]
    [InlineData("7")]
    [InlineData("l")]
    [InlineData("#N/A")]
    public void A_stray_value_is_a_level_of_its_own_with_a_warning(string stray)
    {
        for (int wrong = 1; wrong <= 9; wrong++)
        {
            ArrayFile file = One("x,z,w,y\n" + Sheet((run, levels) => run == wrong ? levels[..^1] + stray : levels));
            Assert.Equal([3, 3, 3, 4], file.Matrix.Levels);
            Assert.Equal(3, file.Matrix.At(wrong - 1, 3));
            Mentions(file.Warnings, $"Line {wrong + 1}, column 4 (y): \"{stray}\"");
        }
    }

    [Fact]
    public void The_columns_offered_as_factors_leave_out_the_bookkeeping() =>
        Mentions([Refused("StdOrder,RunOrder,A,B\n1,1,a,5\n2,2,b,6\n3,3,c,7\n").Message], "--columns 3-4");

    [Fact]
    public void Centre_points_are_kept_with_a_warning()
    {
        ArrayFile file = One("CenterPt,A,B\n1,-1,-1\n1,1,-1\n1,-1,1\n1,1,1\n0,0,0\n0,0,0\n");
        Assert.Equal(6, file.Matrix.Runs);
        Mentions(file.Warnings, "marks 2 centre points");
    }

    [Fact]
    public void A_constant_column_stays_a_factor()
    {
        ArrayFile file = One(Sheet((_, levels) => levels + ",0"));
        Assert.Equal([3, 3, 3, 3, 2], file.Matrix.Levels);
        Assert.Equal(2, file.LevelLabels[4].Count);
        Mentions(file.Warnings, "same value in every run");
    }

    [Fact]
    public void Spellings_of_one_value_are_one_level()
    {
        ArrayFile file = One("A;B\n1;café\n1.0;tea\n\"1,0\";\"tea \"\n10;cafe\u0301\n1e1; tea\n１０;café\n");
        Assert.Equal(
            [
                ["1", "10"],
                ["café", "tea"],
            ],
            file.LevelLabels
        );
    }

    [Fact]
    public void A_column_with_too_many_values_is_refused_when_picked() =>
        Mentions(
            [Refused(Spell(Enumerable.Range(0, 300).Select(run => new[] { run, run % 2 }), ","), "1-2").Message],
            "limit is 256"
        );
}
