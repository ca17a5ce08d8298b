using System.Text;
using OaGen.Kinds;
using OaGen.Models;
using OaGen.Verification;

namespace OaGen;

/// <summary>
/// What was proved about one table: the claims, how the table was made, the counts that prove the claims, and the
/// table's hash. A certificate that was parsed is only a statement until <see cref="Verifier"/> checks it against the
/// table.
/// </summary>
public sealed class Certificate
{
    private const string Format = "oagen-certificate";
    private static readonly int LatestVersion = DesignKind.All.Max(kind => kind.FormatVersion);

    private readonly ArrayRequest claims;

    internal Certificate(Json document)
    {
        Document = document;
        if (document.Find("format")?.Text != Format)
        {
            throw new ArrayFormatException($"The JSON is not a certificate: it has no \"format\": \"{Format}\".");
        }

        FormatVersion = document["version"].Int32;
        if (FormatVersion < 1 || FormatVersion > LatestVersion)
        {
            throw new ArrayFormatException(
                Invariant(
                    $"The certificate has format version {FormatVersion}, and this OaGen reads versions 1 to {LatestVersion}."
                )
            );
        }

        Json stated = document["claims"];
        claims = new ArrayRequest(stated["runs"].Int32, stated["factors"].Int32);
        Levels = Array.AsReadOnly(ParseLevels(stated["levels"].Text));
        claims.Strength = stated["strength"].Int32;
        IsStrengthExact = stated["strengthIsExact"].Boolean;
        claims.Balance = ParseBalance(stated.Find("balance")?.Text ?? "equal");
        Array.ForEach(DesignKind.All, kind => kind.Read(stated, claims));
        LowerBound = stated.Find("lowerBound")?.Int32 ?? 0;
        claims.Resolvable = stated.Find("resolvable")?.Int32 ?? 0;
        claims.Slices = stated.Find("slices")?.Int32 ?? 0;
        claims.NestedRuns = stated.Find("nestedRuns")?.Int32 ?? 0;
        claims.CollapsedLevels = stated.Find("collapsedLevels")?.Int32 ?? 0;
        Projection = [.. stated.Find("projection")?.Items.Select(level => level.Int32) ?? []];
        OrthogonalTriples = stated.Find("orthogonalTriples") is Json share ? Fraction.Parse(share.Text) : null;
        Sha256 = document["sha256"].Text;
        Source = Verification.Derivation.Read(document["recipe"].Text, document["derivation"]);
        Estimability = document["evidence"].Items.Select(Estimability.Read).FirstOrDefault(proof => proof is not null);
        Evidence = [.. document["evidence"].Items.Select(Describe)];
    }

    /// <summary>The version of the JSON form: 1, or 2 if there is a claim that version 1 lacks.</summary>
    public int FormatVersion { get; }

    /// <summary>The number of runs.</summary>
    public int Runs => claims.Runs;

    /// <summary>The number of factors.</summary>
    public int Factors => claims.Factors;

    /// <summary>The number of levels of each factor.</summary>
    public IReadOnlyList<int> Levels { get; }

    /// <summary>
    /// The strength proved, which may be above the one asked for. It is meant in the sense of <see cref="Balance"/>.
    /// A design for a model claims none, and has 0.
    /// </summary>
    public int Strength => claims.Strength;

    /// <summary>
    /// Whether the next strength is known to fail. It is left open only where finding out would be slow.
    /// </summary>
    public bool IsStrengthExact { get; }

    /// <summary>
    /// How evenly any <see cref="Strength"/> factors show their combinations. Only equal balance makes an orthogonal
    /// array.
    /// </summary>
    public LevelBalance Balance => claims.Balance;

    /// <summary>
    /// The interactions that are orthogonal to all other factors and to each other, as "F1:F2,F1:F3"; or null.
    /// </summary>
    public string? Interactions => claims.Interactions;

    /// <summary>The number of blocks of consecutive runs, or 0. Only a model's design may have unequal ones.</summary>
    public int Blocks => claims.Blocks;

    /// <summary>The combinations that no run holds, as "F1=0,F2=1;F2=0,F3=2"; or null.</summary>
    public string? Forbid => claims.Forbid;

    /// <summary>The further rules that every run keeps, as "[F1] &lt;&gt; 0 OR [F2] IN {1,2}; …"; or null.</summary>
    public string? Rules => claims.Rules;

    /// <summary>
    /// The levels that are invalid on purpose, as "F1=0;F2=3"; or null. No run has two, and the runs that have none
    /// cover the other levels' combinations by themselves.
    /// </summary>
    public string? Negative => claims.Negative;

    /// <summary>
    /// The strengths that some factors have in place of <see cref="Strength"/>, as "{F1,F2,F3}@3;F4@1"; or null.
    /// </summary>
    public string? Strengths => claims.Strengths;

    /// <summary>
    /// For a covering array, the most allowed combinations of any t factors, which no suite has fewer runs than; else
    /// 0.
    /// </summary>
    public int LowerBound { get; }

    /// <summary>
    /// For a model's design, the exact determinant of X'X, with numbers scaled to ±1, and categories and blocks in
    /// orthogonal contrasts of mean square 1; else null.
    /// </summary>
    public Fraction? Determinant => Estimability?.Determinant;

    /// <summary>For a model's design, its D-efficiency in per cent: 100 det^(1/parameters) / runs; else null.</summary>
    public double? Efficiency => Estimability?.Efficiency;

