namespace OaGen.Studies;

/// <summary>The stored form of a study. docs/studies.md describes it.</summary>
internal static class StudyJson
{
    private const string Format = "oagen-study";
    private const int Version = 1;

    /// <summary>The members of "design". Each is left out where it has its default.</summary>
    private static readonly Member[] Design =
    [
        Number("runs", study => study.Runs, (study, value) => study with { Runs = value }),
        new("strength", study => study.Strength, (study, json) => study with { Strength = json.Int32 }),
        Word("balance", study => study.Balance, (study, value) => study with { Balance = value }),
        Number("blocks", study => study.Blocks, (study, value) => study with { Blocks = value }),
        Word("model", study => study.Model, (study, value) => study with { Model = value }),
        Word(
            "designCriterion",
            study => study.DesignCriterion,
            (study, value) => study with { DesignCriterion = value }
        ),
        Word("design", study => study.Design, (study, value) => study with { Design = value }),
        Number("wholePlots", study => study.WholePlots, (study, value) => study with { WholePlots = value }),
        Real("effect", study => study.Effect, (study, value) => study with { Effect = value }),
        Real("power", study => study.Power, (study, value) => study with { Power = value }),
        Number("seed", study => study.Seed, (study, value) => study with { Seed = value }),
        Number("edition", study => study.Edition, (study, value) => study with { Edition = value }),
        Text("catalog", study => study.Catalog, (study, value) => study with { Catalog = value }),
        Text("columns", study => study.Columns, (study, value) => study with { Columns = value }),
        Number("replicates", study => study.Replicates, (study, value) => study with { Replicates = value }),
        Number("centerPoints", study => study.CenterPoints, (study, value) => study with { CenterPoints = value }),
        Switch("foldOver", study => study.FoldOver, (study, value) => study with { FoldOver = value }),
        Switch("centered", study => study.Centered, (study, value) => study with { Centered = value }),
        Switch("extensible", study => study.Extensible, (study, value) => study with { Extensible = value }),
        Switch("coupled", study => study.Coupled, (study, value) => study with { Coupled = value }),
        new("correlations", study => List(study.Correlations, Write), ReadCorrelations),
        Word("criterion", study => study.Criterion, (study, value) => study with { Criterion = value }),
        Choice("levels", Argument.Levels, (request, json) => request.Levels = json.Text),
        Choice("strong", Argument.Strong, (request, json) => request.Strong = json.Text),
        Choice(
            "nearStrengthThree",
            Argument.NearStrengthThree,
            (asked, json) => asked.NearStrengthThree = json.Boolean
        ),
        Choice("resolvable", Argument.Resolvable, (request, json) => request.Resolvable = json.Int32),
        Choice("slices", Argument.Slices, (request, json) => request.Slices = json.Int32),
        Choice("nestedRuns", Argument.NestedRuns, (request, json) => request.NestedRuns = json.Int32),
        Choice("collapsedLevels", Argument.CollapsedLevels, (request, json) => request.CollapsedLevels = json.Int32),
        Choice("projection", Argument.Projection, (request, json) => request.Projection = json.Text),
        Choice("optimize", Argument.Optimize, (request, json) => request.Optimize = json.Boolean),
        Choice("recipe", Argument.Recipe, (request, json) => request.Recipe = json.Text),
        Choice("sha256", Argument.Sha256, (request, json) => request.Sha256 = json.Text),
    ];

    public static string Text(IEnumerable<(string, Json?)> members) => Json.Object(members).ToIndented(2);

    public static (string, Json?)[] Members(Study study) =>
        [
            ("format", Format),
            ("version", Version),
            ("factors", Json.List(study.Factors.Select(Write))),
            ("interactions", List(study.Pairs, pair => Names(study, pair.First, pair.Second))),
            ("rules", List(study.Rules, Write)),
            ("strengths", List(study.Strengths, SuiteJson.Write)),
            ("constants", List(study.Constants, SuiteJson.Write)),
            ("responses", List(study.Responses, name => name)),
            ("design", Json.Object(Design.Select(member => (member.Name, member.Get(study))))),
        ];

