using System.Text;
using OxyPlot;

namespace OaGen.Analysis;

/// <summary>Draws every pair of a picture's columns in a triangle of panels.</summary>
internal sealed class PairPanels
{
    private const double Gap = 14,
        Left = 72,
        Top = 44,
        Bottom = 50,
        LegendWidth = 110,
        LegendLine = 20;
    private const int MostLegendLines = 9;
    private const string Font = "Helvetica, Arial, sans-serif";

    private static readonly OxyColor Ink = OxyColor.Parse("#333333"),
        FineGrid = OxyColor.Parse("#D8D8D8"),
        CoarseGrid = OxyColor.Parse("#777777");

    private readonly Picture picture;
    private readonly (string Name, int End)[] groups;
    private readonly int panels;
    private readonly double side;

    public PairPanels(Picture picture)
    {
        picture = picture.Drawable();
        (this.picture, groups, panels) = (picture, picture.Groups(), picture.Columns.Count - 1);
        side = Math.Max(180, 420 / panels);
    }

    /// <summary>The legend goes in the empty corner, or beside a single panel.</summary>
    private double LegendLeft => Left + (Math.Max(1, panels - 1) * (side + Gap)) + 12;

    public string ToSvg()
    {
        double width = Math.Max(Left + (panels * (side + Gap)), groups.Length > 1 ? LegendLeft + LegendWidth : 0),
            height = Top + (panels * (side + Gap)) - Gap + Bottom;

        // The library closes the stream that it writes to.
        using var svg = new MemoryStream();
        using (
            var canvas = new SvgRenderContext(
                svg,
                width,
                height,
                isDocument: false,
                new PdfRenderContext(width, height, OxyColors.White),
                OxyColors.White,
                true
            )
        )
        {
            Text(canvas, new ScreenPoint(12, 20), picture.Title, 14, (int)(width / 7.2), HorizontalAlignment.Left);
            for (int row = 0; row < panels; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    Panel(
                        canvas,
                        new OxyRect(Left + (column * (side + Gap)), Top + (row * (side + Gap)), side, side),
                        picture.Columns[column],
                        picture.Columns[row + 1]
                    );
                }

                Labels(canvas, row);
            }

            Legend(canvas);
            canvas.Complete();
            canvas.Flush();
        }

        return Encoding.UTF8.GetString(svg.ToArray()).TrimStart('\uFEFF').ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>Writes a line of text as it is, cut to at most <paramref name="most"/> characters.</summary>
    private static void Text(
        SvgRenderContext canvas,
        ScreenPoint at,
        string text,
        double size,
        int most,
        HorizontalAlignment alignment = HorizontalAlignment.Center,
        double angle = 0
    )
    {
        Rune[] runes = [.. Phrases.Drawable(text).Take(most + 1)];
        canvas.DrawText(
            at,
            runes.Length > most ? string.Concat(runes[..(most - 1)]) + "…" : string.Concat(runes),
            Ink,
            Font,
            size,
            FontWeights.Normal,
            angle,
            alignment,
            VerticalAlignment.Middle,
            null
        );
    }

    private static void Dot(SvgRenderContext canvas, double x, double y, double radius, OxyColor color) =>
        canvas.DrawEllipse(
            new OxyRect(x - radius, y - radius, 2 * radius, 2 * radius),
            color,
            OxyColors.Undefined,
            0,
            EdgeRenderingMode.Automatic
        );

    private static void Grid(SvgRenderContext canvas, OxyRect box, int across, int up, OxyColor color)
    {
        foreach (double x in Enumerable.Range(1, across - 1).Select(line => box.Left + (box.Width * line / across)))
        {
            Line(new(x, box.Top), new(x, box.Bottom));
        }

        foreach (double y in Enumerable.Range(1, up - 1).Select(line => box.Top + (box.Height * line / up)))
        {
            Line(new(box.Left, y), new(box.Right, y));
        }

        void Line(ScreenPoint from, ScreenPoint to) =>
            canvas.DrawLine([from, to], color, 1, EdgeRenderingMode.Automatic, null, LineJoin.Miter);
    }

