namespace OaGen.Analysis;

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

    private const double FitPrecision = 1e-13,
        DoublePrecision = 4e-16;

    public static Response Of(string name, double[] values)
    {
        int huge = Array.FindIndex(values, value => Math.Abs(value) > Largest);
        if (huge >= 0)
        {
            throw new AnalysisException(
                Invariant($"Result {huge + 1} of {name} is infinite or past the limit of 1e100. Correct or rescale it.")
            );
        }

        double origin = values.FirstOrDefault(double.IsFinite);
        double[] offsets = Array.ConvertAll(values, value => value - origin);
        double reach = Reach(offsets);
        return reach is > 0 and < 1 / Largest
            ? throw new AnalysisException(
                $"The results of {name} differ by less than the limit of 1e-100. Rescale them."
            )
            : new(name, values, origin, offsets, Math.Max(FitPrecision * reach, DoublePrecision * Math.Abs(origin)));
    }

    /// <summary>Subtracts the origin exactly, before anything becomes a double.</summary>
    public static Response Of(string name, double[] values, decimal?[] exact)
    {
        decimal origin = Array.Find(exact, value => value is not null) ?? 0;
        double[] offsets = Array.ConvertAll(exact, value => (double?)(value - origin) ?? double.NaN);
        return new(name, values, (double)origin, offsets, FitPrecision * Reach(offsets));
    }

    /// <summary>The results of some of the runs.</summary>
    public Response Take(int[] runs) =>
        this with
        {
            Values = Array.ConvertAll(runs, run => Values[run]),
            Offsets = Array.ConvertAll(runs, run => Offsets[run]),
        };

    /// <summary>The runs that have a result, of which there must be two. The others get a warning.</summary>
    public int[] Present(Func<int, string> place, List<string> warnings)
    {
        ILookup<bool, int> missing = Enumerable.Range(0, Offsets.Length).ToLookup(run => double.IsNaN(Offsets[run]));
        int[] present = [.. missing[false]];
        if (present.Length < 2)
        {
            throw new AnalysisException(
                $"{Name} has {(present.Length == 0 ? "no results" : "only one result")}. Fill them in first."
            );
        }

        if (missing[true].Any())
        {
            warnings.Add(
                $"{Name} is missing in {Wording.Count(missing[true].Count(), "run")}, left out of its analysis: "
                    + $"{Phrases.List(missing[true].Select(place))}."
            );
        }

        return present;
    }

    private static double Reach(double[] offsets) => offsets.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
}
