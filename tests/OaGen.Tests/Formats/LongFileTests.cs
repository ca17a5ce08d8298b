namespace OaGen.Tests.Formats;

/// <summary>
/// Files long enough to fill many packed pages, with more different numbers than the reader keeps as text.
/// </summary>
public class LongFileTests
{
    [Theory]
    [InlineData(1023)]
    [InlineData(1024)]
    [InlineData(40_000)]
    public void A_shuffled_sheet_comes_back_in_standard_order_with_its_labels_and_lines(int runs)
    {
        var random = new Random(runs);
        int[] order = [.. Enumerable.Range(0, runs)];
        random.Shuffle(order);
        string[] labels = ["-2.50", "7", "1e6"];
        string text =
            "StdOrder,RunOrder,Y,A,B\n"
            + string.Concat(
                order.Select(
                    (run, i) => $"{run + 1},{i + 1},{i}.25,{run % 200},{labels[run % 3]}{(i == 700 ? "\n" : "")}\n"
                )
            );

        ArrayFile file = ArrayFile.Parse(text)[0];
        Assert.Equal(labels, file.LevelLabels[1]);
        Assert.Equal(
            Enumerable.Range(0, runs).SelectMany(run => new[] { (byte)(run % 200), (byte)(run % 3) }),
            file.Matrix.Table.ToArray()
        );
        Assert.Equal(runs + 2, file.Locate(order[^1], 0).Line);
    }

    [Fact]
    public void A_value_that_first_comes_late_keeps_its_spelling_and_is_one_level_in_all_spellings()
    {
        string rows = string.Concat(Enumerable.Range(1000, 20_000).Select(i => $"{i}.5,0\n"));
        ArrayFile file = ArrayFile.Parse(
            $"Y,A\n{rows}1,\"0.50\"\n2,.5\n3,late\n4,\"late\"\n5,0\n",
            new() { Columns = "A" }
        )[0];
        Assert.Equal(["0", "0.50", "late"], file.LevelLabels[0]);
        Assert.Equal([1, 1, 2, 2, 0], file.Matrix.Table[^5..].ToArray());
    }
}
