using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// A folded lattice of any number of runs. Point i of a factor with the multiplier z lies i·z/n round a circle. The
/// seed turns the circle, which makes every point uniform, and the circle is then pressed flat. Its upper arc fills
/// every other interval and its lower arc the rest, so the points are a Latin hypercube.
/// </summary>
/// <remarks>
/// Runs are ordered by i modulo the stages, for four as 0, 2, 1, 3, so that each stage is a smaller lattice. Where z
/// shares a divisor with n, the points that would coincide take neighbouring places. The numbers are the multipliers,
/// and then the slices if some were asked for.
/// </remarks>
internal sealed class LatticeLayout(int runs, int factors, int[] numbers) : SearchedLayout(runs, factors, numbers)
{
    public const char Mark = 'L',
        SlicedMark = 'P';

    /// <summary>In place of a multiplier: the factor is left to chance.</summary>
    public const int AtRandom = 0;

    public override int Stages { get; } = numbers.Length > factors ? numbers[factors] : StagesOf(runs);

    public override int Slices => Numbers.Length > Factors ? Stages : 0;

    protected override char Kind => Slices > 0 ? SlicedMark : Mark;

    public static LatticeLayout Sliced(int runs, int factors, int slices, Effort effort) =>
        new(runs, factors, [.. new LatticeSearch(runs, factors, effort, slices).Run(), slices]);

    [MethodImpl(Hot.Loop)]
    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        SplitMix64 random = batch.Random(SeedUse.Intervals, factor);
        int turn = random.Below(Runs);
        ulong order = random.Next(),
            offset = random.Next();
        bool isShuffled = Numbers[factor] == AtRandom;
        int z = isShuffled ? 1 : Numbers[factor],
            size = Runs / Stages,
            period = size / (int)Integers.Gcd(z, size),
            stride = (int)((long)Stages * z % Runs);
        for (int i = 0; i < batch.Runs;)
        {
            int run = isShuffled ? Shuffled(batch.FirstRun + i, order) : batch.FirstRun + i,
                place = (PlaceOf(run, z, period) + turn) % Runs,
                end = isShuffled ? i + 1 : Math.Min(batch.Runs, i + period - (run % period));

            // To the end of a period, each run is one stride further round the circle.
            for (; i < end; i++)
            {
                int along = (2 * place) + (int)(offset >> 63),
                    lowerArc = (Runs - 1 - along) >> 31,
                    interval = (along ^ lowerArc) + (2 * Runs & lowerArc);
                points[i * batch.Stride] = axis.At(interval, (offset << 1) ^ (ulong)(long)lowerArc);
                place += stride - Runs;
                place += Runs & (place >> 31);
            }
        }
    }

    /// <summary>Which of the circle's n places a run has before the turn.</summary>
    private int PlaceOf(int run, int z, int period)
    {
        int size = Runs / Stages,
            stage = run / size,
            index = run % size,
            residue = Stages == 4 ? (stage >> 1) + (2 * (stage & 1)) : stage;
        long coarse = ((long)index * z) + ((long)residue * z / Stages) + (index / period);

        // A z that shares a divisor with the stages would put two of them on the same places.
        return (int)((coarse % size * Stages) + (Integers.Gcd(z, Stages) == 1 ? (long)residue * z % Stages : residue));
    }
}