    /// <summary>"3" or "2+" for a strong orthogonal array, or null.</summary>
    public string? Strong => claims.Strong;

    /// <summary>α for an α-resolvable array, or 0.</summary>
    public int Resolvable => claims.Resolvable;

    /// <summary>The number of balanced slices, or 0.</summary>
    public int Slices => claims.Slices;

    /// <summary>The number of leading runs that form the nested array, or 0.</summary>
    public int NestedRuns => claims.NestedRuns;

    /// <summary>The number of levels after collapsing, or 0.</summary>
    public int CollapsedLevels => claims.CollapsedLevels;

    /// <summary>The collapsed level of each level; empty unless the array is sliced or nested.</summary>
    public IReadOnlyList<int> Projection { get; }

    /// <summary>p(D), the counted share of 3-orthogonal column triples, if near strength three was claimed.</summary>
    public Fraction? OrthogonalTriples { get; }

    /// <summary>The recipe that rebuilds the table, or "" for a table that was supplied.</summary>
    public string Recipe => Source.Recipe;

    /// <summary>The lower-case hexadecimal SHA-256 of the table's bytes.</summary>
    public string Sha256 { get; }

    /// <summary>
    /// One line for each step, with the result that justifies it. A step's ingredients follow it, indented.
    /// </summary>
    public IReadOnlyList<string> Derivation => [.. Source.Lines()];

    /// <summary>One line for each check made. <see cref="ToJson"/> holds all of their counts.</summary>
    public IReadOnlyList<string> Evidence { get; }

    internal Json Document { get; }

    internal Estimability? Estimability { get; }

    internal Derivation Source { get; }

    /// <summary>
    /// The first combinations that no allowed run can hold, though no rule forbids them or a part of them.
    /// </summary>
    internal IEnumerable<Setting[]> Consequences => CoveringClaims.Consequences(Document["evidence"], claims, Levels);

    internal DesignKind Kind => DesignKind.Of(claims);

    /// <summary>The array's name and its further properties, such as "OA(16, 3, 4, 2), 1-resolvable".</summary>
    internal string Title =>
        Kind.Name(Runs, Levels, claims)
        + Wording.Properties(Claims)
        + (OrthogonalTriples is null ? "" : $" (p = {OrthogonalTriples})");

    internal ArrayRequest Claims =>
        claims with
        {
            Levels = LevelList.Format(Levels),
            Strength = claims.HasModel ? 2 : Strength,
            Projection = Projection.Count > 0 ? Wording.Join(Projection, ",") : null,
            NearStrengthThree = OrthogonalTriples is not null,
            Sha256 = Sha256,
        };

    /// <summary>Reads the JSON that <see cref="ToJson"/> writes.</summary>
    /// <exception cref="ArrayFormatException">The text is not a certificate, or has a later format version.</exception>
    public static Certificate FromJson(string json) =>
        new(Json.Parse(json ?? throw new ArgumentNullException(nameof(json))));

    /// <summary>The certificate as JSON.</summary>
    public string ToJson() => Document.ToIndented(2);

    /// <summary>The certificate for people to read.</summary>
    public override string ToString() =>
        string.Join(
            "\n",
            (string[])
                [
                    Title,
                    $"SHA-256: {Sha256}",
                    .. Recipe.Length > 0 ? [$"Recipe: {Recipe}"] : Array.Empty<string>(),
                    "Derivation:",
                    .. Derivation.Select(line => "  " + line),
                    "Evidence:",
                    .. Evidence.Select(line => "  " + line),
                ]
        );

    internal static Certificate Issue(int version, Json claims, string hash, Derivation source, List<Json> evidence)
    {
        (string, Json?)[] members =
        [
            ("format", Format),
            ("version", version),
            ("claims", claims),
            ("sha256", hash),
            ("recipe", source.Recipe),
            ("derivation", source.StepsAsJson()),
            ("evidence", Json.List(evidence)),
        ];
        return new Certificate(Json.Object([.. members, ("digest", Digest(Json.Object(members)))]));
    }

    /// <summary>
    /// The hash of everything but the digest itself, whatever the order of members and the white space.
    /// </summary>
    internal static string Digest(Json document) =>
        DesignMatrix.Hash(
            Encoding.UTF8.GetBytes(
                Json.Object(
                        document
                            .Members.Where(member => member.Key != "digest")
                            .Select(member => (member.Key, (Json?)member.Value))
                    )
                    .ToCanonical()
            )
        );

    private static string Describe(Json evidence)
    {
        string claim = evidence["claim"].Text;
        string? ofKind = DesignKind.All.Select(kind => kind.Describe(evidence)).OfType<string>().FirstOrDefault();
        return $"{claim}: {ofKind ?? Verification.Evidence.Describe(evidence)}";
    }

    private static LevelBalance ParseBalance(string name) =>
        Array.Find(DesignKind.All, kind => kind.BalanceName == name)?.Balance
        ?? throw new ArrayFormatException($"The certificate's balance \"{Wording.Excerpt(name)}\" is not known.");

    private static int[] ParseLevels(string text)
    {
        try
        {
            return LevelList.Parse(text);
        }
        catch (OrthogonalArrayException failure)
        {
            throw new ArrayFormatException($"The certificate's levels cannot be read. {failure.Message}");
        }
    }
}