    /// <exception cref="ArrayFormatException">The JSON is no study, or one of a later version.</exception>
    public static Study Read(Json json)
    {
        if (json.Find("format") is not { IsText: true, Text: Format })
        {
            throw new ArrayFormatException($"This is no study: it lacks \"format\": \"{Format}\".");
        }

        if (json["version"].Int64 != Version)
        {
            throw new ArrayFormatException(
                Invariant($"The study has format version {json["version"]}, and this OaGen reads version {Version}.")
            );
        }

        RequireKnown(
            json,
            "format",
            "version",
            "factors",
            "interactions",
            "rules",
            "strengths",
            "constants",
            "responses",
            "design",
            "sheet"
        );
        try
        {
            return ReadMembers(json);
        }
        catch (OrthogonalArrayException refused)
        {
            throw new ArrayFormatException(refused.Message);
        }
    }

    /// <summary>A member that is not understood might have changed the answer, so it is never skipped.</summary>
    public static void RequireKnown(Json json, params string[] names)
    {
        if (json.Members.Select(member => member.Key).FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw new ArrayFormatException(
                $"A study has no member \"{Wording.Excerpt(unknown)}\".{Wording.Suggest(unknown, names)}"
            );
        }
    }

    private static Study ReadMembers(Json json)
    {
        var study = new Study(json["factors"].Items.Select(ReadFactor));
        if (study.Factors.Count == 0)
        {
            throw new ArrayFormatException("The study has no factors.");
        }

        FactorTerms terms = study.Terms;
        study = study with
        {
            Pairs = [.. Items(json, "interactions").Select(pair => ReadPair(pair, terms)).Distinct()],
            Rules = [.. Items(json, "rules").Select(ReadRule)],
            Strengths = [.. Items(json, "strengths").Select(SuiteJson.ReadStrength)],
            Constants = [.. Items(json, "constants").Select(SuiteJson.ReadConstant)],
            Responses = [.. Items(json, "responses").Select(name => name.Text)],
        };
        new StudyRules(study, study.Factors).AddTo(study.Choices);

        Json design = json["design"];
        RequireKnown(design, Array.ConvertAll(Design, member => member.Name));
        foreach (Member member in Design)
        {
            study = design.Find(member.Name) is { } value ? member.Set(study, value) : study;
        }

        return study;
    }

    private static Json Write(Factor factor) =>
        Json.Object(
            ("name", factor.Name),
            (factor.IsRange ? "range" : "levels", List(factor.Labels, label => label)),
            ("marks", SuiteJson.Marks(factor)),
            ("categorical", factor.IsCategorical ? (Json?)true : null),
            ("distribution", Optional(factor.Distribution?.ToString())),
            ("role", Spell(factor.Role))
        );

    private static Factor ReadFactor(Json json)
    {
        RequireKnown(json, "name", "levels", "marks", "range", "categorical", "distribution", "role");
        string name = json["name"].Text;
        Factor factor = json.Find("distribution") is { } call && json.Find("levels") is null
            ? Factor.Drawn(name, InputText.Distribution(name, call.Text))
            : ReadLevels(name, json);
        factor = json.Find("categorical")?.Boolean == true ? factor.AsCategories() : factor;
        return json.Find("role") is { } role ? factor.As(Parse<FactorRole>(role)) : factor;
    }

    private static Factor ReadLevels(string name, Json json) =>
        json.Find("marks") is not null ? SuiteJson.ReadParameter(json)
        : json.Find("range") is not { } range ? Factor.Of(name, json["levels"].Items.Select(label => label.Text))
        : range.Items is [Json low, Json high] && json.Find("levels") is null
            ? Factor.Between(name, low.Text, high.Text)
        : throw new ArrayFormatException("A range of the study has two ends and no levels.");

    private static Json Write(Rule rule) =>
        rule.Text is not null
            ? Json.Object(("rule", rule.Text), ("line", Json.Given(rule.Line)))
            : Json.Object(("forbid", Json.Object(rule.Combination.Select(each => (each.Factor, (Json?)each.Level)))));

