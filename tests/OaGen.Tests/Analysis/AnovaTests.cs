using System.Globalization;
using System.Text.Json;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>The figures of an experiment, against plain calculations.</summary>
public class AnovaTests
{
    [Fact]
    public void Random_designs_agree_with_nested_fits_or_are_refused_exactly_when_aliased()
    {
        int refused = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            int[] levels = [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.Next(2, 5))];
            int[][] all = Factorial(levels),
                rows = seed % 4 == 0 && all.Length < 50 ? [.. all, .. all] : random.GetItems(all, random.Next(20, 60));
            int[][] terms =
            [
                .. levels.Select((_, factor) => new[] { factor }),
                .. Factorial(levels.Length, levels.Length).Where(pair => pair[0] < pair[1] && random.Next(3) == 0),
            ];
            double[] y = [.. rows.Select(row => 50 + row[0] - (0.5 * row[0] * row[1]) + random.Normal())];
            refused += Agrees(rows, terms, y, larger: seed % 2 == 0) ? 0 : 1;
        }

        Assert.InRange(refused, 5, 40);
    }

    [Fact]
    public void A_pooled_term_leaves_the_model_and_the_best_setting_for_the_error()
    {
        JsonElement y = Json(Square, "--response Y --pool B --goal smaller").Warns("pooled").Response();
        Assert.Equal("A", y.Names());
        Assert.Equal(6, y.Number("error.df"));
        AssertClose(2 + 8, y.Number("error.sumOfSquares"));
        Assert.Equal("""{"A":"lo"}""", JsonSerializer.Serialize(y.GetProperty("best").GetProperty("levels")));

        // Tables give t(0.975, 6) as 2.446912. The level's mean is of four runs.
        AssertClose(11.5, y.Number("best.predicted"));
        AssertClose(11.5 + (2.446912 * Math.Sqrt(10.0 / 6 / 4)), Upper("interval"), 1e-6);
        AssertClose(11.5 + (2.446912 * Math.Sqrt(10.0 / 6 * 1.25)), Upper("predictionInterval"), 1e-6);

        double Upper(string name) => y.GetProperty("best").GetProperty(name)[1].GetDouble();
    }

    [Fact]
    public void A_saturated_design_has_no_p_values_but_Lenths_margins()
    {
        double[] effects = [20, -1, 2, -3, 0.5, 1.5, 12, 4, -2.5, 0.25, 1, -0.75, 3.5, 2, -1.25];
        string sheet = Csv(
            string.Join(",", effects.Select((_, i) => $"X{i + 1}")) + ",Y",
            Enumerable.Range(0, 16).Select(Run)
        );
        JsonElement y = Json(sheet).Warns("No degrees of freedom").Warns("X1 with X2:X3").Response();
        Assert.All(y.All("terms"), term => Assert.Null(term.Number("p") ?? term.Number("f")));
        Assert.All(effects.Index(), each => AssertClose(each.Item, y.Term($"X{each.Index + 1}").Number("effect")));
        Assert.Null(y.Number("error.meanSquare"));

        // The median size is 2, so 12 and 20 are trimmed, which leaves 1.5. Tables give t(0.975, 5) as 2.570582.
        AssertClose(2.25, y.Number("lenth.pse"));
        AssertClose(2.25 * 2.570582, y.Number("lenth.me"), 1e-6);
        AssertClose(1 - Math.Pow(0.95, 1.0 / 15), Tail(Math.Pow(y.Number("lenth.sme")!.Value / 2.25, 2), 1, 5));
        Assert.StartsWith("Y depends on X1 and X7 ", y.Text("conclusion"), StringComparison.Ordinal);

        IEnumerable<object> Run(int run)
        {
            int[] signs = [.. effects.Select((_, i) => 1 - (2 * (int.PopCount(run & (i + 1)) % 2)))];
            return [.. signs.Cast<object>(), signs.Zip(effects, (sign, effect) => sign * effect / 2).Sum()];
        }
    }

    [Theory]
    [InlineData("larger")]
    [InlineData("smaller")]
    [InlineData("nominal")]
    public void Repeats_in_columns_and_in_rows_give_Taguchis_ratios(string goal)
    {
        var random = new Random(1);
        int[][] runs = Factorial(3, 2);
        double[][] repeats = [.. runs.Select(_ => new[] { 9, 10, 12 }.Select(y => y + random.Normal()).ToArray())];
        double[] ratios =
        [
            .. repeats.Select(y =>
                10
                * Math.Log10(
                    goal switch
                    {
                        "larger" => 3 / y.Sum(each => 1 / (each * each)),
                        "smaller" => 3 / Dot(y, y),
                        _ => Math.Pow(y.Average(), 2) / (y.Sum(each => Math.Pow(each - y.Average(), 2)) / 2),
                    }
                )
            ),
        ];
        string wide = Csv(
                "A,B,Y1,Y2,Y3",
                runs.Select((run, i) => (object[])[run[0], run[1], .. repeats[i].Cast<object>()])
            ),
            tall = Csv(
                "A,B,Noise,Y",
                Factorial(3, 6).Select(at => (object[])[.. runs[at[1]].Cast<object>(), at[0], repeats[at[1]][at[0]]])
            );
        foreach ((string sheet, string flags) in new[] { (wide, "Y1-Y3"), (tall, "Y --columns A,B") })
        {
            JsonElement root = Json(sheet, $"--response {flags} --signal-to-noise --goal {goal}");
            Assert.Equal("S/N Mean", root.Names("responses"));
            AssertClose(ratios.Average(), root.Response().Number("mean"));
            AssertClose(Effect(ratios), root.Response().Term("B").Number("effect"));
            AssertClose(Effect([.. repeats.Select(y => y.Average())]), root.Response(1).Term("B").Number("effect"));
            Assert.Equal(goal != "nominal", root.Response().TryGetProperty("best", out JsonElement best));
            Assert.True(goal == "nominal" || best.Number("predicted") > ratios.Average());
        }

        double Effect(double[] y) => y.Select((value, i) => runs[i][1] == 1 ? value : -value).Sum() / 3;
    }

    [Theory]
    [InlineData("0", "1")]
    [InlineData("1000000000000", "1")]
    [InlineData("-70000000000000000000", "1")]
    [InlineData("0.000001", "0.00000000000001")]
    public void A_large_common_part_costs_no_digits(string common, string unit)
    {
        (decimal origin, decimal size) = (
            decimal.Parse(common, CultureInfo.InvariantCulture),
            decimal.Parse(unit, CultureInfo.InvariantCulture)
        );

        // Three groups of 999 results, with means 0.1, 0.2 and 0.3, and a third each 0.1 above and below them.
        string sheet = Csv(
            "G,Y",
            Factorial(3, 999).Select(at => new object[] { at[0], origin + (size * (at[0] + (at[1] % 3)) / 10) })
        );
        JsonElement y = Json(sheet).Response();
        double square = (double)(size * size) / 100;
        AssertClose(2 * 999, y.Term("G").Number("sumOfSquares") / square, 1e-12);
        AssertClose(3 * 666, y.Number("error.sumOfSquares") / square, 1e-12);
    }

    [Theory]
    [InlineData("7,7,7,7,7,7,7,7", "the same in every run")]
    [InlineData("0.1,0.3,0.2,0.4,0.1,0.3,0.2,0.4", "fits Y exactly")]
    public void Without_noise_there_is_no_p_value_and_no_NaN(string results, string warning)
    {
        string sheet = Csv("A,B,Y", results.Split(',').Select((y, i) => new object[] { i % 2, i / 2 % 2, y }));
        JsonElement y = Json(sheet, "--response Y --goal larger").Warns(warning).Response();
        Assert.All(y.All("terms"), term => Assert.Null(term.Number("p") ?? term.Number("f")));
        Assert.All(["", "-o -"], flags =>
            Assert.DoesNotMatch("NaN|Infinity|∞", Run(sheet, $"--response Y --goal larger {flags}").Exits(0).Text)
        );
    }

    [Fact]
    public void A_half_fraction_names_its_aliases_and_a_best_setting_that_was_never_run()
    {
        const string half = "A,B,C,Y\n0,0,0,1\n0,1,1,7\n1,0,1,6\n1,1,0,4\n0,0,0,2\n0,1,1,8\n1,0,1,7\n1,1,0,5\n";
        Json(half, "--response Y --goal larger").Warns("A with B:C; B with A:C; C with A:B").Warns("never run");
        Run(half, "--response Y --interactions A:B").Refuses(2, "A:B is confounded with C");
        Json(half, "--response Y --interactions A:B --pool C").Warns("A:B with C");
        Assert.Empty(Json(Square, "--response Y --goal larger --interactions B:A").Warnings());
    }

    /// <summary>Compares every figure, or returns false if the design is rightly refused.</summary>
    private static bool Agrees(int[][] rows, int[][] terms, double[] y, bool larger)
    {
        int[] levels = [.. rows[0].Select((_, factor) => rows.Select(row => row[factor]).Distinct().Count())];
        string names = string.Join(",", levels.Select((_, factor) => Name([factor]))),
            pairs = string.Concat(terms.Skip(levels.Length).Select(pair => $" --interactions {Name(pair)}"));
        Cli.Outcome outcome = Run(
            Csv($"{names},Y", rows.Select((row, i) => (object[])[.. row.Cast<object>(), y[i]])),
            $"--response Y --json --goal {(larger ? "larger" : "smaller")}{pairs}"
        );
        int rank = Fit(rows, terms, y).Rank;
        if (rank < 1 + terms.Sum(Degrees))
        {
            outcome.Refuses(2, "is confounded with");
            return false;
        }

        JsonElement found = outcome.Exits(0).Json.Response();
        int errorDegrees = y.Length - rank;
        Assert.Equal(errorDegrees, found.Number("error.df"));
        AssertClose(Left(terms), found.Number("error.sumOfSquares"));
        foreach (int[] term in terms)
        {
            int[][] others = [.. terms.Where(other => !term.All(other.Contains))];
            double sum = Left(others) - Left([.. others, term]);
            JsonElement line = found.Term(Name(term));
            Assert.Equal(Degrees(term), line.Number("df"));
            AssertClose(sum, line.Number("sumOfSquares"));
            if (errorDegrees > 0)
            {
                double f = sum / Degrees(term) / (Left(terms) / errorDegrees);
                AssertClose(f, line.Number("f"));
                AssertClose(Tail(f, Degrees(term), errorDegrees), line.Number("p"), 1e-6);
            }
        }

        // Any combination's fitted value is the result that would add nothing to the error, were it run too.
        int[][] settings = Factorial(levels);
        if (settings.Length <= 18)
        {
            double[] fitted = [.. settings.Select(Predict)];
            AssertClose(larger ? fitted.Max() : fitted.Min(), found.Number("best.predicted"));
            foreach (int[] term in terms.Where(term => Degrees(term) == 1))
            {
                double contrast = settings
                    .Select((at, i) => term.Aggregate(fitted[i], (x, f) => x * ((2 * at[f]) - 1)))
                    .Average();
                AssertClose(2 * contrast, found.Term(Name(term)).Number("effect"));
            }
        }

        return true;

        static string Name(int[] term) => string.Join(":", term.Select(factor => (char)('A' + factor)));

        int Degrees(int[] term) => term.Aggregate(1, (degrees, factor) => degrees * (levels[factor] - 1));

        double Left(int[][] model) => Fit(rows, model, y).Residuals.Sum(residual => residual * residual);

        double Predict(int[] setting)
        {
            double Residual(double result) => Fit([.. rows, setting], terms, [.. y, result]).Residuals[^1];
            return 100 * Residual(0) / (Residual(0) - Residual(100));
        }
    }
}
