using OaGen.Constructions;
using OaGen.Verification;

namespace OaGen;

/// <summary>
/// He, Lin and Sun's construction, from ingredients of your own: E = [D_1, …, D_(s+1)], where D_g = A ⊛ (α_g·B) for g
/// &lt; s, D_s = 0 ⊛ B, D_(s+1) = A ⊕ 0, B stacks one B_i for each row of A, and α_g is level g of GF(s). By Theorem
/// 3.1 it is an OA(n1·n2, (s − 1)·m1·m2 + m1 + m2, s, 2).
/// </summary>
public sealed class EConstruction
{
    private readonly DesignMatrix a;
    private readonly DesignMatrix[] b;
    private readonly GaloisField field;

    /// <summary>
    /// Checks the premises of Theorem 3.1: A and every B_i have strength 2, or strength 1 if they have one column.
    /// </summary>
    /// <param name="a">A.</param>
    /// <param name="b">One B_i for each row of A, or a single B for all rows.</param>
    /// <exception cref="OrthogonalArrayException">A premise is false; the message says which.</exception>
    public EConstruction(DesignMatrix a, params IReadOnlyList<DesignMatrix> b)
    {
        this.a = a ?? throw new ArgumentNullException(nameof(a));
        this.b = b is null || b.Any(bi => bi is null) ? throw new ArgumentNullException(nameof(b)) : [.. b];
        if (
            EAssembly.ShapeFault(
                (a.Runs, Profile.Of(a.LevelCounts)),
                [.. b.Select(bi => (bi.Runs, Profile.Of(bi.LevelCounts)))]
            )
            is string fault
        )
        {
            throw Refusal.Invalid(Argument.None, $"The ingredients do not fit Theorem 3.1: {fault}.");
        }

        field = GaloisField.Of(a.LevelCounts[0]);
        RequireOrthogonal(a, "A");
        for (int i = 0; i < b.Count; i++)
        {
            RequireOrthogonal(b[i], b.Count == 1 ? "B" : Invariant($"B_{i + 1}"));
        }
    }

    /// <summary>D_g, for g from 1 to s + 1.</summary>
    public DesignMatrix D(int g) => Assemble([g], default);

    /// <summary>E itself, verified.</summary>
    public OrthogonalArray Build(CancellationToken cancellationToken = default) =>
        Build([.. Enumerable.Range(1, field.Order + 1)], null, cancellationToken);

    /// <summary>
    /// Some of the D_g side by side, verified. Section 4 takes two for strength three, and the first s for resolvable
    /// arrays.
    /// </summary>
    /// <param name="parts">The values of g, each from 1 to s + 1.</param>
    /// <param name="claims">What to prove of the result; by default, strength 2.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">A claim is false, or the result is past a limit.</exception>
    public OrthogonalArray Build(
        IReadOnlyList<int> parts,
        ArrayRequest? claims = null,
        CancellationToken cancellationToken = default
    )
    {
        DesignMatrix table = Assemble([.. parts ?? throw new ArgumentNullException(nameof(parts))], cancellationToken);
        string origin =
            $"D_g for g = {Wording.Join(parts)} of Theorem 3.1 of He, Lin and Sun, from the caller's A and B_i.";
        claims ??= new ArrayRequest(t: Math.Min(2, table.Factors));
        var effort = Effort.Runtime(cancellationToken);
        return new OrthogonalArray(ExperimentDesign.Certify(table, claims, Derivation.Supplied(table, origin), effort));
    }

    private static void RequireOrthogonal(DesignMatrix ingredient, string name)
    {
        int strength = Math.Min(2, ingredient.Factors);
        if (Verifier.Check(ingredient, strength).Witness is Witness witness)
        {
            throw Refusal.False(
                Argument.None,
                Invariant($"Theorem 3.1 needs {name} to have strength {strength}, and it does not."),
                witness
            );
        }
    }

    private DesignMatrix Assemble(int[] parts, CancellationToken token)
    {
        if (parts.Length == 0 || parts.Any(g => g < 1 || g > field.Order + 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(parts),
                Invariant($"The parts are D_1 to D_{field.Order + 1}.")
            );
        }

        var layout = new ELayout(field.Order, a.Factors, b[0].Factors, parts);
        Effort.Runtime(token).RequireTable((long)a.Runs * b[0].Runs, layout.Width, Argument.None);
        EColumn[] columns = [.. Enumerable.Range(0, (int)layout.Width).Select(layout.Column)];
        return DesignMatrix.Fixed(
            EAssembly.Assemble(field, a, i => b[b.Length == 1 ? 0 : i], b[0].Runs, columns, token),
            columns.Length,
            field.Order
        );
    }
}