    /// <summary>
    /// The runs of an array that share a cell are laid out in a small square, so that they can be counted.
    /// </summary>
    private static ((double X, double Y)[] Points, double Room) Spread(Scatter x, Scatter y)
    {
        (double X, double Y)[] points = [.. x.Places.Zip(y.Places)];
        if (!x.IsDiscrete)
        {
            return (points, 0.7 / Math.Sqrt(points.Length));
        }

        int[][] cells =
        [
            .. Enumerable.Range(0, points.Length).GroupBy(run => points[run]).Select(cell => cell.ToArray()),
        ];
        int across = (int)Math.Ceiling(Math.Sqrt(cells.Max(cell => cell.Length)));
        double room = Math.Min(0.08, 0.8 / Math.Max(x.Cells, y.Cells) / across);
        foreach (int[] cell in cells)
        {
            for (int i = 0; i < cell.Length; i++)
            {
                points[cell[i]].X += room * ((i % across) - ((Math.Min(across, cell.Length) - 1) / 2.0));
                points[cell[i]].Y -= room * ((i / across) - ((cell.Length - 1) / across / 2.0));
            }
        }

        return (points, room);
    }

    private OxyColor ColorOf(int group) =>
        groups.Length <= Palette.Colours.Length
            ? OxyColor.Parse(Palette.Colours[group])
            : OxyColor.FromHsv((double)group / groups.Length, 0.85, group % 2 == 0 ? 0.9 : 0.6);

    private void Panel(SvgRenderContext canvas, OxyRect box, Scatter x, Scatter y)
    {
        int coarse = Math.Clamp(picture.Parts.CollapsedLevels, 1, Limits.Levels);
        Grid(canvas, box, x.Cells, y.Cells, FineGrid);
        Grid(canvas, box, coarse, coarse, CoarseGrid);
        canvas.DrawRectangle(box, OxyColors.Undefined, Ink, 1, EdgeRenderingMode.Automatic);
        ((double X, double Y)[] points, double room) = Spread(x, y);
        for (int run = 0, group = 0; run < points.Length; run++)
        {
            group += run == groups[group].End ? 1 : 0;
            Dot(
                canvas,
                box.Left + (points[run].X * side),
                box.Bottom - (points[run].Y * side),
                Math.Clamp(0.4 * room * side, 0.5, 4),
                ColorOf(group)
            );
        }
    }

    /// <summary>
    /// Names and ticks for one column of panels, below it, and for the row of the same number, to its left.
    /// </summary>
    private void Labels(SvgRenderContext canvas, int index)
    {
        Scatter x = picture.Columns[index],
            y = picture.Columns[index + 1];
        double left = Left + (index * (side + Gap)),
            bottom = Top + (index * (side + Gap)) + side,
            floor = Top + (panels * (side + Gap)) - Gap;
        Text(canvas, new ScreenPoint(left + (side / 2), floor + 32), x.Name, 13, (int)(side / 7.5));
        Text(canvas, new ScreenPoint(14, bottom - (side / 2)), y.Name, 13, (int)(side / 7.5), angle: -90);
        foreach ((double place, string text) in x.Ticks)
        {
            HorizontalAlignment alignment =
                place == 0 ? HorizontalAlignment.Left
                : place == 1 ? HorizontalAlignment.Right
                : HorizontalAlignment.Center;
            Text(
                canvas,
                new ScreenPoint(left + (place * side), floor + 12),
                text,
                10,
                Math.Max(3, (int)(side / x.Ticks.Length / 6.5)),
                alignment
            );
        }

        foreach ((double place, string text) in y.Ticks)
        {
            Text(
                canvas,
                new ScreenPoint(Left - 5, bottom - Math.Clamp(place * side, 4, side - 4)),
                text,
                10,
                y.IsDiscrete ? 7 : 10,
                HorizontalAlignment.Right
            );
        }
    }

    private void Legend(SvgRenderContext canvas)
    {
        for (int line = 0; groups.Length > 1 && line < Math.Min(groups.Length, MostLegendLines); line++)
        {
            // With too many groups to list, the lines are spread from the first to the last.
            int group = groups.Length <= MostLegendLines ? line : line * (groups.Length - 1) / (MostLegendLines - 1);
            double y = Top + 10 + (line * LegendLine);
            Dot(canvas, LegendLeft, y, 4, ColorOf(group));
            Text(canvas, new ScreenPoint(LegendLeft + 10, y), groups[group].Name, 12, 14, HorizontalAlignment.Left);
        }
    }
}
