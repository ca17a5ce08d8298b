namespace OaGen.Generator.Tests;

public enum Flour
{
    Wheat,
    Spelt,
    Rye,
}

/// <summary>Generated while these tests were compiled.</summary>
[Experiment]
public readonly partial record struct Bake(
    Flour Flour,
    bool Preheat,
    [Levels(160, 180, 200)] int Celsius,
    [Levels("tin", "stone", "pot")] string Vessel
);

public class ExperimentTests
{
    private const string Types = """
        enum E : long { @class = -5, B = 7, Alias = 7, [System.Obsolete("", true)] Old = 9 }
        [System.Flags] enum F : byte { X = 1, Y = 2 }
        enum Empty { }
        enum One { Only }
        """;

    [Fact]
    public void Every_pair_of_values_is_tried_equally_often_in_the_fewest_runs()
    {
        int[][] rows =
        [
            .. Bake.Trials.Select(bake =>
                (int[])
                    [
                        (int)bake.Flour,
                        bake.Preheat ? 1 : 0,
                        (bake.Celsius - 160) / 20,
                        Array.IndexOf(["tin", "stone", "pot"], bake.Vessel),
                    ]
            ),
        ];
        Assert.Equal(18, rows.Length);
        Assert.True(BruteForce.HasStrength(rows, [3, 2, 3, 3], 2));
        Assert.Equal(BruteForce.Rows(Bake.Design.Table, Bake.Design.Factors), rows);
    }

    [Theory]
    [MemberData(nameof(Bake.TestCases), MemberType = typeof(Bake))]
    public void Trials_drop_into_MemberData(Bake trial) => Assert.Contains(trial, Bake.Trials);

    [Fact]
    public void A_seed_gives_one_order_of_all_the_trials_and_leaves_Trials_alone()
    {
        Bake[] standard = [.. Bake.Trials];
        Assert.Equal(Bake.Shuffled(7), Bake.Shuffled(7));
        Assert.NotEqual(Bake.Shuffled(7), Bake.Shuffled(8));
        Assert.Equal(
            standard.Select(trial => trial.ToString()).Order(),
            Bake.Shuffled(-1).Select(trial => trial.ToString()).Order()
        );
        Assert.Equal(standard, Bake.Trials);
        Assert.IsNotType<Bake[]>(Bake.Trials);
    }

    [Theory]
    [InlineData("[Experiment] partial record R(bool A, bool B, bool C);", 4)]
    [InlineData("[Experiment(Runs = 12)] partial record R(bool A, bool B, bool C);", 12)]
    [InlineData("[Experiment(t: 3)] partial record struct R(bool A, bool B, bool C, bool D);", 8)]
    [InlineData("[Experiment(t: 5)] partial record R(bool A, [Levels(1, 2, 3)] int B);", 6)]
    [InlineData("[Experiment] partial record R([Levels(1, 2, 3)] int A);", 3)]
    [InlineData("[Experiment(Runs = 6)] partial record R([Levels(1, 2, 3)] int A);", 6)]
    [InlineData("[Experiment(t: 1)] partial record R(bool A, bool B, bool C, bool D);", 2)]
    [InlineData("[Experiment] partial class R(bool a, in bool b) { public bool Both = a && b; }", 4)]
    [InlineData(
        "[Experiment] partial record R(bool Runs, bool @class, bool run = true) { public R(int a, int b, int c) : this(true, true) { } }",
        4
    )]
    [InlineData("partial record R(bool A, bool B); [Experiment] partial record R { }", 4)]
    public void An_experiment_takes_the_fewest_runs_or_those_it_asks_for(string source, int runs) =>
        Assert.Equal(runs, new Consumer(source).Evaluate<int>("R.Trials.Count"));

    [Fact]
    public void An_experiment_can_be_nested_generic_and_use_private_types() =>
        Assert.Equal(
            4,
            new Consumer(
                """
                namespace N { partial class Outer<T> { enum Hidden { P, Q } [Experiment] partial record R<U>(Hidden A, bool B); public static int Count => R<int>.Shuffled(1).Count; } }
                """
            ).Evaluate<int>("N.Outer<string>.Count")
        );

