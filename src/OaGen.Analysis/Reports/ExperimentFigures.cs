using MathNet.Numerics.Distributions;

namespace OaGen.Analysis;

/// <summary>The plots of one response of an experiment.</summary>
internal sealed class ExperimentFigures(ExperimentAnalysis analysis)
{
    /// <summary>Past these counts the largest are drawn, and the tables hold the rest.</summary>
    private const int MostFactors = 48,
        MostPairs = 12,
        MostBars = 30,
        MostNames = 6,
        MostDots = 1000;

    /// <summary>Fewer effects do not show a line.</summary>
    private const int FewestForHalfNormal = 7;

    private readonly Findings findings = analysis.Findings;
    private readonly Term[] ranked = [.. analysis.Terms.OrderByDescending(term => term.SumOfSquares)];

    private bool HasHalfNormal =>
        ranked.Where(term => term.Source.CanBeSet).ToArray() is { Length: >= FewestForHalfNormal } terms
        && terms.All(term => term.Effect is not null)
        && terms.Any(term => term.Effect != 0);

    /// <summary>The size that fills the rows of the single plots: three across, or else in pairs.</summary>
    private FigureSize SingleSize =>
        !HasHalfNormal && analysis.Error.SumOfSquares > 0 ? FigureSize.Third : FigureSize.Half;

    public static FigureGroup[] Of(ExperimentAnalysis analysis)
    {
        var figures = new ExperimentFigures(analysis);
        return
        [
            figures.MainEffects(),
            .. figures.Interactions(),
            figures.Pareto(),
            .. figures.HalfNormal(),
            .. figures.Residuals(),
        ];
    }

    /// <summary>Says so where only the largest of some things are drawn.</summary>
    public static string Cut(int count, int most) => count > most ? $" These are the largest {most} of {count}." : "";

    private static string Colour(Term term) => term.IsSignificant == false ? Chart.Grey : Chart.Blue;

    private static string Chance(Term? term) =>
        term?.P is { } p ? $"p {(Phrases.P(p) is ['<', .. string bound] ? $"< {bound}" : $"= {Phrases.P(p)}")}" : "";

    private FigureGroup MainEffects()
    {
        Term[] all = Array.FindAll(ranked, term => term.Levels.Count > 0),
            shown = [.. analysis.Terms.Intersect(all.Take(MostFactors))];
        double[] scale = [analysis.Mean, .. shown.SelectMany(term => term.Levels).Select(level => level.Mean)];
        string note =
            $"The mean of {analysis.Name} at each level, all on one scale. The dashed line is the overall mean."
            + (shown.Any(term => term.IsSignificant == false) ? " Grey may be noise." : "")
            + (analysis.Best is null ? "" : " The best setting is orange.")
            + Cut(all.Length, MostFactors);
        bool isCrowded = shown.Any(term => term.Levels.Sum(level => Label.Width(level.Label) + 1) > 28);
        FigureSize size = shown.Length <= (isCrowded ? 9 : 3) ? FigureSize.Third : FigureSize.Sixth;
        return new("Main effects", note, size, Array.ConvertAll(shown, Draw));

        Figure Draw(Term term)
        {
            string[] labels = [.. term.Levels.Select(level => level.Label)];
            (double, double)[] means = [.. term.Levels.Select((level, i) => ((double)i, level.Mean))];
            string? best = term.Source.CanBeSet ? analysis.Best?.Levels[term.Name] : null;
            Chart chart = new Chart(size)
                .Y(scale)
                .X(labels)
                .RuleAtY(analysis.Mean)
                .Line(means, Colour(term))
                .Dots(means, Colour(term), labels.Length > 16 ? 1.5 : 3)
                .Dots(means.Where((_, i) => labels[i] == best), Chart.Orange, 4.5);
            return new(term.Name, chart.ToSvg(), Chance(term));
        }
    }

