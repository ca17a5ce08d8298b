namespace OaGen.Studies;

/// <summary>An input of a simulation at each point.</summary>
/// <param name="Name">The input's name.</param>
/// <param name="Values">Its numbers, or indices into the labels.</param>
/// <param name="Labels">Its choices, if they are no numbers.</param>
internal sealed record SampledInput(string Name, double[] Values, string[]? Labels = null)
{
    public static SampledInput Of(FactorColumn choices) =>
        new(choices.Name, Array.ConvertAll(choices.Levels, level => (double)level), choices.Labels);

    public SampledInput Take(int[] points) => this with { Values = Array.ConvertAll(points, point => Values[point]) };
}
