using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>What a study does with a factor.</summary>
public enum FactorRole
{
    /// <summary>It is set in each run, and its best level may be sought.</summary>
    Control,

    /// <summary>
    /// It can be set in the study but not in use. Its levels are crossed with every run, and it is never optimised.
    /// </summary>
    Noise,

    /// <summary>
    /// It is slow or costly to set, and so keeps its level throughout each whole plot of a split plot.
    /// </summary>
    HardToChange,
}

/// <summary>Something that a study varies: a name, and levels, a range or a distribution. It is immutable.</summary>
public sealed class Factor
{
    internal const int LongestText = 1000;

    private Factor(string name, string[] labels, InputDistribution? distribution, FactorRole role) =>
        (Name, Labels, Distribution, Role) = (name, labels, distribution, role);

    /// <summary>The heading of its column.</summary>
    public string Name { get; }

    /// <summary>Its levels as a sheet spells them, in order. A range has its ends, and a distribution none.</summary>
    public IReadOnlyList<string> Levels => Array.AsReadOnly(Labels);

    /// <summary>How a simulation draws it, or null if it has levels.</summary>
    public InputDistribution? Distribution { get; }

    /// <summary>What the study does with it.</summary>
    public FactorRole Role { get; }

    /// <summary>Whether it can be set to any number from its first level to its second.</summary>
    public bool IsRange { get; private set; }

    /// <summary>
    /// Whether a model takes its levels as numbers. It does if all are, unless they are made categories.
    /// </summary>
    public bool IsNumeric => !IsCategorical && Labels.All(Label.IsNumber);

    /// <summary>Whether <see cref="AsCategories"/> made it.</summary>
    internal bool IsCategorical { get; private set; }

    internal string[] Labels { get; }

    /// <summary>What a model says of each level beside its label.</summary>
    internal LevelMarks[] Marks
    {
        get => field ??= Array.ConvertAll(Labels, _ => LevelMarks.None);
        private init;
    }

    /// <summary>Whether it is none of a model's parameters that a plain list of levels could not give.</summary>
    internal bool IsOrdinary { get; private init; } = true;

    /// <summary>The labels as rules see them, without the ~ of a negative one.</summary>
    internal string[] Values =>
        [.. Labels.Select((label, level) => Marks[level].IsNegative ? label.Substring(1) : label)];

    /// <summary>A factor with these levels: texts, numbers, members of an enum, or anything else that prints.</summary>
    /// <exception cref="OrthogonalArrayException">
    /// A sheet could not hold the name, or tell the levels apart.
    /// </exception>
    public static Factor Of<T>(string name, params T[] levels) => Of(name, (IEnumerable<T>)levels);

    /// <inheritdoc cref="Of{T}(string, T[])"/>
    public static Factor Of<T>(string name, IEnumerable<T> levels)
    {
        string[] labels = [.. Guard.NotNull(levels).Select(level => Label.Of(level))];
        Factor factor = Checked(Guard.NotNull(name), labels);
        factor.RequireDistinctLevels(CsvStyle.Plain);
        return factor;
    }

    /// <summary>An input of a simulation. A discrete distribution becomes a list of levels.</summary>
    /// <exception cref="OrthogonalArrayException">A sheet could not hold the name.</exception>
    public static Factor Of(string name, InputDistribution distribution)
    {
        name = Trim(Guard.NotNull(name));
        if ((NameFault(name) ?? (Label.IsNumber(name) ? "has a number for its name" : null)) is { } fault)
        {
            throw Refuse(name, fault);
        }

        return Guard.NotNull(distribution).Choices is { } values
            ? Of(name, values)
            : Drawn(name, distribution);
    }

    /// <summary>
    /// A continuous factor. No run lies outside its range, and a design with no model takes only its ends.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">
    /// A sheet could not hold the name, or low is not below high.
    /// </exception>
    public static Factor Range(string name, double low, double high) =>
        Between(Guard.NotNull(name), Label.Of(low), Label.Of(high));

    /// <summary>The same factor with its numbers as mere names, such as those of machines 1, 2 and 3.</summary>
    /// <exception cref="OrthogonalArrayException">It is a range or has a distribution.</exception>
    public Factor AsCategories()
    {
        Factor copy = Named(Name);
        copy.IsCategorical = true;
        return IsRange || Distribution is not null ? throw Refuse(Name, "is continuous, and has no categories") : copy;
    }

