using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace OaGen.Constructions;

/// <summary>Writes α·B for some columns of E, taking neighbouring columns of B that share an α together.</summary>
internal sealed class RowScaler
{
    private readonly GaloisField field;
    private readonly int width;
    private readonly (int Alpha, int From, int To, int Length)[] stretches;

    public RowScaler(GaloisField field, EColumn[] columns)
    {
        (this.field, width) = (field, columns.Length);
        List<(int, int, int, int)> found = [];
        for (int start = 0, end = 0; start < width; start = end)
        {
            while (
                end < width
                && columns[end].Alpha == columns[start].Alpha
                && columns[end].OfB == columns[start].OfB + end - start
            )
            {
                end++;
            }

            found.Add((columns[start].Alpha, columns[start].OfB, start, end - start));
        }

        stretches = [.. found];
    }

    [MethodImpl(Hot.Loop)]
    public void Scale(DesignMatrix b, Span<byte> scaled)
    {
        ReadOnlySpan<byte> products = field.Products;
        for (int run = 0, s = field.Order; run < b.Runs; run++)
        {
            ReadOnlySpan<byte> levels = b.Run(run);
            Span<byte> row = scaled.Slice(run * width, width);
            foreach ((int alpha, int from, int to, int length) in stretches)
            {
                Map(levels.Slice(from, length), products.Slice(alpha * s, Math.Max(16, s)), row.Slice(to, length));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Map(ReadOnlySpan<byte> levels, ReadOnlySpan<byte> multiples, Span<byte> products)
    {
#if NET
        // Up to 16 levels, the multiples fit one vector and a shuffle looks them up. The last vector overlaps the one
        // before.
        if (Vector128.IsHardwareAccelerated && multiples.Length == 16 && levels.Length >= 16)
        {
            var table = Vector128.Create(multiples);
            for (int start = 0; start < levels.Length; start += 16)
            {
                int at = Math.Min(start, levels.Length - 16);
                Vector128.Shuffle(table, Vector128.Create(levels.Slice(at))).CopyTo(products.Slice(at));
            }

            return;
        }
#endif
        for (int i = 0; i < levels.Length; i++)
        {
            products[i] = multiples[levels[i]];
        }
    }
}
