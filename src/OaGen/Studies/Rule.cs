using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>
/// A condition that every run of a study must meet. It is immutable. A string converts to one:
/// <c>Rules = ["[Threads] &lt;= [Cores]"]</c>.
/// </summary>
public sealed class Rule
{
    private readonly (string Factor, string Level)[] combination;

    private Rule((string, string)[] combination, string? text) => (this.combination, Text) = (combination, text);

    /// <summary>The forbidden combination, by names and labels. It is empty if the rule has a text.</summary>
    internal IReadOnlyList<(string Factor, string Level)> Combination => combination;

    /// <summary>The rule in PICT's language, or null for a forbidden combination.</summary>
    internal string? Text { get; }

    /// <summary>The line of the model that it starts on, or 0 if it comes from none.</summary>
    internal int Line { get; private init; }

    /// <inheritdoc cref="FromString"/>
    public static implicit operator Rule(string text) => FromString(text);

    /// <summary>
    /// One rule, or several with semicolons between them, in PICT's language with arithmetic:
    /// <c>IF [Os] = "Linux" THEN [Threads] &lt;= 2 * [Cores]</c>. Planning checks it against the study's factors.
    /// </summary>
    public static Rule FromString(string text) => new([], Guard.NotNull(text));

    /// <summary>
    /// No run may hold all of these levels: <c>Rule.Forbid(("Os", "Linux"), ("Browser", "Safari"))</c>.
    /// </summary>
    /// <exception cref="ArgumentException">No level is given.</exception>
    public static Rule Forbid(params (string Factor, object? Level)[] combination) =>
        Guard.NotNull(combination).Length > 0
            ? new(Array.ConvertAll(combination, each => (Guard.NotNull(each.Factor), Label.Of(each.Level))), null)
            : throw new ArgumentException("A forbidden combination needs a level.", nameof(combination));

    /// <summary>The rule's text, or a forbidden combination in words.</summary>
    public override string ToString() =>
        Text ?? "Not " + string.Join(" with ", combination.Select(each => $"{each.Factor}={each.Level}"));

    internal static Rule InModel(string text, int line) => new([], text) { Line = line };

    internal static Rule Forbid(IEnumerable<Setting> settings, IReadOnlyList<Factor> factors) =>
        new([.. settings.Select(each => (factors[each.Factor].Name, factors[each.Factor].Labels[each.Level]))], null);

    /// <summary>The combination by the places of its factors and levels.</summary>
    /// <exception cref="OrthogonalArrayException">The rule names no factor, or no level of one.</exception>
    internal Setting[] In(FactorTerms terms) =>
        terms.Rule([
            .. from each in combination
            let factor = terms.Factor(each.Factor, Argument.Forbid)
            select new Setting(factor, terms.Level(factor, Marked(each.Level, terms.Labels(factor)))),
        ]);

    /// <summary>Its text as one condition for each statement. Each value that a factor lacks adds a warning.</summary>
    /// <exception cref="OrthogonalArrayException">The text is malformed, or names no factor.</exception>
    internal List<Condition> Read(IReadOnlyList<RuleFactor> factors, List<string>? warnings = null)
    {
        var parser = new RuleParser(Text!, factors);
        List<Condition> conditions = Read(parser);
        warnings?.AddRange(parser.Absent.Select(each => $"{Place(each.Place)}: {each.Reason}"));
        return conditions;
    }

    /// <summary>A model's text as one rule for each statement.</summary>
    /// <exception cref="OrthogonalArrayException">The text is malformed, or names no factor.</exception>
    internal List<Rule> Statements(IReadOnlyList<RuleFactor> factors)
    {
        var parser = new RuleParser(Text!, factors);
        Read(parser);
        (int line, int counted) = (Line, 0);
        return parser.Statements.ConvertAll(statement =>
        {
            line += Text![counted..statement.Start].Count(c => c == '\n');
            counted = statement.Start;
            return InModel(statement.Text, line);
        });
    }

    /// <summary>A negative level may be named without its ~.</summary>
    private static string Marked(string level, IReadOnlyList<string> labels) =>
        !labels.Contains(level) && labels.Contains("~" + level) ? "~" + level : level;

    private List<Condition> Read(RuleParser parser)
    {
        try
        {
            return parser.Read();
        }
        catch (OrthogonalArrayException refused)
        {
            throw Refusal.Invalid(Argument.Rule, $"{Place(parser.Fault)}: {refused.Refusal.Sentence}");
        }
    }

    private string Place(Token token)
    {
        string[] before = Text!.Substring(0, token.Start).Split('\n');
        string line = Wording.Excerpt(Text.Split('\n')[before.Length - 1]);
        return Line > 0
            ? Invariant($"Line {Line + before.Length - 1} of the model")
            : Invariant($"At character {before[^1].Length + 1} of the rule '{line}'");
    }
}
