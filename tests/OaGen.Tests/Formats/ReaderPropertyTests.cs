using System.Text;
using OaGen.Algebra;
using static OaGen.Tests.Formats.Tables;

namespace OaGen.Tests.Formats;

public class ReaderPropertyTests
{
    [Fact]
    public void Mangled_input_is_read_or_refused_and_every_cell_read_has_a_place()
    {
        string[] samples = [.. LayoutTests.Samples, "++++\n+-+-\n++--\n+--+\n", "StdOrder,RunOrder,A\n2,1,x\n1,2,y\n"];
        string[] pieces =
        [
            "\n",
            "\r",
            "\n\n",
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "|",
            "-",
            "+",
            "---\n",
            "0",
            "1",
            "-1",
            "99999999999",
            "[",
            "]",
            "{",
            "^",
            "#",
            "x",
            "\0",
            "\uD800",
            "e\u0301",
            "sep=\"\n",
        ];
        var random = new SplitMix64(1);
        for (int trial = 0; trial < 5_000; trial++)
        {
            var text = new StringBuilder(samples[random.Below(samples.Length)]);
            for (int edits = 1 + random.Below(6); edits > 0; edits--)
            {
                int at = random.Below(text.Length + 1);
                _ =
                    random.Below(2) == 0
                        ? text.Insert(at, pieces[random.Below(pieces.Length)])
                        : text.Remove(at, random.Below(Math.Min(text.Length - at, random.Below(8) == 0 ? 500 : 3) + 1));
            }

            Exception? error = Record.Exception(() =>
            {
                foreach (
                    ArrayFile file in ArrayFile.Parse(
                        text.ToString(),
                        new ArrayFileOptions { Columns = trial % 5 == 0 ? "2-" : null }
                    )
                )
                {
                    (_, int start, int length) = file.Locate(file.Matrix.Runs - 1, file.Matrix.Factors - 1);
                    Assert.InRange(start + length, 1, text.Length);
                    Assert.Equal(file.Matrix.Levels, file.LevelLabels.Select(labels => labels.Count));
                    _ = new DesignMatrix(file.Matrix.Runs, file.Matrix.Levels, file.Matrix.Table);
                }
            });
            Assert.True(error is null or ArrayFormatException, $"{error}\n{text}");
        }
    }

    [Fact]
    public void A_balanced_table_in_levels_from_0_keeps_its_bytes()
    {
        var random = new SplitMix64(2);
        int[] sizes = [4, 6, 8, 9, 12, 24, 36, 200, 512];
        for (int trial = 0; trial < 500; trial++)
        {
            int runs = sizes[random.Below(sizes.Length)];
            int[] divisors = [.. Enumerable.Range(2, (runs / 2) - 1).Where(levels => runs % levels == 0)];
            int[][] columns = new int[1 + random.Below(6)][];
            for (int i = 0; i < columns.Length; i++)
            {
                int levels = divisors[random.Below(divisors.Length)];
                columns[i] = [.. random.Permutation(runs).Select(x => x % levels)];
            }

            int[][] rows =
            [
                .. Enumerable.Range(0, runs).Select(run => columns.Select(column => column[run]).ToArray()),
            ];
            Assert.Equal(rows, One(Spell(rows, " ")).Rows());
            Assert.Equal(
                rows,
                One(string.Join(",", columns.Select((_, i) => $"F{i + 1}")) + "\n" + Spell(rows, ",")).Rows()
            );
            Assert.Equal(rows, One($"{columns.Length} {runs} 1\n1\n{Spell(rows, " ")}-1\n").Rows());
        }
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            ArrayFile.Parse(Spell(Nine, ","), null, new CancellationToken(true))
        );
}
