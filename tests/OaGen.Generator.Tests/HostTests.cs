namespace OaGen.Generator.Tests;

/// <summary>The places where a declaration can stand. # is the attribute.</summary>
public class HostTests
{
    private const string L4 = "[global::OaGen.OrthogonalArray(4, 3, 2)]";

    [Theory]
    [InlineData("# static partial class D { }", "D")]
    [InlineData("namespace A.B; # public partial class D { }", "A.B.D")]
    [InlineData("namespace A { namespace B { # readonly partial struct D { } } }", "A.B.D")]
    [InlineData("# partial record D(int X);", "D")]
    [InlineData("# ref partial struct D { }", "D")]
    [InlineData("# partial class D<T> where T : struct { }", "D<int>")]
    [InlineData(
        "partial class A { public partial struct B { public partial record C { public partial record struct E { # public static partial class D { } } } } }",
        "A.B.C.E.D"
    )]
    [InlineData("partial interface I<T, U> { # public static partial class D { } }", "I<int, int>.D")]
    [InlineData("partial class A<T> where T : class, new() { # public partial record class D { } }", "A<object>.D")]
    [InlineData(
        "namespace @class.@event { partial class @int<@void> { # public static partial class @struct { } } }",
        "@class.@event.@int<int>.@struct"
    )]
    [InlineData("namespace Größe { # static partial class 设计 { } }", "Größe.设计")]
    [InlineData(
        "namespace A { # static partial class D { } } namespace B { # static partial class D { } }",
        "A.D",
        "B.D"
    )]
    [InlineData(
        "# partial class Plan { } # partial class PLAN { } # partial class Plan<T> { }",
        "Plan",
        "PLAN",
        "Plan<int>"
    )]
    [InlineData(
        "namespace A.System { class Threading { } } namespace A.OaGen { class Certificate { } } namespace A { # static partial class D { } }",
        "A.D"
    )]
    [InlineData(
        "namespace System { # static partial class D { } } namespace OaGen { # static partial class E { } }",
        "System.D",
        "OaGen.E"
    )]
    [InlineData(
        "# static partial class D { static void Run() { } static void At(string name) { } static int Slice => 0; }",
        "D"
    )]
    [InlineData("# static partial class Nested { } # static partial class Design { }", "Nested", "Design")]
    [InlineData("# partial class Base { } # partial class D : Base { }", "Base", "D")]
    [InlineData("[System.Obsolete] class Old { } static partial class D { } # static partial class D { }", "D")]
    public void A_declaration_compiles_wherever_it_stands(string source, params string[] types) =>
        Assert.Equal(
            types.Select(_ => 12),
            new Consumer(source.Replace("#", L4, StringComparison.Ordinal)).Evaluate<int[]>(
                $"new[] {{ {string.Join(", ", types.Select(type => $"{type}.ToOrthogonalArray().Table.Length"))} }}"
            )
        );

    [Fact]
    public void An_alias_and_constants_are_understood() =>
        Assert.Equal(
            9,
            new Consumer(
                """
                using Oa = OaGen.OrthogonalArrayAttribute;
                [Oa(s: Three, m: Three + 1)] static partial class D { const int Three = 3; }
                """
            ).Evaluate<int>("D.Runs")
        );

    [Fact]
    public void Two_friend_assemblies_can_both_declare_arrays()
    {
        byte[] first = new Consumer(
            $$"""[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")] {{L4}} static partial class First { }""",
            name: "Friend"
        ).Compile();
        new Consumer(
            $$"""{{L4}} static partial class Second { static int Both => First.Table.Length + Table.Length; }""",
            references: MetadataReference.CreateFromImage(first)
        ).Compile();
    }

    [Theory]
    [InlineData("[OrthogonalArray(n: )] static partial class Bad { }")]
    [InlineData("[OrthogonalArray(n: 9, m: 4, s: ] static partial class Bad { }")]
    [InlineData("[OrthogonalArray(9, 4, 3, 2, 1)] static partial class Bad { }")]
    [InlineData("[OrthogonalArray(\"nine\", Missing)] static partial class Bad { }")]
    [InlineData("[OrthogonalArray(m: 4, s: 3, Levels = )] static partial class Bad { }")]
    [InlineData(
        "[OrthogonalArray(m: 4, s: 3, Levels = new[] { 2, 3 }, Seed = \"x\", Storage = 1.5, Lev = 1)] static partial class Bad { }"
    )]
    [InlineData("[OrthogonalArray(m: 4, s: 3, Seed = 1, Seed = 2)] static partial class Bad { }")]
    [InlineData("[OrthogonalArray(m: 4, s: 3)] static partial class { }")]
    [InlineData("[OrthogonalArray(m: 4, s: 3)] enum Bad { }")]
    [InlineData(
        "[OrthogonalArray(m: 4, s: 3)] partial class Bad { } [OrthogonalArray(m: 5, s: 3)] partial class Bad { }"
    )]
    [InlineData("[OrthogonalArray(m: 4, s: 3), OrthogonalArray(m: 5, s: 3)] partial class Bad { }")]
    [InlineData(
        "[OrthogonalArray(m: 4, s: 3)] partial class Bad { } [OrthogonalArray(m: 4, s: 3)] partial struct Bad { }"
    )]
    [InlineData("[OrthogonalArray(m: 4, s: 3)] partial class Bad { } [OrthogonalArray(m: 4, s: 3)] class Bad { }")]
    [InlineData("[OrthogonalArray] partial class Bad<> { }")]
    [InlineData("[Experiment(t: )] partial record Bad(bool A);")]
    [InlineData("[Experiment(Runs = new[] { 1 })] partial record Bad(bool A, );")]
    [InlineData(
        "[Experiment] partial record Bad([Levels(1, ] int A, [Levels(Missing, 2)] int B, Missing C, [Levels(1m, 2m)] decimal D, [Levels(typeof(Missing), 1)] object E);"
    )]
    [InlineData("enum E { A = Missing, B } [Experiment] partial record Bad(E A, bool A);")]
    [InlineData("[Experiment] partial record Bad(bool A) : Bad(A);")]
    public void A_half_typed_declaration_does_not_cost_the_others_their_output(string broken)
    {
        Consumer app = new Consumer(
            $"{L4} static partial class Good {{ }} [Experiment] partial record Fine(bool A, bool B);"
        ).Write("Broken.cs", broken);
        Assert.DoesNotContain(app.Generate(), diagnostic => diagnostic.Id == "OAG018");
        Assert.NotEmpty(app.Output.GetTypeByMetadataName("Good")!.GetMembers("Table"));
        Assert.NotEmpty(app.Output.GetTypeByMetadataName("Fine")!.GetMembers("Trials"));
    }

    [Fact]
    public void No_prefix_of_a_declaration_breaks_the_generator()
    {
        const string typed =
            """namespace N { [OrthogonalArray(n: 9, m: 4, s: 3, Levels = "3^4")] static partial class D<T> { } [Experiment(t: 2, Runs = 4)] partial record R(bool A, [Levels(1.5, -2)] double B); }""";
        var app = new Consumer($"{L4} static partial class Good {{ }}");
        for (int length = 0; length <= typed.Length; length++)
        {
            Assert.DoesNotContain(app.Write("Typing.cs", typed[..length]).Generate(), diagnostic =>
                diagnostic.Id == "OAG018"
            );
            Assert.Contains(app.Result.GeneratedSources, file =>
                file.HintName.StartsWith("Good.", StringComparison.Ordinal)
            );
        }
    }
}
