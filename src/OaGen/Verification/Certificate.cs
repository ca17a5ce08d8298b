using System.Text;
using OaGen.Algebra;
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
    private const int LatestVersion = 2;

    internal Certificate(Json document)
    {
        Document = document;
        if (document.Find("format")?.Text != Format)
        {
            throw new ArrayFormatException($"The JSON is not a certificate: it has no \"format\": \"{Format}\".");
        }

        FormatVersion = document["version"].Int32;
        if (FormatVersion is < 1 or > LatestVersion)
        {
            throw new ArrayFormatException(
                Invariant(
                    $"The certificate has format version {FormatVersion}, and this OaGen reads versions 1 to {LatestVersion}."
                )
            );
        }

        Json claims = document["claims"];
        Runs = claims["runs"].Int32;
        Factors = claims["factors"].Int32;
        Levels = Array.AsReadOnly(ParseLevels(claims["levels"].Text));
        Strength = claims["strength"].Int32;
        IsStrengthExact = claims["strengthIsExact"].Boolean;
        Balance = claims.Find("balance")?.Text switch
        {
            null or "equal" => LevelBalance.Equal,
            "proportional" => LevelBalance.Proportional,
            "covering" => LevelBalance.Covering,
            string other => throw new ArrayFormatException(
                $"The certificate's balance \"{Wording.Excerpt(other)}\" is not known."
            ),
        };
        Interactions = claims.Find("interactions")?.Text;
        Blocks = claims.Find("blocks")?.Int32 ?? 0;
        Forbid = claims.Find("forbid")?.Text;
        LowerBound = claims.Find("lowerBound")?.Int32 ?? 0;
        Strong = claims.Find("strong")?.Text;
        Resolvable = claims.Find("resolvable")?.Int32 ?? 0;
        Slices = claims.Find("slices")?.Int32 ?? 0;
        NestedRuns = claims.Find("nestedRuns")?.Int32 ?? 0;
        CollapsedLevels = claims.Find("collapsedLevels")?.Int32 ?? 0;
        Projection = [.. claims.Find("projection")?.Items.Select(level => level.Int32) ?? []];
        OrthogonalTriples = claims.Find("orthogonalTriples") is Json share ? Fraction.Parse(share.Text) : null;
        Sha256 = document["sha256"].Text;
        Source = new Derivation(
            document["recipe"].Text,
            [
                .. document["derivation"]
                    .Items.Select(step =>
                        (
                            Math.Max(0, Math.Min(2 * Limits.RecipeDepth, step["depth"].Int32)),
                            step["step"].Text,
                            step["gives"].Text,
                            step["reason"].Text
                        )
                    ),
            ]
        );
        Evidence = [.. document["evidence"].Items.Select(Verification.Evidence.Describe)];
    }

    /// <summary>The version of the JSON form: 1, or 2 if there is a claim that version 1 lacks.</summary>
    public int FormatVersion { get; }

    /// <summary>The number of runs.</summary>
    public int Runs { get; }

    /// <summary>The number of factors.</summary>
    public int Factors { get; }

    /// <summary>The number of levels of each factor.</summary>
    public IReadOnlyList<int> Levels { get; }

    /// <summary>
    /// The strength proved, which may be above the one asked for. It is meant in the sense of <see cref="Balance"/>.
    /// </summary>
    public int Strength { get; }

    /// <summary>
    /// Whether the next strength is known to fail. It is left open only where finding out would be slow.
    /// </summary>
    public bool IsStrengthExact { get; }

    /// <summary>
    /// How evenly any <see cref="Strength"/> factors show their combinations. Only equal balance makes an orthogonal
    /// array.
    /// </summary>
    public LevelBalance Balance { get; }

    /// <summary>
    /// The interactions that are orthogonal to all other factors and to each other, as "F1:F2,F1:F3"; or null.
    /// </summary>
    public string? Interactions { get; }

    /// <summary>The number of equal blocks of consecutive runs, or 0.</summary>
    public int Blocks { get; }

    /// <summary>The combinations that no run holds, as "F1=0,F2=1;F2=0,F3=2"; or null.</summary>
    public string? Forbid { get; }

    /// <summary>
    /// For a covering array, the most allowed combinations of any t factors, which no suite has fewer runs than; else
    /// 0.
    /// </summary>
    public int LowerBound { get; }

    /// <summary>"3" or "2+" for a strong orthogonal array, or null.</summary>
    public string? Strong { get; }

    /// <summary>α for an α-resolvable array, or 0.</summary>
    public int Resolvable { get; }

    /// <summary>The number of balanced slices, or 0.</summary>
    public int Slices { get; }

    /// <summary>The number of leading runs that form the nested array, or 0.</summary>
    public int NestedRuns { get; }

    /// <summary>The number of levels after collapsing, or 0.</summary>
    public int CollapsedLevels { get; }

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

    internal Derivation Source { get; }

    /// <summary>
    /// The first combinations that no allowed run can hold, though no rule forbids them or a part of them.
    /// </summary>
    internal IEnumerable<Setting[]> Consequences
    {
        get
        {
            FactorTerms terms = FactorTerms.Plain([.. Levels, Math.Max(2, Blocks)]);
            List<Setting[]> rules = terms.Rules(Forbid);
            return Document["evidence"]
                .Items.SelectMany(evidence => evidence.Find("notRequiredFirst")?.Items ?? [])
                .Select(combination => terms.Rules(combination.Text)[0])
                .Where(combination => !rules.Exists(rule => rule.All(combination.Contains)));
        }
    }

    /// <summary>The array's name and its further properties, such as "OA(16, 3, 4, 2), 1-resolvable".</summary>
    internal string Title =>
        Wording.Design(Runs, Levels, Claims) + (OrthogonalTriples is null ? "" : $" (p = {OrthogonalTriples})");

    internal ArrayRequest Claims =>
        new(Runs, Factors, t: Strength)
        {
            Levels = LevelList.Format(Levels),
            Balance = Balance,
            Interactions = Interactions,
            Blocks = Blocks,
            Forbid = Forbid,
            Strong = Strong,
            Resolvable = Resolvable,
            Slices = Slices,
            NestedRuns = NestedRuns,
            CollapsedLevels = CollapsedLevels,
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

    internal static Certificate Issue(
        DesignMatrix matrix,
        ArrayRequest claims,
        (int Strength, bool IsExact) proof,
        (string, Json?)[] kind,
        byte[] projection,
        Fraction? orthogonalTriples,
        Derivation derivation,
        List<Json> evidence
    )
    {
        (string, Json?)[] members =
        [
            ("format", Format),
            ("version", kind.Length > 0 ? 2 : 1),
            (
                "claims",
                Json.Object([
                    ("runs", matrix.Runs),
                    ("factors", matrix.Factors),
                    ("levels", Profile.Of(matrix.LevelCounts).ToString()),
                    ("strength", proof.Strength),
                    ("strengthIsExact", proof.IsExact),
                    .. kind,
                    ("orthogonalTriples", orthogonalTriples is null ? null : (Json?)orthogonalTriples.ToString()),
                    ("resolvable", Given(claims.Resolvable)),
                    ("slices", Given(claims.Slices)),
                    ("nestedRuns", Given(claims.NestedRuns)),
                    ("collapsedLevels", Given(claims.CollapsedLevels)),
                    ("projection", projection.Length == 0 ? null : Json.List(projection.Select(level => (int)level))),
                ])
            ),
            ("sha256", matrix.Sha256),
            ("recipe", derivation.Recipe),
            (
                "derivation",
                Json.List(
                    derivation.Steps.Select(step =>
                        Json.Object(
                            ("depth", step.Depth),
                            ("step", step.Step),
                            ("gives", step.Gives),
                            ("reason", step.Reason)
                        )
                    )
                )
            ),
            ("evidence", Json.List(evidence)),
        ];
        return new Certificate(Json.Object([.. members, ("digest", Digest(Json.Object(members)))]));

        static Json? Given(int number) => number == 0 ? null : (Json?)number;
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
