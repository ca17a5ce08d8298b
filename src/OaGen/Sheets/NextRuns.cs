using OaGen.Kinds;
using OaGen.Models;

namespace OaGen.Studies;

/// <summary>Chooses the runs that continue a sheet, as one more block, and verifies them with the done ones.</summary>
internal sealed class NextRuns
{
    /// <summary>The runs that are added beyond those that the model needs, where no total is given.</summary>
    private const int SpareRuns = 3;

    private readonly Study study;
    private readonly Study laid;
    private readonly DoneRuns done;
    private readonly Effort effort;
    private readonly List<Remark> remarks = [];
    private readonly bool addsStar;

    /// <summary>The done rows by block and whole plot.</summary>
    private readonly int[] order;

    /// <summary>The runs in each whole plot, or 0.</summary>
    private readonly int plotSize;

    public NextRuns(RunSheet sheet, Study asked, Effort effort)
    {
        this.effort = effort;
        addsStar =
            asked.Design == SurfaceDesign.Composite && sheet.Origin.Memory?.Study.Design != SurfaceDesign.Composite;
        ModelKind model = addsStar ? ModelKind.Quadratic : asked.Model;
        IEnumerable<Factor> factors = asked.Factors.Select(factor =>
            sheet.Origin.Memory is null ? WithPoints(factor) : factor
        );
        study = asked with
        {
            Choices = new()
            {
                Model = model,
                Criterion = asked.DesignCriterion,
                Seed = asked.Seed,
            },
            Factors = [.. factors.Select(factor => model == ModelKind.Quadratic ? LaidStudy.AsRange(factor) : factor)],
            Columns = null,
            Replicates = 0,
            CenterPoints = 0,
            FoldOver = false,
        };
        PlannedRuns.Require(study);
        laid = LaidStudy.Of(Searched);
        done = new DoneRuns(sheet, laid);
        OptimalPlanner.RequireRuns(done.Rows.Length);
        order =
        [
            .. Enumerable
                .Range(0, done.Rows.Length)
                .OrderBy(row => done.Runs[row].Last())
                .ThenBy(row => done.Plots[row]),
        ];
        int[] sizes = [.. done.Plots.GroupBy(plot => plot).Select(same => same.Count())];
        plotSize = laid.Choices.HardToChange is null ? 0 : sizes[0];
        Refusal.Require(
            plotSize == 0 || (sizes.Length > 1 && sizes.Min() == sizes.Max()),
            Argument.HardToChange,
            $"To continue a split plot, the sheet needs a column {PlannedRuns.PlotHeading} with equally many runs in "
                + $"each."
        );
        string[] dropped =
        [
            .. (sheet.Origin.Memory?.Layout.Factors ?? []).Except(study.Factors.Select(factor => factor.Name)),
        ];
        if (dropped.Length > 0)
        {
            Warn($"The new runs have no level of {Wording.List(dropped)}. Hold each at one setting throughout them.");
        }
    }

    /// <summary>
    /// The study that the runs are chosen for. Without a model, every level has an effect of its own.
    /// </summary>
    private Study Searched
    {
        get
        {
            bool hasModel = study.Model is not (ModelKind.None or ModelKind.Auto);
            IEnumerable<Factor> factors = study
                .Factors.Select(factor => factor.Role == FactorRole.Noise ? factor.As(FactorRole.Control) : factor)
                .Select(factor => hasModel || factor.Labels.Length == 2 ? factor : factor.AsCategories());
            return study with { Model = hasModel ? study.Model : ModelKind.Linear, Factors = [.. factors] };
        }
    }

