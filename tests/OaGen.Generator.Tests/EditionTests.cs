using System.Security.Cryptography;
using OaGen.Cli;

namespace OaGen.Generator.Tests;

/// <summary>The four rules of editions, each through the library, the generator and the tool.</summary>
public class EditionTests
{
    // Nineteen two-level factors at strength 4 take edition 1 512 runs, and edition 2 the known 256.
    private static readonly ArrayRequest Nineteen = new(m: 19, s: 2, t: 4);

    // Twenty-four take both 1,024 runs, in which edition 2 has the extended Wagner code, of strength 5.
    private static readonly ArrayRequest TwentyFour = new(m: 24, s: 2, t: 4);

    private static readonly ArrayRequest Fraction = new(128, 25, 2);

    [Fact]
    public void With_n_the_earliest_edition_that_reaches_it_answers()
    {
        Assert.Equal(Library(Fraction with { Edition = 1 }), Doors(Fraction));
        Assert.NotEqual(Library(Fraction with { Edition = 2 }), Library(Fraction));
        Assert.Equal(Library(Nineteen with { Edition = 1 }), Doors(Nineteen with { Runs = 512 }));

        ArrayRequest small = Nineteen with { Runs = 256 };
        Assert.Equal(Library(small with { Edition = 2 }), Doors(small));
        Refused(small with { Edition = 1 }, RefusalKind.Unknown, exitCode: 4);
    }

    [Fact]
    public void Without_n_the_fewest_runs_answer_and_among_equals_the_earliest_edition()
    {
        Assert.Equal(256 * 19, Doors(Nineteen).Length);
        Assert.Equal(Library(TwentyFour with { Edition = 1 }), Doors(TwentyFour));
        Assert.Equal(Library(TwentyFour).Length, Library(TwentyFour with { Edition = 2 }).Length);
    }

    [Fact]
    public void A_hash_without_n_gets_the_answer_of_the_edition_that_has_it()
    {
        foreach (ArrayRequest request in (ArrayRequest[])[Nineteen, TwentyFour])
        {
            byte[][] answers = [Library(request with { Edition = 1 }), Library(request with { Edition = 2 })];
            Assert.NotEqual(answers[0], answers[1]);
            Assert.All(answers, table => Assert.Equal(table, Doors(request with { Sha256 = Hash(table) })));
        }

        Refused(Nineteen with { Sha256 = new string('0', 64) }, RefusalKind.HashDiffers, exitCode: 1);
    }

    [Fact]
    public void A_hash_with_n_is_only_a_claim()
    {
        string later = Hash(Library(Fraction with { Edition = 2 }));
        Refused(Fraction with { Sha256 = later }, RefusalKind.HashDiffers, exitCode: 1);
    }

    [Fact]
    public void A_named_edition_gives_its_best()
    {
        Assert.Equal(512 * 19, Doors(Nineteen with { Edition = 1 }).Length);
        Assert.False(HasStrength(Library(TwentyFour), 24, 5));
        Assert.True(HasStrength(Doors(TwentyFour with { Edition = 2 }), 24, 5));

        // The least number of words of length 4, as the R package FrF2 lists it.
        Assert.Equal(124, WordsOfFour(Doors(Fraction with { Edition = 2 })));
        Assert.True(WordsOfFour(Library(Fraction)) > 124);

        static int WordsOfFour(byte[] table) =>
            BruteForce.Unbalanced(BruteForce.Rows(table, 25), BruteForce.Fixed(25, 2), 4);
    }

    [Fact]
    public void A_named_edition_keeps_the_earlier_array_where_it_has_none_better() =>
        Assert.Equal(Library(new(20, 19, 2) { Edition = 1 }), Doors(new(20, 19, 2) { Edition = 2 }));

    [Fact]
    public void An_experiment_takes_an_edition_and_is_told_when_a_later_one_reaches_its_runs()
    {
        string factors = string.Join(", ", Enumerable.Range(1, 19).Select(i => $"bool F{i}"));
        Consumer With(string more) => new($"[Experiment(t: 4{more})] partial record struct Trial({factors});");

        Assert.Equal(256, With("").Evaluate<int>("Trial.Trials.Count()"));
        Assert.Equal(512, With(", Edition = 1").Evaluate<int>("Trial.Trials.Count()"));
        Assert.Contains("Write Edition = 3", Assert.Single(With(", Runs = 256, Edition = 1").Generate()).ToString());
    }

    private static byte[] Library(ArrayRequest request) => OrthogonalArray.Create(request).Table.ToArray();

    private static string Hash(byte[] table) => Convert.ToHexStringLower(SHA256.HashData(table));

    private static bool HasStrength(byte[] table, int factors, int strength) =>
        BruteForce.HasStrength(BruteForce.Rows(table, factors), BruteForce.Fixed(factors, 2), strength);

    /// <summary>The one table that every door gives, counted.</summary>
    private static byte[] Doors(ArrayRequest request)
    {
        byte[] table = Library(request);
        Assert.True(HasStrength(table, request.Factors, request.Strength));
        System.Reflection.Assembly compiled = new Consumer(
            $$"""
            [OrthogonalArray({{request}})] static partial class Embedded { }
            [OrthogonalArray({{request}}, Storage = TableStorage.Runtime)] static partial class Rebuilt { }
            """
        ).Load();
        Assert.All(["Embedded", "Rebuilt"], name => Assert.Equal(table, new Declared(compiled.GetType(name)!).Table));

        using MemoryStream output = new();
        Assert.Equal(0, Build(request, output));
        Assert.Equal(table, output.ToArray());
        return table;
    }

    private static void Refused(ArrayRequest request, RefusalKind kind, int exitCode)
    {
        Assert.False(OrthogonalArray.TryCreate(request, out _, out Refusal? refusal));
        Assert.Equal(kind, refusal.Kind);
        Consumer app = new($"[OrthogonalArray({request})] static partial class Design {{ }}");
        Assert.Equal(kind == RefusalKind.Unknown ? "OAG004" : "OAG006", Assert.Single(app.Generate()).Id);
        Assert.Equal(exitCode, Build(request, Stream.Null));
    }

    private static int Build(ArrayRequest request, Stream output)
    {
        string flags =
            $"build --format bytes -m {request.Factors} -s {request.FixedLevels} -t {request.Strength}"
            + (request.Runs > 0 ? $" -n {request.Runs}" : "")
            + (request.Edition > 0 ? $" --edition {request.Edition}" : "")
            + (request.Sha256 is null ? "" : $" --sha256 {request.Sha256}");
        return Tool.Run(flags.Split(' '), new Terminal(Stream.Null, output, Stream.Null));
    }
}
