using System.Globalization;

namespace OaGen;

/// <summary>One level of one factor, both from 0.</summary>
internal readonly record struct Setting(int Factor, int Level);

/// <summary>
/// What a user calls the factors and their levels. A door reads interactions and rules in its user's terms, and writes
/// them into the request in the plain terms F1, F2, … and 0, 1, …, which every door reads.
/// </summary>
internal sealed class FactorTerms(IReadOnlyList<string> names, Func<int, IReadOnlyList<string>> labels)
{
    private const int MostListed = 30;

    public IReadOnlyList<string> Names => names;

    /// <summary>Gives the level of a value that a factor's labels lack, or −1 to refuse it.</summary>
    public Func<int, string, int> Unlisted { get; init; } = (_, _) => -1;

    public static FactorTerms Plain(IReadOnlyList<int> levels) =>
        new([.. levels.Select((_, factor) => Invariant($"F{factor + 1}"))], factor =>
            [.. Enumerable.Range(0, levels[factor]).Select(level => Invariant($"{level}"))]
        );

    public static string? Write(IEnumerable<(int First, int Second)> pairs) =>
        pairs.Any() ? string.Join(",", pairs.Select(pair => Invariant($"F{pair.First + 1}:F{pair.Second + 1}"))) : null;

    public static string? Write(IEnumerable<Setting[]> rules) =>
        rules.Any()
            ? string.Join(
                ";",
                rules.Select(rule =>
                    string.Join(",", rule.Select(each => Invariant($"F{each.Factor + 1}={each.Level}")))
                )
            )
            : null;

    public IReadOnlyList<string> Labels(int factor) => labels(factor);

    /// <summary>"Flour:Celsius", spelt so that <see cref="Terms"/> reads it back.</summary>
    public string Name(params int[] term) =>
        string.Join(
            ":",
            term.Select(factor => names[factor])
                .Select(name => name.Any(",;:*×".Contains) && !name.Contains('"') ? $"\"{name}\"" : name)
        );

    /// <summary>"Os=Linux, Browser=Safari". A factor past the last is the block.</summary>
    public string Describe(IEnumerable<Setting> settings) =>
        string.Join(
            ", ",
            settings.Select(each =>
                each.Factor < names.Count
                    ? $"{names[each.Factor]}={labels(each.Factor)[each.Level]}"
                    : Invariant($"Block={each.Level + 1}")
            )
        );

    /// <summary>The factors of each term of "A, C:B", in the order in which they are written.</summary>
    /// <exception cref="OrthogonalArrayException">The text names something that is no factor.</exception>
    public IEnumerable<int[]> Terms(string text)
    {
        var reader = new Reader(text);
        do
        {
            List<int> term = [];
            do
            {
                term.Add(Factor(reader, ",;:*× ", Argument.Interactions));
            } while (reader.Skip(":*×"));

            yield return [.. term];
            reader.Skip(",; ");
        } while (!reader.AtEnd);
    }

    /// <summary>The factors of a list such as "A, C", or none for null.</summary>
    /// <exception cref="OrthogonalArrayException">The text names something that is no factor.</exception>
    public int[] Listed(string? text, Argument argument)
    {
        List<int> factors = [];
        for (var reader = new Reader(text ?? ""); !reader.AtEnd; reader.Skip(",;"))
        {
            factors.Add(Factor(reader, ",;", argument));
        }

        return [.. factors.Distinct()];
    }

    /// <summary>The pairs of "A:B, A:C", each once and with its lower factor first, in a fixed order.</summary>
    /// <exception cref="OrthogonalArrayException">The text is malformed, or names no factor.</exception>
    public (int First, int Second)[] Pairs(string? text)
    {
        SortedSet<(int, int)> pairs = [];
        foreach (int[] term in text is null ? [] : Terms(text))
        {
            if (term is not [int first, int second] || first == second)
            {
                throw Refusal.Invalid(
                    Argument.Interactions,
                    $"{Argument.Interactions} lists pairs of two different factors, such as "
                        + $"\"{names[0]}:{names[names.Count - 1]}\", not \"{Wording.Excerpt(text!)}\"."
                );
            }

            pairs.Add((Math.Min(first, second), Math.Max(first, second)));
        }

        return pairs.Count <= Limits.Interactions
            ? [.. pairs]
            : throw Refusal.PastLimit(
                Argument.Interactions,
                $"{pairs.Count} interactions are past the limit of {Limits.Interactions}."
            );
    }

    /// <summary>The rules of "Os=Linux,Browser=Safari;…", each in the order of the factors.</summary>
    /// <exception cref="OrthogonalArrayException">The text is malformed, or names no factor or no level.</exception>
    public List<Setting[]> Rules(string? text)
    {
        List<Setting[]> rules = [];
        for (
            var reader = new Reader(text ?? "");
            text is not null && (rules.Count == 0 || !reader.AtEnd);
            reader.Skip(";")
        )
        {
            List<Setting> rule = [];
            do
            {
                int factor = Factor(reader, "=", Argument.Forbid);
                rule.Add(
                    reader.Skip("=")
                        ? new Setting(factor, Level(factor, reader.Take(labels(factor), ",;")))
                        : throw Refusal.Invalid(
                            Argument.Forbid,
                            $"{Argument.Forbid} lists factors with their levels, such as \"{Describe([new(0, 0)])}\"."
                        )
                );
            } while (reader.Skip(","));

            rules.Add(Rule(rule));
        }

        return rules.Count <= Limits.Rules ? rules : throw TooManyRules();
    }

