using System.Diagnostics.CodeAnalysis;
using OaGen.Kinds;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen;

/// <summary>
/// An immutable table of levels whose every claim has been checked on its bytes, with the certificate that says so.
/// </summary>
public sealed class OrthogonalArray
{
    private readonly byte[] projection;

    /// <exception cref="OrthogonalArrayException">The design has a weaker balance.</exception>
    internal OrthogonalArray(ExperimentDesign design)
    {
        RequireOrthogonal(design.Certificate.Kind);
        (Matrix, Certificate) = (design.Matrix, design.Certificate);
        projection = [.. Certificate.Projection.Select(level => (byte)level)];
    }

    /// <summary>
    /// The table, for <see cref="Verifier"/>, <see cref="Measures"/> and <see cref="EConstruction"/>.
    /// </summary>
    public DesignMatrix Matrix { get; }

    /// <summary>What was proved, and how.</summary>
    public Certificate Certificate { get; }

    /// <summary>The number of runs.</summary>
    public int Runs => Matrix.Runs;

    /// <summary>The number of factors.</summary>
    public int Factors => Matrix.Factors;

    /// <summary>The number of levels of each factor.</summary>
    public IReadOnlyList<int> Levels => Matrix.Levels;

    /// <summary>The strength proved, which is at least the one asked for.</summary>
    public int Strength => Certificate.Strength;

    /// <summary>The recipe that rebuilds exactly this table, or "" for a table that was supplied.</summary>
    public string Recipe => Certificate.Recipe;

    /// <summary>The lower-case hexadecimal SHA-256 of <see cref="Table"/>.</summary>
    public string Sha256 => Certificate.Sha256;

    /// <summary>The levels, from 0, run by run.</summary>
    public ReadOnlySpan<byte> Table => Matrix.Table;

    /// <summary>The number of slices, or 0 if the array is not sliced.</summary>
    public int SliceCount => Certificate.Slices;

    /// <summary>The number of resolution blocks, or else of the blocks asked for; or 0.</summary>
    public int BlockCount =>
        Certificate.Resolvable == 0 ? Certificate.Blocks : Runs / Certificate.Resolvable / Levels[0];

    /// <summary>The first runs, which are the nested array; empty if there is none.</summary>
    public ReadOnlySpan<byte> Nested => Table.Slice(0, Certificate.NestedRuns * Factors);

    /// <summary>The collapsed level of each level; empty unless the array is sliced or nested.</summary>
    public ReadOnlySpan<byte> Projection => projection;

    /// <summary>Builds and verifies an OA(n, m, s, t).</summary>
    /// <param name="n">The number of runs; leave it out for the fewest.</param>
    /// <param name="m">The number of factors.</param>
    /// <param name="s">The number of levels of every factor.</param>
    /// <param name="t">The least strength.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">
    /// The array is impossible, unknown or past a limit, or an argument is out of range.
    /// </exception>
    public static OrthogonalArray Create(
        int n = 0,
        int m = 0,
        int s = 0,
        int t = 2,
        CancellationToken cancellationToken = default
    ) => Create(new ArrayRequest(n, m, s, t), cancellationToken);

    /// <summary>Builds and verifies the array that a request describes or names.</summary>
    /// <exception cref="OrthogonalArrayException">
    /// The request is refused; its <see cref="OrthogonalArrayException.Refusal"/> says why.
    /// </exception>
    public static OrthogonalArray Create(ArrayRequest request, CancellationToken cancellationToken = default)
    {
        RequireOrthogonal(DesignKind.Of(request ?? throw new ArgumentNullException(nameof(request))));
        return new(ExperimentDesign.Create(request, cancellationToken));
    }

