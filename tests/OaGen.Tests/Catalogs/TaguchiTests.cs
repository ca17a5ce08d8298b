namespace OaGen.Tests.Catalogs;

public class TaguchiTests
{
    [Theory]
    [InlineData("L4", "111 122 212 221")]
    [InlineData("L8", "1111111 1112222 1221122 1222211 2121212 2122121 2211221 2212112")]
    [InlineData("L9", "1111 1222 1333 2123 2231 2312 3132 3213 3321")]
    [InlineData(
        "L16(4^5)",
        "11111 12222 13333 14444 21234 22143 23412 24321 31342 32431 33124 34213 41423 42314 43241 44132"
    )]
    [InlineData(
        "Taguchi-L12",
        "11111111111 11111222222 11222111222 12122122112 12212212121 12221221211 "
            + "21221122121 21212221112 21122212211 22211112212 22121211122 22112121221"
    )]
    [InlineData(
        "Taguchi-L18",
        "11111111 11222222 11333333 12112233 12223311 12331122 13121323 13232131 13313212 "
            + "21133221 21211332 21322113 22123132 22231213 22312321 23132312 23213123 23321231"
    )]
    public void The_small_tables_are_as_printed(string name, string printed) =>
        Assert.Equal(
            Counted.Digits(printed),
            Named(name).Matrix.Rows().Select(row => row.Select(level => level + 1).ToArray())
        );

    // As NIST's Dataplot prints them, and for L36b the R package qualityTools. Runs count from 1.
    [Theory]
    [InlineData("Taguchi-L18b", 18, "6321231")]
    [InlineData("Taguchi-L25", 17, "425314")]
    [InlineData("Taguchi-L32b", 14, "1421344312")]
    [InlineData("Taguchi-L32b", 27, "2331134224")]
    [InlineData("Taguchi-L36", 14, "12212212121231213211323")]
    [InlineData("Taguchi-L36", 36, "22112121221323121231123")]
    [InlineData("Taguchi-L36b", 16, "1222123211323321")]
    [InlineData("Taguchi-L36b", 36, "2213323121231123")]
    [InlineData("Taguchi-L50", 19, "144253131425")]
    [InlineData("Taguchi-L50", 38, "233553422141")]
    [InlineData("Taguchi-L54", 30, "21133221322113332121121233")]
    [InlineData("Taguchi-L54", 54, "23321231321231211233122133")]
    [InlineData("Taguchi-L81", 43, "2231312123231123231312312123231231312123")]
    [InlineData("Taguchi-L81", 81, "3321321213132321213132213132321132321213")]
    public void The_larger_tables_have_the_printed_runs(string name, int run, string printed) =>
        Assert.Equal(printed, string.Concat(Named(name).Matrix.Rows()[run - 1].Select(level => level + 1)));

    [Fact]
    public void Every_table_has_a_textbook_name_with_the_same_levels() =>
        Assert.All("L4 L8 L9 L12 L16 L16b L18 L18b L25 L27 L32 L32b L36 L36b L50 L54 L64 L64b L81".Split(' '), name =>
            Assert.Equal(Named(name).Levels, Counted.Create(new() { Catalog = $"Taguchi-{name}" }).Levels)
        );

    [Theory]
    [InlineData("L16", 4)]
    [InlineData("L32", 5)]
    [InlineData("Taguchi-L64", 6)]
    public void In_the_two_level_tables_basic_columns_halve_the_runs_and_interactions_follow_the_column_numbers(
        string name,
        int k
    ) =>
        Assert.All(Named(name).Matrix.Rows().Index(), run =>
            Assert.Equal(
                Enumerable
                    .Range(1, (1 << k) - 1)
                    .Select(column =>
                        Enumerable.Range(0, k).Sum(bit => (column >> bit) & (run.Index >> (k - 1 - bit)) & 1) % 2
                    ),
                run.Item
            )
        );

    [Fact]
    public void L27_has_the_printed_columns() =>
        Assert.Equal(
            from a in Enumerable.Range(0, 3)
            from b in Enumerable.Range(0, 3)
            from c in Enumerable.Range(0, 3)
            select (
                (int[])
                    [
                        a,
                        b,
                        a + b,
                        a + a + b,
                        c,
                        a + c,
                        a + a + c,
                        b + c,
                        a + b + c,
                        a + a + b + c,
                        b + b + c,
                        a + b + b + c,
                        a + a + b + b + c,
                    ]
            )
                .Select(sum => sum % 3)
                .ToArray(),
            Named("L27").Matrix.Rows()
        );

    [Theory]
    [InlineData("L12|l12|L-12|L_12(2^11)", 12, "2^11")]
    [InlineData("L16|L16 (2^15)", 16, "2^15")]
    [InlineData("L16b|L'16|L16(4^5)|M16|L16_4_5", 16, "4^5")]
    [InlineData("L18|L18(2^1 3^7)|L18 (2^1 x 3^7)|L18(2×3^7)|L18(2¹×3⁷)|L18.2.1.3.7", 18, "2^1 3^7")]
    [InlineData("L18b|L18(6^1 3^6)|L18(3^6 6^1)", 18, "6^1 3^6")]
    [InlineData("L25", 25, "5^6")]
    [InlineData("L32b|L'32|L32(2^1 4^9)", 32, "2^1 4^9")]
    [InlineData("L36|L36(2^11 3^12)", 36, "2^11 3^12")]
    [InlineData("L36b|L36(2^3 3^13)", 36, "2^3 3^13")]
    [InlineData("L50", 50, "2^1 5^11")]
    [InlineData("L54", 54, "2^1 3^25")]
    [InlineData("L64|L64(2^63)", 64, "2^63")]
    [InlineData("L64b|L64(4^21)", 64, "4^21")]
    [InlineData("L81", 81, "3^40")]
    public void Each_table_answers_to_its_usual_spellings(string names, int runs, string levels) =>
        Assert.All(names.Split('|'), name =>
            Counted.Create(new ArrayRequest(runs) { Catalog = name, Levels = levels })
        );

    private static OrthogonalArray Named(string name) => OrthogonalArray.Create(new ArrayRequest { Catalog = name });
}
