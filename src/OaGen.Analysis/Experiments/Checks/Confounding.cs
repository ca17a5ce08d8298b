using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace OaGen.Analysis;

/// <summary>
/// Finds what hides in each effect: pooled factors, and two-factor interactions that the model lacks.
/// </summary>
internal sealed class Confounding
{
    /// <summary>The runs that each of the two searches may look at, which takes a second or so.</summary>
    private const long Budget = 400_000_000;

    /// <summary>A term that passes on less than this share of its effect to a slope is not worth a warning.</summary>
    private const double LeastBias = 0.25;

    private const string Whole = "confounded with terms that are not in the model, and may be due to them";

    private const int TermsNamed = 8,
        LargestNamed = 3,
        AliasesNamed = 3,
        MostCells = 1 << 20;

    private readonly Model model;
    private readonly Grouping[] effects;
    private readonly Grouping[] pooled;
    private readonly Grouping[] factors;
    private readonly Grouping nothing;
    private readonly HashSet<(FactorColumn, FactorColumn)> modelled;
    private long steps;
    private bool hasSkipped;

    public Confounding(Model model)
    {
        (this.model, RunTable runs) = (model, model.Basis.Runs);

        // In a random order, a few runs are enough to show that a term is not fixed by a pair.
        int[] corners = runs.Corners();
        new Random(0).Shuffle(corners);
        nothing = new Grouping(model.Terms[0], new int[corners.Length], 1);
        effects = [.. model.Terms.Where(term => term.CanBeSet).Select(Group)];
        pooled =
        [
            .. model
                .Pooled.Concat(model.Idle)
                .Where(term => term.Width > 0 && (term.Width == 1 || term.IsMain))
                .Select(Group),
        ];
        factors = [.. effects.Concat(pooled).Where(each => each.Term is { CanBeSet: true, IsMain: true })];
        modelled =
        [
            .. model
                .Terms.Where(term => term.Factors.Length == 2)
                .SelectMany(term => new[] { (term.Factors[0], term.Factors[1]), (term.Factors[1], term.Factors[0]) }),
        ];

        Grouping Group(ModelTerm term) =>
            term is { Width: 1, IsCurve: false }
                ? new(term, Array.ConvertAll(corners, run => term.Codes[term.Cells[run]][0].Value > 0 ? 1 : 0), 2)
                : new(term, Array.ConvertAll(corners, run => term.Cells[run]), term.Combinations);
    }

    /// <summary>Whether <see cref="Warnings"/> found an effect that is wholly confounded.</summary>
    public bool IsAliased { get; private set; }

    public IEnumerable<string> Warnings(Findings findings) =>
        model.Terms.Any(term => term.IsCurve) ? AmongSlopes(findings.Fit) : AmongLevels(findings);

    /// <summary>Slopes are no groups of runs, so each interaction that is left out is fitted as a response.</summary>
    private IEnumerable<string> AmongSlopes(Fit fit)
    {
        NormalEquations equations = fit.Equations;
        int[] places = [.. model.Basis.Places];
        List<string> whole = [],
            part = [];
        int most = (int)
            Math.Min(
                MostCells,
                Budget / 20 / ((long)model.Basis.Runs.Count * model.Terms.Length + (equations.Size * equations.Size))
            );
        foreach (ModelTerm term in model.LeftOut(places).Where(term => term.Width == 1).Take(most))
        {
            double[] column = Array.ConvertAll(term.Cells, cell => term.Codes[cell].Sum(code => code.Value));
            Vector<double> weights = equations.Factors!.Solve(equations.TransposeTimes(column));
            bool isWhole = equations.Residuals(column, weights).All(left => Math.Abs(left) < 1e-6);
            ModelTerm? biased = model
                .Terms.Where(each =>
                    each.CanBeSet && !each.IsWithin(term) && !(each.IsSquare && term.IsSquare && !isWhole)
                )
                .Where(each => Bias(each) > LeastBias)
                .MaxBy(Bias);
            if (biased is not null)
            {
                (isWhole ? whole : part).Add($"{biased.Name} with {term.Name}");
            }

            double Bias(ModelTerm each) => equations.Columns(each).Max(i => Math.Abs(weights[i]));
        }

        IsAliased = whole.Count > 0;
        return IsAliased ? [$"Effects are {Whole}: {Wording.List(whole)}."] : part.Take(1).Select(Partly);
    }

    private static string Partly(string example) =>
        $"Effects are partly confounded with terms that are not in the model, such as {example}. "
        + "A strong one would bias them.";

