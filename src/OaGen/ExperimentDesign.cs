using System.Diagnostics.CodeAnalysis;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen;

/// <summary>
/// An immutable table of any <see cref="LevelBalance"/>, whose every claim has been checked on its bytes: a main-effect
/// plan, a covering array or an orthogonal array. <see cref="OrthogonalArray"/> is the type that can only be the last.
/// </summary>
public sealed class ExperimentDesign
{
    internal ExperimentDesign(DesignMatrix matrix, Certificate certificate) =>
        (Matrix, Certificate) = (Certifier.WithClaimedLevels(matrix, certificate.Claims), certificate);

    /// <summary>The table. The block is none of its columns.</summary>
    public DesignMatrix Matrix { get; }

    /// <summary>What was proved, and how.</summary>
    public Certificate Certificate { get; }

    /// <summary>The number of runs.</summary>
    public int Runs => Matrix.Runs;

    /// <summary>The number of factors.</summary>
    public int Factors => Matrix.Factors;

    /// <summary>The number of levels of each factor.</summary>
    public IReadOnlyList<int> Levels => Matrix.Levels;

    /// <summary>The levels, from 0, run by run.</summary>
    public ReadOnlySpan<byte> Table => Matrix.Table;

    /// <summary>The block of each run, or nothing if the blocks are equal.</summary>
    private int[] UnequalBlocks =>
        field ??= Certificate.Claims is { BlockSizes: not null } claims ? Kinds.ModelClaims.BlocksOf(claims, Runs) : [];

    /// <summary>Builds and verifies the design that a request describes or names.</summary>
    /// <exception cref="OrthogonalArrayException">
    /// The request is refused; its <see cref="OrthogonalArrayException.Refusal"/> says why.
    /// </exception>
    public static ExperimentDesign Create(ArrayRequest request, CancellationToken cancellationToken = default) =>
        Pipeline.Design(
            (request ?? throw new ArgumentNullException(nameof(request))) with
            { },
            Effort.Runtime(cancellationToken)
        );

    /// <summary>Builds and verifies a design, or says why there is none.</summary>
    public static bool TryCreate(
        ArrayRequest request,
        [NotNullWhen(true)] out ExperimentDesign? design,
        [NotNullWhen(false)] out Refusal? refusal,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            (design, refusal) = (Create(request, cancellationToken), null);
            return true;
        }
        catch (OrthogonalArrayException refused)
        {
            (design, refusal) = (null, refused.Refusal);
            return false;
        }
    }

    /// <summary>Verifies a table of your own.</summary>
    /// <param name="matrix">The table.</param>
    /// <param name="claims">What to prove of it.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">
    /// A claim is false or makes no sense, or the work is past the limit.
    /// </exception>
    public static ExperimentDesign FromMatrix(
        DesignMatrix matrix,
        ArrayRequest claims,
        CancellationToken cancellationToken = default
    )
    {
        Pipeline.RequireClaimsOnly(claims ?? throw new ArgumentNullException(nameof(claims)), Argument.None);
        Derivation origin = Derivation.Supplied(
            matrix ?? throw new ArgumentNullException(nameof(matrix)),
            "Supplied by the caller."
        );
        return Certify(matrix, claims, origin, Effort.Runtime(cancellationToken));
    }

    /// <summary>Checks a certificate again and returns its design.</summary>
    /// <param name="certificate">The certificate.</param>
    /// <param name="table">The table; leave it out to rebuild it from the certificate's recipe.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">The certificate is not true of the table.</exception>
    public static ExperimentDesign FromCertificate(
        Certificate certificate,
        ReadOnlySpan<byte> table = default,
        CancellationToken cancellationToken = default
    )
    {
        var effort = Effort.Runtime(cancellationToken);
        string recipe = (certificate ?? throw new ArgumentNullException(nameof(certificate))).Recipe;
        if (!table.IsEmpty && (certificate.Runs < 1 || table.Length != (long)certificate.Runs * certificate.Factors))
        {
            throw Refusal.False(
                Argument.None,
                $"The table has {table.Length} cells, not {certificate.Runs} runs of {certificate.Factors} factors."
            );
        }

        DesignMatrix matrix =
            !table.IsEmpty ? new DesignMatrix(certificate.Runs, certificate.Factors, table)
            : recipe.Length > 0 ? new Builder(effort).Build(Editions.Parse(recipe, effort))
            : throw Refusal.Invalid(
                Argument.Recipe,
                "The certificate is of a supplied table and has no recipe. Pass the table too."
            );
        CertificateCheck.Require(matrix, certificate, effort);
        return new ExperimentDesign(matrix, certificate);
    }

    /// <summary>One run, counted from 0.</summary>
    public ReadOnlySpan<byte> Run(int run) => Matrix.Run(run);

    /// <summary>One cell; runs and factors are counted from 0.</summary>
    public byte At(int run, int factor) => Matrix.At(run, factor);

    /// <summary>The block of a run, both counted from 0. Without blocks it is 0.</summary>
    public int BlockOf(int run) =>
        (uint)run >= (uint)Runs ? throw new ArgumentOutOfRangeException(nameof(run))
        : UnequalBlocks is [] ? run / (Runs / Math.Max(1, Certificate.Blocks))
        : UnequalBlocks[run];

    /// <summary>The design's name and its further properties.</summary>
    public override string ToString() => Certificate.Title;

    internal static ExperimentDesign Certify(
        DesignMatrix matrix,
        ArrayRequest claims,
        Derivation derivation,
        Effort effort
    ) => new(matrix, Certifier.Certify(matrix, claims, derivation, effort));

    /// <summary>The levels that no run holds, which in a suite only rules can bring about.</summary>
    internal IEnumerable<Setting> UnusedLevels() =>
        from factor in Enumerable.Range(0, Certificate.Claims is { HasRules: true, HasModel: false } ? Factors : 0)
        from level in Enumerable
            .Range(0, Levels[factor])
            .Except(Enumerable.Range(0, Runs).Select(run => (int)At(run, factor)))
        select new Setting(factor, level);
}
