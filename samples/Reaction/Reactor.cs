namespace Reaction;

/// <summary>A made-up process. Its yield peaks at 90%, at 88 °C, 48 minutes and 2.5 of catalyst.</summary>
internal static class Reactor
{
    /// <summary>The batch's number stands in for the noise of a real reactor.</summary>
    public static double Yield(double celsius, double minutes, double catalyst, double batch)
    {
        double a = (celsius - 88) / 20, b = (minutes - 48) / 20, c = catalyst - 2.5;
        return Math.Round(90 - (6 * a * a) - (4 * b * b) - (3 * c * c) - (a * b) + Math.Sin(batch * batch), 1);
    }
}
