using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>
/// One column of a <see cref="RawTable"/>: the words in it, in order of first appearance, and how often each occurs.
/// </summary>
internal sealed class Column(int index, string name, int[] words, int[] counts, int filled)
{
    /// <summary>The place in the file, from 0.</summary>
    public int Index => index;

    public string Name => name;

    public int[] Words => words;

    public int[] Counts => counts;

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled => filled;

    /// <summary>The number of values that occur once.</summary>
    public int Singles => counts.Count(count => count == 1);

    /// <summary>Whether every run has a value in it.</summary>
    public bool IsFull { get; private init; }

    public bool IsBalanced => counts.Length > 1 && counts.Min() == counts.Max();

    /// <summary>Whether it is as balanced as the number of runs allows.</summary>
    public bool IsEven => counts.Length > 1 && counts.Max() - counts.Min() <= 1;

    /// <summary>
    /// Its name as written, and without the apostrophe that keeps a name such as -logP from being a formula.
    /// </summary>
    public string[] Spellings => Wording.Unguarded(Name) is var bare && bare != Name ? [Name, bare] : [Name];

    /// <summary>Whether it has a name or a value.</summary>
    public bool IsUsed => filled > 0 || name.Length > 0;

    /// <summary>Whether its values are 1, 2, 3 and so on.</summary>
    public bool NumbersGroups => words.All(word => word >= 1 && word <= words.Length);

    public int CountOf(int word) => Array.IndexOf(words, word) is >= 0 and int at ? counts[at] : 0;

    [MethodImpl(Hot.Loop)]
    public static Column[] Survey(RawTable table, CancellationToken cancellationToken)
    {
        var columns = new Column[Math.Max(table.Width, table.Header?.Length ?? 0)];
        int[] counts = table.Source.Words.Scratch();
        List<int> seen = [];
        for (int index = 0; index < columns.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int filled = 0;
            for (int run = 0; index < table.Width && run < table.Rows.Count; run++)
            {
                int word = table.Rows.Cell(run, index);
                if (word != Vocabulary.Empty)
                {
                    filled++;
                    if (counts[word]++ == 0)
                    {
                        seen.Add(word);
                    }
                }
            }

            int[] words = seen.ToArray(),
                found = new int[words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                (found[i], counts[words[i]]) = (counts[words[i]], 0);
            }

            seen.Clear();
            columns[index] = new Column(index, table.NameOf(index), words, found, filled)
            {
                IsFull = filled == table.Rows.Count,
            };
        }

        return columns;
    }

    public static ArrayFormatException TooMany(int line) =>
        new(Invariant($"The table has more than the limit of {Limits.Factors} factors."), line);

    /// <summary>"column 4 (Speed)", or "columns 4 (Speed), 5 (Feed)".</summary>
    public static string Describe(IReadOnlyList<Column> columns) =>
        (columns.Count == 1 ? "column " : "columns ")
        + string.Join(", ", columns.Take(12))
        + (columns.Count > 12 ? Invariant($" and {columns.Count - 12} more") : "");

    public override string ToString() =>
        name.Length == 0 || StatedSize.Number(name) == index + 1
            ? Invariant($"{index + 1}")
            : Invariant($"{index + 1} ({Source.Quote(name.AsSpan()).Trim('"')})");
}