    /// <summary>Those of the model or, for want of any, those among the three largest factors.</summary>
    private IEnumerable<FigureGroup> Interactions()
    {
        Term[] modelled = Array.FindAll(ranked, term => term.Source.Factors.Length == 2);
        FactorColumn[] largest =
        [
            .. ranked.Where(term => term.Source.CanBeSet).Take(3).Select(term => term.Source.Factors[0]),
        ];
        ModelTerm[] pairs =
            modelled.Length > 0
                ? [.. modelled.Select(term => term.Source)]
                : [.. largest.SelectMany((a, i) => largest.Skip(i + 1).Select(b => new ModelTerm([a, b])))];
        pairs = Array.FindAll(pairs, pair =>
            pair.Factors.Min(factor => factor.Labels.Length) <= Palette.Colours.Length
        );
        (ModelTerm Pair, Dictionary<int, double> Means)[] shown =
        [
            .. pairs.Take(MostPairs).Select(pair => (pair, CellMeans(pair))),
        ];
        if (shown.Length == 0)
        {
            yield break;
        }

        double[] scale = [.. shown.SelectMany(each => each.Means.Values)];
        string note =
            $"The mean of {analysis.Name} at each pair of levels. Lines that are not parallel suggest an interaction."
            + (
                modelled.Length > 0
                    ? Cut(pairs.Length, MostPairs)
                    : " These pairs are not in the model, and other factors may bend their lines."
            );
        yield return new(
            "Interactions",
            note,
            FigureSize.Third,
            Array.ConvertAll(shown, each => Draw(each.Pair, each.Means))
        );

        Figure Draw(ModelTerm pair, Dictionary<int, double> means)
        {
            FactorColumn lines = Enumerable.Reverse(pair.Factors).MinBy(factor => factor.Labels.Length)!,
                across = pair.Factors.First(factor => factor != lines);
            Chart chart = new Chart(FigureSize.Third).Y(scale).X(across.Labels, across.Name);
            for (int line = 0; line < lines.Labels.Length; line++)
            {
                (double X, double Y)[] points =
                [
                    .. across.Labels.Select(
                        (_, at) =>
                            (
                                (double)at,
                                means.GetValueOrDefault(pair.CellOf(each => each == lines ? line : at), double.NaN)
                            )
                    ),
                ];
                points = Array.FindAll(points, point => !double.IsNaN(point.Y));
                chart.Line(points, Palette.Colours[line]).Dots(points, Palette.Colours[line]);
            }

            return new(pair.Name, chart.ToSvg(), Chance(Array.Find(modelled, term => term.Source == pair)))
            {
                Keys =
                [
                    .. lines.Labels.Select(
                        (label, i) => (i == 0 ? $"{lines.Name} = {label}" : label, Palette.Colours[i])
                    ),
                ],
            };
        }
    }

    private Dictionary<int, double> CellMeans(ModelTerm pair) =>
        pair
            .Cells.Zip(findings.Results)
            .Where(run => run.First < pair.Combinations)
            .GroupBy(run => run.First, run => run.Second)
            .ToDictionary(cell => cell.Key, cell => cell.Average());

    private FigureGroup Pareto()
    {
        const string title = "Pareto chart";
        if (findings.Total == 0)
        {
            return FigureGroup.Beside(title, "There is no variation to share out.");
        }

        (double? me, double? sme) = (analysis.Lenth?.Margin, analysis.Lenth?.SimultaneousMargin);
        (string Label, double Value, string)[] bars =
        [
            .. ranked
                .Select(term => (term.Name, Size: Size(term), Colour(term)))
                .OrderByDescending(bar => bar.Size)
                .Take(MostBars),
        ];
        Chart chart = new Chart(SingleSize)
            .Bars(bars)
            .X(
                [0, bars[0].Value, me ?? 0],
                me is null ? "Share of variation, %" : "Size of the effect",
                fromZero: true
            );
        if (me is { } margin)
        {
            chart.RuleAtX(margin, "ME");
        }

        if (sme <= bars[0].Value)
        {
            chart.RuleAtX(sme.Value, "SME");
        }

        string note =
            me is not null ? "An effect past Lenth's margin of error (ME) is blue."
            : ranked.Any(term => term.P is not null) ? "Blue has p < 0.05, and grey may be noise."
            : "There is no estimate of noise to test these against.";
        return FigureGroup.Beside(title, note + Cut(ranked.Length, MostBars), chart);

        double Size(Term term) => me is null ? 100 * term.SumOfSquares / findings.Total : Math.Abs(term.Effect!.Value);
    }

