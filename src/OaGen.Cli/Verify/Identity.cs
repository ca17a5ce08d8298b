using OaGen.Formats;
using OaGen.Isomorphism;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>Which array a table is, up to the order of runs and columns and the labels of levels.</summary>
internal sealed class Identity
{
    /// <summary>The steps spent on each canonical form that nobody asked for: some hundredths of a second.</summary>
    private const long Unasked = 1 << 24;

    /// <summary>The most cells of a table that is looked up unasked.</summary>
    private const int UnaskedCells = 1 << 12;

    private readonly List<Match> matches = [];

    public Identity(DesignMatrix matrix, Questions questions, Effort effort)
    {
        if (!questions.Canonical && matrix.Table.Length > UnaskedCells)
        {
            return;
        }

        effort = questions.Canonical ? effort : effort with { Limits = effort.Limits with { Work = Unasked } };
        var likeness = new Likeness(matrix, effort);
        Canonical = questions.Canonical ? likeness.Canonical.Hash : null;
        IEnumerable<CatalogEntry> builtIn = questions.Canonical
            ? ArrayCatalog.BuiltIn.Entries
            : BuiltInArrays.WellKnown.Select(stored => new CatalogEntry(stored.Listing) { Stored = stored });
        foreach (CatalogEntry entry in (questions.Catalog?.Entries ?? []).Concat(builtIn))
        {
            if (likeness.HasSize(entry.Runs, entry.Profile) && entry.TryVerify(effort) is { Matrix: var known })
            {
                if (known.Table.SequenceEqual(matrix.Table))
                {
                    matches.Add(new Match(entry.Name, null));
                }
                else if (Finding.IfQuick(() => likeness.To(known)) is { } mapping)
                {
                    matches.Add(new Match(entry.Name, mapping));
                }
            }
        }

        matches = [.. matches.OrderBy(match => match.Mapping is not null)];
    }

    /// <summary>The hash of the canonical form, if it was asked for.</summary>
    public string? Canonical { get; }

    public IEnumerable<(string Label, string Text)> Facts(ArrayFile? file)
    {
        if (Canonical is not null)
        {
            yield return ("Canonical", Canonical);
        }

        if (matches.Count == 0)
        {
            yield break;
        }

        IEnumerable<string> names = matches.Select(match =>
            match.Mapping is null ? $"{match.Name}, cell for cell" : $"{match.Name}, relabelled"
        );
        yield return ("Same as", string.Join("; ", names));
        if (Canonical is null || matches[0].Mapping is not { } mapping)
        {
            yield break;
        }

        string runs = Wording.Join(FromOne(mapping.Runs), ", ");
        yield return ("Mapping", $"runs 1, 2, ... are runs {runs} of {matches[0].Name}");
        foreach ((int factor, IReadOnlyList<int> levels) in mapping.Levels.Index())
        {
            IEnumerable<string> labels = levels.Select(
                (to, level) => $"{Wording.Excerpt(file.Label(factor, level))} as {to}"
            );
            string column = $"column {file.Column(factor)} is its column {mapping.Columns[factor] + 1}";
            yield return ("", $"{column}, with {string.Join(", ", labels)}");
        }
    }

    /// <summary>Null if the table is no entry's. Without a mapping, it has the entry's very cells.</summary>
    public Json? ToJson(ArrayFile? file) =>
        matches.Count == 0 ? null : Json.List(matches.Select(match => ToJson(match, file)));

    private static Json ToJson(Match match, ArrayFile? file)
    {
        if (match.Mapping is not { } mapping)
        {
            return Json.Object(("name", match.Name));
        }

        IEnumerable<Json> columns = mapping.Levels.Select((levels, factor) =>
            Json.Object(
                ("column", mapping.Columns[factor] + 1),
                ("labels", Json.List(levels.Select((_, level) => (Json)file.Label(factor, level)))),
                ("levels", Json.List(levels))
            )
        );
        return Json.Object(
            ("name", match.Name),
            ("runs", Json.List(FromOne(mapping.Runs))),
            ("columns", Json.List(columns))
        );
    }

    private static IEnumerable<int> FromOne(IEnumerable<int> places) => places.Select(place => place + 1);

    private sealed record Match(string Name, ArrayIsomorphism? Mapping);
}
