using System.Globalization;

namespace OaGen.Studies;

/// <summary>The runs that a sheet adds to a design. Each larger design is verified again.</summary>
internal static class SheetAdditions
{
    /// <summary>
    /// Each block's runs and then their mirror images, which frees the main effects of two-factor interactions.
    /// </summary>
    public static ExperimentDesign FoldOver(ExperimentDesign design, IEnumerable<Factor> factors, List<Remark> remarks)
    {
        Refusal.Require(
            !design.Certificate.Claims.HasModel,
            Argument.FoldOver,
            $"{Argument.FoldOver} is for arrays. A design for a {Argument.Model} grows by {Argument.N}."
        );
        RequireTwoLevels(factors, Argument.FoldOver, "swaps the two levels of every factor");
        if (design.Certificate.Balance != LevelBalance.Equal)
        {
            throw Refusal.Invalid(Argument.FoldOver, $"{Argument.FoldOver} needs equal balance.");
        }

        int blocks = design.Certificate.Blocks;
        byte[] cells =
        [
            .. from block in Enumerable.Range(0, design.Runs).GroupBy(design.BlockOf)
            from isMirrored in (bool[])[false, true]
            from run in block
            from level in design.Run(run).ToArray()
            select isMirrored ? (byte)(1 - level) : level,
        ];
        var folded = new DesignMatrix(cells, design.Matrix.LevelCounts);
        if (Measures.RepeatedRuns(folded) == Measures.RepeatedRuns(design.Matrix) + design.Runs)
        {
            Sentence warning =
                $"The design already holds each run's mirror image, so {Argument.FoldOver} only repeats its runs.";
            remarks.Add(new(warning, IsWarning: true));
        }

        int strength = blocks > 0 ? Math.Min(2, design.Certificate.Strength) : design.Certificate.Strength;
        return ExperimentDesign.FromMatrix(folded, Claims(design, strength));
    }

    /// <summary>
    /// Taguchi's crossed design: each run meets every run of the smallest array for the noise factors.
    /// </summary>
    public static ExperimentDesign Cross(ExperimentDesign design, IEnumerable<Factor> noise)
    {
        int[] levels = [.. noise.Select(each => each.Labels.Length)];
        var outer = OrthogonalArray.Create(
            new ArrayRequest(t: Math.Min(2, levels.Length)) { Levels = LevelList.Format(levels) }
        );
        PlannedRuns.RequireSize((long)design.Runs * outer.Runs, design.Factors + levels.Length);
        byte[] cells =
        [
            .. from run in Enumerable.Range(0, design.Runs)
            from other in Enumerable.Range(0, outer.Runs)
            from level in (byte[])[.. design.Run(run), .. outer.Run(other)]
            select level,
        ];
        ArrayRequest own = design.Certificate.Claims,
            claims = Claims(design, Math.Min(2, own.Strength));
        if (own.HasModel)
        {
            IEnumerable<int> blocks = Enumerable
                .Range(0, design.Runs * outer.Runs)
                .Select(run => design.BlockOf(run / outer.Runs));
            claims = claims.WithModelOf(own) with
            {
                Model = ModelKind.Linear,
                Design = default,
                BlockSizes = Kinds.ModelClaims.Sizes(blocks),
            };
        }

        return ExperimentDesign.FromMatrix(new DesignMatrix(cells, [.. design.Levels, .. levels]), claims);
    }

    /// <summary>The middle of each factor's two numbers.</summary>
    public static string[] Centre(IEnumerable<Factor> factors)
    {
        RequireTwoLevels(factors, Argument.CenterPoints, "puts each factor halfway between its two levels");
        return
        [
            .. factors.Select(each =>
                ((Number(each, 0) + Number(each, 1)) / 2).ToString(
                    "0.############################",
                    CultureInfo.InvariantCulture
                )
            ),
        ];

        static decimal Number(Factor factor, int level) =>
            decimal.TryParse(factor.Labels[level], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && (value != 0 || FactorTerms.Number(factor.Labels[level]) == 0)
            && Math.Abs(value) < decimal.MaxValue / 2
                ? value
                : throw Refusal.Invalid(
                    Argument.CenterPoints,
                    $"{Argument.CenterPoints} needs a middle for every factor, and "
                        + $"'{Wording.Excerpt(factor.Labels[level])}' of '{Wording.Excerpt(factor.Name)}' is no number "
                        + $"of ordinary size."
                );
    }

    /// <summary>The claims of a design that still hold when runs or columns are added.</summary>
    public static ArrayRequest Claims(ExperimentDesign design, int strength) =>
        new ArrayRequest(t: strength).WithRulesOf(design.Certificate.Claims) with
        {
            Balance = design.Certificate.Balance,
            Interactions = design.Certificate.Interactions,
            Blocks = design.Certificate.Blocks,
        };

    public static void RequireTwoLevels(IEnumerable<Factor> factors, Argument argument, string why)
    {
        if (factors.FirstOrDefault(each => each.Labels.Length > 2) is { } wide)
        {
            throw Refusal.Invalid(
                argument,
                $"{argument} {why}, and '{Wording.Excerpt(wide.Name)}' has {wide.Labels.Length}."
            );
        }
    }
}
