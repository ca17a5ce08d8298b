using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>Tests what a model assumes.</summary>
internal static class ModelChecks
{
    /// <summary>How often noise alone may make the spread look uneven.</summary>
    private const double UnevenChance = 0.005;

    /// <summary>Twice the log of the likelihood ratio from which a logarithm is advised.</summary>
    private const double LogarithmGain = 10;

    private const int FewestForSpread = 6;

    /// <param name="findings">The model's figures.</param>
    /// <param name="lacking">The terms that auto found and the model lacks.</param>
    /// <param name="failures">Where runs gave no result.</param>
    public static IEnumerable<Fault> Of(Findings findings, string[] lacking, Failures failures)
    {
        string name = findings.Name;
        if (lacking.Length > 0)
        {
            string model = findings.Model.Terms.All(term => term.IsMain) ? "model of main effects" : "given model";
            yield return new(
                FaultKind.MissingTerms,
                $"The {model} leaves out {Wording.List(lacking)}, which the results for {name} call for.",
                $"The model auto has {(lacking.Length > 1 ? "them" : "it")}."
            );
        }

        if (findings.LackOfFit is { P: < Tails.Alpha and double p })
        {
            yield return new(
                FaultKind.LackOfFit,
                $"The model does not fit {name} (lack of fit, {Phrases.Chance(p)}).",
                "Repeated runs agree with each other better than with it, so its predictions may be off."
            );
        }

        foreach (string sentence in failures.Sentences)
        {
            yield return new(
                FaultKind.FailedRuns,
                sentence,
                "If those runs failed, the fit cannot speak for them, so they are not recommended."
            );
        }

        if (findings.Fit is CountFit { IsSeparated: true })
        {
            string end = findings.Outcome.Scale == ResponseScale.Counts ? "zero" : "none or all";
            yield return new(
                FaultKind.Separation,
                $"{name} is {end} throughout some levels (separation), so the size of some effects is unknown.",
                "Effects and predictions are drawn a little towards the middle, which keeps them finite. "
                    + "The tests are not."
            );
        }

        foreach (
            Fault fault in findings.Outcome.Scale == ResponseScale.Plain
                ? Impossible(findings).Concat(Spread(findings))
                : []
        )
        {
            yield return fault;
        }
    }

    /// <summary>Results that all keep within a natural limit, which a prediction passes.</summary>
    private static IEnumerable<Fault> Impossible(Findings findings)
    {
        double[] predicted =
        [
            .. (findings.Predictions ?? []).Select(each => each.Predicted),
            .. findings.Best is { } best ? [best.Predicted] : Array.Empty<double>(),
        ];
        (double least, double most, string name) = (findings.Results.Min(), findings.Results.Max(), findings.Name);
        if (predicted.Length == 0 || least < 0 || name == Repeats.RatioName)
        {
            yield break;
        }

        double top = most <= 1 ? 1 : 100,
            slack = 1e-9 * most;
        string share = top == 1 ? "proportion" : "percentage";
        const string counted = "If it counts successes, analyse them with what they are out of (--out-of).";
        if (predicted.Min() < -slack)
        {
            yield return new(
                FaultKind.Impossible,
                $"A prediction for {name} is negative, though no result is.",
                "If it cannot be, the effects do not add up on this scale: try its logarithm (--transform log), "
                    + "or --counts."
            );
        }
        else if (most <= top && predicted.Max() > top + slack)
        {
            yield return new(
                FaultKind.Impossible,
                Invariant($"A prediction for {name} is over {top}, which is impossible if it is a {share}."),
                counted
            );
        }
    }

    private static IEnumerable<Fault> Spread(Findings findings)
    {
        (double[] y, ErrorTerm error, string name) = (findings.Results, findings.Error, findings.Name);
        if (error.DegreesOfFreedom < FewestForSpread || error.SumOfSquares == 0 || name == Repeats.RatioName)
        {
            yield break;
        }

        double r = Correlation.Pearson(findings.FittedOffsets(), findings.Fit.Residuals.Select(Math.Abs));
        int degrees = error.DegreesOfFreedom - 1;
        bool grows =
            r > 0 && Tails.AboveF(degrees * r * r / Math.Max(1e-12, 1 - (r * r)), 1, degrees) / 2 < UnevenChance;

        // Box and Cox: the logarithm's errors are comparable once they are scaled by the geometric mean.
        double gain = 0;
        if (y.Min() > 0 && y.Max() > 2 * y.Min())
        {
            double[] logs = Array.ConvertAll(y, Math.Log);
            double plain = new Fit(findings.Fit.Equations, findings.Outcome.Linear).Error.SumOfSquares,
                logged = new Fit(findings.Fit.Equations, Response.Of(name, logs)).Error.SumOfSquares;
            gain = error.DegreesOfFreedom * (Math.Log(plain / logged) - (2 * logs.Average()));
        }

        // Among very many runs, a trend that is too slight to matter is still beyond chance.
        grows &= r > 0.1;
        bool areCounts = y.All(value => value >= 0 && double.IsInteger(value));
        string finding = grows
            ? $"The spread of {name} grows with its mean."
            : $"The model fits the logarithm of {name} much better.";
        if (gain > LogarithmGain || (grows && gain > 0))
        {
            yield return new(
                FaultKind.WantsLogarithm,
                finding,
                $"Analyse that logarithm (--transform log){(areCounts ? ", or if it is a count, use --counts" : "")}."
            );
        }
        else if (grows)
        {
            yield return new(
                FaultKind.UnevenSpread,
                finding,
                $"Intervals are too narrow where it is large.{(areCounts ? " If it is a count, use --counts." : "")}"
            );
        }
    }
}
