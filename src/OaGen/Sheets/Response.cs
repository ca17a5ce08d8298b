namespace OaGen.Studies;

/// <summary>
/// Results as offsets from one of them, so that a large common part costs no digits. NaN is a missing result.
/// </summary>
/// <param name="Name">What was measured.</param>
/// <param name="Values">The results themselves.</param>
/// <param name="Origin">The common part.</param>
/// <param name="Offsets">Each result less the origin.</param>
/// <param name="Rounding">The size under which a difference is only rounding error.</param>
internal sealed record Response(string Name, double[] Values, double Origin, double[] Offsets, double Rounding)
{
    /// <summary>Past this size, or its inverse, sums of squares would leave the range of a double.</summary>
    public const double Largest = 1e100;

    /// <summary>Smaller results keep more digits as doubles than as decimals.</summary>
    private const double LeastExact = 1e-10;

    private const double FitPrecision = 1e-13,
        DoublePrecision = 4e-16;

    /// <summary>The results with all their digits, where a file gave them.</summary>
    public decimal?[]? Exact { get; private init; }

    /// <summary>For counts of successes, what each is out of.</summary>
    public double[]? Trials { get; init; }

    /// <summary>For a column of two words, the one that counts as 1.</summary>
    public string? Success { get; init; }

    public bool IsProportion => Trials is not null || Success is not null;

    /// <summary>Why the results cannot be analysed, or null.</summary>
    public string? Fault =>
        Array.FindIndex(Values, value => Math.Abs(value) > Largest) is >= 0 and int huge
            ? Invariant($"Result {huge + 1} of {Name} is infinite or past the limit of 1e100. Correct or rescale it.")
        : Reach(Offsets) is > 0 and < 1 / Largest
            ? $"The results of {Name} differ by less than the limit of 1e-100. Rescale them."
        : null;

    /// <summary>With exact results, the origin is subtracted before anything becomes a double.</summary>
    public static Response Of(string name, double[] values, decimal?[]? exact = null)
    {
        if (exact is not null && Reach(values) >= LeastExact)
        {
            decimal first = Array.Find(exact, value => value is not null) ?? 0;
            double[] rest = Array.ConvertAll(exact, value => (double?)(value - first) ?? double.NaN);
            return new(name, values, (double)first, rest, FitPrecision * Reach(rest)) { Exact = exact };
        }

        double origin = values.FirstOrDefault(IsFinite);
        double[] offsets = Array.ConvertAll(values, value => value - origin);
        double rounding = Math.Max(FitPrecision * Reach(offsets), DoublePrecision * Math.Abs(origin));
        return new(name, values, origin, offsets, rounding) { Exact = exact };
    }

    /// <summary>Several responses one after another, as repeats of one measurement.</summary>
    public static Response Stack(Response[] all) =>
        Of(
            all[0].Name,
            [.. all.SelectMany(each => each.Values)],
            all.All(each => each.Exact is not null) ? [.. all.SelectMany(each => each.Exact!)] : null
        ) with
        {
            Trials = all[0].Trials is null ? null : [.. all.SelectMany(each => each.Trials!)],
            Success = all[0].Success,
        };

    /// <summary>The largest size among the finite values.</summary>
    public static double Reach(double[] values) => values.Where(IsFinite).DefaultIfEmpty().Max(Math.Abs);

    /// <summary>The results of some of the runs.</summary>
    public Response Take(int[] runs) =>
        this with
        {
            Values = Array.ConvertAll(runs, run => Values[run]),
            Offsets = Array.ConvertAll(runs, run => Offsets[run]),
            Exact = null,
            Trials = Trials is null ? null : Array.ConvertAll(runs, run => Trials[run]),
        };

    private static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);
}
