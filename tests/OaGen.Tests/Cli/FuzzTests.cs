using System.Globalization;
using OaGen.Testing;

namespace OaGen.Tests.Cli;

/// <summary>
/// Damaged input is read or refused, and never ends in an internal error. OAGEN_FUZZ_ROUNDS makes the search longer.
/// </summary>
public class FuzzTests
{
    private const string Sheet =
        "Trial 7\n\nStdOrder,RunOrder,CenterPt,Block,A,B,C,Y\n3,1,1,1,1,x,-1,2.5\n1,2,1,1,0,x,1,3.5\n2,3,1,1,0,y,-1,\n"
        + "4,4,1,1,1,y,1,\"4,5\"\n5,5,1,2,1,x,-1,2\n6,6,1,2,0,x,1,3\n7,7,1,2,0,y,-1,7\n8,8,1,2,1,y,1,9\nMean,,,,,,,4\n";

    private const string Tiered =
        "No,Coded,,Real,,Y,\n,a,b,A,B,1,2\n1,-1,-1,5,x,1,2\n2,-1,1,5,y,2,2\n3,1,-1,7,x,4,3\n4,1,1,7,y,8,1\n,0,0,,,15,8\n";

    private const string Model =
        "Os: a, b, c\nBits: 32, 64\nDb: <Os>\nOne: 1\nIF [Os] = \"a\" AND NOT [Bits] > 32 THEN [Db] IN {\"a\", \"b\"} "
        + "ELSE ([Db] <> [Os] OR [Db] LIKE \"c*\");\n[One] = 1;\n";

    private static readonly string[] Tables =
    [
        Sheet,
        "0 0 0\n0 1 1\n1 0 1\n1 1 0\n",
        "++++\n+-+-\n++--\n+--+\n",
        "3 4 1\n1\n0 0 0\n0 1 1\n1 0 1\n1 1 0\n-1\n",
        "2^3 n=4\n000\n011\n101\n110\n",
        "x = array([[0, 0], [0, 1], [1, 0], [1, 1]], dtype=int8)",
        "{\"runs\":4,\"levels\":[2,2],\"strength\":2,\"projection\":[0,0],\"rows\":[[0,0],[0,1],[1,0],[1,1]]}",
        "| A | B |\n|---|---|\n| a | 1 |\n|  | 2 |\n| b | 1 |\n|  | 2 |\n",
        "<table><tr><th>A<th>B<tr><td rowspan=2>a<td>1<tr><td>2<tr><td rowspan=2>b<td>1<tr><td>2</table>",
        Tiered,
    ];

    private static readonly string[] FactorLists =
    [
        Model,
        "Kiln\nSymbol;Factor;Unit;Level 1;Level 2;Level 3\nA;Heat;°C;900;1.000;-\nB;Soak;h;0,5;1,5;2\n",
        "Level,Heat,Soak\n1,900,0.5\n2,950,1.5\n3,1000,\n",
        "1,Heat,900,950,°C\n2,Soak,1,2,h\n",
        "| **Factor** | Levels |\n|---|---|\n| Heat | 900, 950 |\n| Lid | on/off |\n",
        "Factor,Level\nHeat,900\nHeat,950\nSoak,0.5\n,1.5\n",
        "- Heat: [900, 950]\n- Soak = 1, 2 h  # top\n",
        "1. Heat: 900, 950 and 990\n2. Soak: 0,5 / 1,5\n",
        "Factor,Low,High,Factor,Low,High\n,(a),(b)\nHeat,1*,2,Lid,on,off\n\nResponses\nRise,mm\n* as now\n",
        "Factor,n levels,Coded,,Real,\n,,Low,High,Low,High\nHeat,2,-1,1,5,NA\nSoak,2,-1,1,3,4\nTotal,,,,,2\n",
    ];

    private static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("OAGEN_FUZZ_ROUNDS") ?? "300", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData("verify -")]
    [InlineData("verify - --balance covering --blocks 2 --forbid F1=1,F2=1")]
    [InlineData("plot -")]
    public void Tables_are_read_or_refused(string command) => Fuzz(Tables, text => Outcome.Piped(text, command));

    [Fact]
    public void Results_are_analysed_or_refused() =>
        Fuzz([Sheet, Tiered.Replace("Y,\n", "Y,Z\n", StringComparison.Ordinal)], text =>
            Outcome.Piped(text, "analyze - --response Y --goal larger")
        );

    [Fact]
    public void Factor_files_and_their_rules_are_read_or_refused() =>
        Fuzz(FactorLists, text => Outcome.Piped(text, "build --factor-file - --balance covering -t 1"));

    [Fact]
    public void Rules_interactions_and_inputs_are_read_or_refused()
    {
        const string build = "build --factor A=1,2,3 --factor B=x,y --factor C=0,1";
        Fuzz(["A=1,B=x;\"C\"=0, F1=2"], text => Outcome.Of($"{build} --balance covering --forbid", text));
        Fuzz(["A:B, B*C; F1:F3"], text => Outcome.Of($"{build} --interactions", text));
        Fuzz(["E=triangular(1,2,4)", "N=lognormal(0,1)", "S=a,b,3"], text => Outcome.Of("sample -n 4 --input", text));
    }

    [Fact]
    public void Recipes_are_built_or_refused() =>
        Fuzz(Recipes.RecipeTests.Samples, text => Outcome.Of("verify - --recipe", text));

    [Fact]
    public void Catalogs_are_checked_or_refused() =>
        Fuzz([Repository.Read("samples/Catalog/designs/lab.oacatalog")], text =>
            Outcome.Piped(text, "catalog --check -")
        );

    [Theory]
    [InlineData("--levels 3,3,2 --balance covering --forbid F1=1,F2=2")]
    [InlineData("--levels 3,2,2 --balance proportional --blocks 2 --interactions F2:F3")]
    [InlineData("-m 3 -s 8 --strong 3")]
    public void Certificates_are_checked_or_refused(string request)
    {
        using var folder = new Scratch();
        Outcome.Of($"build {request} -o", folder["t.csv"], "--certificate", folder["c.json"]).Exits(0);
        Fuzz([File.ReadAllText(folder["c.json"])], text =>
            Outcome.Piped(text, "verify --certificate -", folder["t.csv"])
        );
    }

    private static void Fuzz(string[] samples, Func<string, Outcome> run)
    {
        var random = new Random(Rounds);
        List<string> faults = [];
        for (int round = 0; round < Rounds; round++)
        {
            string text = samples[round % samples.Length];
            do
            {
                text = Mangler.Mangle(text, random);
            } while (random.Next(3) == 0);

            string said = run(text).Error;
            bool isFault = said.Contains("Internal error") || said.Contains("not enough memory");
            faults.AddRange(isFault ? [$"{text}\n{said}"] : []);
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults.DistinctBy(fault => fault[^30..]).Take(10)));
    }
}
