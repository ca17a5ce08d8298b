namespace OaGen.Analysis;

internal static class Palette
{
    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers.</summary>
    public static string[] Colours { get; } =
    ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#000000", "#F0E442"];
}
