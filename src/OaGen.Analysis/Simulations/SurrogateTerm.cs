using OaGen.Algebra;

namespace OaGen.Analysis;

/// <summary>
/// A term of the surrogate: a product of one function of each of a few inputs. With none it is the constant.
/// </summary>
internal sealed record SurrogateTerm((int Input, int Degree)[] Parts)
{
    public static SurrogateTerm Constant { get; } = new([]);

    /// <summary>Tells terms apart, whatever the order of their parts.</summary>
    public ulong Key { get; } = Parts.Aggregate(0UL, (key, part) => key + KeyOf(part.Input, part.Degree));

    public static ulong KeyOf(int input, int degree) => SplitMix64.Mix(((ulong)input << 32) + (ulong)degree);

    public bool Holds(int input) => Array.Exists(Parts, part => part.Input == input);

    public SurrogateTerm Times(int input, int degree) => new([.. Parts, (input, degree)]);

    public SurrogateTerm Without(int input) => new(Array.FindAll(Parts, part => part.Input != input));
}
