using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace OaGen.Analysis;

/// <summary>The surrogate's terms at the points that it is fitted to, and the sums that fitting takes.</summary>
/// <param name="bases">The functions of each input.</param>
/// <param name="values">Each input at each point.</param>
internal sealed class TermColumns(InputBasis[] bases, double[][] values)
{
    private readonly double[][][] functions = [.. bases.Zip(values, Tabulate)];

    public InputBasis[] Bases => bases;

    /// <summary>The width of the vectors is fixed, so that every machine adds in the same order.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Dot(double[] a, double[] b)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(a.AsSpan()),
            right = MemoryMarshal.Cast<double, Vector256<double>>(b.AsSpan());
        (Vector256<double> even, Vector256<double> odd) = (Vector256<double>.Zero, Vector256<double>.Zero);
        int done = 0;
        for (; done + 1 < left.Length; done += 2)
        {
            even += left[done] * right[done];
            odd += left[done + 1] * right[done + 1];
        }

        even += odd;
        double sum = even[0] + even[1] + even[2] + even[3];
        for (int i = done * Vector256<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    public static void Multiply(double[] a, double[] b, double[] product)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(a, i) * new Vector<double>(b, i)).CopyTo(product, i);
        }

        for (; i < a.Length; i++)
        {
            product[i] = a[i] * b[i];
        }
    }

    [MethodImpl(Hot.Loop)]
    public static void Subtract(double[] from, double weight, double[] column)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= from.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(from, i) - (new Vector<double>(column, i) * weight)).CopyTo(from, i);
        }

        for (; i < from.Length; i++)
        {
            from[i] -= column[i] * weight;
        }
    }

    public double[] Of(int input, int degree) => functions[input][degree - 1];

    /// <summary>Writes a term times some weights.</summary>
    public double[] Weigh(SurrogateTerm term, double[] weights, double[] product)
    {
        weights.CopyTo(product, 0);
        foreach ((int input, int degree) in term.Parts)
        {
            Multiply(product, Of(input, degree), product);
        }

        return product;
    }

    [MethodImpl(Hot.Loop)]
    private static double[][] Tabulate(InputBasis basis, double[] values)
    {
        double[][] columns = [.. Enumerable.Range(0, basis.Degrees).Select(_ => new double[values.Length])];
        for (int point = 0; point < values.Length; point++)
        {
            double[] functions = basis.At(values[point]);
            for (int degree = 1; degree < functions.Length; degree++)
            {
                columns[degree - 1][point] = functions[degree];
            }
        }

        return columns;
    }
}
