using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace OaGen.Analysis;

/// <summary>One plot in the report's style: two axes, and then what is drawn between them.</summary>
internal sealed class Chart
{
    public const double FontSize = 11;

    public const string Blue = "#0072B2",
        Orange = "#D55E00",
        Grey = "#9AA5B1",
        Purple = "#CC79A7",
        Ink = "#1D2733";

    private const double RightMargin = 10,
        TopMargin = 13,
        TitleRoom = 20;

    private static readonly int[] RoundSteps = [1, 2, 5, 10];

    private readonly PlotModel plot = new()
    {
        DefaultFontSize = FontSize,
        TextColor = OxyColor.Parse(Ink),
        Padding = new OxyThickness(0),
        PlotAreaBorderColor = OxyColor.Parse(Grey),
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
    };
    private readonly double width;
    private double height,
        left,
        bottom = 22;

    public Chart(FigureSize size, bool isTall = false) =>
        (Size, (width, height)) = (
            size,
            size switch
            {
                FigureSize.Sixth => (170, 160),
                FigureSize.Third => (320, isTall ? 290 : 210),
                _ => (420, 230),
            }
        );

    public FigureSize Size { get; }

    private double InnerWidth => width - left - RightMargin;

    /// <summary>
    /// A vertical axis that holds the values. It must come first, as it takes its room from the other.
    /// </summary>
    public Chart Y(IEnumerable<double> values, string? title = null)
    {
        Axis axis = Numbers(AxisPosition.Left, values, (int)(height / 36), title, height - 40);
        axis.MajorGridlineStyle = LineStyle.Solid;
        left = InlineSvg.Width(LabelDigits(axis)) + 10 + (title is null ? 0 : TitleRoom);
        return this;
    }

    public Chart X(IEnumerable<double> values, string? title = null, bool fromZero = false)
    {
        double[] all = [.. values];
        Axis axis = Numbers(AxisPosition.Bottom, all, (int)(InnerWidth / 45), title, InnerWidth);
        axis.Minimum = fromZero ? 0 : axis.Minimum;

        // Long numbers need fewer ticks.
        double room = InnerWidth * axis.MajorStep / (axis.Maximum - axis.Minimum);
        axis.MajorStep *= Math.Ceiling(InlineSvg.Width(LabelDigits(axis) + 1) / room);
        bottom += title is null ? 0 : TitleRoom;
        return this;
    }

    /// <summary>
    /// A horizontal axis with a label at each of 0, 1, …. Labels that would touch are slanted, or thinned.
    /// </summary>
    public Chart X(string[] labels, string? title = null)
    {
        const int slanted = 12;
        int room = InlineSvg.Digits(InnerWidth / labels.Length),
            longest = labels.Max(Label.Width);
        bool fits =
            longest <= room || labels.Zip(labels.Skip(1)).All(pair => Label.Width(pair.First + pair.Second) < 2 * room);
        Axis axis = Categories(AxisPosition.Bottom, labels, fits ? 2 * room : slanted);
        axis.Angle = fits ? 0 : -45;
        axis.MajorStep = fits ? 1 : Math.Ceiling(labels.Length * 1.3 * FontSize / InnerWidth);
        double more = fits ? 0 : 0.7 * InlineSvg.Width(Math.Min(longest, slanted));
        (bottom, height) = (bottom + more + (title is null ? 0 : TitleRoom), height + more);
        axis.Title = title is null ? null : InlineSvg.Verbatim(title, InlineSvg.Digits(InnerWidth));
        return this;
    }

    /// <summary>A horizontal bar for each label, from the top down. It sets the vertical axis and the height.</summary>
    public Chart Bars((string Label, double Value, string Colour)[] bars)
    {
        const int longest = 24;
        Categories(AxisPosition.Left, [.. bars.Select(bar => bar.Label).Reverse()], longest).TickStyle = TickStyle.None;
        left = InlineSvg.Width(Math.Min(longest, bars.Max(bar => Label.Width(bar.Label))) + 1) + 10;
        height =
            TopMargin
            + bottom
            + TitleRoom
            + (bars.Length * Math.Clamp((height - TopMargin - bottom - TitleRoom) / bars.Length, 15, 30));
        var series = new RectangleBarSeries { StrokeThickness = 0 };
        for (int i = 0; i < bars.Length; i++)
        {
            (_, double value, string colour) = bars[^(i + 1)];
            series.Items.Add(new RectangleBarItem(0, i - 0.34, value, i + 0.34) { Color = OxyColor.Parse(colour) });
        }

        plot.Series.Add(series);
        return this;
    }

    /// <summary>Upright bars, each over a range of the horizontal axis.</summary>
    public Chart Columns(IEnumerable<(double From, double To, double Height)> columns, string colour)
    {
        var series = new RectangleBarSeries { StrokeThickness = 0, FillColor = OxyColor.Parse(colour) };
        foreach ((double from, double to, double top) in columns)
        {
            series.Items.Add(new RectangleBarItem(from, 0, to, top));
        }

        plot.Series.Add(series);
        return this;
    }

    public Chart Line(IEnumerable<(double X, double Y)> points, string colour, double thickness = 1.8)
    {
        var series = new LineSeries { Color = OxyColor.Parse(colour), StrokeThickness = thickness };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        plot.Series.Add(series);
        return this;
    }

