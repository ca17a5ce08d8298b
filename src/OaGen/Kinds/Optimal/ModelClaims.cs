using System.Globalization;
using OaGen.Models;
using OaGen.Rules;
using OaGen.Studies;

namespace OaGen.Kinds;

/// <summary>
/// A request's claims about a model, read once, and their check: every term is estimable, no rule is broken, and whole
/// plots keep their levels. A run is its factors' levels and then its block.
/// </summary>
internal sealed class ModelClaims
{
    /// <exception cref="OrthogonalArrayException">A claim is malformed, or the model is past a limit.</exception>
    public ModelClaims(ArrayRequest request, int[] levels)
    {
        (Request, Levels, Blocks) = (request, levels, Math.Max(1, request.Blocks));
        RequireParameters(levels.Length + 1);
        FactorTerms plain = FactorTerms.Plain(levels);
        string[] names = request.Names?.Split('\n') is { } own && own.Length == levels.Length ? own : [.. plain.Names];
        Numbers = ReadNumbers(request.Numbers, plain, levels);
        Hard = [.. (request.HardToChange?.Split(',') ?? []).Select(name => plain.Factor(name, Argument.HardToChange))];
        Rules = PlainRules.Of(request, levels);
        Pairs = plain.Pairs(request.Interactions);

        ModelFactor[] factors =
        [
            .. names.Select((name, i) => Numbers[i]?.ToFactor(name) ?? ModelFactor.Categories(name, levels[i])),
        ];
        Monomial[] terms = Monomial.Of(ModelOf(request), factors, Pairs);
        RequireParameters(Blocks + terms.Sum(term => (long)term.Width(factors)));
        Matrix =
            Blocks > 1
                ? new([.. factors, ModelFactor.Categories("Block", Blocks)], [.. terms, new Monomial(levels.Length)])
                : new(factors, terms);
    }

    public ArrayRequest Request { get; }

    public int[] Levels { get; }

    /// <summary>The numbers of each factor and of the block, which are null for categories.</summary>
    public NumberList?[] Numbers { get; }

    /// <summary>The factors that are hard to change.</summary>
    public int[] Hard { get; }

    public List<Condition> Rules { get; }

    public (int First, int Second)[] Pairs { get; }

    /// <summary>The number of blocks, which is at least 1.</summary>
    public int Blocks { get; }

    /// <summary>The model. The block, if there are several, is its last factor and its last term.</summary>
    public ModelMatrix Matrix { get; }

    public bool HasSquares => Matrix.Terms.Any(term => term.IsSquare);

    /// <summary>The parameters that only a comparison of whole plots can estimate, with the mean.</summary>
    public int PlotParameters =>
        1
        + Matrix
            .Terms.Where(term => term.Factors.All(factor => factor == Levels.Length || Hard.Contains(factor)))
            .Sum(term => term.Width(Matrix.Factors));

    /// <summary>The model that is asked for, or else the one that the kind of design is for.</summary>
    public static ModelKind ModelOf(ArrayRequest request) =>
        request.Model != ModelKind.None ? request.Model
        : request.Design is SurfaceDesign.Composite or SurfaceDesign.BoxBehnken ? ModelKind.Quadratic
        : ModelKind.Linear;

    public static string? Write(IEnumerable<NumberList?> numbers) =>
        string.Join(
            ";",
            numbers.Select((list, i) => list is null ? null : Invariant($"F{i + 1}={list}")).OfType<string>()
        )
            is [_, ..] text
            ? text
            : null;

    /// <summary>
    /// The block of each run. Where no sizes are stated, the first blocks take one run more than the others.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The runs do not split so.</exception>
    public static int[] BlocksOf(ArrayRequest request, int runs)
    {
        int blocks = Math.Max(1, request.Blocks);
        int[] sizes = request.BlockSizes is null
            ? [.. Enumerable.Range(0, blocks).Select(block => (runs + blocks - 1 - block) / blocks)]
            : Array.ConvertAll(request.BlockSizes.Split(','), size =>
                int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : 0
            );
        return sizes.Length == blocks && sizes.Min() > 0 && sizes.Sum(size => (long)size) == runs
            ? [.. sizes.SelectMany((size, block) => Enumerable.Repeat(block, size))]
            : throw Refusal.False(Argument.Blocks, $"The {runs} runs are not in {blocks} blocks.");
    }

