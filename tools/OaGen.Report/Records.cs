namespace OaGen.Report;

/// <summary>Record sizes: codes, minimum-aberration fractions, Hadamard matrices and Latin squares.</summary>
internal static class Records
{
    /// <summary>The edition whose fractions are measured. A request that names none keeps edition 1's.</summary>
    private const int Edition = 2;

    public static Outcome Code(Dictionary<string, string> row)
    {
        int n = Targets.Number(row["n"]);
        return Targets.Try(
            n <= 6561 ? ["at most the listed runs", "of those up to 6,561 runs"] : ["at most the listed runs"],
            new ArrayRequest(0, Targets.Number(row["m"]), Targets.Number(row["s"]), Targets.Number(row["t"])),
            array => (array.Runs <= n, $"{array.Runs} runs, not {n}")
        );
    }

    public static Outcome Fraction(Dictionary<string, string> row) =>
        Targets.Try(
            ["A3, then A4, then A5, no worse"],
            new ArrayRequest(Targets.Number(row["n"]), Targets.Number(row["m"]), 2) { Edition = Edition },
            array =>
            {
                IReadOnlyList<Fraction> pattern = Measures.WordLengthPattern(array.Matrix, Math.Min(5, array.Factors));
                (double Ours, int Listed)[] counts =
                [
                    .. from length in (int[])[3, 4, 5]
                    where row[$"A{length}"] != "-"
                    let ours = pattern.ElementAtOrDefault(length)?.ToDouble() ?? 0
                    select (ours, Targets.Number(row[$"A{length}"])),
                ];
                (double Ours, int Listed) first = counts.FirstOrDefault(count => count.Ours != count.Listed);
                return (first.Ours <= first.Listed, $"(reached, listed): {string.Join(" ", counts)}");
            }
        );

    public static Outcome Hadamard(Dictionary<string, string> row) =>
        Targets.Try(["built"], new ArrayRequest(Targets.Number(row["n"]), Targets.Number(row["n"]) - 1, 2));

    public static Outcome LatinSquares(Dictionary<string, string> row)
    {
        int s = Targets.Number(row["s"]);
        return Targets.Try(["built"], new ArrayRequest(s * s, Targets.Number(row["m"]), s));
    }
}
