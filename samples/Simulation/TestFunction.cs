using static System.Math;

namespace Simulation;

/// <summary>A standard test function, of inputs that are uniform on [0, 1).</summary>
internal sealed record TestFunction(string Name, int Inputs, Func<double[], double> At)
{
    public static IReadOnlyList<TestFunction> All { get; } =
    [
        Scaled("Ishigami", [(-PI, PI), (-PI, PI), (-PI, PI)], Ishigami),
        Scaled("OTL circuit", [(50, 150), (25, 70), (0.5, 3), (1.2, 2.5), (0.25, 1.2), (50, 300)], Circuit),
        Scaled(
            "Piston",
            [(30, 60), (0.005, 0.02), (0.002, 0.01), (1000, 5000), (90000, 110000), (290, 296), (340, 360)],
            Piston
        ),
        Scaled("Borehole", Borehole.Ranges, Borehole.Flow),
        new("Robot arm", 8, RobotArm),
        Scaled(
            "Wing weight",
            [
                (150, 200), (220, 300), (6, 10), (-10, 10), (16, 45),
                (0.5, 1), (0.08, 0.18), (2.5, 6), (1700, 2500), (0.025, 0.08),
            ],
            WingWeight
        ),
        new("Sobol' g", 12, SobolG),
        new("Morris", 20, Morris),

        // Genz's six families, with the difficulties that are usual for them.
        Genz("oscillatory", 16, 9, (a, x, u) => a * x, sum => Cos(1 + sum)),
        Genz("product peak", 5, 7.25, (a, x, u) => -Log(1 + (a * a * (x - u) * (x - u))), Exp),
        Genz("corner peak", 10, 1.85, (a, x, u) => a * x, sum => Pow(1 + sum, -11)),
        Genz("Gaussian", 24, 7.03, (a, x, u) => -a * a * (x - u) * (x - u), Exp),
        Genz("continuous", 14, 20.4, (a, x, u) => -a * Abs(x - u), Exp),
        Cut(Genz("discontinuous", 4, 4.3, (a, x, u) => a * x, Exp)),
    ];

    private static TestFunction Scaled(string name, (double Low, double High)[] ranges, Func<double[], double> at) =>
        new(
            name,
            ranges.Length,
            unit =>
            {
                var x = new double[unit.Length];
                for (int i = 0; i < x.Length; i++)
                {
                    x[i] = ranges[i].Low + (unit[i] * (ranges[i].High - ranges[i].Low));
                }

                return at(x);
            }
        );

    /// <summary>
    /// A function of a sum of terms. The weights a fall evenly and sum to the difficulty; u are the peaks.
    /// </summary>
    private static TestFunction Genz(
        string family,
        int inputs,
        double difficulty,
        Func<double, double, double, double> term,
        Func<double, double> outer
    )
    {
        double step = 2 * difficulty / (inputs * (inputs + 1));
        double[] peaks = [.. Enumerable.Range(1, inputs).Select(i => i * Sqrt(2) % 1)];
        return new(
            $"Genz {family}",
            inputs,
            x =>
            {
                double sum = 0;
                for (int i = 0; i < inputs; i++)
                {
                    sum += term(step * (inputs - i), x[i], peaks[i]);
                }

                return outer(sum);
            }
        );
    }

    private static TestFunction Cut(TestFunction whole) =>
        whole with { At = x => x[0] > Sqrt(2) - 1 || x[1] > Sqrt(8) - 2 ? 0 : whole.At(x) };

    private static double Ishigami(double[] x) => (Sin(x[0]) * (1 + (0.1 * Pow(x[2], 4)))) + (7 * Pow(Sin(x[1]), 2));

    private static double Circuit(double[] x)
    {
        double bias = 12 * x[1] / (x[0] + x[1]),
            gain = x[5] * (x[4] + 9);
        return (((bias + 0.74) * gain) + (11.35 * x[2]) + (0.74 * x[2] * gain / x[3])) / (gain + x[2]);
    }

    private static double Piston(double[] x)
    {
        (double mass, double area, double start, double spring, double pressure) = (x[0], x[1], x[2], x[3], x[4]);
        double gas = pressure * start * x[5] / x[6],
            force = (pressure * area) + (19.62 * mass) - (spring * start / area),
            volume = area / (2 * spring) * (Sqrt((force * force) + (4 * spring * gas)) - force);
        return 2 * PI * Sqrt(mass / (spring + (area * area * gas / (volume * volume))));
    }

    private static double RobotArm(double[] x)
    {
        (double angle, double across, double up) = (0, 0, 0);
        for (int i = 0; i < 4; i++)
        {
            angle += 2 * PI * x[i];
            (across, up) = (across + (x[4 + i] * Cos(angle)), up + (x[4 + i] * Sin(angle)));
        }

        return Sqrt((across * across) + (up * up));
    }

    private static double WingWeight(double[] x)
    {
        double sweep = Cos(x[3] * PI / 180),
            size = Pow(x[0], 0.758) * Pow(x[1], 0.0035) * Pow(x[4], 0.006) * Pow(x[7] * x[8], 0.49),
            shape = Pow(x[2] / (sweep * sweep), 0.6) * Pow(x[5], 0.04) * Pow(100 * x[6] / sweep, -0.3);
        return (0.036 * size * shape) + (x[0] * x[9]);
    }

    private static double SobolG(double[] x)
    {
        double product = 1;
        for (int i = 0; i < x.Length; i++)
        {
            product *= (Abs((4 * x[i]) - 2) + i) / (1 + i);
        }

        return product;
    }

    /// <summary>
    /// The minor coefficients are ±1 by the parity of their indices, in place of Morris's random ones.
    /// </summary>
    private static double Morris(double[] x)
    {
        Span<double> w = stackalloc double[x.Length];
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            w[i] = (2 * (i is 2 or 4 or 6 ? 1.1 * x[i] / (x[i] + 0.1) : x[i])) - 1;
            sum += w[i] * (i < 10 ? 20 : (2 * (i % 2)) - 1);
            for (int j = 0; j < i; j++)
            {
                sum += w[i] * w[j] * (i < 6 ? -15 : 1 - (2 * ((i + j) % 2)));
                for (int k = 0; i < 5 && k < j; k++)
                {
                    sum -= 10 * w[i] * w[j] * w[k];
                }
            }
        }

        return sum + (5 * w[0] * w[1] * w[2] * w[3]);
    }
}