    /// <summary>The stated sizes of the blocks of some runs, or null if they are equal.</summary>
    public static string? Sizes(IEnumerable<int> blocks) =>
        blocks.GroupBy(block => block).Select(same => same.Count()).ToArray() is var sizes && sizes.Min() < sizes.Max()
            ? Wording.Join(sizes, ",")
            : null;

    /// <summary>The number of a factor's first levels, which a new run may have.</summary>
    public int Settable(int factor) => Numbers[factor]?.Settable ?? Matrix.Factors[factor].Levels;

    public int[][] RunsOf(DesignMatrix table) =>
        [.. BlocksOf(Request, table.Runs).Select((block, run) => (int[])[.. table.Run(run).ToArray(), block])];

    public DesignMatrix Table(IEnumerable<int[]> runs) =>
        new([.. runs.SelectMany(run => run.Take(Levels.Length)).Select(level => (byte)level)], Levels);

    /// <summary>Why a model cannot be estimated, as in "A:B cannot be told from C".</summary>
    public static string Aliasing(ModelMatrix model, int[] dependent)
    {
        IEnumerable<string> others = dependent.Skip(1).Select(term => term < 0 ? "the mean" : model.Name(term));
        return model.Name(dependent[0])
            + (others.Any() ? $" cannot be told from {Wording.List(others)}" : " cannot be estimated");
    }

    /// <summary>Checks the claims exactly, and gives the determinant of X'X.</summary>
    /// <exception cref="OrthogonalArrayException">One is false, or checking it is past a limit.</exception>
    public Fraction Prove(DesignMatrix table, Effort effort)
    {
        const int stepsForProduct = 16;
        long p = Matrix.Parameters;
        effort.RequireWork(Integers.Times(table.Runs, stepsForProduct * p * p), "Verifying the design");
        int[][] runs = RunsOf(table);
        if (Array.FindIndex(runs, run => !Obeys(run)) is >= 0 and int broken)
        {
            throw Refusal.False(Argument.Forbid, $"Run {broken + 1}, in standard order, breaks a rule.");
        }

        RequirePlots(runs);
        var information = new ExactInformation(Matrix, Numbers, runs, effort.Token);
        string count = runs.Length < p ? Invariant($" It has {p} parameters, and there are {runs.Length} runs.") : "";
        return information.Dependent is []
            ? information.Determinant
            : throw Refusal.False(
                Argument.Model,
                $"The model cannot be estimated: {Aliasing(Matrix, information.Dependent)}.{count}"
            );
    }

    public bool Obeys(int[] run) => Rules.TrueForAll(rule => rule.Judge(run) == true);

    private static void RequireParameters(long count)
    {
        if (count > Limits.Parameters)
        {
            throw Refusal.PastLimit(
                Argument.Model,
                $"The model has at least {count} parameters, past the limit of {Limits.Parameters}."
            );
        }
    }

    private static NumberList?[] ReadNumbers(string? text, FactorTerms plain, int[] levels)
    {
        var numbers = new NumberList?[levels.Length + 1];
        foreach (string[] parts in (text?.Split(';') ?? []).Select(item => item.Split('=')))
        {
            int factor = plain.Factor(parts[0], Argument.Model);
            numbers[factor] =
                parts is [_, string list] && NumberList.Parse(list) is { } own && own.Values.Length == levels[factor]
                    ? own
                    : throw Refusal.Invalid(Argument.Model, $"The numbers of {parts[0]} do not fit its levels.");
        }

        return numbers;
    }

    private void RequirePlots(int[][] runs)
    {
        int plots = Request.WholePlots;
        if (plots > 0 && runs.Length % plots != 0)
        {
            throw Refusal.False(Argument.WholePlots, $"The {runs.Length} runs are not in {plots} equal whole plots.");
        }

        for (int run = 0; plots > 0 && run < runs.Length; run++)
        {
            int plot = run / (runs.Length / plots);
            int[] first = runs[plot * (runs.Length / plots)];
            if (
                Array.FindAll([.. Hard, Levels.Length], factor => runs[run][factor] != first[factor])
                is [int changed, ..]
            )
            {
                throw Refusal.False(
                    Argument.HardToChange,
                    $"{Matrix.Factors[changed].Name} changes within whole plot {plot + 1}."
                );
            }
        }
    }
}
