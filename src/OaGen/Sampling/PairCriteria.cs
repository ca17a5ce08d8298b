using System.Numerics;
using System.Runtime.CompilerServices;

namespace OaGen.Sampling;

/// <summary>
/// A criterion that is a sum over pairs of runs, with one number kept for each pair. Coordinates are in intervals,
/// counted from the middle of the range.
/// </summary>
internal interface IPairCriterion
{
    /// <summary>A pair's number before any factor is joined.</summary>
    double Empty { get; }

    /// <summary>A number that makes <see cref="Change"/> zero, for the pairs that a swap does not concern.</summary>
    double Ignored { get; }

    /// <summary>A pair's number with one more factor, in which its runs are at x and y.</summary>
    double Join(double pair, double x, double y);

    /// <summary>The reverse of <see cref="Join"/>.</summary>
    double Leave(double pair, double x, double y);

    /// <summary>What the pairs of other runs, at x, with two runs at a and b gain when those two swap.</summary>
    Vector<double> Change(Vector<double> a, Vector<double> b, Vector<double> x, Vector<double> ofA, Vector<double> ofB);
}

/// <summary>
/// The sum of the distances to the power −64, which the nearest pairs decide. A pair keeps its square.
/// </summary>
internal readonly struct MaximinCriterion(int runs, int factors) : IPairCriterion
{
    // The mean square of a distance. Dividing by it keeps the powers within a double.
    private readonly Vector<double> scale = new((double)factors * runs * runs / 6);

    public double Empty => 0;

    public double Ignored => double.PositiveInfinity;

    public double Join(double pair, double x, double y) => pair + ((x - y) * (x - y));

    public double Leave(double pair, double x, double y) => pair - ((x - y) * (x - y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Change(
        Vector<double> a,
        Vector<double> b,
        Vector<double> x,
        Vector<double> ofA,
        Vector<double> ofB
    )
    {
        Vector<double> gain = (b - a) * (a + b - x - x);
        return Power(ofA + gain) - Power(ofA) + (Power(ofB - gain) - Power(ofB));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Power(Vector<double> square)
    {
        Vector<double> power = scale / square;
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }
}

/// <summary>The sum of 1/Π(x − y)², which keeps points apart in every set of factors.</summary>
internal readonly struct MaxProCriterion(int runs) : IPairCriterion
{
    // The geometric mean of (x − y)² over all pairs. Dividing by it keeps long products within a double.
    private readonly double scale = PortableMath.Exp(
        Enumerable.Range(1, runs - 1).Aggregate(0.0, (sum, gap) => sum + ((runs - gap) * PortableMath.Log(gap)))
            * 4
            / ((double)runs * (runs - 1))
    );

    public double Empty => 1;

    public double Ignored => 0;

    public double Join(double pair, double x, double y) => pair * (scale / ((x - y) * (x - y)));

    public double Leave(double pair, double x, double y) => pair * ((x - y) * (x - y) / scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Change(
        Vector<double> a,
        Vector<double> b,
        Vector<double> x,
        Vector<double> ofA,
        Vector<double> ofB
    )
    {
        Vector<double> toA = (a - x) * (a - x),
            toB = (b - x) * (b - x);
        return (toA - toB) * ((ofA * toA) - (ofB * toB)) / (toA * toB);
    }
}

/// <summary>The part of the squared centred L2 discrepancy that is a sum over pairs, times n²/2.</summary>
internal readonly struct DiscrepancyCriterion(int runs) : IPairCriterion
{
    // Twice the range.
    private readonly double whole = 2.0 * runs;

    public double Empty => 1;

    public double Ignored => 0;

    public double Join(double pair, double x, double y) => pair * Term(x, y);

    public double Leave(double pair, double x, double y) => pair / Term(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Change(
        Vector<double> a,
        Vector<double> b,
        Vector<double> x,
        Vector<double> ofA,
        Vector<double> ofB
    )
    {
        Vector<double> common = new Vector<double>(whole) + Vector.Abs(x),
            withA = common + Vector.Abs(a) - Vector.Abs(a - x),
            withB = common + Vector.Abs(b) - Vector.Abs(b - x);
        return (withB - withA) * ((ofA * withB) - (ofB * withA)) / (withA * withB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Term(double x, double y) => (whole + Math.Abs(x) + Math.Abs(y) - Math.Abs(x - y)) / whole;
}

/// <summary>The rest of the discrepancy, on the same scale: for each run, one product less another.</summary>
internal sealed class DiscrepancyOfRuns
{
    private readonly double[] withItself;
    private readonly double[] withCube;

    public DiscrepancyOfRuns(int runs, double[][] columns)
    {
        withItself = new double[runs];
        withCube = new double[runs];
        for (int run = 0; run < runs; run++)
        {
            withItself[run] = columns.Aggregate(0.5, (product, column) => product * Itself(column[run]));
            withCube[run] = columns.Aggregate((double)runs, (product, column) => product * Cube(column[run]));
        }
    }

    /// <summary>What the criterion gains when a run moves in one factor.</summary>
    public double Change(int run, double from, double to) =>
        (withItself[run] * ((Itself(to) / Itself(from)) - 1)) - (withCube[run] * ((Cube(to) / Cube(from)) - 1));

    public void Move(int run, double from, double to)
    {
        withItself[run] *= Itself(to) / Itself(from);
        withCube[run] *= Cube(to) / Cube(from);
    }

    private double Itself(double x) => 1 + (Math.Abs(x) / withCube.Length);

    private double Cube(double x)
    {
        double distance = Math.Abs(x) / withCube.Length;
        return 1 + (distance * (1 - distance) / 2);
    }
}
