using OaGen.Sampling;

namespace OaGen.Studies;

/// <summary>A study's Latin hypercube. No point is computed until its row is asked for.</summary>
internal sealed class SampledPoints
{
    /// <summary>The numbers computed at a time: 8 MB.</summary>
    private const int BatchNumbers = 1 << 20;

    /// <param name="study">The study.</param>
    /// <param name="array">The array whose strata the points keep, or null to search for the best points.</param>
    /// <param name="effort">The limits.</param>
    /// <exception cref="OrthogonalArrayException">The study is refused.</exception>
    public SampledPoints(Study study, OrthogonalArray? array, Effort effort)
    {
        Study = study;
        (int runs, int factors) = (array?.Runs ?? study.Runs, study.Factors.Count);
        Require(study, array, runs, effort);
        InputDistribution[] inputs = [.. study.Factors.Select(Drawing)];
        int[] lists =
        [
            .. study.Factors.Select(each => each.Distribution is null && !each.IsRange ? each.Labels.Length : 0),
        ];
        Layout layout = array is null ? study.PointKind.Search(runs, lists, effort) : new ArrayLayout(array);
        Cube = new LatinHypercube(layout, study.Seed, study.Centered, null)
            .Optimize(study.Criterion, effort)
            .WithInputs(inputs)
            .WithCorrelations(study.CorrelatedPairs(), factor => study.Factors[factor].Name);
    }

    public Study Study { get; }

    public LatinHypercube Cube { get; }

    public int Copies => Math.Max(1, Study.Replicates);

    /// <summary>An input's choices, if it has some and is no mere number.</summary>
    public static string[]? ChoicesOf(Factor input) =>
        input.Distribution is null && !input.IsRange ? input.Labels : input.Distribution?.Labels;

    /// <summary>What draws an input's numbers, or the places of its choices.</summary>
    public static InputDistribution Drawing(Factor input) =>
        input.IsRange
            ? InputDistribution.Uniform(Label.Value(input.Labels[0])!.Value, Label.Value(input.Labels[1])!.Value)
            : input.Distribution?.ByPlace() ?? InputDistribution.Places(input.Labels.Length);

    /// <summary>The sheet of all points, or of some.</summary>
    /// <param name="parts">
    /// For each replicate that is wanted, its runs. All count from 0, and End is not included.
    /// </param>
    public RunSheet ToSheet(IEnumerable<(int Replicate, int Start, int End)>? parts = null)
    {
        parts ??= Enumerable.Range(0, Copies).Select(copy => (copy, 0, Cube.Runs));
        string[] own = Study.Replicates > 0 ? ["Replicate"] : [],
            headings = [.. own, .. Study.Factors.Select(factor => factor.Name), .. Study.Responses];
        var grid = new SheetGrid(headings, parts.Sum(part => part.End - part.Start), spell => Cells(parts, spell));
        return new RunSheet(grid, new SheetMemory(Study, Copies * Cube.Runs, null), [.. Remarks(parts)], () => null);
    }

    private IEnumerable<Remark> Remarks(IEnumerable<(int Replicate, int Start, int End)> parts)
    {
        if (Copies > 1 && Study.Centered)
        {
            yield return new(
                $"All replicates share the bias of {Argument.Centered} points, so their error bar leaves it out."
            );
        }

        foreach (Factor input in Study.Factors.Where(input => input.Distribution?.Doubt is not null))
        {
            yield return new($"Input '{Wording.Excerpt(input.Name)}' {input.Distribution!.Doubt}");
        }

        int stage = Cube.Runs / Math.Max(Cube.Stages, Cube.Slices),
            nest = Cube.Layout.Given?.Certificate.NestedRuns ?? 0;
        if (
            !Study.Extensible
            && parts.Any(part =>
                (part.Start % stage, part.End % stage) != (0, 0) && (part.Start, part.End) != (0, nest)
            )
        )
        {
            yield return new(
                $"These rows are no sample on their own, and may be spread far worse than random points. "
                    + $"Analyse them with all the others. To be free to stop early, sample with {Argument.Extensible}.",
                IsWarning: true
            );
        }
    }

