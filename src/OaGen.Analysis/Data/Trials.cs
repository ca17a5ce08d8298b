using System.Diagnostics.CodeAnalysis;

namespace OaGen.Analysis;

/// <summary>Typed trials and their results, in the form that a sheet is read into.</summary>
internal sealed class Trials<[DynamicallyAccessedMembers(TrialType.Members)] T>
{
    private readonly TrialType type = new(typeof(T));
    private readonly (FactorColumn Column, object?[] Values)[] factors;

    public Trials((T Trial, double Result)[] results, AnalysisOptions? options)
    {
        options ??= new AnalysisOptions();
        if (!Enum.IsDefined(options.Goal))
        {
            throw new AnalysisException($"Goal is {options.Goal}, but it must be None, Larger, Smaller or Nominal.");
        }

        if (results.Length == 0)
        {
            throw new AnalysisException("There are no trials.");
        }

        object[] trials = TrialType.Box(results.Select(result => result.Trial));
        factors = Array.ConvertAll(type.Parameters, parameter => parameter.Factor(trials));
        var runs = new RunTable(
            Array.ConvertAll(factors, factor => factor.Column),
            [.. Enumerable.Range(1, trials.Length).Select(order => (double)order)],
            run => Invariant($"trial {run + 1}")
        )
        {
            Block = Blocks(trials),
        };
        Runs = CentrePoints.Separate(runs, null);
        Response = Response.Of(
            options.Name ?? throw new AnalysisException("Name is null."),
            Array.ConvertAll(results, result => result.Result)
        );
        Options = new AnalysisOptions
        {
            Goal = options.Goal,
            Interactions = options.Interactions ?? type.Attribute?.Interactions,
            Pool = options.Pool,
        };
    }

    public RunTable Runs { get; }

    public Response Response { get; }

    public AnalysisOptions Options { get; }

    /// <summary>Refuses a model that these trials could not support, whatever their results.</summary>
    public void RequireModel() =>
        _ = new NormalEquations(Model.Of(Runs, Options, Response.Name).Terms).Factorise(Response.Name);

    public ExperimentAnalysis<T> Typed(ExperimentAnalysis analysis) => new(analysis.Findings, Create);

    private T Create(BestSetting best) =>
        (T)
            type.Constructor.Invoke(
                Array.ConvertAll(factors, factor =>
                    best.Levels.TryGetValue(factor.Column.Name, out string? label)
                        ? factor.Values[Array.IndexOf(factor.Column.Labels, label)]
                        : factor.Values[0]
                )
            );

    /// <summary>The generated property counts from 0, and labels count from 1, as on a sheet.</summary>
    private FactorColumn? Blocks(object[] trials)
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
