using System.Runtime.CompilerServices;
using OaGen.Sampling;

namespace OaGen.Kinds;

/// <summary>
/// The inverse of a design's information matrix M, kept up to date as single runs change. Released bytes depend on
/// the order of its scalar operations.
/// </summary>
/// <remarks>
/// If a run's row gains δ, M gains δw' + wδ' + gδδ'. Here w is the run's row of V⁻¹X and g its diagonal entry of V⁻¹,
/// which without whole plots are the row itself and 1. Woodbury's identity gives the rest.
/// </remarks>
/// <param name="p">The number of parameters.</param>
/// <param name="moments">B, for the criterion I, which is the trace of M⁻¹B. Null for the criterion D.</param>
internal sealed class Information(int p, double[][]? moments)
{
    /// <summary>
    /// A change that keeps less of the determinant than this is never made: it would cost too many digits.
    /// </summary>
    private const double LeastRatio = 1e-4;

    private readonly Form inverse = new(p);

    /// <summary>M⁻¹BM⁻¹.</summary>
    private readonly Form? spread = moments is null ? null : new(p);

    private readonly double[] first = new double[p],
        second = new double[p];

    private double diagonal,
        trace;

    /// <summary>ln det M, or the logarithm of 1/I. More is better.</summary>
    public double Score { get; private set; }

    /// <summary>About the number of multiplications so far.</summary>
    public long Steps { get; set; }

    public double[][] Inverse => inverse.Matrix;

    public static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    [MethodImpl(Hot.Loop)]
    public static void Add(double[] sum, double times, double[] row)
    {
        for (int i = 0; i < sum.Length && i < row.Length; i++)
        {
            sum[i] += times * row[i];
        }
    }

    /// <summary>Starts anew from M, which it overwrites. False if M is singular, or too nearly so.</summary>
    public bool Reset(double[][] matrix)
    {
        Steps += (long)p * p * p * (spread is null ? 1 : 3);
        double[] sizes = [.. matrix.Select((row, i) => row[i])];
        Score = 0;
        for (int k = 0; k < p; k++)
        {
            if (!(matrix[k][k] > 1e-10 * (sizes[k] + 1)))
            {
                return false;
            }

            Score += PortableMath.Log(matrix[k][k]);
            Sweep(matrix, k);
        }

        inverse.Matrix = matrix;
        if (spread is not null)
        {
            double[][] product = Product(matrix, moments!);
            trace = Enumerable.Range(0, p).Aggregate(0.0, (sum, i) => sum + product[i][i]);
            (spread.Matrix, Score) = (Product(product, matrix), -PortableMath.Log(trace));
        }

        return true;
    }

    /// <summary>Gives the action that brings back the present state.</summary>
    public Action Remember()
    {
        Steps += p * p;
        (double[][] m, double[][]? g, double t, double s) = (inverse.Copy(), spread?.Copy(), trace, Score);
        return () => (inverse.Matrix, (spread ?? inverse).Matrix, trace, Score) = (m, g ?? m, t, s);
    }

    /// <summary>Turns to the run that may change next.</summary>
    public void Focus(double[] w, double g)
    {
        Steps += p * p * (spread is null ? 1 : 2);
        diagonal = g;
        inverse.Focus(w);
        spread?.Focus(w);
    }

    /// <summary>
    /// The factor by which a change to that run would improve the criterion, or 0 if it cannot be made.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double Gain(RowChange change)
    {
        Steps += (40 + (change.Count * (change.Count + 8))) * (spread is null ? 1 : 2);
        (double e, double b, double d) = Core(change);
        double ratio = (b * b) - (e * d);
        if (ratio < LeastRatio || spread is null)
        {
            return ratio < LeastRatio ? 0 : ratio;
        }

        (double ee, double bb) = spread.Products(change);
        double after = trace + (((d * ee) - (2 * b * bb) + (e * spread.Length)) / ratio);
        return after > 0 ? trace / after : 0;
    }

