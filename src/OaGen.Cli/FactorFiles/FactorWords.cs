using System.Text.RegularExpressions;

namespace OaGen.Cli;

/// <summary>What a heading of a factor table says about its column.</summary>
internal enum HeadingKind
{
    Unknown,
    Name,
    Level,

    /// <summary>A unit, a symbol, a number, a type or a remark.</summary>
    Other,
}

/// <summary>
/// The words of factor tables in the common European and East Asian languages, and the spellings of units.
/// </summary>
internal static partial class FactorWords
{
    private static readonly string[] Factors = Split(
        "factor faktor facteur fattore fattori fator czynnik tekijä tényező faktör фактор παράγοντας parameter paramètre parametr "
            + "parámetro parâmetro paraméter параметр variable variabel variabile variável zmienna переменная einflussgröße "
            + "tố 因子 因素 要因 参数 參數 变量 變數 変数 パラメータ 인자 요인 변수 파라미터"
    );

    // These head the names only beside other headings, since a factor may be called so.
    private static readonly string[] Names = Split(
        "name nom nombre nome naam namn navn nazwa název bezeichnung название наименование input attribute item setting "
            + "名称 名稱 名前 項目 项目 이름 항목"
    );

    private static readonly string[] Qualifiers = Split(
        "control controllable process input design independent experimental test noise"
    );

    private static readonly string[] Levels = Split(
        "level lvl stufe niveau nivel nível níveis livello livelli poziom úroveň nivå taso szint seviye düzey уровень уровни рівень "
            + "επίπεδο mức value wert valeur valor valore waarde wartość значение значения setting option 水平 水準 水准 수준 レベル 值 値 값"
    );

    private static readonly string[] Ends = Split(
        "low high lower upper min max minimum maximum mid middle medium nominal center centre base baseline niedrig hoch mitte "
            + "mittel unten oben bas haut moyen bajo alto medio baixo médio basso laag hoog låg hög niski wysoki mínimo máximo minimo massimo "
            + "нижний верхний основной низкий высокий мин макс 低 中 高 下限 上限 最小 最大 낮음 중간 높음 최소 최대"
    );

    private static readonly string[] Descriptions = Split(
        "description beschreibung descripción descrição descrizione описание 說明 说明"
    );

    private static readonly string[] Others = Split(
        "unit einheit unité unidad unidade unità eenheid enhet jednostka birim ед единица единицы symbol symbole símbolo simbolo "
            + "kürzel обозначение code código label letter no nr num id note comment remark bemerkung anmerkung kommentar "
            + "remarque commentaire nota observaciones opmerking uwagi примечание type typ tipo тип role step column number count "
            + "anzahl đơn hiệu 单位 單位 単位 단위 符号 記号 代号 기호 序号 编号 番号 번호 备注 備考 비고"
    );

    private static readonly string[] NoFactors = Split(
        "response dependent output constant fixed zielgröße konstante feste réponse respuesta 响应 応答 固定"
    );

    private static readonly string[] Counts = Split("n nb no num number anzahl nombre número");

    /// <summary>Words that end a line of numbers as one more level.</summary>
    private static readonly string[] Settings = Split(
        "auto off on none default max full unlimited all inf infinite other aus"
    );

    public static HeadingKind Kind(string heading)
    {
        string[] words = Words(heading);
        return heading is "#" or "№"
            || IsLevelCount(heading)
            || (
                words.Length > 0
                && (Has(words, Others) || Has(words, Descriptions))
                && !(words.Length > 1 && IsSeries(heading))
            )
                ? HeadingKind.Other
            : IsLevel(heading)
            && !words.Any(word => Has([word], Factors) && word.Length > 3 && !IsSeries(heading) && words[0] == word)
                ? HeadingKind.Level
            : Has(words, Factors) || Has(words, Names) ? HeadingKind.Name
            : HeadingKind.Unknown;
    }

    /// <summary>Whether a heading is such as "Number of levels".</summary>
    public static bool IsLevelCount(string heading) =>
        Words(heading) is [string first, .., string last] && Counts.Contains(first) && Has([last], Levels);

    /// <summary>Whether a heading says which level it is, as "Level 2" and "Low" do and "Values" does not.</summary>
    public static bool IsOneLevel(string heading) =>
        IsLevel(heading) && (IsSeries(heading) || IsEnd(heading) || Code().IsMatch(heading));

    /// <summary>Whether a title is such as "Responses" or "Fixed parameters".</summary>
    public static bool IsNoFactor(string title) =>
        Words(title) is [string first, .. string[] rest]
        && Has([first], NoFactors)
        && rest.All(word => Has([word], Factors) || Has([word], Names));

    /// <summary>Whether a heading is such as "Level 2", "Low", "L1" or "-1".</summary>
    public static bool IsLevel(string heading) =>
        Has(Words(heading), Levels) || IsEnd(heading) || Code().IsMatch(heading);

