using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace OaGen.Analysis;

/// <summary>One parameter of a trial's constructor, read as a factor or as the input of a simulation.</summary>
internal sealed class TrialParameter(ParameterInfo parameter, Func<object, object?> read)
{
    public string Name => parameter.Name!;

    /// <summary>Whether a constant of an attribute stands for a value: 2 for 2.0, or "2.50" for a decimal.</summary>
    public static bool IsSame(object? value, object? constant) =>
        value switch
        {
            decimal exact when constant is string text => exact
                == decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture),
            float single when IsNumber(constant) => single == (float)Number(constant),
            double or decimal when IsNumber(constant) => Number(value) == Number(constant),
            _ when IsNumber(value) && IsNumber(constant) => Invariant($"{value}") == Invariant($"{constant}"),
            _ => Equals(value, constant),
        };

    public static bool IsNumber(object? value) =>
        value is not (null or Enum) && Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal;

    public static double Number(object? value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);

    public object? Read(object trial) => read(trial);

    /// <summary>The factor, and the value of each of its levels.</summary>
    public (FactorColumn Column, object?[] Values) Factor(object[] trials)
    {
        object?[] cells = Array.ConvertAll(trials, trial => read(trial));
        object?[] values = InOrder([.. cells.Distinct()]);
        ILookup<object?, int> levelOf = Enumerable.Range(0, values.Length).ToLookup(level => values[level]);
        var column = new FactorColumn(Name, Labels(values), Array.ConvertAll(cells, cell => levelOf[cell].First()))
        {
            Values = values.All(IsNumber) ? Array.ConvertAll(values, Number) : null,
        };
        return (column, values);
    }

    public SampledInput Input(object[] points)
    {
        object?[] cells = Array.ConvertAll(points, point => read(point));
        return cells.All(IsNumber)
            ? new(Name, Array.ConvertAll(cells, Number))
            : SampledInput.Of(Factor(points).Column);
    }

    /// <summary>Different values may print alike, as 1 and "1" do, and are then numbered.</summary>
    private static string[] Labels(object?[] values)
    {
        string[] labels = [.. values.Select(value => value is null ? "null" : Invariant($"{value}"))];
        return labels.Distinct().Count() == labels.Length
            ? labels
            : [.. labels.Select((label, level) => Invariant($"{label} ({level + 1})"))];
    }

    /// <summary>Numbers rise, and other levels are as declared, so that the order of the runs flips no sign.</summary>
    private object?[] InOrder(object?[] values)
    {
        List<object?> declared = [.. parameter.GetCustomAttribute<LevelsAttribute>()?.Values ?? []];
        return values.All(value => value is null || IsNumber(value))
                ? [.. values.OrderBy(value => value is null).ThenBy(Number)]
            : values.All(declared.Contains) ? [.. values.OrderBy(declared.IndexOf)]
            : values.All(value => value is null or bool or Enum)
                ? [.. values.OrderBy(value => value is null).ThenBy(Position)]
            : values;
    }

    /// <summary>False is before true, and an enum's members are as declared, whatever their numbers.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Trimming keeps the fields of an enum.")]
    private static int Position(object? value) =>
        value is Enum
            ? value
                .GetType()
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .TakeWhile(field => !value.Equals(field.GetValue(null)))
                .Count()
        : value is true ? 1
        : 0;
}
