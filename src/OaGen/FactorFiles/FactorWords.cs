using System.Text.RegularExpressions;

namespace OaGen.Studies;

/// <summary>What a word in a heading can mean. <see cref="FactorWords"/> lists the words.</summary>
[Flags]
internal enum Meaning
{
    None = 0,
    Factor = 1,

    /// <summary>It heads the names only beside other headings, since a factor may be called so.</summary>
    Name = 2,
    Qualifier = 4,
    Level = 8,
    End = 16,
    Description = 32,
    Other = 64,
    NoFactor = 128,
    Count = 256,
}

/// <summary>The words of factor tables in the common European and East Asian languages, and the units.</summary>
internal static class FactorWords
{
    public const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Dictionary<Meaning, string> Lists = new()
    {
        [Meaning.Factor] =
            "factor faktor facteur fattore fattori fator czynnik tekijä tényező faktör фактор παράγοντας "
            + "parameter paramètre parametr parámetro parâmetro paraméter параметр variable variabel variabile "
            + "variável zmienna переменная einflussgröße tố 因子 因素 要因 参数 參數 变量 變數 変数 パラメータ 인자 요인 변수 파라미터",
        [Meaning.Name] =
            "name nom nombre nome naam namn navn nazwa název bezeichnung название наименование input attribute "
            + "item setting 名称 名稱 名前 項目 项目 이름 항목",
        [Meaning.Qualifier] = "control controllable process input design independent experimental test noise",
        [Meaning.Level] =
            "level lvl stufe niveau nivel nível níveis livello livelli poziom úroveň nivå taso szint seviye düzey "
            + "уровень уровни рівень επίπεδο mức value wert valeur valor valore waarde wartość значение значения "
            + "setting option 水平 水準 水准 수준 レベル 值 値 값",
        [Meaning.End] =
            "low high lower upper min max minimum maximum mid middle medium nominal center centre base baseline "
            + "niedrig hoch mitte mittel unten oben bas haut moyen bajo alto medio baixo médio basso laag hoog låg "
            + "hög niski wysoki mínimo máximo minimo massimo нижний верхний основной низкий высокий мин макс 低 中 高 "
            + "下限 上限 最小 最大 낮음 중간 높음 최소 최대",
        [Meaning.Description] = "description beschreibung descripción descrição descrizione описание 說明 说明",
        [Meaning.Other] =
            "unit einheit unité unidad unidade unità eenheid enhet jednostka birim ед единица единицы symbol "
            + "symbole símbolo simbolo kürzel обозначение code código label letter no nr num id note comment remark "
            + "bemerkung anmerkung kommentar remarque commentaire nota observaciones opmerking uwagi примечание "
            + "type typ tipo тип role step column number count anzahl đơn hiệu 单位 單位 単位 단위 符号 記号 代号 기호 序号 编号 番号 번호 "
            + "备注 備考 비고",
        [Meaning.NoFactor] =
            "response dependent output constant fixed zielgröße konstante feste réponse respuesta 响应 応答 固定",
        [Meaning.Count] = "n nb no num number anzahl nombre número",
    };

    /// <summary>What a word of more than three letters may end in, as plurals do.</summary>
    private static readonly string[] Endings = ["", "s", "n", "e", "x", "i", "y", "ы", "es", "en", "er", "name"];

    private static readonly ILookup<string, Meaning> Known = (
        from list in Lists
        from word in list.Value.Split(' ')
        from ending in Endings.Take(word.Length > 3 && !IsEastAsian(word) ? Endings.Length : 1)
        select (Word: word + ending, Meaning: list.Key)
    ).ToLookup(each => each.Word, each => each.Meaning);

    /// <summary>Words that end a line of numbers as one more level.</summary>
    private static readonly string[] Settings =
        "auto off on none default max full unlimited all inf infinite other aus n/a".Split(' ');

    private static readonly Regex Unit = new(
        @"^[(\[]?(?:[^\d\s]*[%°℃µμ²³Ω][^\s]*|\p{L}{1,4}[23]?[/·]\p{L}{1,4}[23]?"
            + "|[kmgnpcd]?(?:m|g|s|l|n|pa|v|a|w|hz|j|k|bar|mol|f|b|t|nm|wh|ohm)|rpm|ppm|psi|sec|min|h|hrs?|hours?"
            + @"|minutes?|seconds?|days?|deg(?:rees?|c)?|in|ft|lbs?|oz|px|db|мм|см|мин|кг|мпа|秒|分|分钟)[)\]]?$",
        AnyCase
    );

    private static readonly Regex Restriction = new(
        @"\b(?:if|only|never|not|cannot|can't|don't|must|avoid|unless|requires?|forbid\w*|exclude\w*|incompatible"
            + @"|wenn|nur|nie|nicht|pas|jamais|nunca|не)\b|[<≤≥≠]|(?<!-)>|不可|不能|禁止",
        AnyCase
    );

    /// <summary>What a word in lower case can mean. East Asian words are written without spaces between them.</summary>
    public static Meaning Of(string word)
    {
        IEnumerable<Meaning> found = Known[word];
        if (IsEastAsian(word))
        {
            var parts = Known.Where(part => part.Key.Length > 1 && IsEastAsian(part.Key) && word.Contains(part.Key));
            found = found.Concat(parts.SelectMany(part => part));
        }

        return found.Aggregate(Meaning.None, (all, one) => all | one);
    }

    public static bool IsSetting(string word) => Settings.Contains(word.ToLowerInvariant());

    public static bool MayBeUnit(string word) => !IsSetting(word) && Unit.IsMatch(word);

    /// <summary>Whether a word can only be a unit, unlike "min" or "L".</summary>
    public static bool IsUnit(string word) =>
        MayBeUnit(word) && word.ToLowerInvariant() is not ("min" or [>= 'a' and <= 'z' or '秒' or '分']);

    /// <summary>Whether a text restricts something, and names two factors, or one in brackets as PICT does.</summary>
    public static bool IsRule(string text, IEnumerable<string> names)
    {
        return Restriction.IsMatch(text) && names.Sum(Mentions) > 1;

        int Mentions(string name)
        {
            // "Heat (°C)" is spoken of as heat, but the factor A is not the article.
            string bare = name.Split('(', '[')[0].Trim() is [_, ..] start ? start : name;
            if (text.IndexOf(bare, StringComparison.OrdinalIgnoreCase) < 0)
            {
                return 0;
            }

            string pattern = $@"(?<![A-Za-z0-9]){Regex.Escape(bare)}(?![A-Za-z0-9])";
            bool isNamed = Regex.IsMatch(text, pattern, bare.Length > 2 ? AnyCase : RegexOptions.None);
            return (isNamed ? 1 : 0) + (text.Contains($"[{name}]") ? 1 : 0);
        }
    }

    private static bool IsEastAsian(string word) => word.Any(letter => letter >= '\u2E80');
}
