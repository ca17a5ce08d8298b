namespace OaGen.Analysis;

/// <summary>
/// The results of one response, with the scale on which a model's terms add up and the way back from it.
/// </summary>
internal sealed class ScaledResponse
{
    private readonly double[] counts;
    private readonly double[]? trials;

    /// <param name="runs">The runs that have a result.</param>
    /// <param name="results">Those results.</param>
    /// <param name="scale">How they are to be taken.</param>
    /// <exception cref="AnalysisException">A result does not suit the scale.</exception>
    public ScaledResponse(RunTable runs, Response results, ResponseScale scale)
    {
        Scale = results.IsProportion ? ResponseScale.Proportion : scale;
        if (scale != ResponseScale.Plain && scale != Scale)
        {
            throw new AnalysisException($"{results.Name} is a proportion, so it is no count and takes no logarithm.");
        }

        counts = results.Values;
        trials = Scale == ResponseScale.Proportion ? results.Trials ?? Array.ConvertAll(counts, _ => 1.0) : null;
        for (int run = 0; run < counts.Length; run++)
        {
            if (Fault(counts[run], trials?[run]) is { } fault)
            {
                throw new AnalysisException(
                    $"{results.Name} is {Label.Of(counts[run])} in {runs.Place(run)}, {fault}."
                );
            }
        }

        Shown = trials is null
            ? results
            : Measurements.Of(results.Name, [.. counts.Zip(trials, (count, all) => count / all)]) with
            {
                Success = results.Success,
            };
        double[] links = IsCounted ? [.. counts.Select((count, run) => CountFit.Link(count, trials?[run]))] : [];
        Linear =
            IsCounted ? new(Name, links, 0, links, 0)
            : Scale == ResponseScale.Log ? Measurements.Of(Name, Array.ConvertAll(counts, Math.Log))
            : results;
    }

    public string Name => Shown.Name;

    public ResponseScale Scale { get; }

    /// <summary>The results as the user thinks of them: for successes, as proportions.</summary>
    public Response Shown { get; }

    /// <summary>The results on the scale of the fit.</summary>
    public Response Linear { get; }

    public bool IsCounted => Scale is ResponseScale.Counts or ResponseScale.Proportion;

    /// <summary>The response on the scale of the fit, as in "ln(Wear)".</summary>
    public string LinearName =>
        Scale switch
        {
            ResponseScale.Plain => Name,
            ResponseScale.Proportion => $"logit({Name})",
            _ => $"ln({Name})",
        };

    /// <summary>A fitted offset in the user's units.</summary>
    public double Back(double offset) =>
        Scale == ResponseScale.Plain
            ? Linear.Origin + offset
            : CountFit.Mean(Linear.Origin + offset, trials is null ? null : 1);

    /// <summary>The fit of some terms, or null if the runs cannot tell them apart.</summary>
    public Fit? TryFit(Basis basis, IEnumerable<ModelTerm> terms)
    {
        var equations = new NormalEquations(basis, [.. terms]);
        return equations.Factors is null ? null
            : IsCounted ? new CountFit(basis, equations, Linear, counts, trials)
            : basis.Runs.IsSplitPlot() ? new SplitPlotFit(equations, Linear, basis.Runs.Plots!)
            : new Fit(equations, Linear);
    }

    /// <exception cref="AnalysisException">A term depends on others. The message names them.</exception>
    public Fit Fit(Model model) =>
        TryFit(model.Basis, model.Terms) ?? throw new NormalEquations(model.Basis, model.Terms).Aliased(Name);

    private string? Fault(double value, double? all) =>
        Scale == ResponseScale.Log && value <= 0 ? "but only a positive result has a logarithm. Counts may be zero"
        : IsCounted && (value < 0 || !double.IsInteger(value)) ? "but a count is a whole number from 0 up"
        : all is { } size && !(size >= 1 && double.IsInteger(size))
            ? "but what it is out of is not a whole number from 1 up there"
        : value > all ? $"which is more than the {Label.Of(all)} that it is out of"
        : null;
}
