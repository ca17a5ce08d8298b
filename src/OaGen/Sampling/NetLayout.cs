using System.Runtime.CompilerServices;
using OaGen.Algebra;
using OaGen.Verification;

namespace OaGen.Sampling;

/// <summary>
/// A digital net of 2^k runs. Each factor has k numbers, and a run's interval is the exclusive or of those that its
/// bits pick. The seed adds one more such number, which makes every point uniform and moves only whole cells. Points in
/// neighbouring intervals mirror each other, so their errors in a smooth main effect cancel.
/// </summary>
internal sealed class NetLayout(int runs, int factors, int[] numbers) : SearchedLayout(runs, factors, numbers)
{
    public const char Mark = 'N';

    private readonly int digits = Integers.Log(runs, 2);
    private IReadOnlyList<(int Levels, int Strength)>? proved;

    public override int Stages => StagesOf(Runs);

    public override OrthogonalArray? Array =>
        Grids(Effort.Runtime(CancellationToken.None)) is [var finest, ..]
            ? field ??= OrthogonalArray.FromMatrix(LeadingDigits(Integers.Log(finest.Levels, 2)))
            : null;

    protected override char Kind => Mark;

    /// <summary>The most factors whose first digits can differ and still split the first stage evenly.</summary>
    public static int Capacity(int runs) => runs < 8 ? runs / 2 : runs - 4;

    public override IReadOnlyList<(int Levels, int Strength)> Grids(Effort effort) =>
        LazyInitializer.EnsureInitialized(ref proved, () => Prove(effort).AsReadOnly())!;

    [MethodImpl(Hot.Loop)]
    public override void Place(int factor, in Axis axis, ref Batch batch, Span<double> points)
    {
        SplitMix64 random = batch.Random(SeedUse.Intervals, factor),
            jitters = batch.Random(SeedUse.Jitter, factor);
        int shift = random.Below(Runs);
        ulong order = random.Next();
        bool isShuffled = factor >= Capacity(Runs);
        ReadOnlySpan<int> picks = Numbers.AsSpan((isShuffled ? 0 : factor) * digits, digits);
        for (int i = 0, interval = shift, previous = 0; i < batch.Runs; i++)
        {
            int run = isShuffled ? Shuffled(batch.FirstRun + i, order) : batch.FirstRun + i;

            // Only the bits in which this run differs from the last one change the interval.
            for (int changed = run ^ previous, bit = 0; changed != 0; changed >>= 1, bit++)
            {
                interval ^= picks[bit] & -(changed & 1);
            }

            previous = run;
            ulong mirror = (ulong)-(long)(interval & 1);
            points[i * batch.Stride] = axis.At(interval, jitters.After(interval >> 1).Next() ^ mirror);
        }
    }

    /// <summary>Has the verifier find the strength of ever finer grids, until pairs are no longer balanced.</summary>
    private List<(int Levels, int Strength)> Prove(Effort effort)
    {
        List<(int Levels, int Strength)> grids = [];
        bool hasPairs = Factors >= 2 && Factors <= Capacity(Runs);
        for (int kept = 1; hasPairs && 2 * kept <= digits && 1 << kept <= Limits.Levels; kept++)
        {
            int strength = StrengthProof.Find(LeadingDigits(kept), 2, climb: true, effort).Strength;
            if (strength < 2)
            {
                break;
            }

            // A finer grid of the same strength implies the coarser one.
            grids.RemoveAll(coarser => coarser.Strength <= strength);
            grids.Insert(0, (1 << kept, strength));
        }

        return grids;
    }

    [MethodImpl(Hot.Loop)]
    private DesignMatrix LeadingDigits(int kept)
    {
        var cells = new byte[Runs * Factors];
        var step = new byte[Factors];
        for (int bit = 0; bit < digits; bit++)
        {
            for (int factor = 0; factor < Factors; factor++)
            {
                step[factor] = (byte)(Numbers[(factor * digits) + bit] >> (digits - kept));
            }

            int done = Factors << bit;
            GaloisField.Of(1 << kept).Group.AddToRows(cells.AsSpan(0, done), step, cells.AsSpan(done, done));
        }

        return DesignMatrix.Fixed(cells, Factors, 1 << kept);
    }
}
