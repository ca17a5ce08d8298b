using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>
/// A growing list of integers that takes one or two bytes for each where neighbours are close, as a file's offsets,
/// line numbers and levels are. Each full page keeps its least value, and the others' distances from it.
/// </summary>
internal sealed class PackedNumbers
{
    private const int PageBits = 10;
    private const int PageSize = 1 << PageBits;

    private readonly List<(int Least, int Width, byte[] Bytes)> pages = [];
    private readonly List<int> open = [];

    public int Count => (pages.Count << PageBits) + open.Count;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (index >> PageBits == pages.Count)
            {
                return open[index & (PageSize - 1)];
            }

            (int value, int width, byte[] bytes) = pages[index >> PageBits];
            for (int i = 0, at = (index & (PageSize - 1)) * width; i < width; i++)
            {
                value += bytes[at + i] << (8 * i);
            }

            return value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int value)
    {
        open.Add(value);
        if (open.Count == PageSize)
        {
            ClosePage();
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ClosePage()
    {
        (int least, int width) = (open.Min(), 0);
        for (int range = open.Max() - least; range > 0; range >>= 8)
        {
            width++;
        }

        var bytes = new byte[PageSize * width];
        for (int index = 0, at = 0; index < PageSize; index++)
        {
            for (int i = 0; i < width; i++)
            {
                bytes[at++] = (byte)((open[index] - least) >> (8 * i));
            }
        }

        pages.Add((least, width, bytes));
        open.Clear();
    }
}
