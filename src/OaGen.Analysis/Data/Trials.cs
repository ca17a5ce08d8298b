using System.Reflection;
using System.Diagnostics.CodeAnalysis;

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
        FactorColumn? block = Blocks();
        var runs = new RunTable(
            Array.ConvertAll(factors, factor => factor.Column),
            [.. Enumerable.Range(1, trials.Length).Select(order => (double)order)],
            run => Invariant($"trial {run + 1}")
        )
        {
            Responses = [Measurements.Of(options.Name, Array.ConvertAll(results, result => result.Result))],
            Block = block,
            Rules = SettingRules(),
            Warnings = block?.Levels.Distinct().Count() == 1 ? [OneBlock] : [],
        };
        Runs = CentrePoints.Separate(runs, null);
        Options = new AnalysisOptions
        {
            Name = options.Name,
            Goal = options.Goal,
            Interactions = options.Interactions ?? type.Attribute?.Interactions,
            Pool = options.Pool,
        };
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
    public void RequireModel() =>
        _ = new NormalEquations(Model.Of(Runs, Options, Options.Name).Terms).Factorise(Options.Name);

    public ExperimentAnalysis<T> Typed(ExperimentAnalysis analysis) => new(analysis.Findings, Create);

    private T Create(BestSetting best)
    {
        object?[] values = Array.ConvertAll(factors, factor =>
            best.Levels.TryGetValue(factor.Column.Name, out string? label)
                ? factor.Values[Array.IndexOf(factor.Column.Labels, label)]
                : factor.Values[0]
        );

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
