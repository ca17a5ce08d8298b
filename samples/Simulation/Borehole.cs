namespace Simulation;

/// <summary>The borehole function: the flow of water, in m³ a year, through a shaft that joins two aquifers.</summary>
internal static class Borehole
{
    public static (double Low, double High)[] Ranges { get; } =
    [
        (0.05, 0.15),    // radius of the borehole, m
        (100, 50000),    // radius of influence, m
        (63070, 115600), // transmissivity of the upper aquifer, m² a year
        (990, 1110),     // head of the upper aquifer, m
        (63.1, 116),     // transmissivity of the lower aquifer, m² a year
        (700, 820),      // head of the lower aquifer, m
        (1120, 1680),    // length of the borehole, m
        (9855, 12045),   // hydraulic conductivity, m a year
    ];

    /// <summary>The mean of <see cref="Flow"/> over the ranges, by Gauss–Legendre quadrature.</summary>
    public const double MeanFlow = 77.6513;

    public static double Flow(double[] x) => Flow(x, 2 * Math.PI, 1);

    /// <summary>A cruder model, which stands in for a cheap simulator.</summary>
    public static double RoughFlow(double[] x) => Flow(x, 5, 1.5);

    private static double Flow(double[] x, double scale, double offset)
    {
        double log = Math.Log(x[1] / x[0]),
            resistance = log * (offset + (2 * x[6] * x[2] / (log * x[0] * x[0] * x[7])) + (x[2] / x[4]));
        return scale * x[2] * (x[3] - x[5]) / resistance;
    }
}