    private static void Require(Study study, OrthogonalArray? array, int runs, Effort effort)
    {
        bool hasNoise = study.Factors.Any(factor => factor.Role != FactorRole.Control);
        if (study.Rules.Count > 0 || study.Blocks > 1 || study.CenterPoints > 0 || study.FoldOver || hasNoise)
        {
            throw Refusal.Invalid(
                Argument.None,
                "Sampled points have no rules, blocks, centre points, fold-over or noise factors. Leave those out."
            );
        }

        if (array is null)
        {
            SearchedLayout.RequireSize(runs, study.Factors.Count, effort);
        }
        else if (array.Factors != study.Factors.Count)
        {
            throw Refusal.Invalid(
                Argument.M,
                $"The array has {Wording.Count(array.Factors, "factor")}, and the study has {study.Factors.Count}."
            );
        }

        if (array is not null)
        {
            study.PointKind.RequireFitForArray();
        }

        RequireReplicates(study);
        PlannedRuns.RequireResponses(study.Responses, study.Factors);
        CriterionSearch.RequireSize(runs, study.Factors.Count, study.Criterion);
        effort.RequireCells(Math.Max(1L, study.Replicates) * runs, study.Factors.Count, Argument.N);
        foreach (Factor input in study.Factors)
        {
            if (input.Distribution?.Labels is { } choices)
            {
                InputText.RequireChoices(input.Name, choices);
            }

            if (input.Distribution == InputDistribution.Forgotten)
            {
                throw InputText.Refuse(
                    input.Name,
                    "its quantile function is in your program, and a study file holds none."
                );
            }

            if (Drawing(input).Range is (double low, double high) && Axis.Fault(low, high, runs) is { } fault)
            {
                throw InputText.Refuse(input.Name, $"its range {fault}.");
            }
        }
    }

    private static void RequireReplicates(Study study)
    {
        PlannedRuns.RequireNotNegative(Argument.Replicates, study.Replicates);
        if (study.Replicates > 1 && study.Criterion != HypercubeCriterion.None)
        {
            throw Refusal.Invalid(
                Argument.Replicates,
                $"Points searched for a {Argument.Criterion} are not random, so {Argument.Replicates} would give no "
                    + $"honest error bar. Keep one."
            );
        }

        if (study.Replicates > 0 && study.Factors.Any(input => input.Name == "Replicate"))
        {
            throw Refusal.Invalid(
                Argument.Replicates,
                $"{Argument.Replicates} adds a column called Replicate, so no factor can have that name."
            );
        }
    }

    private IEnumerable<Cell[]> Cells(IEnumerable<(int Replicate, int Start, int End)> parts, Spell spell)
    {
        Cell[][] lists = [.. Study.Factors.Select(input => spell(ChoicesOf(input) ?? []))];
        int factors = lists.Length,
            own = Study.Replicates > 0 ? 1 : 0;
        Cell[] row = [.. Enumerable.Repeat(Cell.Empty, own + factors + Study.Responses.Count)];

        // With an array every batch costs a pass over it, so there are few; each is about as large as the array.
        int batch = Math.Max(BatchNumbers / factors, Cube.Layout is ArrayLayout ? (Cube.Runs / 8) + 1 : 1);
        var points = new double[Math.Min(batch, Cube.Runs) * factors];
        foreach ((int replicate, int start, int end) in parts)
        {
            LatinHypercube cube = Cube.Replicate(replicate);
            row[0] = new Cell(Label.Of(replicate + 1), replicate + 1);
            for (int run = start; run < end; run++)
            {
                int place = (run - start) % batch;
                if (place == 0)
                {
                    int count = Math.Min(batch, end - run);
                    cube.FillRuns(run, count, points.AsSpan(0, count * factors));
                }

                for (int factor = 0; factor < factors; factor++)
                {
                    double value = points[(place * factors) + factor];
                    row[own + factor] = lists[factor].Length > 0 ? lists[factor][(int)value] : Cell.Of(value);
                }

                yield return row;
            }
        }
    }
}
