using System.Text.RegularExpressions;

namespace OaGen.Studies;

/// <summary>What a heading says about its column. Other is a unit, a symbol, a number, a type or a remark.</summary>
internal enum HeadingKind
{
    Unknown,
    Name,
    Level,
    Other,
}

/// <summary>What a cell says if it is a heading. Any part in brackets is left out of its words.</summary>
internal sealed class HeadingCell(string text)
{
    private const Meaning Naming = Meaning.Factor | Meaning.Name;

    private static readonly Regex Word = new(@"[(\[（].*?[)\]）]|(\p{L}+)");
    private static readonly Regex Code = new(@"^\(?(?:[-+−]|[-+−]?[0-9αΑ]|[Ll] ?[0-9]+|I{1,3}|IV|V)\)?$");
    private static readonly Regex Series = new(@"\d| I$|II$");
    private static readonly Regex Scale = new("[ck]od(ed|iert|é|ific)|кодир|编码|l[ií]mit|grenz|bound|предел");

    private readonly string[] words =
    [
        .. from Match match in Word.Matches(text.ToLowerInvariant())
        where match.Groups[1].Success
        select match.Value,
    ];

    public string Text => text;

    public HeadingKind Kind =>
        IsOther ? HeadingKind.Other
        : IsLevel && !StartsWithFactor ? HeadingKind.Level
        : Has(Naming) ? HeadingKind.Name
        : HeadingKind.Unknown;

    /// <summary>"Level 2", "Low", "L1" or "-1".</summary>
    public bool IsLevel => Has(Meaning.Level) || IsEnd || IsCode(text);

    /// <summary>"Level 2" or "Low", which say which level they are, and not "Values".</summary>
    public bool IsOneLevel => IsNumberedLevel || IsEnd || IsCode(text);

    public bool IsNumberedLevel => Has(Meaning.Level) && Series.IsMatch(text);

    /// <summary>"Low value" or "Level 2", and not "Max depth", which may be a factor.</summary>
    public bool IsOnlyLevel =>
        HasOnly(Meaning.Level | Meaning.End) || IsNumberedLevel || (IsCode(text) && text[0] == 'L');

    /// <summary>"Number of levels".</summary>
    public bool IsLevelCount =>
        Meanings is [var first, .., var last] && first.HasFlag(Meaning.Count) && last.HasFlag(Meaning.Level);

    /// <summary>"Low (coded)" or "Upper limit".</summary>
    public bool IsSecondScale => Scale.IsMatch(text.ToLowerInvariant());

    /// <summary>"Responses" or "Fixed parameters".</summary>
    public bool IsNoFactor =>
        Meanings is [var first, ..] && first.HasFlag(Meaning.NoFactor) && Meanings.Skip(1).All(Is(Naming));

    /// <summary>"Process parameter", and not "Safety factor" or "Factor 1".</summary>
    public bool IsOnlyName => HasOnly(Naming | Meaning.Qualifier) && text is not [.., >= '0' and <= '9'];

    public bool NamesFactors => IsOnlyName && Has(Meaning.Factor);

    private Meaning[] Meanings => field ??= Array.ConvertAll(words, FactorWords.Of);

    private bool IsEnd => Has(Meaning.End) || words is ["from" or "to"];

    private bool IsOther =>
        text is "#" or "№"
        || IsLevelCount
        || (Has(Meaning.Other | Meaning.Description) && !(words.Length > 1 && Series.IsMatch(text)));

    private bool StartsWithFactor => Meanings is [Meaning.Factor, ..] && !Series.IsMatch(text);

    public static HeadingKind KindOf(string cell) => new HeadingCell(cell).Kind;

    public static bool IsKnown(string cell) => KindOf(cell) != HeadingKind.Unknown;

    public static bool IsCode(string cell) => Code.IsMatch(cell);

    public bool Has(Meaning any) => Meanings.Any(Is(any));

    private bool HasOnly(Meaning any) => words.Length > 0 && Meanings.All(Is(any));

    private static Func<Meaning, bool> Is(Meaning any) => meaning => (meaning & any) != 0;
}