    /// <summary>
    /// The same factor with levels that are invalid on purpose, for a test suite. Those that it lacks are added. No run
    /// has two such levels, since one would hide the other. A sheet writes ~ before each, and a rule does not.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The factor is continuous, or would have no other level.</exception>
    public Factor WithNegative<T>(params T[] levels)
    {
        string[] added = [.. Guard.NotNull(levels).Select(level => Label.Of(level))];
        if (IsRange || Distribution is not null)
        {
            throw Refuse(Name, "is continuous, and so has no negative levels");
        }

        string[] values = [.. Values, .. added.Except(Values)];
        LevelMarks[] marks =
        [
            .. values.Select((value, level) =>
                added.Contains(value) ? LevelMarks.None with { IsNegative = true } : Marks[level]
            ),
        ];
        return InModel(Name, [.. values.Select((value, level) => (marks[level].IsNegative ? "~" : "") + value)], marks)
            .As(Role);
    }

    /// <summary>The same factor in another role.</summary>
    public Factor As(FactorRole role) =>
        role is >= FactorRole.Control and <= FactorRole.HardToChange
            ? Copy(Name, role)
            : throw new ArgumentOutOfRangeException(nameof(role));

    /// <summary>The factor as the tool's flags spell it: "Flour=rye,wheat" or "E=normal(200,10)".</summary>
    public override string ToString() =>
        $"{Name}={Distribution?.ToString() ?? string.Join(IsRange ? ".." : ",", Labels.Select(Label.Quoted))}";

    /// <summary>Reads "Flour=rye,wheat" or "Time=80..90". A label that holds a comma is put in double quotes.</summary>
    internal static Factor Parse(string text)
    {
        if (text.Split(['='], 2) is not [string name, string labels])
        {
            throw Refusal.Invalid(
                Argument.Factor,
                $"{Argument.Factor} takes a name and its levels, such as \"Flour=rye,wheat\", not "
                    + $"'{Wording.Excerpt(text)}'."
            );
        }

        if (labels.Split(';') is [_, _, ..] parts && parts.All(Label.IsNumberWithAnyMark))
        {
            throw Refuse(
                name,
                $"has semicolons between its levels. Write them as 0.5,1.5; {Argument.Decimal} chooses the sheet's "
                    + $"decimal mark"
            );
        }

        return labels.Split([".."], StringSplitOptions.None) is [string low, string high]
            && Label.IsNumber(low)
            && Label.IsNumber(high)
            ? Between(name, low.Trim(), high.Trim())
            : Checked(name, Cells(labels, ','));
    }

    /// <summary>A range whose ends keep their spelling.</summary>
    internal static Factor Between(string name, string low, string high)
    {
        Factor range = Checked(name, [low, high]);
        range.IsRange = true;
        return Label.Value(low) < Label.Value(high)
            ? range
            : throw Refuse(name, "needs two numbers for its range, the lower first, as in 80..90");
    }

    /// <summary>A factor with levels that a sheet can hold, though it may not tell them apart.</summary>
    internal static Factor Checked(string name, string[] labels)
    {
        name = Trim(name);
        return (NameFault(name) ?? LevelFault(labels)) is { } fault
            ? throw Refuse(name.Length > 0 ? name : "=" + string.Join(",", labels), fault)
            : Found(name, labels);
    }

    /// <summary>A factor as a file or a trial has it, with whatever name and levels.</summary>
    internal static Factor Found(string name, string[] labels) => new(name, labels, null, FactorRole.Control);

    /// <summary>A parameter of a model, whose labels may be empty or alike.</summary>
    internal static Factor InModel(string name, string[] labels, LevelMarks[] marks)
    {
        IEnumerable<string> texts = [name, .. labels, .. marks.SelectMany(level => level.Aliases)];
        string? fault =
            labels.Length > Limits.Levels ? LevelFault(labels)
            : marks.All(level => level.IsNegative) ? "needs a level that is not negative"
            : texts.Select(TextFault).FirstOrDefault(each => each is not null);
        if (fault is not null)
        {
            throw Refuse(name, fault);
        }

        bool isOrdinary =
            marks.All(level => level.IsNone)
            && (NameFault(name) ?? LevelFault(labels)) is null
            && Vocabulary.Of(Array.ConvertAll(labels, CsvStyle.Plain.Cell)).Distinct().Count() == labels.Length;
        return new(name, labels, null, FactorRole.Control) { Marks = marks, IsOrdinary = isOrdinary };
    }

