using MathNet.Numerics.Distributions;

namespace OaGen.Analysis;

/// <summary>The plots of one response of an experiment.</summary>
internal sealed class ExperimentFigures(ExperimentAnalysis analysis)
{
    /// <summary>Past these counts the largest are drawn, and the tables hold the rest.</summary>
    private const int MostFactors = 48,
        MostPairs = 12,
        MostBars = 30,
        MostNames = 6;

    /// <summary>Fewer effects do not show a line.</summary>
    private const int FewestForHalfNormal = 7;

    private readonly Findings findings = analysis.Findings;
    private readonly Term[] ranked = [.. analysis.Terms.OrderByDescending(term => term.SumOfSquares)];

    private bool HasHalfNormal =>
        ranked.Where(term => term.Source.CanBeSet).ToArray() is { Length: >= FewestForHalfNormal } terms
        && terms.All(term => term.Effect is not null)
        && terms.Any(term => term.Effect != 0)
        && !findings.Runs.IsSplitPlot()
        && !terms.Any(term => term.Source.IsCurve);

    public static FigureGroup[] Of(ExperimentAnalysis analysis)
    {
        var figures = new ExperimentFigures(analysis);
        return
        [
            .. SurfaceFigures.Of(analysis.Findings),
            .. figures.MainEffects(),
            .. figures.Interactions(),
            figures.Pareto(),
            .. figures.HalfNormal(),
            .. ResidualFigures.Of(analysis.Findings),
        ];
    }

    /// <summary>Says so where only the largest of some things are drawn.</summary>
    public static string Cut(int count, int most) => count > most ? $" These are the largest {most} of {count}." : "";

    private static string Colour(Term term) =>
        term.IsSignificant switch
        {
            true => Chart.Blue,
            false => Chart.Grey,
            null => Chart.Purple,
        };

    private static string Chance(Term term) =>
        term.P is { } p ? Phrases.Chance(p)
        : term.IsSignificant is null ? "untested"
        : "";

    private static string Untested(Term[] terms) =>
        terms.Any(term => term.IsSignificant is null) ? " Purple is untested." : "";

    private FigureGroup[] MainEffects()
    {
        Term[] all = Array.FindAll(ranked, term => term.Levels.Count > 0 && !term.Source.IsCurve),
            shown = [.. analysis.Terms.Intersect(all.Take(MostFactors))];
        double[] scale = [analysis.Mean, .. shown.SelectMany(term => term.Levels).Select(level => level.Mean)];
        string note =
            $"The mean of {analysis.Name} at each level, all on one scale. The dashed line is the overall mean."
            + (shown.Any(term => term.IsSignificant == false) ? " Grey may be noise." : "")
            + Untested(shown)
            + (analysis.Best is null ? "" : " The best setting is orange.")
            + Cut(all.Length, MostFactors);
        bool isCrowded = shown.Any(term => term.Levels.Sum(level => Label.Width(level.Label) + 1) > 28);
        FigureSize size = shown.Length <= (isCrowded ? 9 : 3) ? FigureSize.Third : FigureSize.Sixth;
        return shown.Length == 0 ? [] : [new("Main effects", note, size, Array.ConvertAll(shown, Draw))];

        Figure Draw(Term term)
        {
            string[] labels = [.. term.Levels.Select(level => level.Label)];
            (double, double)[] means = [.. term.Levels.Select((level, i) => ((double)i, level.Mean))];
            string? best = term.Source.CanBeSet ? analysis.Best?.Levels.GetValueOrDefault(term.Name) : null;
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

    /// <summary>
    /// The model's interactions that matter or, for want of any, its largest. Two slopes get a map instead.
    /// </summary>
    private IEnumerable<FigureGroup> Interactions()
    {
        Term[] modelled = Array.FindAll(ranked, term => term.Source.IsInteraction),
            clear = Array.FindAll(modelled, term => term.IsSignificant == true),
            drawable = Array.FindAll(clear.Length > 0 ? clear : modelled, term =>
                term.Source.Factors.Min(factor => factor.Labels.Length) <= Palette.Colours.Length
                && !term.Source.Places.All(place => findings.Model.Basis.Factors[place].CanCurve)
            );
        (Term Term, double[,] Values)[] shown =
        [
            .. drawable.Take(MostPairs).Select(term => (term, Fitted(term.Source))),
        ];
        if (shown.Length == 0)
        {
            yield break;
        }

        double[] scale = [.. shown.SelectMany(each => each.Values.Cast<double>())];
        string note =
            $"The fitted {analysis.Name} at each pair of levels, averaged over the other factors. "
            + (clear.Length > 0 ? "These are the interactions that matter." : "None of these is clear.")
            + Cut(drawable.Length, MostPairs);
        yield return new(
            "Interactions",
            note,
            FigureSize.Third,
            Array.ConvertAll(shown, each => Draw(each.Term, each.Values))
        );

        Figure Draw(Term term, double[,] values)
        {
            (FactorColumn lines, FactorColumn across) = Roles(term.Source);
            bool isCurve = findings.Model.Basis.Factors[findings.Model.Basis.Place(across.Name)].CanCurve;
            Chart chart = new Chart(FigureSize.Third).Y(scale);
            chart = isCurve ? chart.X(across.Values!, across.Name) : chart.X(across.Labels, across.Name);
            for (int line = 0; line < lines.Labels.Length; line++)
            {
                (double X, double Y)[] points =
                [
                    .. Thinned(across.Labels.Length)
                        .Select(at => (isCurve ? across.Values![at] : at, values[line, at])),
                ];
                chart
                    .Line(points, Palette.Colours[line])
                    .Dots(points, Palette.Colours[line], points.Length > 16 ? 1 : 3);
            }

            return new(term.Name, chart.ToSvg(), Chance(term))
            {
                Keys =
                [
                    .. lines.Labels.Select(
                        (label, i) => (i == 0 ? $"{lines.Name} = {label}" : label, Palette.Colours[i])
                    ),
                ],
            };
        }

        static IEnumerable<int> Thinned(int count) =>
            Enumerable.Range(0, count).Where(at => at % (1 + (count / Limits.Levels)) == 0);
    }

    private static (FactorColumn Lines, FactorColumn Across) Roles(ModelTerm pair) =>
        pair.Factors[0].Labels.Length < pair.Factors[1].Labels.Length
            ? (pair.Factors[0], pair.Factors[1])
            : (pair.Factors[1], pair.Factors[0]);

    private double[,] Fitted(ModelTerm pair)
    {
        (FactorColumn lines, FactorColumn across) = Roles(pair);
        var values = new double[lines.Labels.Length, across.Labels.Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            (int line, int at) = Math.DivRem(cell, across.Labels.Length);
            values[line, at] = findings.Surface.At([Choice.At(lines, line), Choice.At(across, at)]);
        }

        return values;
    }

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
        Chart chart = new Chart(FigureSize.Half)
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
        return FigureGroup.Beside(title, note + Untested(ranked) + Cut(ranked.Length, MostBars), chart);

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
        Chart chart = new Chart(FigureSize.Half)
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
}
