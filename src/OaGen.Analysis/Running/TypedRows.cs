using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>
/// Lays out a program's own trials as a sheet: records, lists of numbers, plain values, or a sheet's runs.
/// </summary>
internal static class TypedRows
{
    /// <summary>Stands for the text "", since an empty cell would be a missing level.</summary>
    public const string Empty = "(empty)";

    /// <exception cref="AnalysisException">There is no trial, or the trials have no factors.</exception>
    public static TrialTable Of<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        T[] trials,
        string[] responses,
        (int K, int N) shard
    )
    {
        object[] boxed =
            trials.Length > 0 ? TrialType.Box(trials) : throw new AnalysisException("There are no trials.");
        if (trials is Run[] runs)
        {
            return SheetRows.Of(runs, responses, shard);
        }

        List<(string Name, Func<int, string> Read)> columns = Columns(typeof(T), boxed);
        PlannedRuns.RequireResponses(responses, columns.Select(column => Factor.Found(column.Name, [])));
        SheetMemory? memory = Remember(typeof(T), columns, boxed.Length);

        // A number tells apart trials that print alike. StdOrder would also mark the sheet as an experiment's.
        string id = memory?.Table is null ? RunStatus.Number : "StdOrder";
        if (!columns.Exists(column => column.Name == id))
        {
            columns.Insert(0, (id, trial => Label.Of(trial + 1)));
        }

        IEnumerable<string[]> rows = boxed.Select((_, trial) => columns.Select(each => each.Read(trial)).ToArray());
        return new TrialTable([.. columns.Select(column => column.Name)], rows, responses, memory, shard);
    }

    /// <summary>
    /// The study of some cases, if they have one, and how to make a case of the same kind from a row's cells.
    /// </summary>
    public static (Study? Study, Func<string[], T> Make) Further<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        T[] cases,
        TrialTable table
    )
    {
        if (cases is Run[] runs)
        {
            RunSheet sheet = runs[0].Sheet;
            int[] columns = Array.ConvertAll(sheet.Grid.Headings, heading => Array.IndexOf(table.Headings, heading));
            return (
                table.Memory?.Study,
                cells => (T)(object)new Run(sheet, Cell.Plain([.. columns.Select(at => at < 0 ? "" : cells[at])]))
            );
        }

        // A label stands for the value that some case has under it.
        var type = TrialType.Of(typeof(T));
        object[] boxed = TrialType.Box(cases);
        return (
            new Trials<T>([.. cases.Select(each => (each, 0.0))], null).Study,
            cells => (T)type.Constructor.Invoke([.. type.Parameters.Select(parameter => Value(parameter, cells))])
        );

        object? Value(TrialParameter parameter, string[] cells) =>
            boxed
                .Select(parameter.Read)
                .First(value => Label.Of(value) == cells[Array.IndexOf(table.Headings, parameter.Name)]);
    }

    /// <summary>The study that the generator gave a type, or null.</summary>
    private static Study? StudyOf([DynamicallyAccessedMembers(TrialType.Members)] Type type)
    {
        try
        {
            PropertyInfo? property = type.GetProperty("Study", BindingFlags.Public | BindingFlags.Static);
            return property?.PropertyType == typeof(Study) ? (Study?)property.GetValue(null) : null;
        }
        catch (TargetInvocationException failure) when (failure.InnerException is OrthogonalArrayException)
        {
            // A declaration may have levels that no sheet can hold, such as an empty text.
            return null;
        }
    }

    private static List<(string Name, Func<int, string> Read)> Columns(
        [DynamicallyAccessedMembers(TrialType.Members)] Type type,
        object[] trials
    )
    {
        if (typeof(IConvertible).IsAssignableFrom(type))
        {
            return [("Value", trial => Label.Of(trials[trial]))];
        }

        List<(string, Func<int, string>)> columns = [];
        if (TrialType.IsList(type))
        {
            foreach (SampledInput input in ListPoints.Inputs(trials))
            {
                columns.Add((input.Name, trial => Label.Of(input.Values[trial])));
            }

            return columns;
        }

        var record = TrialType.Of(type);

        // The generated properties count from 0, and a sheet from 1.
        (string, int?)[] groupings = [("Block", record.Attribute?.Blocks), ("WholePlot", StudyOf(type)?.WholePlots)];
        foreach ((string name, int? count) in groupings)
        {
            if (count > 1 && record.Reader(name) is { } group)
            {
                columns.Add((name, trial => Label.Of((int)group(trials[trial])! + 1)));
            }
        }

        foreach (TrialParameter parameter in record.Parameters)
        {
            columns.Add(
                (parameter.Name, trial => Label.Of(parameter.Read(trials[trial])) is [_, ..] label ? label : Empty)
            );
        }

        return columns;
    }

    /// <summary>The declared study with these trials as its plan, or null if they have other levels than it.</summary>
    private static SheetMemory? Remember(
        [DynamicallyAccessedMembers(TrialType.Members)] Type type,
        List<(string Name, Func<int, string> Read)> columns,
        int count
    )
    {
        Study? study = StudyOf(type);
        if (study is null || study.Factors.Any(factor => !columns.Exists(column => column.Name == factor.Name)))
        {
            return null;
        }

        if (type.IsDefined(typeof(SimulationAttribute)))
        {
            return new SheetMemory(study, count, null);
        }

        int[] levels =
        [
            .. from trial in Enumerable.Range(0, count)
            from factor in study.Factors
            select Array.IndexOf(factor.Labels, columns.Find(column => column.Name == factor.Name).Read(trial)),
        ];
        int[] counts = [.. study.Factors.Select(factor => factor.Labels.Length)];
        return levels.Contains(-1)
            ? null
            : new SheetMemory(study, count, new DesignMatrix(Array.ConvertAll(levels, level => (byte)level), counts));
    }
}
