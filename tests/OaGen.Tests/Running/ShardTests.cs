using OaGen.Tests.Cli;

namespace OaGen.Tests.Running;

public sealed class ShardTests : IDisposable
{
    private const string Experiment = "build --factor A=1,2,4 --factor B=10,20 --factor C=x,y --replicates 2",
        Sample = "sample -n 12 --input A=uniform(0,1) --input B=normal(5,1) --replicates 2";

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [UnixTheory]
    [InlineData(Experiment, "RunOrder", true)]
    [InlineData(Experiment, "RunOrder", false)]
    [InlineData(Sample, "Run", true)]
    [InlineData(Sample, "Run", false)]
    public void Shards_give_the_answer_of_one_run_and_missing_or_repeated_runs_are_named(
        string plan,
        string numbering,
        bool hasStudy
    )
    {
        Outcome.Of($"{plan} -o", folder["sheet.csv"]).Exits(0);
        File.Delete(folder[hasStudy ? "none" : "sheet.study.json"]);
        string[] parts = [Run(1, 3), Run(2, 3), Run(3, 3)];
        Outcome joined = Analyze(parts);
        Assert.Equal(Analyze(Run(1, 1)).Text, joined.Text);

        // Shards of one run each, and of none.
        Assert.Equal(joined.Text, Analyze([.. Enumerable.Range(1, 26).Select(k => Run(k, 26))]).Text);
        Assert.DoesNotContain("The files", joined.Error, StringComparison.Ordinal);

        Assert.Contains(
            $"missing 8 runs: {numbering} 2, 5, 8, 11, 14, 17, 20 and 23. They are those of shard 2/3.",
            Analyze(parts[0], parts[2]).Error,
            StringComparison.Ordinal
        );

        // As many rows as were planned, but not the right ones.
        string error = Analyze(parts[0], parts[2], Run(2, 6), Run(3, 6)).Error;
        Assert.Contains($"missing 4 runs: {numbering} 5, 11, 17 and 23.", error, StringComparison.Ordinal);
        Assert.Contains(
            $"repeat 4 runs: {numbering} 3 (line 2 of 3of3.csv and line 2 of 3of6.csv)",
            error,
            StringComparison.Ordinal
        );
    }

    [UnixFact]
    public void The_suspects_of_a_suite_in_shards_are_those_of_the_whole()
    {
        Outcome
            .Of("build --factor A=1,2,3 --factor B=1,2,3 --factor C=x,y --balance covering -o", folder["sheet.csv"])
            .Exits(0);
        string whole = Outcome.Of("analyze", Test(1, 1)).Exits(0).Prints("A=2, B=3").Text;
        Assert.Equal(whole, Outcome.Of("analyze", Test(1, 2), Test(2, 2)).Exits(0).Text);

        Assert.Equal(
            whole,
            Outcome.Of("analyze", [.. Enumerable.Range(0, 12).Select(k => Test(12 - k, 12))]).Exits(0).Text
        );

        string Test(int k, int n) => Run(k, n, "", "test", "{A}{B}", "!=", "23");
    }

    private static Outcome Analyze(params string[] files) => Outcome.Of("analyze --response Y", files).Exits(0);

    private string Run(int k, int n) => Run(k, n, "--response Y", "awk", "BEGIN { print {A} * {B} + {Replicate} / 8 }");

    private string Run(int k, int n, string flags, params string[] command)
    {
        string results = folder[$"{k}of{n}.csv"];
        Assert.InRange(
            Outcome.Of($"run {flags} --shard {k}/{n}", [folder["sheet.csv"], "-o", results, "--", .. command]).Code,
            0,
            1
        );
        return results;
    }
}
