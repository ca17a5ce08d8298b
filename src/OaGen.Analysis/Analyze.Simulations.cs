using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace OaGen.Analysis;

// A point is a record, whose inputs are its parameters, or a list of numbers, whose inputs are F1, F2 and so on.
public static partial class Analyze
{
    /// <summary>Estimates a model's mean with an error bar, and the share of its variance due to each input.</summary>
    /// <param name="replicates">
    /// Independently scrambled designs, such as the points of several seeds. A point is a record or a list of numbers.
    /// </param>
    /// <param name="model">Gives the result at a point. It is called once for each.</param>
    /// <param name="name">What the result is called in the text.</param>
    /// <exception cref="AnalysisException">There are fewer than two results, or one is infinite.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<IEnumerable<T>> replicates,
        Func<T, double> model,
        string name = "Result"
    ) => Simulation(replicates, model, name, inputs: null);

    /// <summary>Runs a model on replicates of points, and analyses it under the given names of the inputs.</summary>
    /// <param name="replicates">Independently scrambled designs. A point is a record or a list of numbers.</param>
    /// <param name="model">Gives the result at a point. It is called once for each.</param>
    /// <param name="name">What the result is called in the text.</param>
    /// <param name="inputs">A name for each input. Null takes a record's own, and F1, F2 and so on for a list.</param>
    /// <exception cref="AnalysisException">The points or names do not fit, or there are too few results.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<IEnumerable<T>> replicates,
        Func<T, double> model,
        string name,
        IReadOnlyList<string>? inputs
    )
    {
        ArgumentNullException.ThrowIfNull(replicates);
        ArgumentNullException.ThrowIfNull(model);
        return Simulate(replicates, point => point, model, name, inputs);
    }

    /// <summary>Runs a model on one set of points that are lists of numbers. One set gives no error bar.</summary>
    /// <param name="points">The points, such as arrays.</param>
    /// <param name="model">Gives the result at a point. It is called once for each.</param>
    /// <param name="name">What the result is called in the text.</param>
    /// <param name="inputs">A name for each input. The default is F1, F2 and so on.</param>
    /// <exception cref="AnalysisException">The points or names do not fit, or there are too few results.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<T> points,
        Func<T, double> model,
        string name = "Result",
        IReadOnlyList<string>? inputs = null
    )
        where T : IReadOnlyList<double>
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(model);
        return Simulate([points], point => point, model, name, inputs);
    }

    /// <summary>Analyses the stored results of one set of points. One set gives no error bar.</summary>
    /// <param name="results">Each point, a record or a list of numbers, with its result.</param>
    /// <param name="name">What the result is called in the text.</param>
    /// <param name="inputs">A name for each input. Null takes a record's own, and F1, F2 and so on for a list.</param>
    /// <exception cref="AnalysisException">The points or names do not fit, or there are too few results.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<(T Point, double Result)> results,
        string name = "Result",
        IReadOnlyList<string>? inputs = null
    )
    {
        ArgumentNullException.ThrowIfNull(results);
        return Simulate([results], each => each.Point, each => each.Result, name, inputs);
    }

    /// <summary>Analyses the stored results of independently scrambled sets of points.</summary>
    /// <param name="replicates">For each set, its points with their results.</param>
    /// <param name="name">What the result is called in the text.</param>
    /// <param name="inputs">A name for each input. Null takes a record's own, and F1, F2 and so on for a list.</param>
    /// <exception cref="AnalysisException">The points or names do not fit, or there are too few results.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<IEnumerable<(T Point, double Result)>> replicates,
        string name = "Result",
        IReadOnlyList<string>? inputs = null
    )
    {
        ArgumentNullException.ThrowIfNull(replicates);
        return Simulate(replicates, each => each.Point, each => each.Result, name, inputs);
    }

    /// <summary>What the attributes of a point's type say about how the points were made, if it has them.</summary>
    private static Study? Declared([DynamicallyAccessedMembers(TrialType.Members)] Type type, SampledInput[] inputs)
    {
        if (type.GetCustomAttribute<SimulationAttribute>() is not { } asked || TrialType.IsList(type))
        {
            return null;
        }

        // The inputs may have been given other names.
        Dictionary<string, string> names = TrialType
            .Of(type)
            .Parameters.Zip(inputs)
            .ToDictionary(each => each.First.Name, each => each.Second.Name);
        return new Study(inputs.Select(input => Factor.Found(input.Name, input.Labels ?? [])))
        {
            Runs = asked.N,
            Centered = asked.Centered,
            Criterion = asked.Criterion,
            Extensible = asked.Extensible,
            Coupled = asked.Coupled,
            NestedRuns = asked.NestedRuns,
            Slices = asked.Slices,
            Correlations =
            [
                .. type.GetCustomAttributes<CorrelateAttribute>()
                    .Select(pair =>
                        (
                            names.GetValueOrDefault(pair.First, pair.First),
                            names.GetValueOrDefault(pair.Second, pair.Second),
                            pair.Correlation
                        )
                    ),
            ],
        };
    }

    /// <summary>Results are asked for last, as a model may take hours, or change the list that it is given.</summary>
    private static SimulationAnalysis Simulate<TRun, [DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<IEnumerable<TRun>> replicates,
        Func<TRun, T> point,
        Func<TRun, double> result,
        string name,
        IReadOnlyList<string>? names
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        (TRun Run, int Replicate)[] all = [.. replicates.SelectMany((runs, i) => runs.Select(run => (run, i)))];
        object[] points = TrialType.Box(all.Select(each => point(each.Run)));
        SampledInput[] inputs = TrialType.IsList(typeof(T))
            ? ListPoints.Inputs(points)
            : Array.ConvertAll(TrialType.Of(typeof(T)).Parameters, parameter => parameter.Input(points));
        if (names is not null && points.Length > 0)
        {
            string[] given = ListPoints.Checked(names, inputs.Length);
            inputs = [.. inputs.Zip(given, (input, own) => input with { Name = own })];
        }

        var table = new RunTable([], new double[all.Length], run => Invariant($"point {run + 1}"))
        {
            Inputs = inputs,
            Replicates = Array.ConvertAll(all, each => each.Replicate),
            Study = Declared(typeof(T), inputs),
        };
        return Sensitivity.Of(table, Measurements.Of(name, Array.ConvertAll(all, each => result(each.Run))));
    }
}
