namespace OaGen.Analysis;

/// <summary>One response's own goal, as in "Cost=smaller:5..9" or "Hardness=60..67.5..75".</summary>
/// <param name="Response">Its name.</param>
/// <param name="Goal">Larger, smaller, or nominal for a target.</param>
/// <param name="Limits">None, or the low and high ends, with a target between them.</param>
internal sealed record Wish(string Response, Goal Goal, double[] Limits)
{
    /// <exception cref="AnalysisException">A goal is malformed, or does not name one of the responses once.</exception>
    public static Wish[] Parse(IEnumerable<string> goals, string[] responses)
    {
        Wish[] wishes = [.. goals.Select(text => Parse(text, responses))];
        return wishes.GroupBy(wish => wish.Response).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new AnalysisException($"{twice.Key} has two goals.")
            : wishes;
    }

    /// <summary>
    /// Derringer and Suich's desirability with straight ramps. Past the bad end it goes on falling below zero, which
    /// leads a search back.
    /// </summary>
    public double Desirability(double value) =>
        Math.Min(
            1,
            Limits switch
            {
                [double low, double target, _] when value < target => (value - low) / (target - low),
                [_, double target, double high] => (high - value) / (high - target),
                _ => (Goal == Goal.Larger ? value - Limits[0] : Limits[1] - value) / (Limits[1] - Limits[0]),
            }
        );

    public override string ToString() =>
        Limits switch
        {
            [double low, double target, double high] => Invariant($"{target:G6}, within {low:G6} to {high:G6}"),
            [double low, double high] when Goal == Goal.Larger => Invariant($"larger, from {low:G6} to {high:G6}"),
            _ => Invariant($"smaller, from {Limits[1]:G6} to {Limits[0]:G6}"),
        };

    private static Wish Parse(string? text, string[] responses)
    {
        int at = text?.LastIndexOf('=') ?? -1;
        string[] parts = at < 0 ? [] : text![(at + 1)..].ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries);
        (Goal goal, string? range) = parts switch
        {
            ["larger" or "smaller", ..] and { Length: <= 2 } => (
                parts[0] == "larger" ? Goal.Larger : Goal.Smaller,
                parts.ElementAtOrDefault(1)
            ),
            [string target] => (Goal.Nominal, target),
            _ => (Goal.None, null),
        };
        double[] limits = [.. range?.Split("..").Select(end => Label.Value(end) ?? double.NaN) ?? []];
        bool hasAll = range is null || limits.Length == (goal == Goal.Nominal ? 3 : 2);
        if (goal == Goal.None || !hasAll || !limits.Zip(limits.Skip(1)).All(pair => pair.First < pair.Second))
        {
            throw new AnalysisException(
                $"The goal '{Wording.Excerpt(text ?? "")}' cannot be read. Write Yield=larger, Cost=smaller:5..9 or "
                    + "Hardness=60..67.5..75, with rising numbers."
            );
        }

        string name = text![..at].Trim();
        string response = Array.Find(responses, each => each == name)
            ?? Array.Find(responses, each => each.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new AnalysisException(
                $"There is a goal for {Wording.Excerpt(name)}, but the responses are {Wording.List(responses)}."
            );
        return new(response, goal, limits);
    }
}