    /// <summary>The sheet with the runs that add most to its model, or with the star of a composite design.</summary>
    /// <param name="total">The runs of the whole sheet, or 0 for a few more than the model needs.</param>
    /// <param name="orderSeed">Picks the order of the new runs.</param>
    public RunSheet Best(int total, int? orderSeed)
    {
        PlannedRuns.RequireNotNegative(Argument.N, total);
        OptimalPlanner.RequireRuns(total);
        ModelClaims claims = Claims(addsStar ? SurfaceDesign.Composite : SurfaceDesign.None);
        int[][] known = Informative();
        var information = new ExactInformation(claims.Matrix, claims.Numbers, known, effort.Token);
        int step = Math.Max(1, plotSize),
            star = 2 * laid.Factors.Count,
            least = (int)Integers.RoundUp(addsStar ? star + 1 : claims.Matrix.Parameters - information.Rank, step),
            count = total > 0
                ? total - done.Rows.Length
                : (int)Integers.RoundUp(least + SpareRuns - (addsStar ? 1 : 0), step);
        if (count < least || count % step != 0)
        {
            int enough = done.Rows.Length + (int)Integers.RoundUp(Math.Max(count, least), step);
            string plots = plotSize > 0 ? Invariant($", in whole plots of {plotSize}") : "";
            int lost = done.Rows.Length - known.Length;
            string without = lost > 0 ? Invariant($", of which {lost} have no result") : "";
            throw Refuse(
                RefusalKind.Impossible,
                $"{Argument.N} counts the {done.Rows.Length} runs of the sheet{without}, and the model with a new "
                    + $"block needs at least {least} more{plots}. The nearest request that works is "
                    + $"{(Argument.N, enough)}."
            );
        }

        var search = new OptimalSearch(claims, effort) { Done = known };
        int[][] added = addsStar
            ? new SurfacePlanner(claims, effort).StarBlock(done.Blocks, count - star)
            : search.Find([.. Enumerable.Repeat(done.Blocks, count)], plotSize)?.Skip(known.Length).ToArray()
                ?? throw Refuse(
                    RefusalKind.Unknown,
                    $"No {count} new runs were found that can estimate the model: "
                        + $"{search.Allowed.Shortfall(effort) ?? "it may take more"}."
                );
        return ToSheet(added, orderSeed, null);
    }

    /// <summary>The sheet with each run's mirror image.</summary>
    public RunSheet FoldOver(int? orderSeed)
    {
        Factor[] factors = [.. study.Factors];
        SheetAdditions.RequireTwoLevels(factors, Argument.FoldOver, "swaps the two levels of every factor");
        int[][] added = Array.ConvertAll(order, row =>
            (int[])[.. factors.Select((_, i) => Mirror(i, done.Runs[row][i])), done.Blocks]
        );
        HashSet<string> old = [.. done.Runs.Select(Setting)];
        if (added.Select(Setting).All(old.Contains))
        {
            Warn($"The sheet already holds each run's mirror image, so {Argument.FoldOver} only repeats its runs.");
        }

        return ToSheet(added, orderSeed, order);

        string Setting(int[] run) => Wording.Join(run.Take(factors.Length));

        int Mirror(int factor, int level)
        {
            decimal?[] numbers =
            [
                .. factors[factor].Labels.Append(done.Labels[factor][level]).Select(NumberList.Number),
            ];
            return factors[factor].IsNumeric && numbers[0] + numbers[1] - numbers[2] is decimal opposite
                ? done.Level(factor, NumberList.Text(opposite))
                : 1 - level;
        }
    }

    /// <summary>
    /// A factor that was found in a file has its numbers as the file spells them, perhaps with decimal commas.
    /// </summary>
    private static Factor WithPoints(Factor factor) =>
        factor.Labels.All(Label.IsNumberWithAnyMark) && !factor.Labels.All(Label.IsNumber) && !factor.IsCategorical
            ? LaidStudy.Listing(factor, Array.ConvertAll(factor.Labels, label => label.Replace(',', '.')))
            : factor;

    private static OrthogonalArrayException Refuse(RefusalKind kind, Sentence reason) =>
        new(new Refusal(kind, Argument.N, reason));

    /// <summary>The done runs that tell something: those with a result, unless none has one yet.</summary>
    private int[][] Informative()
    {
        int[] rows = plotSize == 0 && order.Any(done.HasResult) ? Array.FindAll(order, done.HasResult) : order;
        if (rows.Length < order.Length)
        {
            Warn($"The new runs make up for {Wording.Count(order.Length - rows.Length, "run")} without a result.");
        }

        return Array.ConvertAll(rows, row => done.Runs[row]);
    }

