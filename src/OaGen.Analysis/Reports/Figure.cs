namespace OaGen.Analysis;

/// <summary>One plot. Its words are plain text, and only its picture is markup.</summary>
/// <param name="Caption">What stands above it, or nothing.</param>
/// <param name="Svg">The picture.</param>
/// <param name="Aside">A figure in small print beside the caption.</param>
internal sealed record Figure(string Caption, string Svg, string Aside = "")
{
    /// <summary>The label and the colour of each line, where there are several.</summary>
    public (string Label, string Colour)[] Keys { get; init; } = [];
}

/// <summary>Plots of one kind under a heading.</summary>
/// <param name="Title">The heading.</param>
/// <param name="Note">How to read them, or why there are none.</param>
/// <param name="Size">The room that each takes.</param>
/// <param name="Figures">The plots.</param>
internal sealed record FigureGroup(string Title, string Note, FigureSize Size, Figure[] Figures)
{
    /// <summary>Whether it stands beside other groups, and so holds one plot at most.</summary>
    public bool IsBeside { get; private init; }

    public static FigureGroup Beside(string title, string note, Chart chart) =>
        new(title, note, chart.Size, [new("", chart.ToSvg())]) { IsBeside = true };

    /// <summary>A note in the place of a plot.</summary>
    public static FigureGroup Beside(string title, string note) =>
        new(title, note, FigureSize.Half, []) { IsBeside = true };
}

/// <summary>How many plots stand side by side on a desktop.</summary>
internal enum FigureSize
{
    Sixth,
    Third,
    Half,
}
