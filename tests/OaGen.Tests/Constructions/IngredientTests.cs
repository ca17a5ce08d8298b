using OaGen.Testing;

namespace OaGen.Tests.Constructions;

public class IngredientTests
{
    [Fact]
    public void Hadamard_matrices_of_every_order_up_to_140_and_Paleys_beyond_are_built() =>
        Assert.All([.. Enumerable.Range(1, 35).Select(k => 4 * k), 164, 204, 244, 252, 340, 344, 400], n =>
            Counted.Create(new ArrayRequest(n, n - 1, 2))
        );

    [Fact]
    public void The_series_of_twice_a_prime_power_is_built() =>
        Assert.All([3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27], s =>
            Counted.Create(new ArrayRequest(2 * s * s, (2 * s) + 1, s))
        );

    [Theory]
    [InlineData("bush(4, 3)", 64, 6, 3)]
    [InlineData("bush(5, 4)", 625, 6, 4)]
    [InlineData("bush(8, 3)", 512, 10, 3)]
    [InlineData("bush(9, 3)", 729, 10, 3)]
    [InlineData("quadric(2)", 16, 5, 4)]
    [InlineData("quadric(5)", 625, 26, 3)]
    [InlineData("zerosum(6, 6, 6, 6)", 216, 4, 3)]
    [InlineData("zerosum(4, 4, 2)", 16, 3, 2)]
    [InlineData("factorial(2, 3, 5)", 30, 3, 3)]
    [InlineData("lexicode(2, 8, 4)", 256, 17, 4)]
    [InlineData("bch(2, 4, 4)", 256, 15, 4)]
    [InlineData("bch(3, 2, 5, extended=1)", 2187, 9, 5)]
    [InlineData("kerdock(3, 5)", 256, 16, 5)]
    [InlineData("kerdock(3, 4)", 128, 15, 4)]
    [InlineData("goethals-seidel(3, [], [0], [0], [0])", 12, 11, 2)]
    [InlineData("scheme(27, 9)", 243, 27, 2)]
    [InlineData("sum(scheme(6, 3), E(column(3), column(3)))", 54, 24, 2)]
    [InlineData("graft(paley1(11), paley1(11), 4)", 48, 41, 2)]
    [InlineData("replace(bush(4, 2), 2, bush(2, 2))", 16, 9, 2)]
    [InlineData("compose(bush(3, 2), bush(4, 2))", 144, 4, 2)]
    [InlineData("complement(bush(3, 2), 1)", 72, 4, 2)]
    [InlineData("sliced(16, 4, 1)", 256, 5, 2)]
    [InlineData("zetterberg(2, 8)", 256, 17, 4)]
    [InlineData("zetterberg(3, 6)", 729, 14, 4)]
    [InlineData("zetterberg(4, 5)", 1024, 11, 4)]
    [InlineData("delsarte-goethals(3, 5)", 256, 16, 5)]
    [InlineData("delsarte-goethals(3, 6)", 1024, 15, 6)]
    [InlineData("delsarte-goethals(3, 7)", 2048, 16, 7)]
    [InlineData("cooper-wallis(3, 1)", 12, 11, 2)]
    [InlineData("cooper-wallis(5, 5)", 100, 99, 2)]
    [InlineData("cooper-wallis(3, 23)", 276, 275, 2)]
    [InlineData("cooper-wallis(3, 29)", 348, 347, 2)]
    [InlineData("miyamoto(paley1(11))", 52, 51, 2)]
    [InlineData("wilson(4, [1], bush(4, 2), bush(3, 2), bush(4, 2))", 169, 4, 2)]
    [InlineData("wilson(4, [3, 4], bush(5, 2), bush(3, 2), bush(4, 2), bush(5, 2), bush(3, 2), bush(4, 2))", 484, 4, 2)]
    [InlineData("translates([3], [[0, 0, 0], [0, 1, 2], [0, 2, 1]], [[1, 1, 1]])", 9, 3, 2)]
    [InlineData("vmt(7, [0, 1, 4], bush(3, 2))", 100, 4, 2)]
    [InlineData("juxtapose(develop(paley1(11)), 3)", 72, 12, 3)]
    [InlineData("juxtapose(factorial(2, 2, 2), 2, factorial(3, 2, 2))", 28, 3, 3)]
    [InlineData("quaternary(16, [1, 3, 4, 12, 6, 14, 9, 11])", 16, 8, 3)]
    [InlineData("bits(x0f, x33, x55, x69)", 8, 4, 3)]
    [InlineData("reorder(bush(4, 3), 7)", 64, 6, 3)]
    [InlineData("balanced(6, 2, 3, 6)", 6, 3, 1)]
    public void Each_construction_has_its_size_and_exact_strength(string recipe, int runs, int factors, int strength)
    {
        OrthogonalArray array = OrthogonalArray.FromRecipe(recipe);
        Assert.Equal(
            (runs, factors, strength, strength),
            (array.Runs, array.Factors, array.Strength, BruteForce.Strength(array.Matrix.Rows(), array.Levels))
        );
    }
}