    [Theory]
    [InlineData(
        "[Levels(0.1, 1e-320, 1.7976931348623157e308, 0.30000000000000004, -0.0, 3)] double",
        "0.1, 1e-320, double.MaxValue, 0.1 + 0.2, -0.0, 3.0"
    )]
    [InlineData(
        "[Levels(double.NaN, double.NegativeInfinity, float.PositiveInfinity)] double",
        "double.NaN, double.NegativeInfinity, double.PositiveInfinity"
    )]
    [InlineData("[Levels(0.1, 2, 1.0000001f, float.MinValue)] float", "0.1f, 2f, 1.0000001f, float.MinValue")]
    [InlineData(
        "[Levels(0.1, -7, 1e-5, \"2.50\", \"0.1234567890123456789012345678\")] decimal",
        "0.1m, -7m, 0.00001m, 2.50m, 0.1234567890123456789012345678m"
    )]
    [InlineData("[Levels(long.MinValue, 1, uint.MaxValue)] long", "long.MinValue, 1L, 4294967295L")]
    [InlineData("[Levels(0, ulong.MaxValue)] ulong", "0UL, ulong.MaxValue")]
    [InlineData("[Levels(-128, 127)] sbyte", "(sbyte)-128, (sbyte)127")]
    [InlineData("[Levels(new[] { 1, int.MinValue })] int", "1, int.MinValue")]
    [InlineData("[Levels(null, 1)] short?", "null, (short)1")]
    [InlineData("[Levels(true, false, null)] bool?", "true, false, null")]
    [InlineData(@"[Levels('\'', '\\', '\0', '\u2028')] char", @"'\'', '\\', '\0', '\u2028'")]
    [InlineData(
        """[Levels("", null, "\"\\{}", "a\r\n\u0085\u2029", "</code>&*/", "\ud800", "é😀")] string""",
        """ "", null, "\"\\{}", "a\r\n\u0085\u2029", "</code>&*/", "\ud800", "é😀" """
    )]
    [InlineData("E", "E.@class, E.B, (E)9")]
    [InlineData("E?", "E.@class, E.B, (E)9, null")]
    [InlineData("bool?", "false, true, null")]
    [InlineData("[Levels(E.B, E.@class)] E?", "E.B, E.@class")]
    [InlineData("[Levels(F.X | F.Y, (F)0)] F", "(F)3, (F)0")]
    [InlineData(
        "[Levels(typeof(int[]), typeof(System.Collections.Generic.List<>))] System.Type",
        "typeof(int[]), typeof(System.Collections.Generic.List<>)"
    )]
    [InlineData("[Levels(1, 1L, (byte)1, \"1\", F.X)] object", "1, 1L, (byte)1, \"1\", F.X")]
    public void Values_keep_their_type_and_are_exact(string parameter, string expected)
    {
        var app = new Consumer($"{Types} [Experiment] partial record R({parameter} X);");
        object?[][] both = app.Evaluate<object?[][]>(
            $"new[] {{ new object[] {{ {expected} }}, R.Trials.Select(trial => (object)trial.X).ToArray() }}"
        );
        Assert.Equal(both[0].Select(value => (value, $"{value}")), both[1].Select(value => (value, $"{value}")));
        Assert.Contains("X: ", app.Hover("R").Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_doc_comment_shows_the_runs_beside_the_full_factorials()
    {
        var app = new Consumer(
            $"[Experiment] partial record R({string.Join(", ", Enumerable.Range(0, 67).Select(i => $"bool F{i}"))});"
        );
        app.Compile();
        Assert.StartsWith(
            "68 trials, where the full factorial has 147573952589676412928.",
            app.Hover("R").Element("summary")!.Value,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("int X", "X", "no levels", "[Levels(")]
    [InlineData("int? X", "X", "no levels")]
    [InlineData("[property: Levels(1, 2, 3)] int X", "X", "Take out 'property:'")]
    [InlineData("[field: Levels(1, 2, 3)] int X", "X", "Take out 'field:'")]
    [InlineData("[Levels(1, 2)] nint X", "1", "cannot give values of that type")]
    [InlineData("Empty X", "X", "no levels")]
    [InlineData("[Levels] int X", "Levels", "no levels")]
    [InlineData("One X", "X", "one level")]
    [InlineData("[Levels(1)] int X", "Levels(1)", "one level")]
    [InlineData("[Levels(null)] string X", "Levels(null)", "one level")]
    [InlineData("[Levels(1, 2, 1.0)] double X", "1.0", "twice")]
    [InlineData("[Levels(E.B, E.Alias)] E X", "E.Alias", "twice")]
    [InlineData("[Levels(1, 2.5)] int X", "2.5", "cannot hold")]
    [InlineData("[Levels(1, 256)] byte X", "256", "cannot hold")]
    [InlineData("[Levels(1, \"2\")] int X", "\"2\"", "cannot hold")]
    [InlineData("[Levels(\"a\", 2)] string X", "2", "cannot hold")]
    [InlineData("[Levels(1, null)] int X", "null", "cannot hold")]
    [InlineData("[Levels(E.B, F.X)] E X", "F.X", "cannot hold")]
    [InlineData("[Levels(E.B, 9)] E X", "9", "cannot hold")]
    [InlineData("[Levels(1, 9007199254740993)] double X", "9007199254740993", "cannot hold")]
    [InlineData("[Levels(1, 1e-60)] float X", "1e-60", "cannot hold")]
    [InlineData("[Levels(1, 1e60)] float X", "1e60", "cannot hold")]
    [InlineData("[Levels(1, \"1,5\")] decimal X", "\"1,5\"", "cannot hold")]
    [InlineData("[Levels(1, 2)] System.TimeSpan X", "1", "cannot give values of that type")]
    public void A_factor_that_cannot_be_used_is_an_error_on_the_value_at_fault(
        string parameter,
        string at,
        params string[] says
    )
    {
        var app = new Consumer($"{Types} [Experiment] partial record R(bool A, {parameter});");
        app.Reports("OAG016", at, ["'X'", .. says]);
        Assert.Empty(app.Result.GeneratedSources);
    }

    [Theory]
    [InlineData("[Experiment] record R(bool A);", "OAG001", "R")]
    [InlineData("[Experiment] partial record R(bool A, bool Design);", "OAG002", "Design")]
    [InlineData("[Experiment] partial record Trials(bool A);", "OAG002", "Trials")]
    [InlineData(
        "[Experiment(Runs = 8)] partial record R(bool A, [Levels(1, 2, 3)] int B);",
        "OAG003",
        "Runs = 8",
        "Runs = 12"
    )]
    [InlineData(
        "[Experiment(Runs = 4)] partial record R(bool A, bool B, bool C, bool D);",
        "OAG003",
        "Runs = 4",
        "Write Runs = 8, or leave out Runs"
    )]
    [InlineData("[Experiment(Runs = -4)] partial record R(bool A);", "OAG007", "Runs = -4", "Runs is -4")]
    [InlineData("[Experiment(0)] partial record R(bool A);", "OAG007", "0", "at least 1")]
    [InlineData("[Experiment] partial record R;", "OAG017", "R", "no parameters")]
    [InlineData("[Experiment] abstract partial record R(bool A);", "OAG017", "R", "abstract")]
    [InlineData(
        "[Experiment] partial record R(bool A) { public required int B { get; init; } }",
        "OAG017",
        "R",
        "required"
    )]
    public void A_mistake_in_an_experiment_is_an_error_in_its_own_terms(
        string source,
        string id,
        string at,
        params string[] says
    ) => new Consumer(source).Reports(id, at, says);

    [Fact]
    public void A_number_of_runs_in_the_place_of_the_strength_compiles_with_a_notice()
    {
        var app = new Consumer("[Experiment(18)] partial record R(bool A, [Levels(1, 2, 3)] int B);");
        Assert.Equal(DiagnosticSeverity.Info, app.Reports("OAG019", "18", "Runs = 18").Severity);
        Assert.Equal(6, app.Evaluate<int>("R.Trials.Count"));
    }

    [Fact]
    public void A_huge_experiment_gets_its_number_of_trials_in_a_notice()
    {
        var app = new Consumer("[Experiment(Runs = 16384)] partial record R(bool A, bool B);");
        Assert.Equal(
            DiagnosticSeverity.Info,
            app.Reports("OAG020", "Experiment(Runs = 16384)", "16384 trials").Severity
        );
    }

    [Fact]
    public void Trials_follow_a_changed_declaration_though_static_fields_keep_their_values()
    {
        // Hot reload swaps the methods and keeps the fields, so the first build's cache is put into the second.
        static Type Build(string levels) =>
            new Consumer($"[Experiment] partial record R(bool A, [Levels({levels})] int B);").Load().GetType("R")!;
        static System.Reflection.FieldInfo Cache(Type type) =>
            type.GetNestedType("OaGenTrials", System.Reflection.BindingFlags.NonPublic)!
                .GetField("All", System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static)!;
        static string Trials(Type type) =>
            string.Join(" ", (IEnumerable<object>)type.GetProperty("Trials")!.GetValue(null)!);

        (Type before, Type after) = (Build("1, 2"), Build("1, 7"));
        Assert.DoesNotContain("B = 7", Trials(before), StringComparison.Ordinal);
        Cache(after).SetValue(null, Cache(before).GetValue(null));
        Assert.Contains("B = 7", Trials(after), StringComparison.Ordinal);

        object? slot = null;
        Assert.Equal("old", GeneratedCache.Get(ref slot, "one", () => "old"));
        Assert.Equal("old", GeneratedCache.Get(ref slot, "one", () => "again"));
        Assert.Equal("new", GeneratedCache.Get(ref slot, "two", () => "new"));
    }
}
