namespace OaGen.Analysis;

/// <summary>What every analysis requires of a response.</summary>
internal static class Measurements
{
    /// <exception cref="AnalysisException">The results are past a limit.</exception>
    public static Response Of(string name, double[] values)
    {
        var response = Response.Of(name, values);
        return response.Fault is { } fault ? throw new AnalysisException(fault) : response;
    }

    /// <summary>The runs that have a result, of which there must be two. The others get a warning.</summary>
    public static int[] Present(this Response response, Func<int, string> place, List<string> warnings)
    {
        (string name, double[] offsets) = (response.Name, response.Offsets);
        ILookup<bool, int> missing = Enumerable.Range(0, offsets.Length).ToLookup(run => double.IsNaN(offsets[run]));
        int[] present = [.. missing[false]];
        if (present.Length < 2)
        {
            throw new AnalysisException(
                $"{name} has {(present.Length == 0 ? "no results" : "only one result")}. Fill them in first."
            );
        }

        if (missing[true].Any())
        {
            warnings.Add(
                $"{name} is missing in {Wording.Count(missing[true].Count(), "run")}, left out of its analysis: "
                    + $"{Wording.List(missing[true].Select(place))}."
            );
        }

        return present;
    }
}