    /// <summary>Builds and verifies an array, or says why there is none.</summary>
    public static bool TryCreate(
        ArrayRequest request,
        [NotNullWhen(true)] out OrthogonalArray? array,
        [NotNullWhen(false)] out Refusal? refusal,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            (array, refusal) = (Create(request, cancellationToken), null);
            return true;
        }
        catch (OrthogonalArrayException refused)
        {
            (array, refusal) = (null, refused.Refusal);
            return false;
        }
    }

    /// <summary>
    /// Builds and verifies an OA(n, m, s, t), if there is one. An <paramref name="n"/> of 0 asks for the fewest runs.
    /// </summary>
    public static bool TryCreate(int n, int m, int s, int t, [NotNullWhen(true)] out OrthogonalArray? array) =>
        TryCreate(new ArrayRequest(n, m, s, t), out array, out _);

    /// <summary>
    /// Rebuilds a table with no planning, and proves its strength. To claim more, give the recipe in an
    /// <see cref="ArrayRequest"/>.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">
    /// The recipe is malformed or past a limit, or its table is not an orthogonal array.
    /// </exception>
    public static OrthogonalArray FromRecipe(string recipe, CancellationToken cancellationToken = default)
    {
        var effort = Effort.Runtime(cancellationToken);
        Step step = Editions.Parse(recipe ?? throw new ArgumentNullException(nameof(recipe)), effort);
        return new(Pipeline.Build(step, new ArrayRequest(t: step.PromisedStrength), effort));
    }

    /// <summary>Verifies a table of your own.</summary>
    /// <param name="matrix">The table.</param>
    /// <param name="claims">What to prove of it; by default, strength 2.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">
    /// A claim is false or makes no sense, or the work is past the limit.
    /// </exception>
    public static OrthogonalArray FromMatrix(
        DesignMatrix matrix,
        ArrayRequest? claims = null,
        CancellationToken cancellationToken = default
    ) => new(ExperimentDesign.FromMatrix(matrix, claims ?? new ArrayRequest(), cancellationToken));

    /// <summary>Checks a certificate again and returns its array.</summary>
    /// <param name="certificate">The certificate.</param>
    /// <param name="table">The table; leave it out to rebuild it from the certificate's recipe.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">The certificate is not true of the table.</exception>
    public static OrthogonalArray FromCertificate(
        Certificate certificate,
        ReadOnlySpan<byte> table = default,
        CancellationToken cancellationToken = default
    ) => new(ExperimentDesign.FromCertificate(certificate, table, cancellationToken));

    /// <summary>One run, counted from 0.</summary>
    public ReadOnlySpan<byte> Run(int run) => Matrix.Run(run);

    /// <summary>One cell; runs and factors are counted from 0.</summary>
    public byte At(int run, int factor) => Matrix.At(run, factor);

    /// <summary>The runs of one slice, counted from 0.</summary>
    /// <exception cref="InvalidOperationException">The array is not sliced.</exception>
    public ReadOnlySpan<byte> Slice(int slice) => Part(slice, SliceCount, nameof(slice), "sliced");

    /// <summary>The runs of one block, counted from 0.</summary>
    /// <exception cref="InvalidOperationException">The array is neither resolvable nor in blocks.</exception>
    public ReadOnlySpan<byte> Block(int block) => Part(block, BlockCount, nameof(block), "resolvable");

    /// <summary>The array's name and its further properties, such as "OA(81, 40, 3, 2)".</summary>
    public override string ToString() => Certificate.Title;

    internal static void RequireOrthogonal(DesignKind kind) =>
        Refusal.Require(
            kind.IsOrthogonal,
            Argument.Balance,
            $"This needs an orthogonal array, and a design "
                + $"{(kind is OptimalKind ? "for a model" : $"of {kind.BalanceName} balance")} is none. "
                + "In a program, ExperimentDesign holds such designs."
        );

    private ReadOnlySpan<byte> Part(int index, int parts, string name, string property) =>
        parts == 0
            ? throw new InvalidOperationException(
                $"The array was not proved to be {property}. Ask for that in its request."
            )
        : (uint)index < (uint)parts ? Table.Slice(index * (Table.Length / parts), Table.Length / parts)
        : throw new ArgumentOutOfRangeException(name);
}
