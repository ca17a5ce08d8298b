using System.Diagnostics.CodeAnalysis;
using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>A polynomial that was fitted to a simulation's points, and can stand in for the model.</summary>
public sealed class Surrogate
{
    private readonly SampledInput[] inputs;
    private readonly InputBasis[] bases;
    private readonly double origin;

    internal Surrogate(
        SampledInput[] inputs,
        InputBasis[] bases,
        (SurrogateTerm Term, double Coefficient)[] terms,
        double origin
    ) => (this.inputs, this.bases, Terms, this.origin) = (inputs, bases, terms, origin);

    /// <summary>The share of the variance that it explains of points that it was not fitted to, from 0 to 1.</summary>
    public double Q2 { get; internal init; }

    /// <summary>Whether the polynomial gives the logarithm of the response.</summary>
    internal bool IsLogarithmic { get; init; }

    /// <summary>The error that the polynomial stayed within at 95% of those points.</summary>
    internal double HeldOutMargin { get; init; }

    internal (SurrogateTerm Term, double Coefficient)[] Terms { get; }

    /// <summary>The result that it expects at a point. Far outside the sampled points it means nothing.</summary>
    /// <param name="point">A number for each input, in order.</param>
    /// <exception cref="AnalysisException">
    /// The numbers do not fit the inputs, or an input is a list of names.
    /// </exception>
    public double Predict(params double[] point)
    {
        ArgumentNullException.ThrowIfNull(point);
        return point.Length == inputs.Length
            ? At([.. point.Select((number, input) => ValueOf(input, Label.Of(number), number, "The point"))])
            : throw new AnalysisException(
                $"The surrogate has {Wording.Count(inputs.Length, "input")}, not {point.Length}."
            );
    }

    /// <inheritdoc cref="Predict(double[])"/>
    /// <param name="point">A record such as those that were analysed, a list of numbers, or a sheet's run.</param>
    /// <exception cref="AnalysisException">
    /// The point lacks an input, or has a choice that no sampled point had.
    /// </exception>
    public double Predict<[DynamicallyAccessedMembers(TrialType.Members)] T>(T point)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (point is Run run)
        {
            return At([
                .. inputs.Select(
                    (input, at) =>
                        ValueOf(at, run[input.Name], input.Labels is null ? run.Number(input.Name) : null, "The run")
                ),
            ]);
        }

        if (TrialParameter.IsNumber(point) || point is IEnumerable<double>)
        {
            return Predict(point is IEnumerable<double> numbers ? numbers.ToArray() : [TrialParameter.Number(point)]);
        }

        // Inputs that were given other names are still in the record's order.
        TrialParameter[] parameters = Parameters<T>.All ??= TrialType.Of(typeof(T)).Parameters;
        return At([.. inputs.Select((input, at) => Read(at, Array.Find(parameters, each => each.Name == input.Name)))]);

        double Read(int input, TrialParameter? named)
        {
            TrialParameter parameter = named
                ?? (parameters.Length == inputs.Length ? parameters[input] : null)
                ?? throw new AnalysisException($"{typeof(T).Name} has no {inputs[input].Name}.");
            object? value = parameter.Read(point);
            return ValueOf(
                input,
                Label.Of(value),
                TrialParameter.IsNumber(value) ? TrialParameter.Number(value) : null,
                "The point"
            );
        }
    }

    /// <summary>An input's number, or the place of its choice.</summary>
    internal double ValueOf(int input, string text, double? number, string place)
    {
        (string name, _, string[]? labels) = inputs[input];
        double value =
            labels is null ? number ?? double.NaN
            : Array.IndexOf(labels, text) is >= 0 and int exact ? exact
            : Array.FindIndex(labels, label => label.Equals(text, StringComparison.OrdinalIgnoreCase));
        string needed =
            labels is not null ? $"one of {Wording.List(labels)}"
            : double.IsFinite(value) ? "a positive number, as the sampled ones are"
            : "a number";
        return bases[input].Takes(value)
            ? value
            : throw new AnalysisException($"{place} has '{Wording.Excerpt(text)}' for {name}, which needs {needed}.");
    }

    /// <summary>Whether each input lies among its sampled values, or hardly beyond them.</summary>
    internal bool IsInside(double[] point) =>
        point
            .Zip(bases)
            .All(each =>
                0.02 * (each.Second.High - each.Second.Low) is var margin
                && each.First >= each.Second.Low - margin
                && each.First <= each.Second.High + margin
            );

    internal double At(double[] point)
    {
        double[][] functions = [.. bases.Select((basis, input) => basis.At(point[input]))];
        double sum = 0;
        foreach ((SurrogateTerm term, double coefficient) in Terms)
        {
            sum += term.Parts.Aggregate(coefficient, (product, part) => product * functions[part.Input][part.Degree]);
        }

        return IsLogarithmic ? Math.Exp(origin + sum) : origin + sum;
    }

    /// <summary>The 95% interval of the result about a prediction.</summary>
    internal SimulationEstimate Around(double predicted) =>
        new(
            predicted,
            IsLogarithmic
                ? (predicted / Math.Exp(HeldOutMargin), predicted * Math.Exp(HeldOutMargin))
                : (predicted - HeldOutMargin, predicted + HeldOutMargin)
        );

    /// <summary>Reflection is slow, and a surrogate is called often.</summary>
    private static class Parameters<T>
    {
        public static TrialParameter[]? All { get; set; }
    }
}
