using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A Hadamard matrix of order n as an OA(n, n − 1, 2, 2): its first row and column are made positive, and that column
/// is dropped.
/// </summary>
internal static class Hadamard
{
    private static readonly string[] Signs = ["++++", "-++-", "--++", "-+-+"];

    /// <summary>Whether block (i, j) of Williamson's array, which is matrix i xor j, has a minus sign.</summary>
    public static bool IsNegated(int i, int j) => Signs[i][j] == '-';

    /// <param name="name">The step's name.</param>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="order">n.</param>
    /// <param name="reason">Why the matrix is Hadamard.</param>
    /// <param name="prepare">Makes the function that says whether the entry at a row and column is −1.</param>
    public static Step Of(
        string name,
        object[] arguments,
        int order,
        string reason,
        Func<Builder, Func<int, int, bool>> prepare
    ) => new(name, arguments, order, Profile.Of(2, order - 1), reason, (builder, columns) =>
        {
            Func<int, int, bool> negative = prepare(builder);
            bool[] top = Array.ConvertAll(columns, column => negative(0, column + 1) ^ negative(0, 0)),
                left = [.. Enumerable.Range(0, order).Select(row => negative(row, 0))];
            return builder.Fill(order, columns.Length, (run, i) =>
                negative(run, columns[i] + 1) ^ top[i] ^ left[run] ? 1 : 0
            );
        });
}
