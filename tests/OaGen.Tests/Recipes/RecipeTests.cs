using OaGen.Planning;

namespace OaGen.Tests.Recipes;

public class RecipeTests
{
    /// <summary>Between them these use every step, as OaGen writes it.</summary>
    internal static readonly string[] Samples =
    [
        "E(column(3), E(column(3), column(3)), d=[1-3], seed=-5)",
        "E(column(2), relabel(bush(2, 2), [1, 0]), columns(paley1(3), [3, 1, 2]))",
        "augment(sum(scheme(6, 3), zerosum(3, 3, 3)), factorial(2, 3))",
        "stack(paley2(5), shuffle(goethals-seidel(3, [], [0], [0], [0]), 4))",
        "columns(product(quadric(2), repeat(column(3), 2)), [[1, 6], 2-5])",
        "replace(linear(2, 4, [[1, 2], [4, 8], 5]), 1, lexicode(2, 2, 2))",
        "blocks(graft(catalog(L12), paley1(11), 2))",
        "shuffle(copies(sliced(4, 2, 1), 3), 9, classes=2)",
        "compose(complement(bush(3, 2), 1), bch(2, 2, 3, extended=1))",
        "nested(8, 4, 2)",
        "kerdock(3, 4)",
        "develop(zerosum(6, 6, 6))",
        "balanced(12, 2, 3, 4)",
        "merge(bush(4, 2), [2, 4, 2, 4, 4])",
        "runs([2, 2, 2], [0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0])",
        "juxtapose(zerosum(2, 2, 2, 2), 2, zerosum(2, 2, 2, 2))",
        "reorder(bits(x0f, x33, x55, x69), 3)",
        "quaternary(32, [1, 3, 4, 12, 48])",
        "zetterberg(3, 4)",
        "delsarte-goethals(3, 5)",
        "miyamoto(cooper-wallis(3, 1))",
        "wilson(4, [1], bush(4, 2), bush(3, 2), bush(4, 2))",
        "translates([2, 2], [[0, 0, 0], [0-2], [0, 2, 3], [0, 3, 1]], [[1, 1, 1], [2, 2, 2]])",
        "vmt(7, [0, 1, 4], bush(3, 2))",
    ];

    [Fact]
    public void The_samples_use_every_step() =>
        Assert.All(Editions.Latest.Constructions, step =>
            Assert.Contains(Samples, sample => sample.Contains(step.Name + "("))
        );

    [Fact]
    public void A_recipe_reads_back_as_written_whatever_the_spacing() => Assert.All(Samples, sample =>
        {
            OrthogonalArray array = OrthogonalArray.FromRecipe(sample.Replace(" ", "").Replace("(", " (\n"));
            Assert.Equal(sample, array.Recipe);
            Counted.Check(array, new ArrayRequest(t: sample.StartsWith("balanced", StringComparison.Ordinal) ? 1 : 2));
        });

    [Fact]
    public void Some_columns_of_a_step_are_those_columns_of_the_whole()
    {
        var random = new Random(1);
        foreach (string sample in Samples)
        {
            DesignMatrix whole = OrthogonalArray.FromRecipe(sample).Matrix;
            for (int trial = 0; trial < 10; trial++)
            {
                int[] columns = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(whole.Factors))];
                var request = new ArrayRequest(t: 1)
                {
                    Recipe = $"columns({sample}, [{string.Join(",", columns.Select(column => column + 1))}])",
                };
                Assert.Equal(whole.SelectColumns(columns).Table, OrthogonalArray.Create(request).Table);
            }
        }
    }

    [Fact]
    public void A_mangled_recipe_is_refused_or_gives_a_true_array()
    {
        var random = new Random(2);
        var small = new Effort(new Limits(1 << 14, 1 << 20), default);
        int built = 0;
        for (int trial = 0; trial < 6000; trial++)
        {
            var request = new ArrayRequest(t: 1) { Recipe = Mangler.Mangle(Samples[trial % Samples.Length], random) };
            OrthogonalArray? array = null;
            Exception? failure = Record.Exception(() => array = new OrthogonalArray(Pipeline.Design(request, small)));
            Assert.True(failure is null or OrthogonalArrayException, $"{request.Recipe}: {failure}");
            if (array is { Factors: < 30 })
            {
                Counted.Check(array, request);
                built++;
            }
        }

        Assert.True(built > 100);
    }

    [Theory]
    [InlineData("", "needs a step, a number or a list at character 1")]
    [InlineData("E(column(3), colum(3))", "Did you mean \"column\"")]
    [InlineData("E(column(3) column(3))", "',' or ')' at character 13")]
    [InlineData("E(column(6), column(6))", "not a prime power")]
    [InlineData("E(column(3), column(3), d=[5])", "from 1 to 4")]
    [InlineData("column(3, 4)", "too many arguments")]
    [InlineData("catalog(L19)", "Did you mean")]
    [InlineData("columns(bush(3, 2), [1, 1])", "strength 1, not 2")]
    public void A_bad_recipe_is_told_its_fault(string recipe, string fault) =>
        Assert.Contains(
            fault,
            Assert.Throws<OrthogonalArrayException>(() => OrthogonalArray.FromRecipe(recipe)).Message
        );

    [Fact]
    public void Recipes_past_a_limit_are_refused()
    {
        string[] recipes =
        [
            string.Concat(Enumerable.Repeat("repeat(", 5000)),
            new string(' ', (1 << 20) + 1),
            "factorial(256, 256, 256, 256)",
            "E(bush(256, 2), bush(256, 2))",
            "columns(column(2), [1-2000000000])",
            "repeat(paley1(1019), 100000)",
            "scheme(65536, 2)",
            "repeat(paley1(1019), 900)",
        ];
        Assert.All(recipes, recipe =>
            Assert.Equal(RefusalKind.PastLimit, Counted.Refused(new ArrayRequest { Recipe = recipe }).Kind)
        );
    }

    [Fact]
    public void Beside_a_recipe_the_other_arguments_are_claims()
    {
        var request = new ArrayRequest { Recipe = "bush(3, 2)" };
        ArrayRequest[] lies =
        [
            request with
            {
                Runs = 18,
            },
            request with
            {
                Factors = 3,
            },
            request with
            {
                FixedLevels = 4,
            },
            request with
            {
                Levels = "3^3 2",
            },
            request with
            {
                Strength = 3,
            },
            request with
            {
                Resolvable = 1,
            },
        ];
        Assert.All(lies, lie => Assert.Equal(RefusalKind.FalseClaim, Counted.Refused(lie).Kind));
        Assert.Equal(RefusalKind.HashDiffers, Counted.Refused(request with { Sha256 = new string('0', 64) }).Kind);
        Counted.Create(
            request with
            {
                Runs = 9,
                Factors = 4,
                FixedLevels = 3,
                Sha256 = OrthogonalArray.Create(request).Sha256.ToUpperInvariant(),
            }
        );
    }
}
