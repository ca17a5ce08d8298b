using System.Globalization;

namespace OaGen.Studies;

/// <summary>What a sheet remembers of itself: its study, and how that was laid out.</summary>
/// <param name="Study">The study, with its factors in the order of the sheet's columns.</param>
/// <param name="Rows">The number of rows that were planned.</param>
/// <param name="Table">
/// The levels of each run in standard order, without centre points. Null for sampled points.
/// </param>
internal sealed record SheetMemory(Study Study, int Rows, DesignMatrix? Table)
{
    private const string Experiment = "experiment",
        Sample = "sample";

    public int OrderSeed { get; init; }

    /// <summary>
    /// The labels of each factor's levels in <see cref="Table"/>. A range has more of them than its two ends.
    /// </summary>
    public string[][] Levels
    {
        get => field ??= [.. Study.Factors.Select(factor => factor.Labels)];
        init;
    }

    /// <summary>Where it was read from, for messages.</summary>
    public string Source { get; init; } = "the sheet's study";

    /// <summary>Whether the user named it, so that a sheet that it does not fit is an error.</summary>
    public bool IsNamed { get; init; }

    public KnownLayout Layout =>
        new([.. Study.Factors.Select(factor => factor.Name)], Table is null)
        {
            IsUneven = Study.Choices.HasModel || Study.Blocks > 1,
            Levels = Table is null ? [.. Study.Factors.Select(each => SampledPoints.ChoicesOf(each) ?? [])] : Levels,
            Plan = Table,
        };

    /// <summary>The file that holds the study of a sheet: sheet.study.json for sheet.csv.</summary>
    public static string PathFor(string sheet) => Path.ChangeExtension(sheet, "study.json");

    /// <exception cref="ArrayFormatException">The text is damaged. The message names the source.</exception>
    public static SheetMemory Read(string source, Func<string> text)
    {
        try
        {
            var json = Json.Parse(text());
            return Read(StudyJson.Read(json), json.Find("sheet")) with { Source = source };
        }
        catch (ArrayFormatException damage)
        {
            throw new ArrayFormatException(
                $"The study in {source} cannot be read. {damage.Message} Restore it, or remove it to have the sheet's "
                    + "layout inferred."
            );
        }
    }

    public string ToJson()
    {
        (string, Json?)[] further =
        [
            .. from each in Study.Factors.Zip(Levels, (factor, labels) => (factor, labels))
            where !each.labels.SequenceEqual(each.factor.Labels)
            select (each.factor.Name, Json.List(each.labels.Select(label => (Json)label))),
        ];
        Json sheet = Json.Object(
            ("kind", Table is null ? Sample : Experiment),
            ("rows", Rows),
            ("orderSeed", Table is null ? null : (Json?)OrderSeed),
            ("levels", further.Length > 0 ? Json.Object(further) : null),
            ("runs", Table is null ? null : Json.List(Enumerable.Range(0, Table.Runs).Select(Write)))
        );
        return StudyJson.Text([.. StudyJson.Members(Study), ("sheet", sheet)]);

        Json Write(int run) => Wording.Join(Table.Run(run).ToArray().Select(level => (int)level), " ");
    }

    private static SheetMemory Read(Study study, Json? sheet)
    {
        if (sheet is null)
        {
            throw new ArrayFormatException("It describes no sheet: it has no member \"sheet\".");
        }

        StudyJson.RequireKnown(sheet, "kind", "rows", "orderSeed", "levels", "runs");
        Json further = sheet.Find("levels") ?? Json.Object();
        StudyJson.RequireKnown(further, [.. study.Factors.Select(factor => factor.Name)]);
        string[][] levels =
        [
            .. study.Factors.Select(factor =>
                further.Find(factor.Name)?.Items is { Count: > 1 and <= Limits.Levels } own
                    ? [.. own.Select(label => label.Text)]
                    : factor.Labels
            ),
        ];
        return sheet["kind"].Text switch
        {
            Sample => new(study, sheet["rows"].Int32, null),
            Experiment => new(study, sheet["rows"].Int32, ReadTable(sheet["runs"].Items, levels))
            {
                Levels = levels,
                OrderSeed = sheet["orderSeed"].Int32,
            },
            string other => throw new ArrayFormatException($"\"{Wording.Excerpt(other)}\" is no kind of sheet."),
        };
    }

    private static DesignMatrix ReadTable(IReadOnlyList<Json> runs, string[][] labels)
    {
        int[] levels = Array.ConvertAll(labels, own => own.Length);
        List<byte> cells = [];
        foreach (Json run in runs)
        {
            string[] texts = run.Text.Split(' ');
            cells.AddRange(texts.Length == levels.Length ? texts.Zip(levels, Level) : throw Unfit());

            byte Level(string text, int count) =>
                byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out byte level) && level < count
                    ? level
                    : throw Unfit();

            ArrayFormatException Unfit() => new($"Its run \"{Wording.Excerpt(run.Text)}\" does not fit its factors.");
        }

        return runs.Count > 0
            ? new DesignMatrix([.. cells], levels)
            : throw new ArrayFormatException("It has no runs.");
    }
}
