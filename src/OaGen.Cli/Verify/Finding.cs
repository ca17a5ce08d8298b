using OaGen.Formats;
using OaGen.Isomorphism;
using OaGen.Kinds;
using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>What <c>oagen verify</c> was asked to check and to measure.</summary>
/// <param name="Claims">The flags, or null when a certificate alone makes the claims.</param>
/// <param name="Certificate">A certificate to check.</param>
/// <param name="Original">The table of the recipe or catalog entry that the file is claimed to hold.</param>
/// <param name="WordLength">The longest word to count, or null for what is quick.</param>
/// <param name="ListTriples">Whether to list the triples that are not 3-orthogonal.</param>
/// <param name="Factors">The factors and levels that the table should have, or null.</param>
/// <param name="Model">What is asked, where the claims have a model.</param>
internal sealed record Questions(
    ArrayRequest? Claims,
    Certificate? Certificate,
    DesignMatrix? Original,
    int? WordLength,
    bool ListTriples,
    List<Factor>? Factors,
    ModelQuestion Model
)
{
    /// <summary>The model of those factors, if the table is claimed to be its test suite.</summary>
    public Study? Suite { get; init; }

    /// <summary>Whether nothing was claimed, so that a sheet's study may say what to check.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether to find the canonical form, however long that takes within the limit.</summary>
    public bool Canonical { get; init; }

    /// <summary>The user's own catalog entries, which a table may be a copy of.</summary>
    public ArrayCatalog? Catalog { get; init; }

    /// <summary>The questions for a sheet that remembers a study.</summary>
    public Questions For(Study remembered) =>
        Model.For(remembered, hasFlags: !IsOpen) is { Typed.HasModel: true } own
            ? this with
            {
                Claims = own.Typed,
                Model = own,
            }
            : this;
}

/// <summary>The verdict on one table, and its measures.</summary>
internal sealed class Finding
{
    /// <summary>The steps spent on a measure that nobody asked for.</summary>
    private const long Unasked = 1 << 28;

    /// <param name="path">The file, as the user named it.</param>
    /// <param name="file">What the reader found, or null for raw bytes.</param>
    /// <param name="matrix">The table.</param>
    /// <param name="questions">What to check.</param>
    /// <param name="effort">The limits and progress.</param>
    public Finding(string path, ArrayFile? file, DesignMatrix matrix, Questions questions, Effort effort)
    {
        (Path, File, Matrix) = (path, file, matrix);
        Failure = Verdict.Of(() => Proved = Check(questions, effort)).Refusal;
        Proved ??= Failure?.Built is Json built ? new Certificate(built) : null;
        Kind = DesignKind.Of(questions.Claims ?? questions.Certificate!.Claims);
        if (Proved is not { Kind.IsOrthogonal: true })
        {
            int claimed = Failure?.Argument == Argument.T ? questions.Claims?.Strength ?? 2 : 2;
            (Strength, IsStrengthExact, _, _) = StrengthProof.Find(
                matrix,
                Math.Min(claimed, matrix.Factors),
                climb: true,
                effort
            );
        }
        else
        {
            (Strength, IsStrengthExact) = (Proved.Strength, Proved.IsStrengthExact);
        }

        RepeatedRuns = Measures.RepeatedRuns(matrix);
        Effort brief = effort with { Limits = effort.Limits with { Work = Unasked } };
        WordLengths = questions.WordLength is int length
            ? Words(length, effort)
            : IfQuick(() => Words(Math.Max(5, Strength + 2), brief)) ?? IfQuick(() => Words(Strength + 1, brief));
        Effort counting = questions.WordLength is null ? brief : effort;
        Resolution = IsStrengthExact ? IfQuick(() => Resolution.Of(Matrix, Strength, counting)) : null;
        Identity = new Identity(Matrix, questions, effort);
        FailingTriples = questions.ListTriples
            ? (Strength >= 3 ? [] : Triples.Failing(matrix, effort with { Progress = null }))
            : null;
        OrthogonalTriples = Proved?.OrthogonalTriples
            ?? (
                matrix.Factors < 3 ? null
                : questions.ListTriples ? Share(effort)
                : IfQuick(() => Share(effort with { Limits = effort.Limits with { Work = Unasked / 8 } }))
            );
    }

    public string Path { get; }

    public ArrayFile? File { get; }

    public DesignMatrix Matrix { get; private set; }

    /// <summary>The kind of design that is claimed.</summary>
    public DesignKind Kind { get; }

