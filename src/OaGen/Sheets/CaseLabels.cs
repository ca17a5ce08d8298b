using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>
/// What a suite prints for its levels: aliases take turns, and a result that the rules leave open is "?".
/// </summary>
internal static class CaseLabels
{
    public const string Open = "?";

    /// <summary>For each run, the cell of each factor.</summary>
    public static Cell[][] Cells(Study study, DesignMatrix table, Spell spell)
    {
        Dictionary<string, Cell>[] spelt = [.. study.Factors.Select(Spelt)];
        return Array.ConvertAll(Of(study, table), labels => labels.Select((label, at) => spelt[at][label]).ToArray());

        Dictionary<string, Cell> Spelt(Factor factor)
        {
            string[] names = [.. factor.Labels.SelectMany((_, level) => factor.NamesOf(level)).Append(Open).Distinct()];
            return names
                .Zip(spell(names), (name, cell) => (name, cell))
                .ToDictionary(each => each.name, each => each.cell);
        }
    }

    /// <summary>The name of a level that a given case has, or else the one whose turn it is.</summary>
    public static string InTurn(Study study, Factor factor, int level, int turn, int row)
    {
        string[] names = factor.NamesOf(level);
        return
            row < study.Cases.Length
            && study.Cases[row].TryGetValue(factor.Name, out string? given)
            && names.Contains(given)
            ? given
            : names[turn % names.Length];
    }

    private static string[][] Of(Study study, DesignMatrix table)
    {
        IReadOnlyList<Factor> factors = study.Factors;
        bool[] isResult = [.. factors.Select(study.IsResult)];
        RuleSolver? solver = isResult.Contains(true) ? new StudyRules(study, factors).Claims().Solver() : null;
        int[][] turns = [.. factors.Select(factor => new int[factor.Labels.Length])];
        return [.. Enumerable.Range(0, table.Runs).Select(Labels)];

        string[] Labels(int row)
        {
            int[] run = table.LevelsOf(row),
                inputs = [.. run.Select((level, factor) => isResult[factor] ? -1 : level)];
            var labels = new string[run.Length];
            for (int factor = 0; factor < run.Length; factor++)
            {
                int level = run[factor];
                labels[factor] =
                    isResult[factor] && IsOpen(inputs, factor, level)
                        ? Open
                        : InTurn(study, factors[factor], level, turns[factor][level]++, row);
            }

            return labels;
        }

        bool IsOpen(int[] inputs, int factor, int level) =>
            Enumerable
                .Range(0, factors[factor].Labels.Length)
                .Any(other =>
                    other != level && solver!.CanComplete([.. inputs.Select((own, at) => at == factor ? other : own)])
                );
    }
}