    /// <summary>Makes a change whose <see cref="Gain"/> is not 0.</summary>
    [MethodImpl(Hot.Loop)]
    public void Apply(RowChange change)
    {
        Steps += p * ((2 * p) + change.Count) * (spread is null ? 1 : 3);
        double gain = Gain(change);
        (Score, trace) = (Score + PortableMath.Log(gain), trace / gain);
        (double e, double b, double d) = Core(change);
        double ratio = (b * b) - (e * d);
        double[] moved = inverse.Times(change);
        for (int i = 0; i < p; i++)
        {
            first[i] = ((d * moved[i]) - (b * inverse.Image[i])) / ratio;
            second[i] = ((e * inverse.Image[i]) - (b * moved[i])) / ratio;
        }

        inverse.Add(first, moved, second, inverse.Image);
        if (spread is not null)
        {
            (double ee, double bb) = spread.Products(change);
            (double[] one, double[] other) = (spread.Times(change), spread.Image);
            for (int i = 0; i < p; i++)
            {
                one[i] += ((ee * first[i]) + (bb * second[i])) / 2;
                other[i] += ((bb * first[i]) + (spread.Length * second[i])) / 2;
            }

            spread.Add(first, one, second, other);
            spread.Add(one, first, other, second);
        }
    }

    /// <summary>One step of Gauss and Jordan's inversion in place.</summary>
    private static void Sweep(double[][] matrix, int k)
    {
        double[] top = matrix[k];
        double pivot = top[k];
        top[k] = 1;
        for (int j = 0; j < top.Length; j++)
        {
            top[j] /= pivot;
        }

        foreach (double[] row in matrix.Where(row => row != top))
        {
            double times = -row[k];
            row[k] = 0;
            Add(row, times, top);
        }
    }

    private double[][] Product(double[][] left, double[][] right)
    {
        double[][] product = Square(p);
        for (int i = 0; i < p; i++)
        {
            for (int k = 0; k < p; k++)
            {
                Add(product[i], left[i][k], right[k]);
            }
        }

        return product;
    }

    /// <summary>The symmetric 2 × 2 matrix [e b; b d] that Woodbury's identity inverts.</summary>
    private (double E, double B, double D) Core(RowChange change)
    {
        (double own, double mixed) = inverse.Products(change);
        return (own, 1 + mixed, inverse.Length - diagonal);
    }

    /// <summary>A symmetric matrix A, with its products with the w in focus.</summary>
    private sealed class Form(int p)
    {
        private readonly double[] moved = new double[p];

        public double[][] Matrix { get; set; } = [];

        /// <summary>Aw.</summary>
        public double[] Image { get; } = new double[p];

        /// <summary>w'Aw.</summary>
        public double Length { get; private set; }

        public double[][] Copy() => Array.ConvertAll(Matrix, row => (double[])row.Clone());

        [MethodImpl(Hot.Loop)]
        public void Focus(double[] w)
        {
            double length = 0;
            for (int i = 0; i < p; i++)
            {
                double[] row = Matrix[i];
                double sum = 0;
                for (int j = 0; j < row.Length; j++)
                {
                    sum += row[j] * w[j];
                }

                Image[i] = sum;
                length += sum * w[i];
            }

            Length = length;
        }

        /// <summary>δ'Aδ and δ'Aw.</summary>
        [MethodImpl(Hot.Loop)]
        public (double Own, double Mixed) Products(RowChange change)
        {
            (int[] columns, double[] amounts, double own, double mixed) = (change.Columns, change.Amounts, 0, 0);
            for (int i = 0; i < change.Count; i++)
            {
                double[] row = Matrix[columns[i]];
                double sum = row[columns[i]] * amounts[i] / 2;
                for (int j = 0; j < i; j++)
                {
                    sum += row[columns[j]] * amounts[j];
                }

                own += sum * amounts[i];
                mixed += Image[columns[i]] * amounts[i];
            }

            return (2 * own, mixed);
        }

        /// <summary>Aδ, which is good until the next call.</summary>
        public double[] Times(RowChange change)
        {
            Array.Clear(moved, 0, p);
            for (int i = 0; i < change.Count; i++)
            {
                Information.Add(moved, change.Amounts[i], Matrix[change.Columns[i]]);
            }

            return moved;
        }

        /// <summary>Adds ab' + cd'.</summary>
        [MethodImpl(Hot.Loop)]
        public void Add(double[] a, double[] b, double[] c, double[] d)
        {
            for (int i = 0; i < p; i++)
            {
                (double[] row, double x, double y) = (Matrix[i], a[i], c[i]);
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] += (x * b[j]) + (y * d[j]);
                }
            }
        }
    }
}