    private static Rule ReadRule(Json json)
    {
        if (json.Find("rule") is { } text)
        {
            RequireKnown(json, "rule", "line");
            return Rule.InModel(text.Text, json.Find("line")?.Int32 ?? 0);
        }

        RequireKnown(json, "forbid");
        return json["forbid"].Members is [_, ..] settings
            ? Rule.Forbid([.. settings.Select(each => (each.Key, (object?)each.Value.Text))])
            : throw new ArrayFormatException("A rule of the study forbids nothing.");
    }

    private static Json Write((string First, string Second, double Correlation) pair) =>
        Json.List([pair.First, pair.Second, Label.Of(pair.Correlation)]);

    private static Study ReadCorrelations(Study study, Json json)
    {
        study = study with { Correlations = [.. json.Items.Select(Read)] };
        _ = study.CorrelatedPairs();
        return study;

        static (string, string, double) Read(Json pair) =>
            pair.Items is [Json first, Json second, Json number] && Label.Value(number.Text) is double correlation
                ? (first.Text, second.Text, correlation)
                : throw new ArrayFormatException("A correlation of the study is not two names and a number.");
    }

    private static Json Names(Study study, params int[] factors) =>
        Json.List(factors.Select(factor => (Json)study.Factors[factor].Name));

    private static (int, int) ReadPair(Json json, FactorTerms terms) =>
        json.Items.Select(name => terms.Factor(name.Text, Argument.Interactions)).ToArray() is [int one, int other]
        && one != other
            ? (Math.Min(one, other), Math.Max(one, other))
            : throw new ArrayFormatException("An interaction of the study is no pair of factors.");

    private static IReadOnlyList<Json> Items(Json json, string name) => json.Find(name)?.Items ?? [];

    private static Json? List<T>(IReadOnlyCollection<T> items, Func<T, Json> write) =>
        items.Count == 0 ? null : Json.List(items.Select(write));

    private static Json? Optional(string? text) => text is null ? null : (Json?)text;

    private static Json? Spell<T>(T value)
        where T : struct, Enum => Optional(value.Equals(default(T)) ? null : value.ToString().ToLowerInvariant());

    private static T Parse<T>(Json json)
        where T : struct, Enum =>
        json.Text.All(char.IsLetter) && Enum.TryParse(json.Text, ignoreCase: true, out T value)
            ? value
            : throw new ArrayFormatException($"\"{Wording.Excerpt(json.Text)}\" is no {typeof(T).Name}.");

    private static Member Number(string name, Func<Study, int> get, Func<Study, int, Study> set) =>
        new(name, study => get(study) == 0 ? null : (Json?)get(study), (study, json) => set(study, json.Int32));

    /// <summary>A number that need not be whole is stored as text, as a level is.</summary>
    private static Member Real(string name, Func<Study, double> get, Func<Study, double, Study> set) =>
        Text(
            name,
            study => get(study) == 0 ? null : Label.Of(get(study)),
            (study, text) =>
                set(study, Label.Value(text) ?? throw new ArrayFormatException($"\"{name}\" is no number."))
        );

    private static Member Text(string name, Func<Study, string?> get, Func<Study, string, Study> set) =>
        new(name, study => Optional(get(study)), (study, json) => set(study, json.Text));

    private static Member Switch(string name, Func<Study, bool> get, Func<Study, bool, Study> set) =>
        new(name, study => get(study) ? (Json?)true : null, (study, json) => set(study, json.Boolean));

    private static Member Word<T>(string name, Func<Study, T> get, Func<Study, T, Study> set)
        where T : struct, Enum => new(name, study => Spell(get(study)), (study, json) => set(study, Parse<T>(json)));

    /// <summary>An argument of the engine that only the tool's flags put into a study.</summary>
    private static Member Choice(string name, Argument argument, Action<ArrayRequest, Json> set)
    {
        return new(name, Get, Set);

        Json? Get(Study study) =>
            study.Choices.Given().FirstOrDefault(given => given.Name == argument).Value switch
            {
                int number => number,
                string text => text,
                true => true,
                _ => (Json?)null,
            };

        Study Set(Study study, Json json)
        {
            ArrayRequest copy = study.Choices with { };
            set(copy, json);
            return study with { Choices = copy };
        }
    }

    private sealed record Member(string Name, Func<Study, Json?> Get, Func<Study, Json, Study> Set);
}
