using OaGen.Planning;
using OaGen.Verification;

namespace OaGen.Studies;

/// <summary>Gives factors their columns in a named table, such as one of Taguchi's.</summary>
internal static class TableColumns
{
    /// <summary>Each factor takes the first free column that has its number of levels.</summary>
    public static int[] FirstFree(ExperimentDesign whole, Factor[] factors)
    {
        Dictionary<int, Queue<int>> free = ByLevels(Enumerable.Range(0, whole.Factors), whole);
        return Array.ConvertAll(factors, each =>
            free.TryGetValue(each.Labels.Length, out Queue<int>? columns) && columns.Count > 0
                ? columns.Dequeue()
                : throw Refuse(
                    $"{whole} has no column of {each.Labels.Length} levels left for '{Wording.Excerpt(each.Name)}'. "
                        + $"For Taguchi's dummy levels, name no table and give {Argument.Balance} proportional."
                )
        );
    }

    /// <summary>The columns of a list: one for each factor, or any number where no factor is named.</summary>
    public static int[] Listed(ExperimentDesign whole, string list, Factor[] factors)
    {
        int[] picked = PickedColumns.Parse(list, whole.Factors);
        if (factors.Length > 0 && factors.Length != picked.Length)
        {
            throw Refuse(
                $"{Argument.Columns} picks {Wording.Count(picked.Length, "column")} for "
                    + $"{Wording.Count(factors.Length, "factor")}. Give one for each."
            );
        }

        for (int i = 0; i < factors.Length; i++)
        {
            if (whole.Levels[picked[i]] != factors[i].Labels.Length)
            {
                throw Refuse(
                    $"Column {picked[i] + 1} has {whole.Levels[picked[i]]} levels, and "
                        + $"'{Wording.Excerpt(factors[i].Name)}' has {factors[i].Labels.Length}."
                );
            }
        }

        return picked;
    }

    /// <summary>
    /// Why other columns of the table would be better, and which; or null. Better is fewer repeated runs, or a higher
    /// strength.
    /// </summary>
    public static Sentence? Advice(ExperimentDesign whole, int[] picked)
    {
        Budgets budgets = Editions.Second.Budgets;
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
            search.Choose(levels, budgets.Columns.Steps, budgets.Columns.Restarts).OrderBy(column => column),
            whole
        );
        int[] better = Array.ConvertAll(levels, count => chosen[count].Dequeue());
        ((int Distinct, int Strength) now, (int Distinct, int Strength) then) = (Quality(picked), Quality(better));
        Sentence option = $"{Argument.Columns} {Wording.Join(better.Select(column => column + 1), ",")}";
        if (then.Distinct > now.Distinct)
        {
            return (Sentence)(
                $"In the first free columns, only {now.Distinct} of the {whole.Runs} runs differ. With {option}, "
                    + $"{then.Distinct} do."
            );
        }

        if (then.Strength > now.Strength)
        {
            return (Sentence)(
                $"The first free columns have strength {now.Strength}. With {option} it is {then.Strength}, and fewer "
                    + $"effects are confounded."
            );
        }

        return null;

        (int, int) Quality(int[] columns) =>
            whole.Matrix.SelectColumns(columns) is var table
                ? (table.Runs - Measures.RepeatedRuns(table), Measures.Strength(table))
                : default;
    }

    private static OrthogonalArrayException Refuse(Sentence reason) => Refusal.Invalid(Argument.Columns, reason);

    private static Dictionary<int, Queue<int>> ByLevels(IEnumerable<int> columns, ExperimentDesign whole) =>
        columns.GroupBy(column => whole.Levels[column]).ToDictionary(same => same.Key, same => new Queue<int>(same));
}
