using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Paley's Hadamard matrices, from the squares of GF(q): order q + 1 for q = 3 mod 4, and 2(q + 1) for q = 1 mod 4.
/// </summary>
internal static class Paley
{
    private const int MostOrder = 1 << 20;

    public static Construction FirstEntry { get; } =
        new(
            "paley1",
            "q",
            call => First(Order(call, 3)),
            (goal, _) => Fits(goal, goal.Runs - 1, 3) ? [First(goal.Runs - 1)] : []
        );

    public static Construction SecondEntry { get; } =
        new(
            "paley2",
            "q",
            call => Second(Order(call, 1)),
            (goal, _) => Fits(goal, (goal.Runs / 2) - 1, 1) ? [Second((goal.Runs / 2) - 1)] : []
        );

    private static Step First(int q) => Hadamard.Of("paley1", [q], q + 1, "Paley's first Hadamard matrix.", _ =>
        {
            var field = new PowerTable(q);
            return (row, column) =>
                row > 0 && column > 0 && (row == column || field.IsSquare(field.Subtract(column - 1, row - 1)));
        });

    /// <summary>In the conference matrix, ±1 becomes ±[1 1; 1 −1] and 0 becomes [1 −1; −1 −1].</summary>
    private static Step Second(int q) => Hadamard.Of("paley2", [q], 2 * (q + 1), "Paley's second Hadamard matrix.", _ =>
        {
            var field = new PowerTable(q);
            return (row, column) =>
                row / 2 == column / 2
                    ? (row | column) % 2 == 1
                    : ((row & column) % 2 == 1)
                        ^ (row > 1 && column > 1 && !field.IsSquare(field.Subtract((column / 2) - 1, (row / 2) - 1)));
        });

    private static bool IsOrder(int q, int residue) => q % 4 == residue && q <= MostOrder && Integers.IsPrimePower(q);

    private static bool Fits(Goal goal, int q, int residue) =>
        goal is { IsPlain: true, Levels: 2, Strength: 2 } && IsOrder(q, residue);

    private static int Order(Call call, int residue) =>
        call.Number("q", 3, MostOrder) is int q && IsOrder(q, residue)
            ? q
            : throw call.Misused(Invariant($"q must be a prime power that is {residue} modulo 4"));
}
