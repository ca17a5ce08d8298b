namespace OaGen.Analysis;

/// <summary>Reads a sheet for an analysis, and refuses the kind of sheet that it cannot take.</summary>
internal static class SheetRuns
{
    /// <param name="sheet">The sheet.</param>
    /// <param name="responses">Lists of the response columns, or null for the study's.</param>
    /// <param name="options">Names the columns of whole plots and of trials.</param>
    /// <param name="keepsPoints">Whether sampled points stay so, even where they can be an experiment's runs.</param>
    public static RunTable Read(
        RunSheet sheet,
        string[]? responses,
        AnalysisOptions? options = null,
        bool keepsPoints = false
    )
    {
        ArgumentNullException.ThrowIfNull(sheet);
        string[] named = responses ?? [.. sheet.DeclaredResponses];
        if (named.Length == 0 || named.Any(name => name is null))
        {
            throw new AnalysisException("Name the columns of results.");
        }

        string? source = sheet.Name switch
        {
            "" => null,
            "-" => "standard input",
            string name => name,
        };
        string[] flags = [.. named.SelectMany(list => new[] { "--response", list })];
        named = options?.OutOf is { } trials
            ? [.. named.Where(name => responses is not null || name != trials), trials]
            : named;
        RunTable runs = sheet.Read(named, options?.WholePlot);
        (string[] files, string[] settled) = runs.Reading!.Value;

        // Where every input is a list, the points are runs at a few levels, and an experiment's analysis says more.
        bool areAllLists =
            runs.IsSample && runs.Study?.Factors.All(input => input is { Distribution: null, IsRange: false }) == true;
        if (areAllLists && !keepsPoints && AsExperiment(sheet, named, runs) is { } experiment)
        {
            runs = experiment;
        }

        runs = runs with { Source = source, Reading = (files, [.. flags, .. settled]) };
        return responses is null && options?.OutOf is null ? WithoutEmpty(runs) : runs;
    }

    /// <summary>Whether the study can set a factor, but its user cannot.</summary>
    public static bool IsNoise(this RunTable runs, FactorColumn factor) =>
        runs.Study?.Factors.Any(each => each.Role == FactorRole.Noise && each.Name == factor.Name) == true;

    public static RunTable OfExperiment(this RunTable runs, AnalysisOptions options)
    {
        if (options.NeedsSimulation)
        {
            string reason = runs.IsSample
                ? "go with no goal, model or terms"
                : "need sampled points, and these are an experiment's runs";
            throw new AnalysisException($"Quantiles and Above are for a simulation. They {reason}.")
            {
                InFlags = $"--quantiles and --above are for a simulation. They {reason}.",
            };
        }

        if (!runs.IsSample)
        {
            return runs.As(options);
        }

        // A model of slopes can be fitted to any numbers, however seldom they repeat.
        if (options.Model != ModelKind.None)
        {
            return (runs with { Factors = Array.ConvertAll(runs.Inputs, AsFactor), Inputs = [] }).As(options);
        }

        bool isGuess = runs.Study is null;
        string cause = isGuess
            ? "The values of the inputs hardly repeat, so these are the points of a simulation."
            : "By its study, the sheet holds the points of a simulation.";
        throw new AnalysisException(
            $"{cause} Call Analyze.Simulation, which takes no goal or terms"
                + (isGuess ? "; or if some factors have a few levels, name them in SheetOptions.Columns." : ".")
        )
        {
            InFlags =
                $"{cause} --goal, --interactions, --pool and --signal-to-noise need factors with a few levels; "
                + "if there are some, give --columns. To fit slopes to the points, give --model.",
        };
    }

    public static RunTable OfSimulation(this RunTable runs) =>
        runs.IsSample
            ? runs
            : throw new AnalysisException(
                "The sheet holds the runs of an experiment, and no sampled points. Call Analyze.Experiment."
            );

    public static Response OnlyResponse(this RunTable runs) =>
        runs.Responses is [Response only]
            ? only
            : throw new AnalysisException(
                $"{Wording.List(runs.Responses.Select(each => each.Name))} are several responses. "
                    + "Name one, or call Analyze.Report."
            );

    private static FactorColumn AsFactor(SampledInput input)
    {
        double[] values = [.. input.Values.Distinct().Order()];
        int[] levels = Array.ConvertAll(input.Values, value => Array.BinarySearch(values, value));
        return input.Labels is { } labels
            ? new(input.Name, Array.ConvertAll(values, level => labels[(int)level]), levels)
            : new(input.Name, Array.ConvertAll(values, value => Label.Of(value)), levels) { Values = values };
    }

    /// <summary>The points as runs, if their inputs are then the factors, and nothing else is.</summary>
    private static RunTable? AsExperiment(RunSheet sheet, string[] responses, RunTable points)
    {
        try
        {
            RunTable runs = sheet.Infer(responses);
            return runs.Factors.Select(each => each.Name).SequenceEqual(points.Inputs.Select(each => each.Name))
                ? runs
                : null;
        }
        catch (ArrayFormatException)
        {
            return null;
        }
    }

    /// <summary>A response that is not yet measured must not keep the study's others from being analysed.</summary>
    private static RunTable WithoutEmpty(RunTable runs)
    {
        ILookup<bool, Response> isEmpty = runs.Responses.ToLookup(each => each.Values.All(double.IsNaN));
        return isEmpty[false].Any()
            ? runs with
            {
                Responses = [.. isEmpty[false]],
                Warnings = [.. runs.Warnings, .. isEmpty[true].Select(each => $"{each.Name} has no results yet.")],
            }
            : runs;
    }
}
