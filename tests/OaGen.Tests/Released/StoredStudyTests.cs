using OaGen.Studies;
using OaGen.Testing;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Released;

/// <summary>Sheets, study files and a journal as format 1 stored them. They must open, whole, in every release.</summary>
public class StoredStudyTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Released", "studies-1");

    public static TheoryData<string> Lines =>
        [.. File.ReadLines(Path.Combine(Folder, "commands.tsv")).Where(line => !line.StartsWith('#'))];

    [Theory]
    [MemberData(nameof(Lines))]
    public void A_stored_study_opens_and_gives_its_sheet_again(string line)
    {
        (string name, string command) = (line.Split('\t')[0], line.Split('\t')[1]);
        string path = Path.Combine(Folder, $"{name}.csv"),
            stored = File.ReadAllText(path);
        Assert.Equal(stored, Outcome.Of(command).Exits(0).Text);

        Study study = RunSheet.Load(path).Study;
        RunSheet again = name == "points" ? study.Sample() : study.Plan(name == "experiment" ? 1 : 0);
        Assert.Equal(stored, again.ToCsv());
    }

    [Fact]
    public async Task A_stored_journal_resumes_with_the_run_that_failed()
    {
        using var folder = new Scratch();
        File.Copy(Path.Combine(Folder, "journal.csv"), folder["journal.csv"]);
        File.Copy(Path.Combine(Folder, "journal.study.json"), folder["journal.study.json"]);
        RunSheet sheet = RunSheet.Load(Path.Combine(Folder, "experiment.csv"));
        var options = new MeasureOptions { Name = "Y", Journal = folder["journal.csv"] };
        var results = await Measure.AllAsync(sheet, (_, _) => Task.FromResult(-1.0), options);
        Assert.Equal(
            sheet.Runs.Select(run => run["StdOrder"] == "7" ? -1 : 3 * run.Number("StdOrder")),
            results.Select(each => each.Result)
        );
    }
}