    private IEnumerable<string> AmongLevels(Findings findings)
    {
        Dictionary<ModelTerm, double> sizes = findings.Terms.ToDictionary(
            term => term.Source,
            term => term.SumOfSquares
        );
        (Grouping Effect, string? Text)[] whole =
        [
            .. effects
                .OrderByDescending(effect => sizes[effect.Term])
                .Select(effect => (effect, Text: Aliases(effect)))
                .Where(each => each.Text is not null)
                .Take(TermsNamed + 1),
        ];
        if (whole.Length > 0)
        {
            var inOrder = whole.OrderBy(each => Array.IndexOf(effects, each.Effect));
            IsAliased = true;
            yield return whole.Length > TermsNamed
                ? $"Many effects on {findings.Name} are {Whole}. The largest: "
                    + $"{string.Join("; ", whole.Take(LargestNamed).Select(each => each.Text))}."
                : $"Effects are {Whole}: {string.Join("; ", inOrder.Select(each => each.Text))}.";
            yield break;
        }

        bool isComplete = steps <= Budget && !hasSkipped;
        steps = 0;
        string? example = effects
            .SelectMany(effect =>
                Pairs(effect)
                    .Where(pair => !IsIndependent(effect, pair.A, pair.B))
                    .Select(pair => $"{effect.Term.Name} with {pair.A.Term.Name}:{pair.B.Term.Name}")
            )
            .FirstOrDefault();
        if (example is not null)
        {
            yield return Partly(example);
        }
        else if (steps > Budget || !isComplete)
        {
            yield return "The design is too large to check every effect for "
                + $"{(isComplete ? "partial " : "")}confounding with interactions that are not in the model.";
        }
    }

    private string? Aliases(Grouping effect)
    {
        Grouping[] twins = Array.FindAll(pooled, other =>
            IsFixedBy(effect, other, nothing) || IsFixedBy(other, effect, nothing)
        );
        string[] names =
        [
            .. twins
                .Select(twin => twin.Term.Name)
                .Concat(
                    Pairs(effect)
                        .Where(pair =>
                            !twins.Contains(pair.A) && !twins.Contains(pair.B) && IsFixedBy(effect, pair.A, pair.B)
                        )
                        .Select(pair => $"{pair.A.Term.Name}:{pair.B.Term.Name}")
                )
                .Distinct()
                .Take(AliasesNamed + 1),
        ];
        return names.Length == 0 ? null
            : names.Length > AliasesNamed ? $"{effect.Term.Name} with {names[0]}, {names[1]} and others"
            : $"{effect.Term.Name} with {Wording.List(names)}";
    }

    /// <summary>The pairs of other factors whose interaction is not in the model, as far as the budget goes.</summary>
    private IEnumerable<(Grouping A, Grouping B)> Pairs(Grouping effect)
    {
        Grouping[] others = Array.FindAll(factors, factor => !factor.Term.IsWithin(effect.Term));
        for (int i = 0; i < others.Length; i++)
        {
            for (int j = i + 1; j < others.Length && steps <= Budget; j++)
            {
                // Starting on a pair takes about as long as looking at this many runs.
                steps += 64;
                (Grouping a, Grouping b) = (others[i], others[j]);
                bool isSmall = (long)a.Count * b.Count * effect.Count <= MostCells;
                hasSkipped |= !isSmall;
                if (isSmall && !modelled.Contains((a.Term.Factors[0], b.Term.Factors[0])))
                {
                    yield return (a, b);
                }
            }
        }
    }

    /// <summary>Whether a run's groups in two terms fix its group in a third.</summary>
    private bool IsFixedBy(Grouping effect, Grouping a, Grouping b)
    {
        var seen = new int[a.Count * b.Count];
        steps += seen.Length;
        for (int run = 0; run < effect.Groups.Length; run++, steps++)
        {
            ref int group = ref seen[(a.Groups[run] * b.Count) + b.Groups[run]];
            if (group != 0 && group != effect.Groups[run] + 1)
            {
                return false;
            }

            group = effect.Groups[run] + 1;
        }

        return true;
    }

    /// <summary>Whether every combination of two factors shows the effect's groups in the same proportions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsIndependent(Grouping effect, Grouping a, Grouping b)
    {
        (int[] own, int[] first, int[] second, int width, int size) = (
            effect.Groups,
            a.Groups,
            b.Groups,
            b.Count,
            effect.Count
        );
        var counts = new int[a.Count * width * size];
        for (int run = 0; run < own.Length; run++)
        {
            counts[(((first[run] * width) + second[run]) * size) + own[run]]++;
        }

        steps += own.Length + counts.Length;
        (long[] ofPair, long[] ofGroup) = (new long[a.Count * width], new long[size]);
        for (int cell = 0; cell < counts.Length; cell++)
        {
            ofPair[cell / size] += counts[cell];
            ofGroup[cell % size] += counts[cell];
        }

        return Enumerable
            .Range(0, counts.Length)
            .All(cell => (long)counts[cell] * own.Length == ofPair[cell / size] * ofGroup[cell % size]);
    }

    /// <summary>
    /// The groups of runs that a term compares: its levels, its cells, or the signs of its one column.
    /// </summary>
    private sealed record Grouping(ModelTerm Term, int[] Groups, int Count);
}
