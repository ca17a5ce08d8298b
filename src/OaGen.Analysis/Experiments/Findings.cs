namespace OaGen.Analysis;

/// <summary>All that an analysis found, with what the plots need beside what is public.</summary>
internal sealed record Findings
{
    public required string Name { get; init; }

    public required Goal Goal { get; init; }

    /// <summary>Whether a target is wanted. A signal-to-noise ratio's own goal is then still the largest.</summary>
    public required bool IsNominal { get; init; }

    /// <summary>The runs that have a result.</summary>
    public required RunTable Runs { get; init; }

    public required double[] Results { get; init; }

    public required double[] Residuals { get; init; }

    public required double Mean { get; init; }

    /// <summary>The sum of squares about the mean.</summary>
    public required double Total { get; init; }

    public required IReadOnlyList<Term> Terms { get; init; }

    public required ErrorTerm Error { get; init; }

    public required string[] Pooled { get; init; }

    public LenthMargins? Lenth { get; init; }

    public BestSetting? Best { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The noise factors among the runs' factors, in words, or null.</summary>
    public string? Noise =>
        Runs.Factors.Any(Runs.IsNoise)
            ? Wording.List(Runs.Factors.Where(Runs.IsNoise).Select(each => each.Name))
            : null;

    /// <summary>The size that sets the decimals that are printed: the noise's, or else the results' spread.</summary>
    public double Scale
    {
        get
        {
            double spread = Math.Sqrt(Total / (Runs.Count - 1));
            return Error.MeanSquare is > 0 and double noise
                ? Math.Clamp(Math.Sqrt(noise), spread / 10, spread)
                : spread;
        }
    }
}
