using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>Rows in packed form. An object for each would take many times the size of a long, narrow file.</summary>
internal sealed class RowStore
{
    private const int Gap = 1;
    private const int Rule = 2;
    private const int SplitterUnit = 4;

    private readonly Lines lines = [];
    private readonly PackedNumbers cells = new();
    private readonly PackedNumbers ends = new();
    private readonly PackedNumbers marks = new();
    private readonly List<Splitter> splitters = [];

    [MethodImpl(Hot.Loop)]
    public int Add(Row row)
    {
        if (!splitters.Contains(row.Splitter))
        {
            splitters.Add(row.Splitter);
        }

        foreach (int cell in row.Cells)
        {
            cells.Add(cell);
        }

        lines.Add(row.Line);
        ends.Add(cells.Count);
        marks.Add(
            (splitters.IndexOf(row.Splitter) * SplitterUnit) | (row.AfterGap ? Gap : 0) | (row.AfterRule ? Rule : 0)
        );
        return lines.Count - 1;
    }

    [MethodImpl(Hot.Loop)]
    public Row Get(int index)
    {
        (int start, int mark) = (Start(index), marks[index]);
        var own = new int[ends[index] - start];
        for (int i = 0; i < own.Length; i++)
        {
            own[i] = cells[start + i];
        }

        return new Row(lines[index], splitters[mark / SplitterUnit], own)
        {
            AfterGap = (mark & Gap) != 0,
            AfterRule = (mark & Rule) != 0,
            Home = (this, index),
        };
    }

    [MethodImpl(Hot.Loop)]
    public int Cell(int index, int column) =>
        Start(index) + column is int at && at < ends[index] ? cells[at] : Vocabulary.Empty;

    public bool IsAfterGap(int index) => (marks[index] & Gap) != 0;

    private int Start(int index) => index == 0 ? 0 : ends[index - 1];
}
