using OaGen.Verification;

namespace OaGen;

/// <summary>Checks claims about any table, exactly: no sampling and no floating point.</summary>
public static class Verifier
{
    /// <summary>
    /// Checks that every <paramref name="strength"/> columns hold each of their level combinations equally often.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">
    /// The strength is out of range, or the work is past the limit.
    /// </exception>
    public static Verdict Check(DesignMatrix matrix, int strength = 2, CancellationToken cancellationToken = default) =>
        Verdict.Of(() =>
        {
            RequestRules.Validate(new ArrayRequest(t: strength));
            Certifier.RequireStrength(
                matrix ?? throw new ArgumentNullException(nameof(matrix)),
                strength,
                climb: false,
                Effort.Runtime(cancellationToken)
            );
        });

    /// <summary>
    /// Checks each argument that <paramref name="claims"/> gives: size, levels, balance, strength, interactions, rules,
    /// blocks, slices, nest and hash.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The claims make no sense, or the work is past the limit.</exception>
    public static Verdict Check(
        DesignMatrix matrix,
        ArrayRequest claims,
        CancellationToken cancellationToken = default
    ) => Verdict.Of(() => ExperimentDesign.FromMatrix(matrix, claims ?? new ArrayRequest(), cancellationToken));

    /// <summary>
    /// Checks a certificate against a table: its hash, each claim, its evidence, and that it was not edited.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The work is past the limit.</exception>
    public static Verdict Check(
        DesignMatrix matrix,
        Certificate certificate,
        CancellationToken cancellationToken = default
    ) =>
        Verdict.Of(() =>
            CertificateCheck.Require(
                matrix ?? throw new ArgumentNullException(nameof(matrix)),
                certificate ?? throw new ArgumentNullException(nameof(certificate)),
                Effort.Runtime(cancellationToken)
            )
        );
}

/// <summary>The outcome of a check.</summary>
public sealed class Verdict
{
    private Verdict(Refusal? refusal) => Refusal = refusal;

    /// <summary>Whether every claim is true.</summary>
    public bool Holds => Refusal is null;

    /// <summary>If a claim about counts is false, a count that shows it.</summary>
    public Witness? Witness => Refusal?.Witness;

    internal Refusal? Refusal { get; }

    /// <summary>The false claim and its witness, or that all hold.</summary>
    public override string ToString() => Refusal?.Message ?? "Every claim holds.";

    internal static Verdict Of(Action check)
    {
        try
        {
            check();
            return new Verdict(null);
        }
        catch (OrthogonalArrayException failure) when (failure.Refusal.IsFalse)
        {
            return new Verdict(failure.Refusal);
        }
    }
}
