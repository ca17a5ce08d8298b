namespace OaGen;

/// <summary>A table, catalog or certificate could not be read. The message names the cause and the place.</summary>
public sealed class ArrayFormatException : FormatException
{
    internal ArrayFormatException(string reason, int line = 0, int column = 0)
        : base(
            line == 0 ? reason
            : column == 0 ? Invariant($"Line {line}: {reason}")
            : Invariant($"Line {line}, column {column}: {reason}")
        )
    {
        Reason = reason;
        Line = line;
        Column = column;
    }

    /// <summary>The line at fault, from 1, or 0 when the fault is not on one line.</summary>
    public int Line { get; }

    /// <summary>The column at fault, from 1, or 0 when the fault is the whole line.</summary>
    public int Column { get; }

    /// <summary>The message without the place.</summary>
    internal string Reason { get; }

    /// <summary>Whether the file is one of results that no run has reached yet, as a shard's may be.</summary>
    internal bool HasNoRuns { get; init; }
}
