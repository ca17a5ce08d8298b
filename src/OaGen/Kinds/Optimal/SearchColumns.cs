using System.Runtime.CompilerServices;
using OaGen.Models;

namespace OaGen.Kinds;

/// <summary>The columns in which a run's row would change, and by how much.</summary>
internal sealed class RowChange(int parameters)
{
    public int[] Columns { get; } = new int[parameters];

    public double[] Amounts { get; } = new double[parameters];

    public int Count { get; set; }
}

/// <summary>
/// A model's columns, recoded to be orthonormal over the settings of each factor. That changes neither criterion's
/// best design, keeps unevenly spaced numbers well conditioned, and makes the moments of the region the identity.
/// </summary>
internal sealed class SearchColumns
{
    /// <summary>For each factor and level, 1 and then the values of its contrasts or polynomials.</summary>
    private readonly double[][][] basis;

    /// <summary>Each column is the product of two such values.</summary>
    private readonly (Part One, Part Other)[] columns;

    /// <summary>For each factor, the columns that it has a part in.</summary>
    private readonly (int Column, int Index, Part Other)[][] touching;

    public SearchColumns(ModelClaims claims)
    {
        ModelMatrix model = claims.Matrix;
        basis = [.. model.Factors.Select((factor, i) => Basis(factor, claims.Settable(i)))];
        columns = [default, .. model.Terms.SelectMany(Columns)];
        ILookup<int, (int, int, Part)> parts = (
            from column in Enumerable.Range(0, Count)
            from pair in (IEnumerable<(Part Own, Part Other)>)
                [columns[column], (columns[column].Other, columns[column].One)]
            where pair.Own.Index > 0
            select (pair.Own.Factor, Entry: (column, pair.Own.Index, pair.Other))
        ).ToLookup(each => each.Factor, each => each.Entry);
        touching = [.. model.Factors.Select((_, factor) => parts[factor].ToArray())];

        IEnumerable<(Part, Part)> Columns(Monomial term) =>
            term.Factors is [int a, int b]
                ? a == b
                    ? [(new Part(a, 2), default)]
                    : from one in Main(a)
                      from other in Main(b)
                      select (one, other)
                : Main(term.Factors[0]).Select(part => (part, default(Part)));

        IEnumerable<Part> Main(int factor) =>
            Enumerable.Range(1, model.Factors[factor].Width).Select(index => new Part(factor, index));
    }

    public int Count => columns.Length;

    public double[] Row(int[] run) => Array.ConvertAll(columns, pair => Value(pair.One, run) * Value(pair.Other, run));

    /// <summary>The values of a factor's main effect at a level.</summary>
    public IEnumerable<double> Main(int factor, int level) => basis[factor][level].Skip(1);

    /// <summary>Finds what a run's row gains when one factor takes another level.</summary>
    [MethodImpl(Hot.Loop)]
    public void Change(int[] run, int factor, int level, RowChange change)
    {
        double[] to = basis[factor][level],
            from = basis[factor][run[factor]];
        int count = 0;
        foreach ((int column, int index, Part other) in touching[factor])
        {
            double amount = (to[index] - from[index]) * Value(other, run);
            if (amount != 0)
            {
                change.Columns[count] = column;
                change.Amounts[count++] = amount;
            }
        }

        change.Count = count;
    }

    /// <summary>
    /// The mean product of each two columns over the region of prediction. Factors that rules bind range over some
    /// allowed runs, and the others freely. Predictions average over the blocks.
    /// </summary>
    public double[][] Moments(Func<int, bool> isBound, IReadOnlyList<int[]> allowed, int block)
    {
        (Part, Part)[] free = Array.ConvertAll(columns, pair => Unordered(Free(pair.One), Free(pair.Other)));
        double[][] moments = Information.Square(Count);
        foreach (int[] run in allowed)
        {
            double[] bound = Array.ConvertAll(columns, pair => Bound(pair.One, run) * Bound(pair.Other, run));
            for (int i = 0; i < Count; i++)
            {
                for (int j = 0; j < Count; j++)
                {
                    moments[i][j] += free[i] == free[j] ? bound[i] * bound[j] / allowed.Count : 0;
                }
            }
        }

        return moments;

        Part Free(Part part) => isBound(part.Factor) ? default : part;

        double Bound(Part part, int[] run) =>
            part.Factor == block ? 0
            : isBound(part.Factor) ? Value(part, run)
            : 1;

        static (Part, Part) Unordered(Part one, Part other) => one == default ? (other, one) : (one, other);
    }

    private static double[][] Basis(ModelFactor factor, int settable)
    {
        int s = factor.Levels;
        if (!factor.IsNumeric)
        {
            return
            [
                .. Enumerable
                    .Range(0, s)
                    .Select(level => Enumerable.Range(0, s).Select(k => Helmert(level, k)).ToArray()),
            ];
        }

        // Gauss's three points have the moments of a range, up to the fifth.
        (double X, double Weight)[] points = factor.IsRange
            ? [(-Math.Sqrt(0.6), 5.0 / 18), (0, 8.0 / 18), (Math.Sqrt(0.6), 5.0 / 18)]
            : [.. Enumerable.Range(0, settable).Select(level => (factor.Coordinate(level), 1.0 / settable))];
        Func<double, double> first = Orthonormal(x => x, _ => 1),
            second = Orthonormal(Orthonormal(x => x * x, _ => 1), first);
        return [.. Enumerable.Range(0, s).Select(factor.Coordinate).Select(x => (double[])[1, first(x), second(x)])];

        double Helmert(int level, int k) =>
            k == 0
                ? 1
                : (
                    level < k ? -1
                    : level == k ? k
                    : 0
                ) * Math.Sqrt(s / (k * (k + 1.0)));

        Func<double, double> Orthonormal(Func<double, double> own, Func<double, double> earlier)
        {
            double share = Mean(x => own(x) * earlier(x));
            double length = Math.Sqrt(Mean(x => Rest(x) * Rest(x)));
            return x => Rest(x) / length;

            double Rest(double x) => own(x) - (share * earlier(x));
        }

        double Mean(Func<double, double> f) => points.Aggregate(0.0, (sum, point) => sum + (point.Weight * f(point.X)));
    }

    private double Value(Part part, int[] run) =>
        part.Index == 0 ? 1 : basis[part.Factor][run[part.Factor]][part.Index];

    /// <summary>One of a factor's functions. Index 0 is the constant.</summary>
    private readonly record struct Part(int Factor, int Index);
}
