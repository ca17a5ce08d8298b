using System.Collections;

namespace OaGen.Formats;

/// <summary>A line that is not blank: its number, from 1, and its offsets in the text.</summary>
internal readonly record struct Line(int Number, int Start, int End);

/// <summary>A list of lines, at a few bytes each.</summary>
internal sealed class Lines : IReadOnlyList<Line>
{
    private readonly PackedNumbers skipped = new();
    private readonly PackedNumbers starts = new();
    private readonly PackedNumbers lengths = new();

    public int Count => starts.Count;

    public Line this[int index] => new(skipped[index] + index, starts[index], starts[index] + lengths[index]);

    public void Add(Line line)
    {
        // A line's number less its place stays the same until the next blank line.
        skipped.Add(line.Number - Count);
        starts.Add(line.Start);
        lengths.Add(line.End - line.Start);
    }

    public IEnumerable<Line> Range(int start, int count) => Enumerable.Range(start, count).Select(i => this[i]);

    public IEnumerator<Line> GetEnumerator() => Range(0, Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
