using System.Globalization;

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

    /// <summary>The listed counts are rounded, so one that rounds to the same digits is equal.</summary>
    public static Outcome Nonregular(Dictionary<string, string> row) =>
        Targets.Try(
            ["A3, then A4, no worse"],
            new ArrayRequest(Targets.Number(row["runs"])) { Levels = row["levels"], Edition = 3 },
            array =>
            {
                IReadOnlyList<Fraction> pattern = Measures.WordLengthPattern(array.Matrix, 4);
                (decimal Ours, decimal Listed)[] counts =
                [
                    .. from length in (int[])[3, 4]
                    where row[$"A{length}"] != "-"
                    let listed = decimal.Parse(row[$"A{length}"], CultureInfo.InvariantCulture)
                    let ours = (decimal)pattern[length].ToDouble()
                    let lastDigit = new decimal(1, 0, 0, isNegative: false, Math.Max((byte)2, listed.Scale))
                    select (Math.Abs(ours - listed) < 0.6m * lastDigit ? listed : Math.Round(ours, 4), listed),
                ];
                (decimal Ours, decimal Listed) first = counts.FirstOrDefault(count => count.Ours != count.Listed);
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
