using OaGen.Formats;
using OaGen.Planning;
using OaGen.Recipes.Steps;
using OaGen.Verification;

namespace OaGen;

/// <summary>Some columns of a named table, as an array of their own.</summary>
internal static class PickedColumns
{
    /// <summary>The columns of a list such as "1,2,4-7", counted from 0.</summary>
    /// <exception cref="ArrayFormatException">The list is malformed, or names a column that is not there.</exception>
    public static int[] Parse(string list, int factors) =>
        [.. ColumnList.Pick(list, [.. Enumerable.Range(0, factors).Select(Plain)]).Select(column => column.Index)];

    public static string Write(int[] picked) => ColumnList.Write(picked.Select(Plain));

    /// <summary>Checks claims about the picked columns. They have a recipe if the whole table has one.</summary>
    /// <exception cref="OrthogonalArrayException">A claim is false.</exception>
    public static ExperimentDesign Claim(ExperimentDesign whole, int[] picked, ArrayRequest claims, Effort effort)
    {
        DesignMatrix table = whole.Matrix.SelectColumns(picked);
        Derivation source = whole.Certificate.Recipe is { Length: > 0 } recipe
            ? Columns.Of(Editions.Parse(recipe, effort), picked).Derive()
            : Derivation.Supplied(table, $"Columns {Wording.Excerpt(Write(picked))} of a catalog entry.");
        return ExperimentDesign.Certify(table, claims with { Catalog = null, Recipe = null }, source, effort);
    }

    private static Column Plain(int column) => new(column, Invariant($"F{column + 1}"), [], [], 0);
}