    public Chart Dots(IEnumerable<(double X, double Y)> points, string colour, double radius = 3)
    {
        var series = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = radius,
            MarkerFill = OxyColor.Parse(colour),
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        plot.Series.Add(series);
        return this;
    }

    /// <summary>Labelled lines at round heights, for a height at each pair of an x and a y.</summary>
    public Chart Contours(double[] xs, double[] ys, double[,] heights)
    {
        (double low, double high) = (heights.Cast<double>().Min(), heights.Cast<double>().Max());
        if (high - low <= 1e-12 * Math.Abs(high))
        {
            return this;
        }

        double step = RoundStep((high - low) / 9),
            first = Math.Floor(low / step) + 1;
        double[] levels = [.. Enumerable.Range(0, 20).Select(i => (first + i) * step).Where(level => level < high)];
        int decimals = Math.Clamp(-(int)Math.Floor(Math.Log10(1.001 * step)), 0, 15);
        plot.Culture = CultureInfo.InvariantCulture;
        plot.Series.Add(
            new ContourSeries
            {
                ColumnCoordinates = xs,
                RowCoordinates = ys,
                Data = heights,
                ContourLevels = levels,
                ContourLevelStep = step,
                LabelSpacing = 40,
                Color = OxyColor.Parse(Blue),
                LabelBackground = OxyColors.White,
                LabelFormatString = step is < 1e-5 or > 1e7 ? "G4" : Invariant($"F{decimals}"),
                FontSize = FontSize - 1,
            }
        );
        return this;
    }

    /// <summary>A dashed line across the plot.</summary>
    public Chart RuleAtY(double y) => Rule(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = y });

    /// <summary>A dashed line up the plot, with a word above it.</summary>
    public Chart RuleAtX(double x, string word) =>
        Rule(new LineAnnotation { Type = LineAnnotationType.Vertical, X = x })
            .Word(word, (x, plot.Axes[0].Maximum), HorizontalAlignment.Center, VerticalAlignment.Bottom, default);

    /// <summary>A name beside a point.</summary>
    public Chart Name(string name, (double X, double Y) at, bool toLeft) =>
        Word(
            InlineSvg.Verbatim(name, 24),
            at,
            toLeft ? HorizontalAlignment.Right : HorizontalAlignment.Left,
            VerticalAlignment.Middle,
            new(toLeft ? -7 : 7, 0)
        );

    public string ToSvg()
    {
        plot.PlotMargins = new OxyThickness(left, TopMargin, RightMargin, bottom);
        return InlineSvg.Of(plot, width, Math.Ceiling(height));
    }

    private static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * RoundSteps.First(multiple => 1.25 * multiple * power >= rough);
    }

    private static int LabelDigits(Axis axis) =>
        new[] { Math.Ceiling(axis.Minimum / axis.MajorStep), Math.Floor(axis.Maximum / axis.MajorStep) }.Max(steps =>
            axis.LabelFormatter(steps * axis.MajorStep).Length
        );

    private Chart Rule(LineAnnotation rule)
    {
        (rule.Color, rule.LineStyle) = (OxyColor.Parse("#55606C"), LineStyle.Dash);
        plot.Annotations.Add(rule);
        return this;
    }

    private Chart Word(
        string word,
        (double X, double Y) at,
        HorizontalAlignment across,
        VerticalAlignment down,
        ScreenVector offset
    )
    {
        plot.Annotations.Add(
            new TextAnnotation
            {
                Text = word,
                TextPosition = new DataPoint(at.X, at.Y),
                TextHorizontalAlignment = across,
                TextVerticalAlignment = down,
                Offset = offset,
                StrokeThickness = 0,
                Padding = new OxyThickness(0),
            }
        );
        return this;
    }

    private LinearAxis Numbers(
        AxisPosition position,
        IEnumerable<double> values,
        int ticks,
        string? title,
        double length
    )
    {
        (double low, double high) = (values.Min(), values.Max());

        // Equal values, or those that differ only in a double's last digits, have no scale of their own.
        double size = Math.Max(Math.Abs(low), Math.Abs(high)),
            margin = high > low ? Math.Max(0.07 * (high - low), 1e-14 * size)
            : size > 0 ? 0.1 * size
            : 1,
            step = RoundStep((high - low + (2 * margin)) / Math.Max(2, ticks));
        LinearAxis axis = Add(position, low - margin, high + margin, step, value =>
            Phrases.Number(value, 1.001 * step, 1)
        );
        axis.Title = title is null ? null : InlineSvg.Verbatim(title, InlineSvg.Digits(length));
        return axis;
    }

    private LinearAxis Categories(AxisPosition position, string[] labels, int digits) =>
        Add(position, -0.5, labels.Length - 0.5, 1, at =>
            InlineSvg.Verbatim(labels.ElementAtOrDefault((int)Math.Round(at)) ?? "", digits)
        );

    private LinearAxis Add(AxisPosition position, double low, double high, double step, Func<double, string> label)
    {
        var axis = new LinearAxis
        {
            Position = position,
            Minimum = low,
            Maximum = high,
            MajorStep = step,
            MinorStep = high - low,
            MinorTickSize = 0,
            MajorTickSize = 3,
            AxisTickToLabelDistance = 3,
            AxisTitleDistance = 7,
            TicklineColor = OxyColor.Parse(Grey),
            MajorGridlineColor = OxyColor.Parse("#E8EBEE"),
            LabelFormatter = label,
        };
        plot.Axes.Add(axis);
        return axis;
    }
}