    public static OrthogonalArrayException TooManyRules() =>
        Refusal.PastLimit(Argument.Forbid, $"The forbidden combinations are past the limit of {Limits.Rules}.");

    /// <summary>A combination in the order of the factors.</summary>
    public Setting[] Rule(IEnumerable<Setting> settings) =>
        settings.GroupBy(each => each.Factor).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw Refusal.Invalid(
                Argument.Forbid,
                $"A forbidden combination names {names[twice.Key]} twice. Write one rule for each of its levels."
            )
            : [.. settings.OrderBy(each => each.Factor)];

    /// <summary>The factor of a name in any letter case, or of its plain name.</summary>
    public int Factor(string name, Argument argument)
    {
        int plain =
            name is ['F', ..]
            && int.TryParse(name.Substring(1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                ? number
                : 0;
        return IndexOf(names, name) is >= 0 and int factor ? factor
            : IndexOf([.. names.Select(Part)], name) is >= 0 and int part ? part
            : plain >= 1 && plain <= names.Count ? plain - 1
            : throw Refusal.Invalid(
                argument,
                $"No factor is called \"{Wording.Excerpt(name)}\". The factors are {List(names)}."
            );

        // Design-Expert's "A:Speed" goes by its letter or by its name.
        string Part(string full) =>
            full is not [_, ':', _, ..] ? full
            : name.Length == 1 ? full.Substring(0, 1)
            : full.Substring(2);
    }

    /// <summary>The level of a label in any letter case, or of a number in any spelling.</summary>
    public int Level(int factor, string label)
    {
        IReadOnlyList<string> known = labels(factor);
        int level = IndexOf(known, label);
        level = level < 0 && Number(label) is double value ? known.Select(Number).ToList().IndexOf(value) : level;
        return (level < 0 ? Unlisted(factor, label) : level) is >= 0 and int found
            ? found
            : throw NoLevel(factor, label, known);
    }

    public OrthogonalArrayException NoLevel(int factor, string label, IReadOnlyList<string> known) =>
        Refusal.Invalid(
            Argument.Forbid,
            $"{names[factor]} has no level \"{Wording.Excerpt(label)}\". Its levels are {List(known)}."
        );

    public static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;

    private static int IndexOf(IReadOnlyList<string> known, string text)
    {
        int[] alike =
        [
            .. Enumerable.Range(0, known.Count).Where(i => known[i].Equals(text, StringComparison.OrdinalIgnoreCase)),
        ];
        return alike.Length == 1 ? alike[0] : alike.Where(i => known[i] == text).DefaultIfEmpty(-1).First();
    }

    public static string List(IReadOnlyList<string> words) =>
        string.Join(", ", words.Take(MostListed).Select(Wording.Excerpt)) + (words.Count > MostListed ? ", ..." : "");

    private int Factor(Reader reader, string ends, Argument argument) => Factor(reader.Take(names, ends), argument);

    /// <summary>Cuts words from a list, where a known word may itself hold the marks that end one.</summary>
    private sealed class Reader(string text)
    {
        private int at;

        public bool AtEnd => AfterSpaces(at) == text.Length;

        public bool Skip(string marks)
        {
            at = AfterSpaces(at);
            bool found = at < text.Length && marks.Contains(text[at]);
            at += found ? 1 : 0;
            return found;
        }

        /// <summary>
        /// The longest known word that stands next, or else the text up to a mark. Quotes around it are dropped.
        /// </summary>
        public string Take(IReadOnlyList<string> known, string ends)
        {
            int start = at = AfterSpaces(at);
            if (at < text.Length && text[at] == '"' && text.IndexOf('"', at + 1) is > 0 and int close)
            {
                at = close + 1;
                return text.Substring(start + 1, close - start - 1);
            }

            int length = known
                .Where(word =>
                    string.Compare(text, start, word, 0, word.Length, StringComparison.OrdinalIgnoreCase) == 0
                )
                .Select(word => word.Length)
                .Where(end =>
                    AfterSpaces(start + end) is int next
                    && (next == text.Length || ends.Contains(text[next]) || ends.Contains(text[start + end]))
                )
                .DefaultIfEmpty(
                    text.IndexOfAny([.. ends.TrimEnd(), ',', ';'], start) is >= 0 and int mark
                        ? mark - start
                        : text.Length - start
                )
                .Max();
            at += length;
            return text.Substring(start, length).Trim();
        }

        private int AfterSpaces(int from)
        {
            while (from < text.Length && char.IsWhiteSpace(text[from]))
            {
                from++;
            }

            return from;
        }
    }
}