    /// <summary>
    /// Whether a row is the heading of a table with a factor in each further row; null if it may as well be a factor.
    /// </summary>
    public static bool? IsHeading(string[] row)
    {
        string[] filled = Array.FindAll(row, cell => cell.Length > 0);
        int name = Array.FindIndex(filled, cell => Kind(cell) == HeadingKind.Name || Has(Words(cell), Names)),
            levels = filled.Where((cell, i) => i > name && IsLevel(cell)).Count(),
            series = filled.Skip(1).Count(cell => IsSeries(cell) && Has(Words(cell), Levels));
        bool hasOther = filled.Any(cell => Kind(cell) == HeadingKind.Other),
            isAllKnown = filled.Skip(1).All(cell => Kind(cell) != HeadingKind.Unknown),
            isPlainName = name >= 0 && Has(Words(filled[name]), Factors) && Words(filled[name]).All(IsPartOfName);
        if (filled.Length < 2 || filled.Any(cell => Label.IsNumber(cell) && !Code().IsMatch(cell)))
        {
            return false;
        }

        // "Safety factor,low,high" and "Difficulty,Level 1,Level 2" are factors as well as headings.
        bool isWorded = filled.Skip(1).Any(cell => IsLevel(cell) && !Code().IsMatch(cell)),
            isPhrase = name >= 0 && !Words(filled[name]).All(IsPartOfName),
            isCertain =
                (isPlainName && (name == 0 || levels > 0))
                || (name >= 0 && isWorded && (!isPhrase || series > 1 || hasOther))
                || (hasOther && series > 1)
                || (row[0].Length == 0 && levels == filled.Length)
                || (
                    name < 0
                    && filled.Skip(1).Any(cell => Kind(cell) == HeadingKind.Other)
                    && levels > 1
                    && isAllKnown
                    && isWorded
                );
        return isCertain ? true
            : isAllKnown && (series > 1 || (isPhrase && isWorded && Has(Words(filled[name]), Factors))) ? null
            : false;

        static bool IsPartOfName(string word) =>
            Has([word], Factors) || Has([word], Names) || Qualifiers.Contains(word);
    }

    /// <summary>
    /// Whether a word is spelled as a unit is; null for one such as "min" or "L", which may as well be a level.
    /// </summary>
    public static bool? IsUnit(string word) =>
        Settings.Contains(word.ToLowerInvariant())
        || word.Equals("n/a", StringComparison.OrdinalIgnoreCase)
        || !Unit().IsMatch(word)
            ? false
        : (word.Length == 1 && char.IsLetter(word[0])) || word.Equals("min", StringComparison.OrdinalIgnoreCase) ? null
        : true;

    /// <summary>Whether a heading is such as "Low (coded)" or "Upper limit".</summary>
    public static bool IsSecondScale(string heading) => SecondScale().IsMatch(heading);

    public static bool IsDescription(string heading) => Has(Words(heading), Descriptions);

    public static bool IsSetting(string word) => Settings.Contains(word.ToLowerInvariant());

    private static bool IsEnd(string heading) => Has(Words(heading), Ends) || Words(heading) is ["from" or "to"];

    private static bool IsSeries(string heading) =>
        heading.Any(char.IsDigit)
        || heading.EndsWith(" I", StringComparison.Ordinal)
        || heading.EndsWith("II", StringComparison.Ordinal);

    private static string[] Split(string words) => words.Split(' ');

    /// <summary>The words of a heading in lower case, without any part in brackets.</summary>
    private static string[] Words(string heading) =>
        [.. Word().Matches(Bracketed().Replace(heading, " ").ToLowerInvariant()).Select(match => match.Value)];

    /// <summary>
    /// A long word may end in two more letters, as plurals do. East Asian words are written without spaces.
    /// </summary>
    private static bool Has(string[] words, string[] known) =>
        words.Any(word =>
            known.Any(each =>
                each[0] >= '\u2E80'
                    ? (each.Length > 1 ? word.Contains(each, StringComparison.Ordinal) : word == each)
                    : word == each
                        || (
                            each.Length > 3
                            && word.StartsWith(each, StringComparison.Ordinal)
                            && word[each.Length..]
                                is "s"
                                    or "n"
                                    or "e"
                                    or "x"
                                    or "i"
                                    or "y"
                                    or "ы"
                                    or "es"
                                    or "en"
                                    or "er"
                                    or "name"
                        )
            )
        );

    [GeneratedRegex("[ck]od(ed|iert|é|ific)|кодир|编码|l[ií]mit|grenz|bound|предел", RegexOptions.IgnoreCase)]
    private static partial Regex SecondScale();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[（].*?[)\]）]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^\(?(?:[-+−]|[-+−]?[0-9αΑ]|[Ll] ?[0-9]+|I{1,3}|IV|V)\)?$")]
    private static partial Regex Code();

    [GeneratedRegex(
        @"^[(\[]?(?:[^\d\s]*[%°℃µμ²³Ω][^\s]*|\p{L}{1,4}[23]?[/·]\p{L}{1,4}[23]?|[kmgnpcd]?(?:m|g|s|l|n|pa|v|a|w|hz|j|k|bar|mol|f|b|t|nm|wh|ohm)"
            + @"|rpm|ppm|psi|sec|min|h|hrs?|hours?|minutes?|seconds?|days?|deg(?:rees?|c)?|in|ft|lbs?|oz|px|db|мм|см|мин|кг|мпа|秒|分|分钟)[)\]]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
