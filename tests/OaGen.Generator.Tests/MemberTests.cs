using System.Globalization;

namespace OaGen.Generator.Tests;

public class MemberTests
{
    [Fact]
    public void Constants_runs_and_cells_describe_one_table()
    {
        Declared design = Declare("n: 27, m: 13, s: 3");
        Assert.Equal(
            [27, 13, 3, 2],
            ((string[])["Runs", "Factors", "Levels", "Strength"]).Select(design.Constant<int>)
        );
        Assert.Equal(design.Rows, Enumerable.Range(0, 27).Select(run => design.Part("Run", run)[0]));
        Func<int, int, byte> at = design.Method<Func<int, int, byte>>("At");
        Assert.Equal(design.Table, Enumerable.Range(0, 27 * 13).Select(cell => at(cell / 13, cell % 13)));
        Assert.All([(-1, 0), (27, 0), (0, -1), (0, 13), (int.MaxValue, 0)], cell =>
            Assert.Throws<ArgumentOutOfRangeException>(() => at(cell.Item1, cell.Item2))
        );
        Assert.All([-1, 27, 330382100], run =>
            Assert.Throws<ArgumentOutOfRangeException>(() => design.Part("Run", run))
        );
        Assert.Same(design.Certificate, design.ToOrthogonalArray().Certificate);
    }