    /// <summary>The study with the levels that the runs hold so far.</summary>
    private Study Held() =>
        laid with
        {
            Factors = [.. laid.Factors.Select((factor, i) => LaidStudy.Listing(factor, [.. done.Labels[i]]))],
        };

    private ModelClaims Claims(SurfaceDesign design)
    {
        Study held = Held();
        IEnumerable<NumberList?> numbers = Searched.Factors.Select(
            (factor, i) =>
                LaidStudy.Domain(factor).Numbers(laid.Choices) is { } own
                    ? own with
                    {
                        Values =
                        [
                            .. own.Values,
                            .. done.Labels[i].Skip(own.Settable).Select(label => NumberList.Number(label)!.Value),
                        ],
                    }
                    : null
        );
        ArrayRequest request = held.Claims([.. held.Factors]) with
        {
            Numbers = ModelClaims.Write(numbers),
            Blocks = done.Blocks + 1,
            Design = design,
        };
        return new ModelClaims(request, [.. done.Labels.Select(labels => labels.Count)]);
    }

    /// <param name="added">The new runs.</param>
    /// <param name="orderSeed">Picks their order.</param>
    /// <param name="mirrored">The row whose mirror image each is, or null.</param>
    private RunSheet ToSheet(int[][] added, int? orderSeed, int[]? mirrored)
    {
        ModelClaims claims = Claims(SurfaceDesign.None);
        if (!Array.TrueForAll(added, claims.Obeys))
        {
            throw Refusal.Invalid(
                Argument.Rule,
                $"Some of those runs would break a rule. Ask for {Argument.N} with a {Argument.Model}, to have allowed "
                    + $"ones chosen."
            );
        }

        // Done runs may be older than a rule.
        bool keepsRules = Array.TrueForAll(done.Runs, claims.Obeys);
        int[][] all = [.. order.Select(row => done.Runs[row]), .. added];
        ArrayRequest proved = claims.Request.WithRulesOf(keepsRules ? claims.Request : null) with
        {
            Criterion = DesignCriterion.Default,
            Seed = 0,
            BlockSizes = ModelClaims.Sizes(all.Select(run => run.Last())),
            WholePlots = plotSize > 0 ? all.Length / plotSize : 0,
        };
        try
        {
            ExperimentDesign.FromMatrix(claims.Table(all), proved, effort.Token);
        }
        catch (OrthogonalArrayException refused)
            when (refused.Refusal is { Kind: RefusalKind.FalseClaim, Argument: Argument.Model })
        {
            throw Refuse(
                RefusalKind.Impossible,
                $"Those runs are not enough. {refused.Refusal.Sentence} Ask for the {Argument.Model} alone, to have "
                    + $"the runs chosen for it."
            );
        }

        Study whole = study with
        {
            Responses = done.Responses,
            Blocks = proved.Blocks,
            WholePlots = proved.WholePlots,
            Runs = all.Length,
        };
        var rows = new ContinuedRows(done, added, plotSize, mirrored, orderSeed ?? study.Seed);
        IEnumerable<Factor> listed = Held()
            .Factors.Zip(Searched.Factors, (own, asked) => asked.IsNumeric ? own : own.AsCategories());
        Study certified = Searched with
        {
            Factors = [.. listed],
            Rules = keepsRules ? study.Rules : [],
            Blocks = whole.Blocks,
            WholePlots = whole.WholePlots,
        };
        var memory = new SheetMemory(whole, all.Length, claims.Table(rows.ById()))
        {
            OrderSeed = orderSeed ?? study.Seed,
            Levels = [.. done.Labels.Select(labels => labels.ToArray())],
        };
        return new RunSheet(rows.Grid, memory, remarks, () => FileModel.Certify(rows.Grid, certified));
    }

    private void Warn(Sentence text) => remarks.Add(new(text, IsWarning: true));
}
