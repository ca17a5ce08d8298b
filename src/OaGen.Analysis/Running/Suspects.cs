using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>The smallest combinations that occur in failed cases and in no case that passed.</summary>
internal sealed class Suspects
{
    private const int MostShown = 20,
        LargestSize = 3;

    /// <summary>Larger combinations are not sought where that would take more steps than this.</summary>
    private const long MostSteps = 20_000_000;

    private readonly string[] names;
    private readonly string[][] failed;
    private readonly string[][] passed;
    private readonly int flaky;
    private readonly List<(Dictionary<string, string> Values, int Failed)> found = [];

    /// <param name="names">The factors.</param>
    /// <param name="cases">Each case's labels, and whether it passed.</param>
    public Suspects(string[] names, IEnumerable<(string[] Labels, bool HasPassed)> cases)
    {
        ILookup<bool, string[]> hasPassed = cases.ToLookup(each => each.HasPassed, each => each.Labels);
        (this.names, failed, passed) = (names, [.. hasPassed[false]], [.. hasPassed[true]]);
        flaky = failed.Count(run => passed.Any(run.SequenceEqual));
        List<Part> cleared = passed.Length == 0 ? [] : [new([], [], failed, passed)];
        for (int size = 1; size <= LargestSize && Steps(cleared) <= MostSteps; size++)
        {
            ILookup<bool, Part> isCleared = cleared.SelectMany(Longer).ToLookup(part => part.Passed.Length > 0);
            found.AddRange([.. isCleared[false].Where(IsSmallest).Select(part => (Named(part), part.Failed.Length))]);
            cleared = [.. isCleared[true]];
        }

        found = [.. found.OrderByDescending(each => each.Failed)];
    }

    /// <summary>
    /// The suspects of a sheet that holds passes and failures: one that was run with no response, or a test suite with
    /// a column of such words. Null for any other sheet.
    /// </summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="responses">The columns that were asked for, or null for the study's.</param>
    public static Suspects? Of(RunSheet sheet, string[]? responses)
    {
        string[] named = responses ?? [.. sheet.DeclaredResponses];
        bool mayBeOne = named switch
        {
            [] => (sheet.Origin.Parts ?? [sheet.Origin]).Any(HasStatus),
            [string only] => RunStatus.Headings.Contains(only)
                || sheet.Origin.Memory?.Study.Balance == LevelBalance.Covering,
            _ => false,
        };
        if (!mayBeOne)
        {
            return null;
        }

        string? column = named switch
        {
            [] => RunStatus.Headings.LastOrDefault(name => Cells(name).Any() && RunStatus.IsColumn(name, Cells(name))),
            [string only] when Cells(only).All(cell => cell == "" || HasPassed(cell) is not null) => only,
            _ => null,
        };
        if (column is null || Cells(column).All(cell => cell == ""))
        {
            return null;
        }

        Study study = sheet.Study;
        string[] names =
        [
            .. study.Factors.Where(each => !study.IsResult(each)).Select(each => each.Name).Except([column]),
        ];
        IEnumerable<Run> done = sheet.Runs.Where(run => run[column] != "");
        return new(
            names,
            done.Select(run => (Array.ConvertAll(names, name => run[name]), HasPassed(run[column])!.Value))
        );

        IEnumerable<string> Cells(string name) =>
            sheet.Grid.Headings.Contains(name) ? sheet.Runs.Select(run => run[name]) : [];

        static bool? HasPassed(string cell) =>
            cell.ToLowerInvariant() switch
            {
                RunStatus.Done or "pass" or "passed" => true,
                "fail" or "failed" => false,
                _ => RunStatus.IsFailure(cell) ? false : null,
            };
    }

    public Json ToJson() =>
        Json.Object(
            ("cases", failed.Length + passed.Length),
            ("failed", failed.Length),
            ("flaky", flaky),
            (
                "suspects",
                Json.List(
                    found.Select(each =>
                        Json.Object(("values", FailureCauses.Write(each.Values)), ("failed", each.Failed))
                    )
                )
            )
        );

    public override string ToString()
    {
        string cases = Wording.Count(failed.Length + passed.Length, "case");
        if (failed.Length == 0 || passed.Length == 0)
        {
            return failed.Length == 0
                ? $"No case failed, of {cases}."
                : $"No case passed, of {cases}, so no value stands out.";
        }

        List<string> lines = [Invariant($"{failed.Length} of {cases} failed.")];
        if (flaky > 0)
        {
            lines.Add(Invariant($"{flaky} of them also passed with the same values, and so are flaky."));
        }

        lines.Add(
            found.Count == 0
                ? Invariant($"No combination of up to {LargestSize} values was found only in failed cases.")
                : "These combinations are suspects, as they are in no case that passed:\n\n  Failed  Combination"
        );
        lines.AddRange(
            found.Take(MostShown).Select(each => Invariant($"  {each.Failed,6}  {FailureCauses.Spell(each.Values)}"))
        );
        if (found.Count > MostShown)
        {
            lines.Add(Invariant($"  ... and {found.Count - MostShown} more, which --json lists."));
        }

        lines.Add("\nA suspect is not yet a cause. oagen run --locate runs further cases to tell.");
        return string.Join('\n', lines);
    }

    private static bool HasStatus(SheetFile file)
    {
        try
        {
            return file.Tables().Any(table => table.Header?.Intersect(RunStatus.Headings).Any() == true);
        }
        catch (ArrayFormatException fault) when (fault.HasNoRuns)
        {
            return true;
        }
    }

    private long Steps(List<Part> parts) =>
        parts.Sum(part => (long)names.Length * (part.Failed.Length + part.Passed.Length + 100));

    /// <summary>The combinations of failed cases that have one more factor, after those that it has.</summary>
    private IEnumerable<Part> Longer(Part part) =>
        from factor in Enumerable.Range(0, names.Length).Skip(part.Factors.LastOrDefault(-1) + 1)
        let passing = part.Passed.ToLookup(run => run[factor])
        from same in part.Failed.GroupBy(run => run[factor])
        select new Part([.. part.Factors, factor], [.. part.Labels, same.Key], [.. same], [.. passing[same.Key]]);

    private bool IsSmallest(Part part) =>
        part.Factors.All(left =>
            passed.Any(run =>
                part.Factors.Zip(part.Labels).All(each => each.First == left || run[each.First] == each.Second)
            )
        );

    private Dictionary<string, string> Named(Part part) =>
        part.Factors.Zip(part.Labels).ToDictionary(each => names[each.First], each => each.Second);

    /// <summary>A combination, with the cases that hold it.</summary>
    private sealed record Part(int[] Factors, string[] Labels, string[][] Failed, string[][] Passed);
}