    /// <inheritdoc cref="Found"/>
    internal static Factor Drawn(string name, InputDistribution distribution) =>
        new(name, [], distribution, FactorRole.Control);

    /// <summary>A level's label and then its aliases.</summary>
    internal string[] NamesOf(int level) => [Labels[level], .. Marks[level].Aliases];

    internal Factor Named(string name) => Copy(name, Role);

    internal static FactorTerms Terms(IReadOnlyList<Factor> factors) =>
        new([.. factors.Select(each => each.Name)], factor => factors[factor].Labels);

    internal static void RequireDistinctNames(IEnumerable<string> names, StringComparer? comparer = null)
    {
        var seen = new HashSet<string>(comparer ?? StringComparer.OrdinalIgnoreCase);
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } twice)
        {
            string first = names.First(name => seen.Comparer.Equals(name, twice));
            throw Refusal.Invalid(Argument.Factor, $"Two factors are named '{Wording.Excerpt(first)}'.");
        }
    }

    internal static string[] Cells(string line, char separator)
    {
        List<Extent> cells = [];
        new Splitter(separator).Split(line, new Line(1, 0, line.Length), cells);
        return [.. cells.Select(cell => Splitter.Unquote(line.Substring(cell.Start, cell.Length)))];
    }

    /// <summary>
    /// Refuses two levels that the reader would take for one, such as 1 and 1.0, as typed or as written in a style.
    /// </summary>
    internal void RequireDistinctLevels(CsvStyle style)
    {
        foreach (CsvStyle spelling in IsOrdinary ? (CsvStyle[])[CsvStyle.Plain, style] : [])
        {
            int[] words = Vocabulary.Of(Array.ConvertAll(Labels, spelling.Cell));
            string[]? alike = Enumerable
                .Range(0, Labels.Length)
                .GroupBy(level => words[level], level => Labels[level])
                .FirstOrDefault(same => same.Count() > 1)
                ?.ToArray();
            if (alike is [string one, string other, ..])
            {
                string advice =
                    one != other && Label.IsNumber(one) ? $". If they differ, make them text, such as v{one}" : "";
                throw Refuse(
                    Name,
                    $"has the same level twice: '{Wording.Excerpt(one)}' and '{Wording.Excerpt(other)}'{advice}"
                );
            }
        }
    }

    private Factor Copy(string name, FactorRole role) =>
        new(name, Labels, Distribution, role)
        {
            IsRange = IsRange,
            IsCategorical = IsCategorical,
            Marks = Marks,
            IsOrdinary = IsOrdinary,
        };

    private static string? NameFault(string name) =>
        name.Length == 0 ? "has no name"
        : Headings.IsReserved(name) ? "has a name that run sheets keep for their own columns. Choose another"
        : TextFault(name);

    private static string? LevelFault(string[] labels) =>
        labels is [] or [_] ? "needs at least two levels, with commas between them"
        : labels.Length > Limits.Levels ? Invariant($"has more than the limit of {Limits.Levels} levels")
        : labels.Contains("") ? "has an empty level"
        : labels.Select(TextFault).FirstOrDefault(fault => fault is not null);

    private static string? TextFault(string text) =>
        text.Length > LongestText ? Invariant($"has a name or level longer than the limit of {LongestText} characters")
        : !Label.IsPrintable(text) ? "has a line break, tab or other control character in its name or a level"
        : null;

    private static OrthogonalArrayException Refuse(string name, Sentence fault) =>
        Refusal.Invalid(Argument.Factor, $"Factor '{Wording.Excerpt(name)}' {fault}.");

    private static string Trim(string text) =>
        Splitter.Trim(text, 0, text.Length) is var content ? text.Substring(content.Start, content.Length) : text;
}
