using System.Collections;
using System.ComponentModel;
using OaGen.Sampling;

namespace OaGen;

/// <summary>Used by generated code. It turns the embedded result of a search into typed points.</summary>
/// <typeparam name="T">The simulation's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GeneratedSimulation<T>
{
    private readonly LatinHypercube design;
    private readonly Maker maker;

    /// <summary>Takes what the generator searched for and verified.</summary>
    /// <param name="runs">The number of points.</param>
    /// <param name="layout">What the search found.</param>
    /// <param name="centered">Whether points are at the middles of their intervals.</param>
    /// <param name="inputs">The distribution of each factor.</param>
    /// <param name="make">Makes one typed point.</param>
    public GeneratedSimulation(
        int runs,
        ReadOnlySpan<byte> layout,
        bool centered,
        InputDistribution[] inputs,
        Maker make
    )
    {
        var unit = new LatinHypercube(SearchedLayout.FromBytes(runs, inputs.Length, layout), 0, centered, null);
        (design, maker) = (unit.WithInputs(inputs), make);
    }

    private GeneratedSimulation(LatinHypercube design, Maker maker) => (this.design, this.maker) = (design, maker);

    /// <summary>Makes one typed point from its coordinates.</summary>
    public delegate T Maker(ReadOnlySpan<double> coordinates);

    /// <inheritdoc cref="LatinHypercube.WithCorrelations(ValueTuple{int, int, double}[])"/>
    public GeneratedSimulation<T> WithCorrelations(params (int First, int Second, double Correlation)[] pairs) =>
        new(design.WithCorrelations(pairs), maker);

    /// <summary>A list that computes each point when it is read, and so holds none.</summary>
    public IReadOnlyList<T> Points(long seed, int replicate) =>
        new PointList(design.WithSeed(seed).Replicate(replicate), maker);

    private sealed class PointList(LatinHypercube cube, Maker make) : IReadOnlyList<T>
    {
        /// <summary>
        /// An enumerator computes about this many numbers at a time, which shares out the setting up.
        /// </summary>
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
