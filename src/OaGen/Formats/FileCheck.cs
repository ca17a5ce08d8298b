using OaGen.Verification;

namespace OaGen.Formats;

/// <summary>
/// Checks claims about a table in a file, and says what is false in the file's own columns and labels. The generator,
/// the catalog and the tool all come here. With no file, the terms are the table's own.
/// </summary>
internal static class FileCheck
{
    /// <summary>Proves the claims. A file that states its projection supplies it where the claims name none.</summary>
    /// <exception cref="OrthogonalArrayException">
    /// A claim is false or makes no sense, or the table is past a limit.
    /// </exception>
    public static Certificate Certify(this ArrayFile file, ArrayRequest claims, string origin, Effort effort)
    {
        effort.RequireCells(file.Matrix.Runs, file.Matrix.Factors, Argument.File);
        file.RequireBlocks(claims);
        bool fits = file.Projection is [_, ..] stated && stated.Distinct().Count() == claims.CollapsedLevels;
        claims =
            claims.Projection is null && fits
                ? claims with
                {
                    Projection = Wording.Join(file.Projection!, ","),
                }
                : claims;
        return Certifier.Certify(file.Matrix, claims, Derivation.Supplied(file.Matrix, origin), effort);
    }

    /// <summary>The table's blocks are equal runs of rows, so a file's own block column must agree with that.</summary>
    public static void RequireBlocks(this ArrayFile file, ArrayRequest claims)
    {
        if (
            file.BlockSizes is int[] sizes
            && (
                sizes.Length != claims.Blocks
                || (
                    claims.BlockSizes is null
                        ? sizes.Min() != sizes.Max()
                        : claims.BlockSizes != Wording.Join(sizes, ",")
                )
            )
        )
        {
            throw Refusal.False(
                Argument.Blocks,
                $"The file's blocks have {Wording.Excerpt(Wording.Join(sizes))} runs, and are not {claims.Blocks} "
                    + $"equal ones."
            );
        }
    }

    /// <summary>The column, from 1, of a factor, from 0.</summary>
    public static int Column(this ArrayFile? file, int factor) => file?.FileColumn(factor) ?? factor + 1;

    public static string Label(this ArrayFile? file, int factor, int level) =>
        file is null ? Invariant($"{level}")
        : level < file.LevelLabels[factor].Count ? Wording.Printable(file.LevelLabels[factor][level])
        : "(any other)";

    /// <summary>
    /// A false claim with its witness, or else with what the reader left out, which often explains a wrong size.
    /// </summary>
    public static string Describe(this ArrayFile? file, Refusal failure, Spelling spelling)
    {
        IEnumerable<string> detail =
            failure.Witness is Witness witness ? [witness.Describe(file.Label, factor => file.Column(factor) - 1)]
            : failure.Kind == RefusalKind.FalseClaim && file is not null ? file.Skipped.Select(note => note.Text)
            : [];
        return string.Join(" ", detail.Prepend(failure.Sentence.In(spelling)));
    }

    /// <summary>The cell to point at: one that needs repair, or else the first with the witness's levels.</summary>
    public static (int Line, int Start, int Length) Locate(this ArrayFile file, Witness witness)
    {
        if (witness.Repair is [var repair, ..])
        {
            return file.Locate(repair.Run, repair.Factor);
        }

        int run = Enumerable
            .Range(witness.FirstRun, witness.IsCollapsed ? 0 : witness.Runs)
            .Where(run =>
                witness.Columns.Select(column => (int)file.Matrix.At(run, column)).SequenceEqual(witness.Levels)
            )
            .DefaultIfEmpty(witness.FirstRun)
            .First();
        return file.Locate(run, witness.Columns[0]);
    }

    /// <summary>The lines and columns of the cells that explain a failure.</summary>
    public static string Places(this ArrayFile file, Witness witness) =>
        string.Join(
            "; ",
            from cell in witness.Repair
            group cell.Factor by cell.Run into factors
            let columns = Wording.Numbered("column", [.. factors.Take(12).Select(factor => file.Column(factor) - 1)])
            select Invariant($"line {file.Locate(factors.Key, factors.First()).Line}, {columns}")
        );
}
