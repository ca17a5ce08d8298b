using System.Globalization;

namespace OaGen.Recipes;

/// <summary>
/// Reads the catalog format: a version line, then [name] sections of key = value lines, with # comments. It does not
/// look for duplicate names.
/// </summary>
internal static class CatalogParser
{
    public const string Header = "oagen-catalog";

    private const string Version = "1";
    private const int MostNameLength = NameIndex<Listing>.MostLength;
    private const int MostFactorsInAll = 1 << 24;

    private static readonly string[] Keys =
    [
        "aliases",
        "runs",
        "levels",
        "strength",
        "resolvable",
        "slices",
        "nested-runs",
        "collapsed-levels",
        "projection",
        "near-strength-three",
        "recipe",
        "file",
        "columns",
        "array",
        "sha256",
        "origin",
        "reference",
    ];

    /// <summary>The key that holds an argument.</summary>
    public static string? KeyOf(Argument argument) =>
        argument switch
        {
            Argument.N => "runs",
            Argument.M or Argument.S => "levels",
            Argument.T => "strength",
            _ => Keys.FirstOrDefault(key =>
                key.Replace("-", "").Equals(argument.ToString(), StringComparison.OrdinalIgnoreCase)
            ),
        };

    /// <exception cref="ArrayFormatException">The text is malformed.</exception>
    public static List<Listing> Parse(string text)
    {
        Limits.RequireFileSize(text.Length);
        List<Listing> entries = [];
        Section? section = null;
        bool hasHeader = false;
        int number = 0,
            factors = 0;
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        while (reader.ReadLine()?.Trim() is string line)
        {
            number++;
            if (line.Length == 0 || line[0] == '#')
            {
                continue;
            }

            if (!hasHeader)
            {
                RequireHeader(line, number);
                hasHeader = true;
            }
            else if (line is ['[', .., ']'])
            {
                Close();
                section = new Section(line.Substring(1, line.Length - 2).Trim(), number);
            }
            else if (section is not null && line[0] != '[')
            {
                section.Add(line, number);
            }
            else
            {
                Close();
                throw new ArrayFormatException("An entry starts with its name in brackets, as [name].", number);
            }
        }

        Close();
        return hasHeader ? entries : throw NoHeader(1);

        void Close()
        {
            if (section?.ToListing() is Listing entry)
            {
                factors += entry.Levels.Columns;
                entries.Add(
                    factors <= MostFactorsInAll
                        ? entry
                        : throw new ArrayFormatException(
                            Invariant($"The catalog is past the limit of {MostFactorsInAll} factors in all."),
                            number
                        )
                );
            }
        }
    }

    private static void RequireHeader(string line, int number)
    {
        if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is not [Header, string version])
        {
            throw NoHeader(number);
        }

        if (version != Version)
        {
            throw new ArrayFormatException(
                $"The catalog has format version {Wording.Excerpt(version)}, and this OaGen reads version {Version}.",
                number
            );
        }
    }

    private static ArrayFormatException NoHeader(int number) =>
        new($"A catalog starts with the line \"{Header} {Version}\".", number);

    private sealed class Section(string name, int line)
    {
        private readonly Dictionary<string, string> values = [];
        private readonly Dictionary<string, int> lines = new() { [""] = line };

        public void Add(string text, int number)
        {
            string[] parts = text.Split(['='], 2);
            string key = parts[0].Trim().ToLowerInvariant();
            string? fault =
                parts.Length < 2 ? "A line of an entry is key = value."
                : !Keys.Contains(key) ? $"An entry has no key \"{Wording.Excerpt(key)}\".{Wording.Suggest(key, Keys)}"
                : lines.TryGetValue(key, out int earlier)
                    ? Invariant($"The key {key} was already given on line {earlier}.")
                : parts[1].Trim().Length == 0 ? $"The key {key} has no value."
                : null;
            (values[key], lines[key]) = fault is null
                ? (parts[1].Trim(), number)
                : throw new ArrayFormatException(fault, number);
        }

        public Listing ToListing()
        {
            string[] aliases =
            [
                .. Text("aliases")?.Split([';'], StringSplitOptions.RemoveEmptyEntries).Select(alias => alias.Trim())
                    ?? [],
            ];
            Require(
                IsName(name),
                "",
                Invariant($"A name holds a letter or a digit, and at most {MostNameLength} characters.")
            );
            Require(
                aliases.All(IsName),
                "aliases",
                Invariant(
                    $"Aliases are separated by semicolons. Each holds a letter or a digit, and at most {MostNameLength} characters."
                )
            );
            foreach (string key in (string[])["runs", "levels", "origin"])
            {
                Require(values.ContainsKey(key), "", $"The entry [{name}] has no line \"{key} = ...\".");
            }

            Require(
                values.ContainsKey("recipe") != values.ContainsKey("file"),
                "",
                $"The entry [{name}] needs either a recipe or a file."
            );
            Require(
                values.ContainsKey("file") || !(values.ContainsKey("columns") || values.ContainsKey("array")),
                "recipe",
                "The keys columns and array pick from a file, and make no sense with a recipe."
            );
            Require(
                Text("near-strength-three") is null or "true" or "false",
                "near-strength-three",
                "near-strength-three is true or false."
            );
            var claims = new ArrayRequest(Number("runs"), t: values.ContainsKey("strength") ? Number("strength") : 2)
            {
                Levels = Text("levels"),
                Resolvable = Number("resolvable"),
                Slices = Number("slices"),
                NestedRuns = Number("nested-runs"),
                CollapsedLevels = Number("collapsed-levels"),
                Projection = Text("projection"),
                NearStrengthThree = Text("near-strength-three") == "true",
                Recipe = Text("recipe"),
                Sha256 = Text("sha256"),
            };
            return new Listing(name, claims, Profile.Of(Levels()), values["origin"])
            {
                Aliases = aliases,
                Reference = Text("reference"),
                File = Text("file"),
                Columns = Text("columns"),
                Array = Number("array"),
                Lines = lines,
            };
        }

        private static bool IsName(string text) => text.Length <= MostNameLength && text.Any(char.IsLetterOrDigit);

        private int[] Levels()
        {
            try
            {
                return LevelList.Parse(values["levels"]);
            }
            catch (OrthogonalArrayException failure)
            {
                throw new ArrayFormatException(failure.Message, lines["levels"]);
            }
        }

        private string? Text(string key) => values.TryGetValue(key, out string? value) ? value : null;

        private int Number(string key)
        {
            int number = 0;
            Require(
                Text(key) is not string text
                    || (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number) && number > 0),
                key,
                $"The key {key} takes a whole number, from 1."
            );
            return number;
        }

        private void Require(bool condition, string key, string fault)
        {
            if (!condition)
            {
                throw new ArrayFormatException(fault, lines[key]);
            }
        }
    }
}
