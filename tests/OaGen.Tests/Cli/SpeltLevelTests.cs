namespace OaGen.Tests.Cli;

/// <summary>A study says which spellings are one level, and which lines are its headings.</summary>
public sealed class SpeltLevelTests : IDisposable
{
    private readonly Scratch folder = new();

    private string Sheet => folder["w.csv"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("3.1", "3.10")]
    [InlineData("7", "007")]
    [InlineData("1000", "1e3")]
    public void Levels_that_are_one_number_stay_apart(string plain, string best)
    {
        string[] lines = Filled($"{plain}, 3.9, {best}", best);
        Outcome.Of("verify", Sheet).Exits(0);
        Assert.DoesNotContain("no longer", Analyze().Prints($"Py = {best}").Error);

        File.WriteAllLines(Sheet, lines.Select(line => line.Replace($",{best},", $",{plain},")));
        Assert.Contains("no longer spells", Analyze().Prints($"Py = {best}").Error);

        File.WriteAllLines(Sheet, File.ReadAllLines(Sheet).Select(line => line[(line.IndexOf(',') + 1)..]));
        Outcome.Of("analyze --study", folder["w.study.json"], Sheet).Refuses(2, "no longer spelt apart");
    }

    [Fact]
    public void A_level_in_another_case_is_that_level()
    {
        string[] lines = Filled("slow, fast", "fast");
        string expected = Analyze().Text;
        File.WriteAllLines(Sheet, lines.Select((line, at) => at % 2 == 0 ? line.Replace("fast", "FAST") : line));
        Assert.Contains("FAST", File.ReadAllText(Sheet));
        Assert.Equal(expected, Analyze().Text);
        Outcome.Of("verify", Sheet).Exits(0);
    }

    [Fact]
    public void A_study_may_have_both_cases()
    {
        Filled("fast, slow, FAST", "FAST");
        Analyze().Prints("Py = FAST");
    }

    [Theory]
    [InlineData("", "", 5)]
    [InlineData(",Status", ",ok", 5)]
    [InlineData(",Status", ",ok", 2)]
    public void Repeated_headings_are_skipped_with_a_study_and_named_without(string heading, string cell, int cut)
    {
        string[] lines = [.. Filled("slow, fast", "fast").Select((line, at) => line + (at == 0 ? heading : cell))];
        string expected = Analyze().Text;
        File.WriteAllLines(Sheet, [.. lines[..cut], lines[0], .. lines[cut..]]);
        Outcome joined = Analyze();
        Assert.Equal(expected, joined.Text);
        Assert.Contains($"line {cut + 1}, with the same headings", joined.Error);

        File.Delete(folder["w.study.json"]);
        Outcome.Of("analyze --response Y", Sheet).Refuses(2, $"Line {cut + 1} repeats the headings of line 1");
    }

    private Outcome Analyze() => Outcome.Of("analyze --response Y --goal larger", Sheet).Exits(0);

    private string[] Filled(string levels, string best)
    {
        folder.Write("v.pict", $"Os: Win, Mac\nPy: {levels}\n");
        Outcome
            .Of("build --response Y --replicates 2 --order-seed 1 --factor-file", folder["v.pict"], "-o", Sheet)
            .Exits(0);
        string[] lines = File.ReadAllLines(Sheet);
        for (int at = 1; at < lines.Length; at++)
        {
            lines[at] += $"{(lines[at].Contains($",{best},") ? 20 : 10)}.{at}";
        }

        File.WriteAllLines(Sheet, lines);
        return lines;
    }
}
