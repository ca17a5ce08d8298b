using System.Globalization;
using System.Text.RegularExpressions;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>Finds the entries that some text means. The first reading that finds any decides.</summary>
internal static partial class CatalogQuery
{
    /// <summary>The fewest digits that are taken for the start of a hash.</summary>
    private const int LeastHashDigits = 6;

    /// <exception cref="OrthogonalArrayException">No entry is found.</exception>
    public static List<CatalogEntry> Find(string text, ArrayCatalog catalog)
    {
        CatalogEntry? named = catalog.Find(text);
        ArrayRequest? size = Size(text);
        Profile? levels = Levels(size);
        Func<CatalogEntry, bool>[] readings =
        [
            entry => entry == named,
            entry => text == $"{entry.Runs}",
            entry => HasHash(entry, text),
            entry => Words(entry).Any(words => words.Contains(text, StringComparison.OrdinalIgnoreCase)),
            entry => levels is not null && Holds(entry, size!, levels),
        ];
        return readings
                .Select(reading => catalog.Entries.Where(reading).ToList())
                .FirstOrDefault(found => found.Count > 0)
            ?? throw ArrayCatalog.NotFound(text, OaGen.Argument.Catalog, catalog);
    }

    private static bool HasHash(CatalogEntry entry, string text) =>
        text.Length >= LeastHashDigits
        && entry.Claims.Sha256?.StartsWith(text, StringComparison.OrdinalIgnoreCase) == true;

    private static IEnumerable<string> Words(CatalogEntry entry) =>
        [.. entry.Names, entry.Origin, entry.Listing.Reference ?? ""];

    private static bool Holds(CatalogEntry entry, ArrayRequest size, Profile levels) =>
        (size.Runs == 0 || entry.Runs == size.Runs)
        && entry.Strength >= size.Strength
        && levels.Without(entry.Profile).Columns == 0;

    /// <summary>OA(18, 7, 3, 2), a name such as L18(3^7), or a list of levels such as 2^1 3^7.</summary>
    private static ArrayRequest? Size(string text)
    {
        if (Parameters().Match(text) is not { Success: true } match)
        {
            return TableName.Request(text) ?? (text.Contains('^') ? new ArrayRequest { Levels = text } : null);
        }

        int[] numbers =
        [
            .. match.Groups[1].Captures.Select(digits => int.Parse(digits.Value, CultureInfo.InvariantCulture)),
        ];
        return new ArrayRequest(numbers[0], numbers[1], numbers[2], numbers.Length > 3 ? numbers[3] : 2);
    }

    private static Profile? Levels(ArrayRequest? size)
    {
        try
        {
            return size is null ? null : Profile.Of(RequestRules.RequireLevels(size));
        }
        catch (OrthogonalArrayException)
        {
            // The text is no size after all, and is refused as a name.
            return null;
        }
    }

    [GeneratedRegex(@"^ *(?:OA)? *\(?(?: *([0-9]{1,9})\b *,?){3,4}\)? *$", RegexOptions.IgnoreCase)]
    private static partial Regex Parameters();
}
