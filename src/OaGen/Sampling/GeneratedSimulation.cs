using System.Collections;
using System.ComponentModel;
using OaGen.Sampling;

namespace OaGen;

/// <summary>Used by generated code. It turns the embedded result of a search into typed points.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedSimulation
{
    /// <summary>Makes one typed point from its coordinates.</summary>
    /// <typeparam name="T">The simulation's type.</typeparam>
    public delegate T Maker<out T>(ReadOnlySpan<double> coordinates);

    /// <summary>The hypercube, with seed 0, that the generator searched for and verified.</summary>
    /// <param name="runs">The number of points.</param>
    /// <param name="layout">What the search found.</param>
    /// <param name="centered">Whether points are at the middles of their intervals.</param>
    /// <param name="inputs">The distribution of each factor.</param>
    public static LatinHypercube Load(int runs, ReadOnlySpan<byte> layout, bool centered, InputDistribution[] inputs) =>
        new LatinHypercube(SearchedLayout.FromBytes(runs, inputs.Length, layout), 0, centered, null).WithInputs(inputs);

    /// <summary>A list that computes each point when it is read, and so holds none.</summary>
    /// <typeparam name="T">The simulation's type.</typeparam>
    public static IReadOnlyList<T> Points<T>(LatinHypercube cube, Maker<T> make) => new PointList<T>(cube, make);

    private sealed class PointList<T>(LatinHypercube cube, Maker<T> make) : IReadOnlyList<T>
    {
        /// <summary>An enumerator computes about this many numbers at a time, which shares out the setting up.</summary>
        private const int BatchNumbers = 256;

        public int Count => cube.Runs;

        public T this[int index]
        {
            get
            {
                if ((uint)index >= (uint)Count)
                {
                    throw new ArgumentOutOfRangeException(nameof(index));
                }

                Span<double> point = stackalloc double[cube.Factors];
                cube.FillRuns(index, 1, point);
                return make(point);
            }
        }

        public IEnumerator<T> GetEnumerator()
        {
            int factors = cube.Factors,
                batch = Math.Max(1, BatchNumbers / factors);
            var points = new double[batch * factors];
            for (int run = 0; run < Count; run++)
            {
                if (run % batch == 0)
                {
                    int runs = Math.Min(batch, Count - run);
                    cube.FillRuns(run, runs, points.AsSpan(0, runs * factors));
                }

                yield return make(points.AsSpan(run % batch * factors, factors));
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
