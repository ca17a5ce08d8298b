namespace OaGen.Analysis;

/// <summary>Something to do after an analysis, with the command that does it.</summary>
internal sealed record NextStep(string Why, string? Command);

/// <summary>Advises what to do after an experiment: mend the analysis, add runs, or confirm the answer.</summary>
internal sealed class NextSteps(Findings findings)
{
    private readonly Findings leading = findings.Leading;

    public static NextStep[] Of(AnalysisReport report) =>
        [.. report.Experiments.SelectMany(each => new NextSteps(each.Findings).Steps(report.Compromise)).Distinct()];

    /// <summary>
    /// A word as a POSIX shell or PowerShell reads it back unchanged, but for an apostrophe in the latter.
    /// </summary>
    private static string Quoted(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_.:=/,".Contains(c))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string AsPath(string name) => name.StartsWith('-') ? $"./{name}" : name;

    private static string Line(IEnumerable<string> words) => $"oagen {string.Join(" ", words.Select(Quoted))}";

    private bool Has(FaultKind kind) => leading.Faults.Any(fault => fault.Kind == kind);

    /// <summary>The command for the same analysis, but for one flag. Typed trials have none.</summary>
    private string? Again(string? flag = null, string? value = null)
    {
        AnalysisOptions options = findings.Options;
        (string Flag, string? Value)[] asked =
        [
            ("--model", Word(options.Model)),
            ("--categorical", options.Categorical),
            ("--interactions", options.Interactions),
            ("--pool", options.Pool),
            ("--whole-plot", options.WholePlot),
            ("--out-of", options.OutOf),
            ("--transform", options.Scale == ResponseScale.Log ? "log" : null),
            ("--goal", Word(options.Goal)),
            .. options.Goals.Select(goal => ("--goal", goal)),
        ];
        IEnumerable<string> own = asked
            .Where(each => each.Value is not null && (each.Flag != flag || each.Flag == "--goal"))
            .SelectMany(each => new[] { each.Flag, each.Value! })
            .Concat(options.Scale == ResponseScale.Counts ? ["--counts"] : [])
            .Concat(options.AsReplicates ? ["--as-replicates"] : [])
            .Concat(flag is null ? [] : [flag, value!]);
        return findings.Runs.Reading is var (files, flags)
            ? Line(["analyze", .. files.Select(AsPath), .. flags, .. own])
            : null;

        static string? Word(Enum choice) => $"{choice}" is "None" ? null : $"{choice}".ToLowerInvariant();
    }

    private string? Augment(params string[] flags) =>
        findings.Runs.Reading is ([string file], _)
            ? Line(["build", "--augment", AsPath(file), "--response", findings.Name, .. flags, "-o", "more-runs.csv"])
            : null;

    private IEnumerable<NextStep> Steps(Compromise? compromise)
    {
        string name = findings.Name;
        bool isOwnColumn =
            findings.Runs.Reading?.Flags.Contains(Repeats.Flag) != true
            && name != Repeats.RatioName
            && !findings.Options.AsReplicates;
        Basis basis = leading.Model.Basis;
        int count = basis.Runs.Factors.Length;
        if (Has(FaultKind.MissingTerms))
        {
            yield return new($"Fit the terms that {name} calls for.", Again("--model", "auto"));
        }

        if (Has(FaultKind.WantsLogarithm) && isOwnColumn)
        {
            yield return new($"Analyse the logarithm of {name}.", Again("--transform", "log"));
        }

        if (isOwnColumn && leading.Curvature is { IsSignificant: true })
        {
            int runs =
                basis.Runs.Count
                + Math.Max(2 * count, ((count + 1) * (count + 2) / 2) + 4 - basis.Runs.Corners().Length);
            yield return new(
                $"Add the runs that can tell which factor bends {name}.",
                Augment("--model", "quadratic", "-n", Label.Of(runs))
            );
        }
        else if (
            isOwnColumn
            && leading.IsAliased
            && basis.Runs.Factors.All(factor => factor.Labels.Length == 2)
            && HasMainAliases(basis)
        )
        {
            yield return new(
                "Add the mirror image of the runs, which frees the main effects of two-factor interactions.",
                Augment("--fold-over")
            );
        }

        if ((compromise?.Setting ?? leading.Best?.Setting) is { } setting)
        {
            string expected =
                compromise is null && leading.Best!.PredictionInterval is { } range
                    ? $" Expect {name} to be {Phrases.Range(range, leading.Scale)}."
                    : "";
            yield return new(
                $"Confirm the answer with runs at {Conclusions.Levels(setting.Shown, int.MaxValue - 1)}.{expected} "
                    + "Add them to the sheet as further rows, and analyse it again.",
                Again()
            );
        }
        else if (findings.Goal == Goal.None)
        {
            yield return new("Ask for the best setting. Write smaller if less is better.", Again("--goal", "larger"));
        }
    }

    /// <summary>Whether some factor is the product of two others, which is what a fold-over undoes.</summary>
    private static bool HasMainAliases(Basis basis)
    {
        int[] corners = basis.Runs.Corners();
        FactorColumn[] factors = basis.Runs.Factors[..Math.Min(64, basis.Runs.Factors.Length)];
        return (
            from a in factors
            from b in factors.TakeWhile(each => each != a)
            from c in factors.TakeWhile(each => each != b)
            select (a, b, c)
        ).Any(trio => corners.All(run => Parity(trio, run) == Parity(trio, corners[0])));

        static int Parity((FactorColumn A, FactorColumn B, FactorColumn C) trio, int run) =>
            trio.A.Levels[run] ^ trio.B.Levels[run] ^ trio.C.Levels[run];
    }
}
