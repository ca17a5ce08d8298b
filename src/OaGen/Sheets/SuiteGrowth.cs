using OaGen.Formats;
using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>
/// Makes the cases of an earlier suite, and cases that must occur, the first runs of a study's suite.
/// </summary>
internal static class SuiteGrowth
{
    private const int MostListed = 50;

    /// <summary>The sheet of the suite, which is in order unless a seed is given.</summary>
    public static RunSheet Plan(Study study, RunSheet old, int? orderSeed, Effort effort)
    {
        PlannedRuns.Require(study);
        List<Remark> remarks = [.. LiftedRules(old.Origin.Memory?.Study, study)];
        study = Keeping(study, CaseFile.Of(old.Grid), remarks);
        var planner = new StudyPlanner(study, effort);
        ExperimentDesign design = planner.Design().Design;
        return new PlannedRuns(study, design, orderSeed, [.. remarks, .. planner.Remarks])
        {
            IsInOrder = orderSeed is null,
        }.ToSheet();
    }

    /// <summary>Warns of the rules that a suite was made with, and that its new model lacks.</summary>
    public static IEnumerable<Remark> LiftedRules(Study? old, Study study) =>
        from rule in (old?.Rules ?? []).Select(each => each.ToString()).Except(study.Rules.Select(each => $"{each}"))
        select new Remark(
            $"The suite was made with the rule \"{Wording.Printable(rule)}\", which is not given now, so new cases may "
                + $"break it. If it still holds, give it again.",
            IsWarning: true
        );

    /// <summary>
    /// The study with those of the cases that it allows. What it leaves out of them is added to the remarks.
    /// </summary>
    /// <exception cref="ArrayFormatException">The file names none of the parameters.</exception>
    public static Study Keeping(Study study, CaseFile file, List<Remark> remarks)
    {
        Factor[] parameters = [.. study.Factors, .. study.Constants.Select(each => each.Factor)];
        List<string> warnings = [.. OtherColumns(file, parameters)];
        string?[][] columns = Array.ConvertAll(parameters, file.Cells);
        RuleSolver solver = new StudyRules(study, study.Factors).Claims().Solver();
        List<(int[] Run, Dictionary<string, string> Names)> kept = [];
        for (int row = 0; row < file.Rows.Count; row++)
        {
            (string place, string[] cells) = file.Rows[row];
            if (cells.Skip(file.Headings.Length).Any(cell => cell.Length > 0))
            {
                throw new ArrayFormatException($"There are more cells in {place} than the first line has names.");
            }

            (int[] run, Dictionary<string, string> names) = (solver.OpenRun(), []);
            for (int at = 0; at < parameters.Length; at++)
            {
                (int level, string? name) = columns[at][row] is { } cell
                    ? CaseFile.Find(parameters[at], cell)
                    : (CaseFile.Open, null);
                if (level == CaseFile.Unknown)
                {
                    warnings.Add(
                        $"In {place}, {parameters[at].Name} has no value \"{Wording.Excerpt(columns[at][row]!)}\" in "
                            + "the model. The case gets another."
                    );
                }

                // The rules give a result anew.
                if (name is null || study.IsResult(parameters[at]))
                {
                    continue;
                }

                names[parameters[at].Name] = name;
                if (at < run.Length)
                {
                    run[at] = level;
                }
            }

            if (!solver.CanComplete(run))
            {
                warnings.Add(
                    $"The model does not allow the case in {place}, so it is left out: "
                        + $"{Cause(run, solver, study.Terms)}."
                );
            }
            else if (names.Count > 0)
            {
                kept.Add((run, names));
            }
        }

        remarks.AddRange(warnings.Take(MostListed).Select(warning => new Remark(warning, IsWarning: true)));
        string more =
            warnings.Count > MostListed
                ? Invariant($" {warnings.Count - MostListed} more warnings about them are not shown.")
                : "";
        remarks.Add(
            new($"The suite starts with {kept.Count} of the {Wording.Count(file.Rows.Count, "given case")}.{more}")
        );
        return study with
        {
            Choices = study.Choices with { FirstRuns = [.. kept.Select(each => each.Run)] },
            Cases = [.. kept.Select(each => each.Names)],
        };
    }

    private static IEnumerable<string> OtherColumns(CaseFile file, Factor[] parameters)
    {
        int[] known = [.. parameters.Select(each => file.ColumnOf(each.Name)).Where(column => column >= 0)];
        if (known.Length == 0)
        {
            throw new ArrayFormatException(
                "The first line names none of the parameters, which are "
                    + $"{FactorTerms.List([.. parameters.Select(each => each.Name)])}."
            );
        }

        return from heading in file.Headings.Where((_, column) => !known.Contains(column))
               where heading.Length > 0 && !Headings.IsReserved(heading)
               select $"The given cases' column \"{Wording.Excerpt(heading)}\" is no parameter of the model, and is left out.";
    }

    /// <summary>Settings of a case that cannot go together, with none to spare.</summary>
    private static string Cause(int[] run, RuleSolver solver, FactorTerms terms)
    {
        for (int factor = 0; factor < run.Length; factor++)
        {
            (int level, run[factor]) = (run[factor], -1);
            run[factor] = solver.CanComplete(run) ? level : -1;
        }

        return terms.Describe(run.Select((level, factor) => new Setting(factor, level)).Where(each => each.Level >= 0));
    }
}
