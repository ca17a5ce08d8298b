namespace OaGen.Formats;

/// <summary>
/// What a column's name says about it, where its shape cannot. Names are compared by <see cref="Simplify"/>.
/// </summary>
internal static class Headings
{
    private static readonly string[] StandardOrders = ["stdorder", "standardorder", "runnoinstdorder"];
    private static readonly string[] PointTypes = ["centerpt", "centrept", "pttype"];
    private static readonly string[] Responses = ["response", "result", "outcome", "yield", "expected"];
    private static readonly string[] Groups = ["plot", "group", "block"];
    private static readonly string[] Plots = ["plot", "parzelle", "parcel", "ganzeinheit", "主区", "整区"];

    private static readonly string[] Repeats =
        "replication repeat repetition trial wiederholung répétition repetición réplica 重复".Split(' ');

    private static readonly string[] Treatments =
        "treat trt combi behandlung variante traitement tratamiento tratamento trattamento вариант 处理".Split(' ');

    private static readonly string[] Indexes =
        "run runs runno runnumber runid runnostdrp std trial trialno exp expno nexp experiment no id index row pattern".Split(
            ' '
        );

    /// <summary>A name in lower case, with its letters and digits only.</summary>
    public static string Simplify(string name) =>
        new([.. name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant)]);

    public static bool IsStandardOrder(string name) => StandardOrders.Contains(Simplify(name));

    public static bool IsOrder(string name) => IsStandardOrder(name) || Simplify(name) == "runorder";

    public static bool IsIndex(string name) => Indexes.Contains(Simplify(name));

    /// <summary>Minitab's column that is 0 for a centre point.</summary>
    public static bool IsPointType(string name) => PointTypes.Contains(Simplify(name));

    /// <summary>SPSS's column that is 0, or "Design", except for holdout cards.</summary>
    public static bool IsStatus(string name) => name.Equals("STATUS_", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Design-Expert's column that tells factorial points from centre points, by a value that it holds.
    /// </summary>
    public static bool IsSpaceType(string name, string value) =>
        Simplify(name) is "spacetype" or "pointtype" or "type" && Simplify(value) is "factorial" or "fact";

    /// <summary>Whether a name may number the repeats of a run, though a factor may have it too.</summary>
    public static bool IsRepeat(string name) => Repeats.Contains(Simplify(name));

    public static bool IsReplicate(string name) => Simplify(name) is "replicate" or "rep";

    public static bool IsDate(string name) => Simplify(name) is "date" or "datum" or "fecha" or "日期" or "日付";

    public static bool IsBlock(string name) => Simplify(name) is "block" or "blocks";

    public static bool IsGroup(string name) => Groups.Any(Simplify(name).Contains);

    public static bool IsPlot(string name) =>
        Simplify(name) is "wp" or "wplot" || (Plots.Any(Simplify(name).Contains) && !Starts(name, ["sub", "split"]));

    public static bool IsTreatment(string name) => Starts(name, Treatments);

    public static bool IsResponse(string name) => Starts(name, Responses);

    /// <summary>Whether two names start with the same word, as "Heat (coded)" and "heat_C" do.</summary>
    public static bool AreAlike(string a, string b) =>
        Simplify(new([.. a.TakeWhile(char.IsLetterOrDigit)])) is { Length: > 2 } word
        && word == Simplify(new([.. b.TakeWhile(char.IsLetterOrDigit)]));

    /// <summary>
    /// Whether a name is none, or only a code such as A, x3 or 7, as in a bare array, which has only factors.
    /// </summary>
    public static bool IsCode(string name) => name.Count(char.IsLetter) <= 1 && name.All(c => c < 128);

    /// <summary>
    /// Whether a run sheet's column of this name may be taken for bookkeeping, so that no factor should have it.
    /// </summary>
    public static bool IsReserved(string name) =>
        IsOrder(name) || IsReplicate(name) || IsPointType(name) || Simplify(name) == "intercept";

    private static bool Starts(string name, string[] words) =>
        Simplify(name) is string simple && words.Any(word => simple.StartsWith(word, StringComparison.Ordinal));
}
