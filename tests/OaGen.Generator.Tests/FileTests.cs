using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace OaGen.Generator.Tests;

public class FileTests
{
    [Fact]
    public void A_file_gives_the_members_of_a_constructed_array()
    {
        Declared design = Declare("n: 9, m: 4, s: 3", Tables.L9).Write("logo.png", "").Load("Design");
        Assert.Equal([2, 2, 1, 0], design.Rows[8]);
        Assert.True(BruteForce.HasStrength(design.Rows, BruteForce.Fixed(4, 3), 2));
        Assert.Equal("", design.Constant<string>("Recipe"));
        Assert.Equal(design.Table, design.ToOrthogonalArray().Table);
        Assert.DoesNotContain("/app", design.Certificate.ToJson(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "5,epoxy,2,60,fan",
        "5,epoxy,2,40,fan",
        5,
        "40",
        "One cell explains it: run 5, column 4 is 40 and should be 60"
    )]
    [InlineData("5,epoxy,2,60,fan", "5,epoxy,3,40,fan", 5, "3", "One run explains it")]
    [InlineData("40,cone\n3,acrylic,3,60,jet", "60,cone\n3,acrylic,3,40,jet", 2, "60", "One swap explains it")]
    public void A_false_table_is_an_error_on_the_cell_that_explains_it(
        string right,
        string wrong,
        int line,
        string cell,
        string says
    )
    {
        FileLinePositionSpan place = Declare(
                "n: 9, m: 4, s: 3",
                Tables.L9.Replace(right, wrong, StringComparison.Ordinal)
            )
            .Reports("OAG008", cell, says)
            .Location.GetLineSpan();
        Assert.Equal(("/app/designs/a.txt", line), (place.Path, place.StartLinePosition.Line));
    }

    [Fact]
    public void A_misspelt_label_is_an_error_on_that_label()
    {
        Diagnostic error = Assert.Single(
            Declare("s: 3", Tables.L9.Replace("8,zinc", "8,zink", StringComparison.Ordinal)).Generate(),
            diagnostic => diagnostic.Id == "OAG008"
        );
        Assert.Equal(new LinePosition(8, 2), error.Location.GetLineSpan().StartLinePosition);
        Assert.Contains("zink", error.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("t: 3", Tables.L4, "OAG008", "0", "strength 2, not 3")]
    [InlineData("Resolvable = 1", Tables.L4, "OAG008", "0", "block 1")]
    [InlineData("n: 8", Tables.L4, "OAG008", "n: 8", "4 runs, not 8")]
    [InlineData(
        "m: 3",
        "Run,A,B\n1,0,0\n2,0,1\n3,1,0\n4,1,1\n",
        "OAG008",
        "m: 3",
        "2 factors, not 3",
        "Skipped index or bookkeeping column 1 (Run)"
    )]
    [InlineData("Seed = 1", Tables.L4, "OAG007", "Seed = 1", "File")]
    [InlineData("Catalog = \"L4\"", Tables.L4, "OAG007", "Catalog = \"L4\"", "File")]
    [InlineData("Storage = TableStorage.Runtime", Tables.L4, "OAG007", "Storage = TableStorage.Runtime", "recipe")]
    [InlineData("n: 4", "0 0 0\n0 1 1\n1 0\n1 1 0\n", "OAG011", "1 0", "Line 3")]
    [InlineData("n: 4", "", "OAG011", "File = \"designs/a.txt\"", "empty")]
    [InlineData("Columns = \"7\"", Tables.L4, "OAG011", "File = \"designs/a.txt\"", "Cannot pick")]
    [InlineData(
        "n: 4",
        "3 4 2\n1\n" + Tables.L4 + "2\n" + Tables.L4 + "-1\n",
        "OAG011",
        "File = \"designs/a.txt\"",
        "2 arrays",
        "Array = 1"
    )]
    public void A_fault_in_a_file_or_its_claims_is_reported_where_it_lies(
        string claims,
        string text,
        string id,
        string at,
        params string[] says
    ) => Declare(claims, text).Reports(id, at, says);

    [Theory]
    [InlineData("Array = 2", "3 4 2\n1\n1 1 1\n1 1 1\n0 0 0\n0 0 0\n2\n" + Tables.L4 + "-1\n")]
    [InlineData("Columns = \"A-C\"", "y;A;B;C\r\n1,5;0;0;0\r\n2,5;0;1;1\r\n7,25;1;0;1\r\n3;1;1;0\r\n")]
    public void Array_and_Columns_pick_from_a_file(string arguments, string text) =>
        Assert.Equal(Tables.L4Cells, Declare(arguments, text).Load("Design").Table);

    [Fact]
    public void What_the_reader_skipped_is_in_the_certificate() =>
        Assert.Contains(
            "Skipped index or bookkeeping column 1",
            Declare("n: 9", Tables.L9).Load("Design").Certificate.Derivation[0],
            StringComparison.Ordinal
        );

    [Fact]
    public void A_claimed_factor_is_not_taken_for_an_index() =>
        Assert.Equal([3, 1], Declare("m: 2, t: 1", "0 0\n1 0\n2 1\n3 1\n").Load("Design").Rows[3]);

    [Fact]
    public void A_skipped_response_is_a_warning_and_the_members_are_still_generated()
    {
        Consumer app = Declare("n: 4", "A,B,C,Yield\n0,0,0,1.5\n0,1,1,2.25\n1,0,1,3.5\n1,1,0,0.75\n");
        Assert.Equal(DiagnosticSeverity.Warning, app.Reports("OAG012", "File = \"designs/a.txt\"", "Yield").Severity);
        Assert.Single(app.Result.GeneratedSources);
    }

    [Theory]
    [InlineData("designs\\\\a.txt", "designs/a.txt")]
    [InlineData("./Designs/../designs/A.txt", "designs/a.txt")]
    [InlineData("../common/a.txt", "/common/a.txt")]
    [InlineData("a.txt", "/linked/a.txt")]
    [InlineData("/app/a.txt", "a.txt")]
    public void A_path_is_found_however_it_is_spelled(string written, string actual) =>
        new Consumer($"[OrthogonalArray(File = \"{written}\")] partial class Design {{ }}")
            .Write(actual, Tables.L4)
            .Write("old/a.txt", "Not this one.")
            .Compile();

    [Fact]
    public void A_project_that_the_compiler_sees_under_another_path_finds_its_file() =>
        new Consumer("[OrthogonalArray(File = \"a.txt\")] partial class Design { }")
            .Write("/real/old/a.txt", "Not this one.")
            .Write("/real/a.txt", Tables.L4)
            .Compile();

    [Fact]
    public void A_path_that_can_mean_two_files_is_refused() =>
        new Consumer("[OrthogonalArray(File = \"a.txt\")] partial class Design { }")
            .Write("/x/a.txt", Tables.L4)
            .Write("/y/a.txt", Tables.L4)
            .Reports("OAG010", "File = \"a.txt\"", "/x/a.txt or /y/a.txt");

    [Fact]
    public void A_file_missing_from_the_project_gets_the_line_to_add() =>
        new Consumer("[OrthogonalArray(File = \"r&d/a.txt\")] partial class Design { }")
            .Write("old/r&d/a.txt", Tables.L4)
            .Reports("OAG010", "File = \"r&d/a.txt\"", "<AdditionalFiles Include=\"r&amp;d/a.txt\" />");

    [Theory]
    [InlineData("iso-8859-1")]
    [InlineData("utf-16")]
    public void Levels_that_the_compiler_would_garble_are_read_from_the_bytes(string encoding)
    {
        string path = Path.GetTempFileName();
        try
        {
            byte[] bytes = Encoding.GetEncoding(encoding).GetBytes("A,B,C\npé,pé,pé\npé,pè,pè\npè,pé,pè\npè,pè,pé\n");
            File.WriteAllBytes(path, bytes);
            Consumer app = new Consumer($"[OrthogonalArray(File = @\"{path}\")] partial class Design {{ }}").Write(
                path,
                Encoding.UTF8.GetString(bytes)
            );
            Assert.Equal(Tables.L4Cells, app.Load("Design").Table);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void An_unsaved_edit_is_judged_though_the_file_on_disk_is_sound()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "0 0 0\n0 1 1\n1 0 1\n1 1 0\n", Encoding.ASCII);
            var app = new Consumer($"[OrthogonalArray(File = @\"{path}\")] partial class Design {{ }}");
            app.Add(new Buffer(path, "0 0 0\n0 1 1\n1 0 1\n1 1 1\n", Encoding.Latin1));
            Assert.Equal("OAG008", Assert.Single(app.Generate()).Id);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static Consumer Declare(string arguments, string text) =>
        new Consumer(
            $"[OrthogonalArray({arguments}, File = \"designs/a.txt\")] static partial class Design {{ }}"
        ).Write("designs/a.txt", text);

    private sealed class Buffer(string path, string text, Encoding encoding) : AdditionalText
    {
        public override string Path => path;

        public override Microsoft.CodeAnalysis.Text.SourceText GetText(CancellationToken cancellationToken = default) =>
            Microsoft.CodeAnalysis.Text.SourceText.From(text, encoding);
    }
}