    [Theory]
    [InlineData("n: 9, m: 4, s: 3", 36)]
    [InlineData("n: 243, m: 121, s: 3", 243 * 121)]
    [InlineData("m: 2, s: 200", 200 * 200 * 2)]
    public void The_first_read_of_an_embedded_table_allocates_nothing(string arguments, int cells)
    {
        Declared design = Declare(arguments);
        Func<ReadOnlySpan<byte>> table = design.Span("Table");
        long before = GC.GetAllocatedBytesForCurrentThread();
        int length = table().Length;
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(cells, length);
        Assert.Null(design.Type.TypeInitializer);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, 16)]
    [InlineData(LanguageVersion.CSharp10, 128)]
    [InlineData(LanguageVersion.Latest, 128)]
    [InlineData(LanguageVersion.Latest, 129)]
    [InlineData(LanguageVersion.Latest, 256)]
    public void Every_level_survives_in_every_language_version(LanguageVersion language, int levels)
    {
        Declared design = new Consumer(
            $"[OrthogonalArray(m: 2, s: {levels})] static partial class Design {{ }}",
            language
        ).Load("Design");
        Assert.True(BruteForce.HasStrength(design.Rows, [levels, levels], 2));
    }

    [Fact]
    public void Members_that_do_not_apply_are_absent()
    {
        Type mixed = Declare("Levels = \"2,2,4\"").Type;
        Assert.All(["Levels", "Slice", "Block", "Nested", "Projection"], name => Assert.Empty(mixed.GetMember(name)));
    }

    [Fact]
    public void Each_slice_collapses_to_strength_two()
    {
        Declared design = Declare("n: 64, m: 15, s: 4, Slices = 4, CollapsedLevels = 2");
        int[] projection = [.. design.Span("Projection")().ToArray().Select(level => (int)level)];
        int[][][] slices =
        [
            .. Enumerable.Range(0, design.Constant<int>("SliceCount")).Select(slice => design.Part("Slice", slice)),
        ];
        Assert.Equal(design.Rows.Chunk(16), slices);
        Assert.All(slices, slice =>
            Assert.True(BruteForce.HasStrength(BruteForce.Collapse(slice, projection), BruteForce.Fixed(15, 2), 2))
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => design.Part("Slice", 4));
    }

    [Fact]
    public void Each_block_is_balanced()
    {
        Declared design = Declare("n: 27, m: 9, s: 3, Resolvable = 3");
        int[][][] blocks =
        [
            .. Enumerable.Range(0, design.Constant<int>("BlockCount")).Select(block => design.Part("Block", block)),
        ];
        Assert.Equal(design.Rows.Chunk(9), blocks);
        Assert.All(blocks, block => Assert.True(BruteForce.HasStrength(block, BruteForce.Fixed(9, 3), 1)));
    }

    [Fact]
    public void The_nested_array_is_the_first_runs()
    {
        Declared design = Declare("m: 9, s: 4, NestedRuns = 16, CollapsedLevels = 2");
        int[][] nested = BruteForce.Rows(design.Span("Nested")(), 9);
        Assert.Equal(design.Rows.Take(16), nested);
        Assert.True(
            BruteForce.HasStrength(
                BruteForce.Collapse(nested, [.. design.Span("Projection")().ToArray().Select(level => (int)level)]),
                BruteForce.Fixed(9, 2),
                2
            )
        );
    }

    [Fact]
    public void A_large_table_falls_back_to_run_time_and_is_rebuilt_once_for_all_threads()
    {
        const string arguments = "n: 13122, m: 631, s: 9, Slices = 9, CollapsedLevels = 3";
        var app = new Consumer($"[OrthogonalArray({arguments})] static partial class Design {{ }}");
        Assert.Equal(
            DiagnosticSeverity.Info,
            app.Reports("OAG009", $"OrthogonalArray({arguments})", "8279982 cells").Severity
        );
        Assert.InRange(app.Compile().Length, 0, 100_000);
        Assert.Contains("because it has more than 1048576 cells", app.Hover("Design").Value, StringComparison.Ordinal);

        Declared design = app.Load("Design");
        Assert.Single(
            Enumerable
                .Range(0, 4)
                .AsParallel()
                .WithDegreeOfParallelism(4)
                .Select(_ => design.ToOrthogonalArray())
                .Distinct()
        );
        int[][] slice = design.Part("Slice", 8);
        Assert.Equal(1458, slice.Length);
        Assert.True(BruteForce.IsBalanced(slice, BruteForce.Fixed(631, 9), [630]));
    }

    [Fact]
    public void A_table_of_exactly_the_limit_is_embedded_and_an_explicit_storage_is_silent()
    {
        var app = new Consumer(
            """
            [OrthogonalArray(n: 2048, m: 512, s: 2)] static partial class AtLimit { }
            [OrthogonalArray(n: 2401, m: 400, s: 7, Storage = TableStorage.Runtime)] static partial class Rebuilt { }
            """
        );
        Assert.Empty(app.Generate());
        Assert.InRange(app.Compile().Length, 1 << 20, (1 << 20) + 100_000);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3)]
    [InlineData(LanguageVersion.Latest)]
    public void A_long_recipe_keeps_its_certificate(LanguageVersion language)
    {
        string recipe =
            $"linear(2, 12, [{string.Join(", ", Enumerable.Range(1, 2000).Select(column => (2 * column) + 1))}])";
        Declared design = new Consumer(
            $"[OrthogonalArray(Recipe = \"{recipe}\", Storage = TableStorage.Runtime)] static partial class Design {{ }}",
            language
        ).Load("Design");
        Assert.InRange(design.Certificate.ToJson().Length, 10_000, int.MaxValue);
        Assert.Equal(design.Constant<string>("Recipe"), design.Certificate.Recipe);
    }

    [Fact]
    public void The_doc_comment_says_what_how_and_why_and_leaves_the_users_summary_alone()
    {
        var app = new Consumer(
            """
            [OrthogonalArray(n: 9, m: 4, s: 3)] static partial class Plain { }
            /// <summary>Mine.</summary>
            [OrthogonalArray(n: 9, m: 4, s: 3)] static partial class Documented { }
            """
        );
        app.Compile();
        Assert.StartsWith("OA(9, 4, 3, 2)", app.Hover("Plain").Element("summary")!.Value, StringComparison.Ordinal);
        Assert.Equal("Mine.", Assert.Single(app.Hover("Documented").Elements("summary")).Value);
        Assert.All(["OA(9, 4, 3, 2)", "Theorem 3.1", "strength 2"], part =>
            Assert.Contains(part, app.Hover("Documented").Element("remarks")!.Value, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_source_does_not_depend_on_the_culture()
    {
        const string source = """
            [OrthogonalArray(n: 27, m: 13, s: 3, Seed = -5)] static partial class Design { }
            [Experiment] partial record Idle([Levels(-1.5, 1e-7)] double Increment, [Levels(-1, 1000)] decimal Item);
            """;
        Assert.Equal(Under("en-US"), Under("tr-TR"));
        Assert.Equal(Under("en-US"), Under("sv-SE"));

        static string Under(string culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            try
            {
                var app = new Consumer(source);
                Assert.Empty(app.Generate());
                return string.Concat(app.Result.GeneratedSources.Select(file => file.HintName + file.SourceText));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    private static Declared Declare(string arguments) =>
        new Consumer($"[OrthogonalArray({arguments})] static partial class Design {{ }}").Load("Design");
}
