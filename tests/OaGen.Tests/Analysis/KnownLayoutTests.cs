using OaGen.Formats;
using OaGen.Studies;

namespace OaGen.Tests.Analysis;

/// <summary>With the headings of a remembered study, nothing about a sheet is inferred.</summary>
public class KnownLayoutTests
{
    private static readonly KnownLayout Known = new(["Yield", "=Lid", "Run"], IsSample: false);

    [Fact]
    public void No_sorting_and_no_added_column_loses_a_run()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            string[] added = ["", "ok", "x", "NA", "12.5", "Total", "# again"];
            string[][] rows =
            [
                ["StdOrder", "RunOrder", "Yield", "'=Lid", "Run", "Y", "Who", "Notes", "More"],
                .. Enumerable
                    .Range(0, 8)
                    .Select(run =>
                        (string[])
                            [
                                $"{run + 1}",
                                $"{8 - run}",
                                $"{5 + (run / 4)}",
                                run / 2 % 2 == 0 ? "on" : "off",
                                $"r{run % 2}",
                                random.Next(4) == 0 ? "NA" : $"{run}",
                                .. random.GetItems(added, 3),
                            ]
                    ),
            ];
            int[] columns = [.. Enumerable.Range(0, 9)];
            random.Shuffle(columns);
            random.Shuffle(rows.AsSpan(seed % 4 == 0 ? 0 : 1));
            string text = string.Concat(
                rows.Select(row =>
                    string.Join(",", columns.Select(at => row[at])) + (random.Next(9) == 0 ? "\n\n" : "\n")
                )
            );

            RunTable runs = Read(text, Known, "Y");
            Assert.Equal(Enumerable.Range(1, 8), runs.Ids);
            Assert.Equal(Known.Factors, runs.Factors.Select(factor => factor.Name));
            Assert.Equal([0, 0, 1, 1, 0, 0, 1, 1], runs.Factors[1].Levels);
            Assert.Equal([8, 7, 6, 5, 4, 3, 2, 1], runs.Order);
            Assert.All(runs.Responses[0].Values.Index(), y => Assert.True(double.IsNaN(y.Item) || y.Item == y.Index));
        }
    }

    [Fact]
    public void Titles_and_sums_are_no_runs_but_a_row_that_was_added_is()
    {
        RunTable runs = Read(
            "Trial of May\nStdOrder,A,B,Who,Y\n1,A,A,Kim,1\n2,A,B,Lee,2\n3,B,A,Kim,3\n4,B,B,Kim,4\n,B,B,Lee,5\n#REF!,A,A,Lee,6\nBest,B,B,,5\n",
            new KnownLayout(["B", "A"], IsSample: false)
        );
        Assert.Equal([1, 2, 3, 4, 0, 0], runs.Ids!);
        Assert.Equal([0, 1, 0, 1, 1, 0], runs.Factors[0].Levels);
        Assert.Empty(runs.Responses);
        Assert.Contains("Skipped columns 4 (Who), 5 (Y), as no part of the study.", runs.Notes);
        Assert.Contains("Line 9 has a run's levels, but was skipped as a summary.", runs.Warnings);
    }

    [Fact]
    public void Points_are_points_even_where_every_input_is_a_list()
    {
        RunTable points = Read(
            "Replicate,Block,Size,Y\n1,a,1,5\n1,b,2,6\n2,a,2,7\n2,b,1,8\nSD,0.5,0.5,1.3\n",
            new KnownLayout(["Block", "Size"], IsSample: true),
            "Y"
        );
        Assert.Equal([0, 0, 1, 1], points.Replicates);
        Assert.Equal([1, 2, 2, 1], points.Inputs[1].Values);
        Assert.Null(points.Ids);
    }

    [Fact]
    public void The_headings_that_a_sheet_lacks_are_named()
    {
        Assert.Equal(["Run"], ResultReader.Missing(Tables("Yield,'=Lid,Lap\n1,1,1\n2,2,2\n"), Known));
        Assert.Empty(ResultReader.Missing(Tables("Run,Yield,=Lid\n1,1,1\n2,2,2\n"), Known));
    }

    private static List<RawTable> Tables(string text) => TableReader.Read(text, null, default);

    private static RunTable Read(string text, KnownLayout known, params string[] responses) =>
        ResultReader.Read(Tables(text), responses, null, null, known);
}
