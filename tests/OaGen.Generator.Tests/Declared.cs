using System.Reflection;

namespace OaGen.Generator.Tests;

/// <summary>The generated members of a compiled type.</summary>
internal sealed class Declared(Type type)
{
    public Type Type => type;

    public byte[] Table => Span("Table")().ToArray();

    public int[][] Rows => BruteForce.Rows(Table, Constant<int>("Factors"));

    public Certificate Certificate => (Certificate)type.GetProperty("Certificate")!.GetValue(null)!;

    public OrthogonalArray ToOrthogonalArray() => Method<Func<OrthogonalArray>>("ToOrthogonalArray")();

    public T Constant<T>(string name) => (T)type.GetField(name)!.GetRawConstantValue()!;

    public Func<ReadOnlySpan<byte>> Span(string property) => Method<Func<ReadOnlySpan<byte>>>("get_" + property);

    public int[][] Part(string method, int index) =>
        BruteForce.Rows(Method<Func<int, ReadOnlySpan<byte>>>(method)(index), Constant<int>("Factors"));

    public T Method<T>(string name)
        where T : Delegate => type.GetMethod(name, BindingFlags.Public | BindingFlags.Static)!.CreateDelegate<T>();
}