    private IEnumerable<FigureGroup> HalfNormal()
    {
        Term[] terms = [.. ranked.Where(term => term.Source.CanBeSet).OrderBy(term => Math.Abs(term.Effect ?? 0))];
        if (!HasHalfNormal)
        {
            yield break;
        }

        (double X, double Y)[] points =
        [
            .. terms.Select(
                (term, i) => (Math.Abs(term.Effect!.Value), Normal.InvCDF(0, 1, 0.5 + (0.5 * (i + 0.5) / terms.Length)))
            ),
        ];
        Chart chart = new Chart(SingleSize)
            .Y([0, points[^1].Y], "Half-normal quantile")
            .X([0, points[^1].X], "Size of the effect", fromZero: true);

        // The slope is the standard error of an effect.
        double? error = terms[^1].F is > 0 and double f
            ? points[^1].X / Math.Sqrt(f)
            : analysis.Lenth?.PseudoStandardError;
        if (error is { } slope)
        {
            double top = Math.Min(points[^1].Y, points[^1].X / slope);
            chart.Line([(0, 0), (slope * top, top)], Chart.Grey, 1);
        }

        foreach (IGrouping<string, int> alike in Enumerable.Range(0, terms.Length).GroupBy(i => Colour(terms[i])))
        {
            chart.Dots(alike.Select(i => points[i]), alike.Key);
        }

        // From the top down, a clear effect is named where there is a line's room for it.
        double taken = double.PositiveInfinity;
        foreach (
            int i in Enumerable
                .Range(0, terms.Length)
                .Reverse()
                .Where(i => terms[i].IsSignificant == true)
                .Take(MostNames)
        )
        {
            if (taken - points[i].Y > points[^1].Y / 15)
            {
                chart.Name(terms[i].Name, points[i], toLeft: 2 * points[i].X > points[^1].X);
                taken = points[i].Y;
            }
        }

        string note = error is null
            ? "Effects that are only noise lie on a line through the origin."
            : "Effects that are only noise lie along the line, and real ones to its right.";
        yield return FigureGroup.Beside("Half-normal plot", note, chart);
    }

    private FigureGroup[] Residuals()
    {
        double[] residuals = findings.Residuals;
        if (analysis.Error.SumOfSquares == 0)
        {
            const string none =
                "There are none to plot against run order or the fit: the model meets every run exactly.";
            return [FigureGroup.Beside("Residuals", none)];
        }

        // Of very many runs, an even spread and the largest residuals are enough.
        int[] runs = [.. Enumerable.Range(0, residuals.Length).OrderBy(run => findings.Runs.Order[run])];
        runs =
            runs.Length <= MostDots
                ? runs
                :
                [
                    .. Enumerable
                        .Range(0, MostDots)
                        .Select(i => runs[(long)i * runs.Length / MostDots])
                        .Union(runs.OrderByDescending(run => Math.Abs(residuals[run])).Take(MostDots / 50)),
                ];
        string some =
            runs.Length < residuals.Length ? $" These are {runs.Length} of the runs, the farthest among them." : "";
        return
        [
            Draw("Residuals against run order", "A trend suggests drift.", "Run order", run =>
                findings.Runs.Order[run]
            ),
            Draw(
                "Residuals against the fit",
                "A funnel or a bend suggests a poor model.",
                $"Fitted {analysis.Name}",
                run => findings.Results[run] - residuals[run]
            ),
        ];

        FigureGroup Draw(string title, string note, string axis, Func<int, double> x)
        {
            double reach = residuals.Max(Math.Abs);
            Chart chart = new Chart(SingleSize)
                .Y([-reach, reach], "Residual")
                .X(runs.Select(x), axis)
                .RuleAtY(0)
                .Dots(runs.Select(run => (x(run), residuals[run])), Chart.Blue, runs.Length > 200 ? 1.3 : 2.6);
            return FigureGroup.Beside(title, note + some, chart);
        }
    }
}
