using System.Security.Cryptography;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests;

public class ModelTests
{
    private const string Build = "build --factor-file - --balance covering --format tsv";
    private const string Machines =
        "Os: Linux, Mac, Windows\nDisk: ssd | nvme, hdd\nCores: 1, 2, ~0\nVersion: 3.1, 3.10\nArch: x64\n";
    private const string Rule = "IF [Os] = \"Mac\" THEN [Disk] = \"ssd\";\n";

    [Theory]
    [InlineData("A: auto, 1, 8\nB: 1, 2", "1|8|auto")]
    [InlineData("A,auto,1,8\nB,x,y\n[B] <> \"x\" OR [A] <> \"auto\";", "1|8|auto")]
    [InlineData("A: x,\t\ty,, z\nB: 1, 2", "|x|y|z")]
    [InlineData("A: 3.1, 3.10, -O2, =x\nB: 1, 2", "-O2|3.1|3.10|=x")]
    [InlineData("Responses: ok, error\nB: 1, 2", "error|ok")]
    [InlineData("A: C#, a / b, 1 and 2, F # 4\nB: 1, 2\n{ A }", "1 and 2|C#|F # 4|a / b")]
    [InlineData("A: 1e-2, 0.5, 0x10\n[A] > 1e-2 AND [A] <> 0.50;", "0x10")]
    [InlineData("A: 10, 9, x\n[A] < \"9\";", "10")]
    [InlineData("A: C:\\a\\b, C:\\b, ab\n[A] LIKE \"c:\\\\a*\";", "C:\\a\\b")]
    [InlineData("A: a]\", b, c\nB]: 1, 2\nif[a]<>\"a]\\\"\"AND[b\\]]>0THEN[A]=\"c\";", "a]\"|c")]
    [InlineData("A: 1, 2, 3\nNOT [A] = 1 AND [A] = 2 OR [A] = 3;", "2|3")]
    [InlineData("A: 1 | one (5), ~ 2, 3 (x), 1\nB: 1, 2, 3", "1|3 (x)|one|~2")]
    [InlineData("A: only\nB: one", "only")]
    [InlineData("A=bash,zsh,fish\nB=1,2\n[A] <> \"fish\";", "bash|zsh")]
    [InlineData("A: 10, 20 and 30\nB: 1, 2", "10|20|30")]
    public void The_first_parameter_has_just_these_values(string model, string values)
    {
        string[][] cases = Cases(Outcome.Piped(model, Build));
        Assert.Equal(values, string.Join("|", cases.Select(row => row[0]).Distinct().Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData("[System]\nName: S\n\n[Parameter]\nOs (enum) : a, b\nN (int) : 1, 2\n\n[Constraint]\nN > 1", "ACTS")]
    [InlineData("Model M\nParameters:\na: { x y };\nb: Boolean;\nConstraints:\n# a=x => b #", "CTWedge")]
    [InlineData("A: auto, 1, 8\nB: 1, 2\n[A] > 1;", "holds texts such as \"auto\"")]
    [InlineData("A: 1, 2\nB: 1, 2\n{ A, B } @ 3", "too few for the order 3")]
    [InlineData("A: ~1, ~2\nB: 1, 2\n[B] > 0;", "a level that is not negative")]
    [InlineData("A: 1, 2\nB: 1, 2\n{ A, B }\nC: 1, 2", "Parameters come before sub-models")]
    [InlineData("A: 1, 2\nB: 1, 2\nA IN {1, 2};", "Line 3 of the model")]
    [InlineData("A: 1, 2\nB: 1, 2\n[A] = 1;\n# why\n\n[A] != 2;", "Line 6 of the model")]
    public void What_cannot_be_read_is_refused_by_name(string model, string cause) =>
        Outcome.Piped(model, Build).Refuses(2, cause);

    [Fact]
    public void A_value_that_no_parameter_has_gets_a_warning() =>
        Assert.Contains(
            "warning: Line 6 of the model: Os has no value \"Max\"",
            Outcome.Piped(Machines + "IF [Os] = \"Max\" THEN [Cores] = 1;", Build).Exits(0).Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_result_is_printed_only_where_the_rules_settle_it()
    {
        string[][] cases = Cases(
            Outcome.Piped("A: 1, 2\nB: x, y\n$R: ok, bad, odd\nIF [A] = 1 THEN [$R] = \"bad\";", Build)
        );
        Assert.Equal(
            ["1xbad", "1ybad", "2x?", "2y?"],
            cases.Select(row => string.Concat(row)).Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("A: 1, 2, 3, 4\nB: 1, 2, 3, 4\nC: 1, 2\n{ A, B } @ 1", 8)]
    [InlineData("A: 1, 2, 3\nB: 1, 2, 3\nC: 1, 2, 3\nD: 1, 2\n{ A, B, C } @ 3", 27)]
    [InlineData("A @ 3: 1, 2\nB: 1, 2, 3\nC: 1, 2, 3\nD: 1, 2, 3", 18)]
    public void An_order_asks_for_more_cases_or_fewer(string model, int cases) =>
        Assert.Equal(cases, Cases(Outcome.Piped(model, Build)).Length);

    [Fact]
    public void A_weight_fills_the_cells_that_coverage_leaves_free()
    {
        const string model = "A: 1, 2, 3, 4, 5, 6\nB: 1, 2, 3, 4, 5, 6\nC: x, y (1000)";

        // Each level of A must meet x, and little more than that is left of it.
        Assert.InRange(Cases(Outcome.Piped(model, Build)).Count(row => row[2] == "x"), 6, 11);
    }

    [Theory]
    [InlineData("tsv")]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void A_suite_is_verified_and_grown_from_any_of_its_formats(string format)
    {
        using var folder = new Scratch();
        string[] model = ["--balance", "covering", "--factor-file", folder.Write("m.pict", Machines + Rule)];
        (string suite, string proof) = (folder[$"suite.{format}"], folder["proof.json"]);
        Outcome.Of($"build --format {format}", [.. model, "-o", suite, "--certificate", proof]).Exits(0);
        Outcome.Of("verify", [suite, .. model, "--certificate", proof]).Exits(0).Prints("1 negative value");
        string[][] before = Cases(Outcome.Of("build --format tsv", model));

        folder.Write(
            "m.pict",
            Machines.Replace("Windows", "Windows, Bsd", StringComparison.Ordinal) + "Gpu: no, yes\n" + Rule
        );
        Outcome grown = Outcome.Of("build --format tsv --augment", [suite, .. model]);
        Assert.Equivalent(
            before.Select(row => string.Concat(row)),
            Cases(grown).Take(before.Length).Select(row => string.Concat(row.SkipLast(1)))
        );
        Outcome.Piped(grown.Text, "verify -", model).Exits(0);
    }

    [Theory]
    [InlineData("Mac\tssd\t1\t3.1\tx64", "Mac\thdd\t1\t3.1\tx64", "forbidden combination")]
    [InlineData("x64", "arm", "\"arm\" is no level of Arch")]
    [InlineData("3.10", "3.1", "Version=3.10")]
    public void A_damaged_suite_fails(string right, string wrong, string says)
    {
        using var folder = new Scratch();
        string[] model = ["--balance", "covering", "--factor-file", folder.Write("m.pict", Machines + Rule)];
        string suite = Outcome.Of("build --format tsv", model).Exits(0).Text + "Mac\tssd\t1\t3.1\tx64\n";
        Outcome.Piped(suite.Replace(right, wrong, StringComparison.Ordinal), "verify -", model).Exits(1).Prints(says);
    }

    [Fact]
    public void Valid_pairs_that_occur_only_beside_a_negative_value_are_missing()
    {
        using var folder = new Scratch();
        string model = folder.Write("m.pict", "A: 1, ~0\nB: x, y\nC: p, q");
        const string suite = "A\tB\tC\n1\tx\tp\n1\ty\tq\n~0\tx\tq\n~0\ty\tp\n";
        Outcome
            .Piped(suite, "verify - --balance covering --factor-file", model)
            .Exits(1)
            .Prints("without a negative value lack 2");
    }

    [Fact]
    public void Given_cases_come_first_and_those_that_the_model_forbids_are_named()
    {
        using var folder = new Scratch();
        string given = folder.Write("given.csv", "Disk,os,Ticket\nnvme,,17\nhdd,Mac,18\nhdd,Beos,19\n,windows,20\n");
        Outcome grown = Outcome.Piped(Machines + Rule, Build, "--augment", given);
        string[][] cases = Cases(grown);
        Assert.Equal(("nvme", "hdd", "Windows"), (cases[0][1], cases[1][1], cases[2][0]));
        foreach (
            string part in (string[])
                ["line 3, so it is left out: Os=Mac, Disk=hdd", "no value \"Beos\"", "\"Ticket\"", "3 of the 4"]
        )
        {
            Assert.Contains(part, grown.Error, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_program_grows_a_sheet_as_the_tool_does()
    {
        Study old = new(Factor.Of("A", 1, 2, 3), Factor.Of("B", 1, 2), Factor.Of("C", "x", "y"))
        {
            Balance = LevelBalance.Covering,
        };
        Study wider = new(Factor.Of("A", 1, 2, 3, 4), old.Factors[1], old.Factors[2])
        {
            Balance = old.Balance,
            Rules = ["[A] + [B] < 6"],
        };
        using var folder = new Scratch();
        old.Plan().Save(folder["old.csv"]);
        Outcome tool = Outcome.Of(
            "build --balance covering --factor A=1,2,3,4 --factor B=1,2 --factor C=x,y --augment",
            folder["old.csv"],
            "--rule",
            "[A] + [B] < 6"
        );
        Assert.Equal(tool.Exits(0).Text, old.Plan().Augment(wider).ToCsv());
        Assert.Equal(6 + 2, Cases(tool).Length);
    }

    [Fact]
    public void A_rule_of_too_many_combinations_stays_an_expression()
    {
        string[] names = [.. Enumerable.Range(0, 8).Select(at => $"P{at}")];
        string model = string.Concat(names.Select(name => $"{name}: a, b, c, d, e\n"));
        string[][] cases = Cases(
            Outcome.Piped(model, Build, "--rule", string.Join(" OR ", names.Select(name => $"[{name}] = \"a\"")))
        );
        Assert.All(cases, row => Assert.Contains("a", row));
        Assert.Equal(25, cases.Select(row => row[0] + row[7]).Distinct().Count());
    }

    [Fact]
    public void Pinned_models_keep_their_cases_and_certificates()
    {
        using var folder = new Scratch();
        string[][] pins = [.. Released.PinnedTests.Lines("models-3-rules.tsv")];
        Assert.NotEmpty(pins);
        foreach (string[] pin in pins)
        {
            string model = pin[0].Replace("\\n", "\n", StringComparison.Ordinal);
            Outcome suite = Outcome.Piped(
                model,
                $"build --factor-file - --balance covering {pin[1]} --certificate",
                folder["c.json"]
            );
            Assert.Equal((pin[2], pin[3]), (Hash(suite.Exits(0).Bytes), Hash(File.ReadAllBytes(folder["c.json"]))));
        }

        static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
    }

    private static string[][] Cases(Outcome built) =>
        [.. built.Exits(0).Text.Split('\n')[1..^1].Select(line => line.Split('\t'))];
}
