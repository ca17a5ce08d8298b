using System.Globalization;

namespace OaGen.Analysis;

/// <summary>Writes a fitted model in the user's units.</summary>
internal static class Equations
{
    /// <summary>As in "Yield = 12.5 + 0.3*Time - 1.2*[Flour = rye]", or null for a model with no slopes.</summary>
    public static string? Of(Findings findings)
    {
        if (!findings.Model.Basis.Places.Any(findings.Model.Basis.IsNumber))
        {
            return null;
        }

        // Far from zero the parts nearly cancel, so they need many digits.
        IEnumerable<string> parts = Polynomial
            .Coefficients(findings.Surface)
            .Where(part => part.Coefficient != 0 || part.Product == "")
            .Select(part =>
                part.Product == ""
                    ? Digits(part.Coefficient + 0)
                    : $"{(part.Coefficient < 0 ? "-" : "+")} {Digits(Math.Abs(part.Coefficient))}*{part.Product}"
            );
        return Wording.Printable($"{findings.Outcome.LinearName} = {string.Join(" ", parts)}");

        static string Digits(double value) => value.ToString("G10", CultureInfo.InvariantCulture);
    }
}
