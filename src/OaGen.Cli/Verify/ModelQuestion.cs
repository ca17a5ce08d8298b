using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>
/// What <c>oagen verify</c> is asked of a model, which becomes claims once a file's own levels are known.
/// </summary>
/// <param name="Typed">The flags, in the user's words.</param>
/// <param name="Known">The factors of the flags or of the sheet's study, or null to take the file's.</param>
/// <param name="Mark">Applies the flags that name factors.</param>
internal sealed record ModelQuestion(ArrayRequest Typed, Study? Known, Func<Study, Study> Mark)
{
    private bool IsRemembered { get; init; }

    /// <summary>
    /// The question for a sheet that remembers a study. Flags take only its factors. With no flags at all, the design
    /// for a model is checked for what it was made for.
    /// </summary>
    public ModelQuestion For(Study remembered, bool hasFlags)
    {
        Study claimed = FileModel.Claimed(remembered);
        ArrayRequest own = LaidStudy.Of(claimed).Choices;
        IEnumerable<Factor> factors = claimed.Factors.Select(each =>
            Typed.WholePlots > 0 ? each : each.As(FactorRole.Control)
        );
        return !hasFlags && own.HasModel
            ? this with
            {
                Typed = own with { Interactions = claimed.Interactions },
                Known = claimed,
            }
            : this with
            {
                Typed = Typed.Blocks > 0 ? Typed : Typed with { Blocks = remembered.Blocks },
                Known = Known ?? new Study(factors),
                IsRemembered = Known is null,
            };
    }

    /// <exception cref="OrthogonalArrayException">The file does not have the factors.</exception>
    public ArrayRequest Claims(ArrayFile? file) =>
        file is null
            ? throw Refusal.Invalid(
                Argument.Model,
                $"Raw bytes have no numbers for a {Argument.Model}. Give their certificate."
            )
            : FileModel.Claims(
                Mark((Known is { } own && Names(own, file) ? own : FileModel.StudyOf(file)).Asking(Typed)),
                file
            );

    /// <summary>A remembered study says nothing of other columns than its own.</summary>
    private bool Names(Study study, ArrayFile file) =>
        !IsRemembered
        || study.Factors.Select(factor => factor.Name).SequenceEqual(file.FactorNames.Select(Wording.Unguarded));
}
