using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;

namespace OaGen.Analysis;

/// <summary>Renders a plot as an element that scales with its place, and can share a page with others.</summary>
internal sealed partial class InlineSvg : SvgRenderContext
{
    /// <summary>
    /// Breaks up the library's marks for subscripts and superscripts. It is taken out again on drawing.
    /// </summary>
    private const string Guard = "\u0001";

    /// <summary>The width of a digit, as a share of the font's size.</summary>
    private const double DigitWidth = 0.56;

    /// <summary>
    /// The library puts the baseline at the foot of a text's box, which is too low by this share of its size.
    /// </summary>
    private const double Descent = 0.15;

    private InlineSvg(Stream stream, double width, double height)
        : base(stream, width, height, false, new PdfRenderContext(1, 1, OxyColors.White), OxyColors.Undefined, true) { }

    public static string Of(IPlotModel plot, double width, double height)
    {
        using var bytes = new MemoryStream();
        using (var canvas = new InlineSvg(bytes, width, height))
        {
            plot.Update(true);
            plot.Render(canvas, new OxyRect(0, 0, width, height));
            canvas.Complete();
            canvas.Flush();
        }

        if (plot is PlotModel model && model.GetLastPlotException() is { } failure)
        {
            throw failure;
        }

        // The library's opening tag has a fixed size, and names the addresses of namespaces that HTML does not need.
        string svg = Encoding.UTF8.GetString(bytes.ToArray());
        int content = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        svg = Indent().Replace(svg[content..], "");
        return Invariant($"""<svg viewBox="0 0 {width} {height}">{svg}""");
    }

    /// <summary>A user's text as it is, cut to the width of some digits. Like labels often differ at the end.</summary>
    public static string Verbatim(string text, int digits)
    {
        Rune[] runes = [.. Phrases.Drawable(text)];
        string start = string.Concat(Fitting(runes, 2 * digits / 3)),
            end = string.Concat(Enumerable.Reverse(Fitting(Enumerable.Reverse(runes), (digits - 1) / 3))),
            shown = Label.Width(text) <= digits ? string.Concat(runes) : $"{start}…{end}";
        return shown.Replace("{", Guard + "{", StringComparison.Ordinal);

        static Rune[] Fitting(IEnumerable<Rune> from, int room) =>
            [.. from.TakeWhile(rune => (room -= Label.Width($"{rune}")) >= 0)];
    }

    /// <summary>How many digits fit into a width.</summary>
    public static int Digits(double width) => (int)(width / (DigitWidth * Chart.FontSize));

    public static double Width(int digits) => digits * DigitWidth * Chart.FontSize;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Label.Width(text) * DigitWidth * fontSize, fontSize);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) =>
        base.DrawText(
            rotate == 0 ? new ScreenPoint(p.X, p.Y - (Descent * fontSize)) : p,
            (text ?? "").Replace(Guard, "", StringComparison.Ordinal),
            c,
            null,
            fontSize,
            fontWeight,
            rotate,
            halign,
            valign,
            null
        );

    /// <summary>Each plot would give its clip paths the same names, and the axes hold all that is drawn.</summary>
    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }

    [GeneratedRegex(@"\r?\n *")]
    private static partial Regex Indent();
}
