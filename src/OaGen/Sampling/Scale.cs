namespace OaGen.Sampling;

/// <summary>The units of one factor: a range, or the unit range and a distribution to send it through.</summary>
internal readonly record struct Scale(double Low, double High, InputDistribution? Shape)
{
    /// <exception cref="ArgumentException">There is not one usable range for each factor.</exception>
    public static Scale[] OfRanges(IReadOnlyList<(double Low, double High)>? ranges, int runs, int factors)
    {
        RequireCount(ranges?.Count ?? factors, "range", factors, nameof(ranges));
        IEnumerable<(double Low, double High)> all = ranges ?? Enumerable.Repeat((0.0, 1.0), factors);
        return Checked([.. all.Select(range => new Scale(range.Low, range.High, null))], runs, nameof(ranges));
    }

    /// <exception cref="ArgumentException">There is not one usable input for each factor.</exception>
    public static Scale[] OfInputs(InputDistribution[] inputs, int runs, int factors)
    {
        if (inputs is null || Array.Exists(inputs, input => input is null))
        {
            throw new ArgumentNullException(nameof(inputs));
        }

        RequireCount(inputs.Length, "input", factors, nameof(inputs));
        return Checked(Array.ConvertAll(inputs, Of), runs, nameof(inputs));

        static Scale Of(InputDistribution input) =>
            input.Range is (double low, double high) ? new(low, high, null) : new(0, 1, input);
    }

    private static void RequireCount(int count, string noun, int factors, string parameter)
    {
        if (count != factors)
        {
            throw new ArgumentException(
                $"The design has {Wording.Count(factors, "factor")}, so it needs as many {noun}s, "
                    + $"not {Wording.Count(count, noun)}.",
                parameter
            );
        }
    }

    private static Scale[] Checked(Scale[] scales, int runs, string parameter)
    {
        for (int factor = 0; factor < scales.Length; factor++)
        {
            (double low, double high, _) = scales[factor];
            if (Axis.Fault(low, high, runs) is { } fault)
            {
                string reason = Invariant($"The range of factor {factor + 1}, {low:R} to {high:R}, {fault}.");
                throw new ArgumentException(reason, parameter);
            }
        }

        return scales;
    }
}
