using OaGen.Formats;
using OaGen.Planning;
using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>Gives factors their columns in a named table, such as one of Taguchi's.</summary>
internal static class TableColumns
{
    /// <summary>Each factor takes the first free column that has its number of levels.</summary>
    public static int[] FirstFree(ExperimentDesign whole, List<Factor> factors)
    {
        Dictionary<int, Queue<int>> free = ByLevels(Enumerable.Range(0, whole.Factors), whole);
        return
        [
            .. factors.Select(each =>
                free.GetValueOrDefault(each.Labels.Length)?.TryDequeue(out int column) == true
                    ? column
                    : throw new ToolException(
                        $"{whole} has no column of {each.Labels.Length} levels left for '{Wording.Excerpt(each.Name)}'. For Taguchi's dummy levels, name no table and give --balance proportional."
                    )
            ),
        ];
    }

    public static int[] Listed(ExperimentDesign whole, string list, List<Factor>? factors)
    {
        Column[] all =
        [
            .. Enumerable.Range(0, whole.Factors).Select(column => new Column(column, $"F{column + 1}", [], [], 0)),
        ];
        int[] picked = [.. ColumnList.Pick(list, all).Select(column => column.Index)];
        ToolException.Require(
            factors is null || factors.Count == picked.Length,
            $"--columns picks {Wording.Count(picked.Length, "column")} for {Wording.Count(factors?.Count ?? 0, "factor")}. Give one for each."
        );
        foreach ((int column, Factor factor) in picked.Zip(factors ?? []))
        {
            ToolException.Require(
                whole.Levels[column] == factor.Labels.Length,
                $"Column {column + 1} has {whole.Levels[column]} levels, and '{Wording.Excerpt(factor.Name)}' has {factor.Labels.Length}."
            );
        }

        return picked;
    }

    /// <summary>
    /// Why other columns of the table would be better, and which; or null. Better is fewer repeated runs, or a higher
    /// strength.
    /// </summary>
    public static string? Advice(ExperimentDesign whole, int[] picked)
    {
        Budgets budgets = Editions.Latest.Budgets;
        if (picked.Length == whole.Factors || whole.Runs > budgets.RankedRuns || whole.Factors > budgets.SpareColumns)
        {
            return null;
        }

        var effort = Effort.Runtime(default);
        int[] levels = Array.ConvertAll(picked, column => whole.Levels[column]);
        var search = new ColumnSearch(
            whole.Matrix,
            Coset.Holds(whole.Matrix, effort),
            whole.Certificate.Strength,
            effort
        );
        Dictionary<int, Queue<int>> chosen = ByLevels(
            search.Choose(levels, budgets.Columns.Steps, budgets.Columns.Restarts).Order(),
            whole
        );
        int[] better = Array.ConvertAll(levels, count => chosen[count].Dequeue());
        ((int Distinct, int Strength) now, (int Distinct, int Strength) then) = (Quality(picked), Quality(better));
        string option = $"--columns {Wording.Join(better.Select(column => column + 1), ",")}";
        return then.Distinct > now.Distinct
                ? $"In the first free columns, only {now.Distinct} of the {whole.Runs} runs differ. With {option}, {then.Distinct} do."
            : then.Strength > now.Strength
                ? $"The first free columns have strength {now.Strength}. With {option} it is {then.Strength}, and fewer effects are confounded."
            : null;

        (int, int) Quality(int[] columns) =>
            whole.Matrix.SelectColumns(columns) is var table
                ? (table.Runs - Measures.RepeatedRuns(table), Measures.Strength(table))
                : default;
    }

    private static Dictionary<int, Queue<int>> ByLevels(IEnumerable<int> columns, ExperimentDesign whole) =>
        columns.GroupBy(column => whole.Levels[column]).ToDictionary(same => same.Key, same => new Queue<int>(same));
}
