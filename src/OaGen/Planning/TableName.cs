using System.Globalization;
using System.Text.RegularExpressions;

namespace OaGen.Planning;

/// <summary>
/// Reads a name in Taguchi's style, such as <c>L20</c> or <c>L16(4^2 2^9)</c>, as the request that it spells.
/// </summary>
internal static class TableName
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>The request, or null if the name has another form or its runs alone name no table.</summary>
    public static ArrayRequest? Request(string name)
    {
        Match match = Regex.Match(
            name.Length <= NameIndex<string>.MostLength ? name.Trim() : "",
            @"^[Ll][ _-]?([1-9][0-9]{0,8}) *(?:[(\[]([^()]+)[)\]]|[ _-]([0-9].*))?$"
        );
        if (!match.Success)
        {
            return null;
        }

        int runs = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        string levels = Regex.Replace(match.Groups[2].Value + match.Groups[3].Value, $"[{Superscripts}]+", power =>
            $"^{string.Concat(power.Value.Select(digit => (char)('0' + Superscripts.IndexOf(digit))))} "
        );
        if (levels.Length > 0)
        {
            return new ArrayRequest(runs) { Levels = levels.Replace('X', 'x').Replace('-', ' ').Replace('·', ' ') };
        }

        // Runs alone name the saturated table: of two levels for a multiple of 4, and of p for a power of the prime p.
        int s = runs % 4 == 0 ? 2 : Integers.SmallestPrime(runs);
        return runs % 4 == 0 || Integers.Log(runs, s) > 1 ? new ArrayRequest(runs, (runs - 1) / (s - 1), s) : null;
    }
}
