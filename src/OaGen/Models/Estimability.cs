using System.Globalization;
using System.Numerics;

namespace OaGen.Models;

/// <summary>What a certificate proves of a model: the exact determinant of X'X, which is not zero.</summary>
internal sealed record Estimability(int Runs, int Parameters, Fraction Determinant)
{
    private const string Method = "exact-determinant";

    public double LogDeterminant => BigInteger.Log(Determinant.Numerator) - BigInteger.Log(Determinant.Denominator);

    /// <summary>
    /// The D-efficiency in per cent, against a design whose columns are all orthogonal and at their ends.
    /// </summary>
    public double Efficiency => IsBest ? 100 : 100 * Math.Exp(LogDeterminant / Parameters) / Runs;

    /// <summary>
    /// Whether it meets Hadamard's bound, so that no design of as many runs has a greater determinant.
    /// </summary>
    public bool IsBest => Determinant.Numerator == BigInteger.Pow(Runs, Parameters) * Determinant.Denominator;

    public Json Evidence =>
        Json.Object(
            ("claim", "estimable"),
            ("method", Method),
            ("runs", Runs),
            ("parameters", Parameters),
            ("determinant", Determinant.ToString()),
            ("meetsBound", IsBest)
        );

    /// <summary>Reads <see cref="Evidence"/>, or gives null for other evidence.</summary>
    /// <exception cref="ArrayFormatException">It is malformed.</exception>
    public static Estimability? Read(Json evidence)
    {
        if (evidence["method"].Text != Method)
        {
            return null;
        }

        BigInteger[] parts = [.. evidence["determinant"].Text.Split('/').Select(Whole), 1];
        (int runs, int parameters) = (evidence["runs"].Int32, evidence["parameters"].Int32);
        return parts.Length <= 3 && !parts.Contains(0) && runs > 0 && parameters is > 0 and <= Limits.Parameters
            ? new(runs, parameters, new Fraction(parts[0], parts[1]))
            : throw new ArrayFormatException("The certificate's determinant cannot be read.");

        static BigInteger Whole(string digits) =>
            digits.Length <= Limits.RecipeLength / 4
            && BigInteger.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger number)
                ? number
                : 0;
    }

    public override string ToString() =>
        Invariant(
            $"{Runs} runs estimate all {Parameters} parameters. det X'X is exactly {Wording.Excerpt(Determinant.ToString())}, "
        )
        + Invariant($"a D-efficiency of {Efficiency:0.00}%.")
        + (IsBest ? " That is Hadamard's bound, so no design has more." : "");
}
