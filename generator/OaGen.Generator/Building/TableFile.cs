using OaGen.Formats;

namespace OaGen.Generator;

/// <summary>
/// A table in one of the user's files. Its faults are reported in that file, in the file's own labels.
/// </summary>
/// <param name="Content">The file.</param>
/// <param name="Name">Its path as the user wrote it.</param>
/// <param name="Options">The array and the columns to read.</param>
/// <param name="IsInCatalog">Whether a catalog names it, which changes how advice is spelled.</param>
internal sealed record TableFile(TextFile Content, string Name, ArrayFileOptions Options, bool IsInCatalog)
{
    /// <summary>Reads and certifies the table, or adds an error and gives null.</summary>
    /// <exception cref="OrthogonalArrayException">The claims make no sense, or the hash differs.</exception>
    public ExperimentDesign? Verify(Func<ArrayFile, ExperimentDesign> certify, Effort effort, List<Problem> problems)
    {
        if (Read(problems, effort.Token) is not ArrayFile file)
        {
            return null;
        }

        problems.AddRange(
            file.Warnings.Select(doubt => new Problem(Rules.FileSuspect, $"{Name}: {doubt}", Argument: Argument.File))
        );
        try
        {
            return certify(file);
        }
        catch (OrthogonalArrayException refused) when (refused.Refusal is { Kind: RefusalKind.FalseClaim } refusal)
        {
            // A checked repair says more than the reader's doubts do.
            problems.RemoveAll(_ => refusal.Witness?.Repair.Count > 0);
            Place? cell =
                refusal.Witness is Witness witness && !file.IsOnSheet && file.Locate(witness) is var at
                    ? Content.At(at.Start, at.Length)
                    : null;
            problems.Add(new(Rules.FalseClaim, file.Describe(refusal, Spelling.Attribute), cell, refusal.Argument));
            return null;
        }
    }

    private ArrayFile? Read(List<Problem> problems, CancellationToken token)
    {
        try
        {
            IReadOnlyList<ArrayFile> arrays = ArrayFile.Parse(Content.Text, Options, token);
            if (arrays.Count == 1)
            {
                return arrays[0];
            }

            string example = IsInCatalog ? "a line such as: array = 1" : "an argument such as Array = 1.";
            problems.Add(
                new(
                    Rules.FileUnreadable,
                    Invariant($"{Name} holds {arrays.Count} arrays. Choose one with {example}"),
                    Argument: Argument.File
                )
            );
        }
        catch (ArrayFormatException failure)
        {
            problems.Add(
                failure.Line > 0
                    ? new(Rules.FileUnreadable, failure.Message, Content.AtLine(failure.Line))
                    : new(Rules.FileUnreadable, $"{Name}: {failure.Message}", Argument: Argument.File)
            );
        }

        return null;
    }
}