    /// <summary>The first allowed combinations that a suite lacks, in the file's words.</summary>
    public IEnumerable<string> Missing => Failure?.Missing.Select(Terms.Describe) ?? [];

    /// <summary>The first combinations that the rules exclude without naming them.</summary>
    public IEnumerable<string> Excluded =>
        Proved is { Claims.HasRules: true, Kind.IsSuite: true } ? Proved.Consequences.Select(Terms.Describe) : [];

    /// <summary>The first false claim, or null.</summary>
    public Refusal? Failure { get; }

    /// <summary>The certificate of the claims that hold, if all but the hash do.</summary>
    public Certificate? Proved { get; private set; }

    public int Strength { get; }

    public bool IsStrengthExact { get; }

    public int RepeatedRuns { get; }

    /// <summary>A_0, A_1, ..., or null where counting would be slow.</summary>
    public Fraction[]? WordLengths { get; }

    /// <summary>For a two-level table, or null where counting would be slow.</summary>
    public Resolution? Resolution { get; }

    public Identity Identity { get; }

    /// <summary>Whether the certificate is true of the table, or null if none was given.</summary>
    public bool? CertificateHolds { get; private set; }

    /// <summary>p(D), or null where counting would be slow.</summary>
    public Fraction? OrthogonalTriples { get; }

    /// <summary>Counted anew as it is listed, since there may be millions.</summary>
    public IEnumerable<(int, int, int)>? FailingTriples { get; }

    public string? Message => Failure is null ? null : File.Describe(Failure, FlagSpelling.Flags);

    private FactorTerms Terms =>
        new(File?.FactorNames ?? FactorTerms.Plain(Matrix.Levels).Names, factor =>
            [.. Enumerable.Range(0, Limits.Levels).Select(level => File.Label(factor, level))]
        );

    public static T? IfQuick<T>(Func<T?> measure)
        where T : class
    {
        try
        {
            return measure();
        }
        catch (OrthogonalArrayException failure) when (failure.Refusal.Kind == RefusalKind.PastLimit)
        {
            return null;
        }
    }

    private Fraction[] Words(int length, Effort effort) =>
        Verification.WordLengths.Of(Matrix, Math.Min(length, Matrix.Factors), effort);

    private Fraction Share(Effort effort)
    {
        long triples = Integers.Binomial(Matrix.Factors, 3);
        return new Fraction(triples - (Strength >= 3 ? 0 : Triples.Failing(Matrix, effort).LongCount()), triples);
    }

    private Certificate Check(Questions questions, Effort effort)
    {
        if (File?.Stray is { } stray)
        {
            throw Refusal.False(Argument.Levels, stray);
        }

        if (questions.Certificate is not null)
        {
            CertificateHolds = false;
            File?.RequireBlocks(questions.Certificate.Claims);
            CertificateCheck.Require(Matrix, questions.Certificate, effort);
            CertificateHolds = true;
        }

        if (questions.Claims is not { } claims)
        {
            return questions.Certificate!;
        }

        if (claims.HasModel)
        {
            claims = questions.Model.Claims(File);
            Matrix = File!.Matrix;
        }
        else if (File is { HasKnownLevels: false } && (questions.Factors is not null || claims.IsExperiment))
        {
            claims = questions.Factors is null
                ? FileClaims.Resolve(claims, File)
                : FileClaims.Translate(claims, questions.Factors, File);
            Matrix = File.Matrix;
        }

        Certificate proved = File?.Certify(claims, Path, effort)
            ?? Certifier.Certify(Matrix, claims, Derivation.Supplied(Matrix, Path), effort);

        if (
            questions.Original is { } original
            && (original.Factors != Matrix.Factors || !original.Table.SequenceEqual(Matrix.Table))
        )
        {
            (int run, int factor) = Math.DivRem(original.Table.CommonPrefixLength(Matrix.Table), Matrix.Factors);
            string difference =
                original.Runs == Matrix.Runs && original.Factors == Matrix.Factors
                    ? $"they first differ in run {run + 1}, column {File.Column(factor)}"
                    : $"that has {Wording.Count(original.Runs, "run")} and {Wording.Count(original.Factors, "factor")}";
            string source = claims.Recipe is null ? "catalog entry" : "recipe";
            var likeness = new Likeness(Matrix, effort with { Limits = effort.Limits with { Work = Unasked } });
            string same = IfQuick(() => likeness.To(original)) is null
                ? ""
                : " It is the same array up to the order of runs and columns and the labels of levels.";
            throw Refusal.False(
                Argument.Recipe,
                $"The table is not the one that the {source} gives: {difference}.{same}"
            );
        }

        return proved;
    }
}
