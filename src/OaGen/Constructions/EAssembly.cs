namespace OaGen.Constructions;

/// <summary>Writes the cells of E, for the recipe step and for the caller's own ingredients alike.</summary>
internal static class EAssembly
{
    /// <summary>Why the sizes of A and the B_i do not fit together, or null.</summary>
    public static string? ShapeFault((int Runs, Profile Levels) a, (int Runs, Profile Levels)[] b)
    {
        int s = a.Levels[0],
            odd = Array.FindIndex(b, bi => !bi.Levels.IsFixed || bi.Levels[0] != s),
            unlike = Array.FindIndex(b, bi => !bi.Equals(b[0]));
        return !a.Levels.IsFixed ? "the columns of A must all have the same number of levels"
            : !GaloisField.Exists(s) ? Invariant($"A has {s} levels, which is not a prime power")
            : b.Length != 1 && b.Length != a.Runs
                ? Invariant($"A has {a.Runs} rows, so there must be one B or {a.Runs} B_i, not {b.Length}")
            : odd >= 0 ? Invariant($"every column of B_{odd + 1} must have {s} levels, as A has")
            : unlike >= 0 ? Invariant($"B_{unlike + 1} must have as many rows and columns as B_1")
            : null;
    }

    /// <summary>Writes the given columns of E. Block i is α·B_i with the row a_i added to each of its rows.</summary>
    public static byte[] Assemble(
        GaloisField field,
        DesignMatrix a,
        Func<int, DesignMatrix> b,
        int n2,
        EColumn[] columns,
        CancellationToken token
    )
    {
        int block = n2 * columns.Length;
        byte[] cells = Hot.Uninitialized(a.Runs * block);
        var row = new byte[columns.Length];
        var scaler = new RowScaler(field, columns);

        // The last block holds α·B_i until its own turn.
        Span<byte> scaled = cells.AsSpan(cells.Length - block);
        DesignMatrix? previous = null;
        for (int i = 0; i < a.Runs; i++)
        {
            token.ThrowIfCancellationRequested();
            DesignMatrix bi = b(i);
            if (bi != previous)
            {
                scaler.Scale(previous = bi, scaled);
            }

            for (int c = 0; c < columns.Length; c++)
            {
                row[c] = columns[c].OfA < 0 ? (byte)0 : a.Cells[(i * a.Factors) + columns[c].OfA];
            }

            field.Group.AddToRows(scaled, row, cells.AsSpan(i * block, block));
        }

        return cells;
    }
}
