using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace OaGen.Analysis;

/// <summary>Typed trials and their results, in the form that a sheet is read into.</summary>
internal sealed class Trials<[DynamicallyAccessedMembers(TrialType.Members)] T>
{
    private const string OneBlock =
        "The experiment has blocks, but every trial here has the same Block, so the model has no such term. "
        + "If the trials were made anew, set their Block.";

    private readonly TrialType type = TrialType.Of(typeof(T));
    private readonly object[] trials;
    private readonly (FactorColumn Column, object?[] Values)[] factors;

    public Trials((T Trial, double Result)[] results, AnalysisOptions? options)
    {
        options = AnalysisOptions.Checked(options);
        if (results.Length == 0)
        {
            throw new AnalysisException("There are no trials.");
        }

        trials = TrialType.Box(results.Select(result => result.Trial));
        factors = Array.ConvertAll(type.Parameters, parameter => parameter.Factor(trials));
        FactorColumn? block = Blocks(),
            plots = Plots(options.WholePlot);
        var runs = new RunTable(
            [.. factors.Select(factor => factor.Column).Where(column => column.Name != plots?.Name)],
            [.. Enumerable.Range(1, trials.Length).Select(order => (double)order)],
            run => Invariant($"trial {run + 1}")
        )
        {
            Responses = [Measurements.Of(options.Name, Array.ConvertAll(results, result => result.Result))],
            Block = block,
            Plots = plots,
            Rules = SettingRules(),
            Warnings = block?.Levels.Distinct().Count() == 1 ? [OneBlock] : [],
        };
        if (options.OutOf is not null || options.AsReplicates)
        {
            throw new AnalysisException(
                "OutOf and AsReplicates name columns of a sheet. Give a trial once for each of its results."
            );
        }

        Runs = CentrePoints.Separate(runs, null).As(options);
        Options = options.For(type.Attribute);
    }

    public RunTable Runs { get; }

    public AnalysisOptions Options { get; }

    /// <summary>The factors with the levels that the trials have, and the type's rules.</summary>
    public Study Study =>
        new(factors.Select(factor => Factor.Found(factor.Column.Name, factor.Column.Labels)))
        {
            Rules =
            [
                .. typeof(T).GetCustomAttributes<RuleAttribute>().Select(rule => Rule.FromString(rule.Text)),
                .. type.Rules.Select(Labelled).OfType<(string, object?)[]>().Select(Rule.Forbid),
            ],
        };

    /// <summary>Refuses a model that these trials could not support, whatever their results.</summary>
    public void RequireModel() => Anova.RequireModel(Runs, Options);

    public ExperimentAnalysis<T> Typed(ExperimentAnalysis analysis) => new(analysis.Findings, Create);

    private T Create(BestSetting best)
    {
        object?[] values = Array.ConvertAll(factors, factor => !best.Levels.TryGetValue(
                factor.Column.Name,
                out string? label
            )
                ? factor.Values[0]
            : Array.IndexOf(factor.Column.Labels, label) is >= 0 and int level ? factor.Values[level]
            : Convert.ChangeType(Label.Value(label), factor.Values[0]!.GetType(), CultureInfo.InvariantCulture));

        // A property may hold something else than its parameter was given, and then only a trial that was run will do.
        object? found = trials
            .Prepend(type.Constructor.Invoke(values))
            .FirstOrDefault(trial => type.Parameters.Select(each => each.Read(trial)).SequenceEqual(values));
        return found is T made
            ? made
            : throw new InvalidOperationException(
                $"{typeof(T).Name} changes the values that it is given, so the best trial cannot be made. Read Best."
            );
    }

    /// <summary>The type's rules, over the levels that its trials have.</summary>
    private SettingRule[] SettingRules()
    {
        string[] names = Array.ConvertAll(factors, factor => factor.Column.Name);
        return SettingRule.Of(Study, names, (factor, label) => Array.IndexOf(factors[factor].Column.Labels, label));
    }

    /// <summary>A rule by the labels of its levels, or null if it names a level that no trial has.</summary>
    private (string Factor, object? Label)[]? Labelled(ForbidAttribute rule)
    {
        (string, object?)[] parts =
        [
            .. from part in rule.Combination.Chunk(2)
            from factor in factors
            where part is [string name, _] && Named(name) == factor.Column.Name
            from level in factor.Values.Zip(factor.Column.Labels)
            where TrialParameter.IsSame(level.First, part[1])
            select (factor.Column.Name, (object?)level.Second),
        ];
        return parts.Length > 0 && parts.Length * 2 == rule.Combination.Count ? parts : null;

        // As in the generator, case matters only between names that differ in nothing else.
        string? Named(string name) =>
            factors
                .Select(factor => factor.Column.Name)
                .Where(each => each.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                .MaxBy(each => each == name);
    }

    /// <summary>The groups that a member makes: the one that is named, or else a generated WholePlot.</summary>
    private FactorColumn? Plots(string? named)
    {
        bool isGenerated = type.Attribute is not null && type.Parameters.All(each => each.Name != "WholePlot");
        if ((named ?? (isGenerated ? "WholePlot" : null)) is not { } name || type.Reader(name) is not { } read)
        {
            return named is null ? null : throw new AnalysisException($"{typeof(T).Name} has no member {named}.");
        }

        List<object?> groups = [.. trials.Select(read).Distinct()];
        ILookup<object?, int> places = Enumerable.Range(0, groups.Count).ToLookup(at => groups[at]);
        name = Array.Find(type.Parameters, each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Name
            ?? name;
        return new(name, [.. groups.Select(Label.Of)], Array.ConvertAll(trials, trial => places[read(trial)].First()));
    }

    /// <summary>The generated property counts from 0, and labels count from 1, as on a sheet.</summary>
    private FactorColumn? Blocks()
    {
        if (type.Attribute is not { Blocks: > 1 } || type.Reader("Block") is not { } read)
        {
            return null;
        }

        int[] blocks = Array.ConvertAll(trials, trial => (int)read(trial)!);
        string[] labels =
        [
            .. Enumerable.Range(1, blocks.DefaultIfEmpty().Max() + 1).Select(block => Invariant($"{block}")),
        ];
        return new FactorColumn("Block", labels, blocks);
    }
}
