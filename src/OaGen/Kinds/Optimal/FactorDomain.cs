using OaGen.Models;
using OaGen.Studies;

namespace OaGen.Kinds;

/// <summary>A factor as a door declares it. Every door turns its factors into a model's request here.</summary>
/// <param name="Name">Its name, for messages.</param>
/// <param name="Labels">Its levels, or the ends of its range.</param>
/// <param name="IsNumeric">Whether the labels are numbers, and no mere names.</param>
/// <param name="IsRange">Whether it can be set to any number between its two labels.</param>
/// <param name="IsHard">Whether it is hard to change.</param>
internal sealed record FactorDomain(string Name, string[] Labels, bool IsNumeric, bool IsRange, bool IsHard)
{
    /// <summary>A request with what its factors add to it, and without a model that is only for the analysis.</summary>
    /// <exception cref="OrthogonalArrayException">A number is too large or too small to be exact.</exception>
    public static ArrayRequest AddTo(ArrayRequest request, IReadOnlyList<FactorDomain> factors)
    {
        string[] hard = [.. factors.Select((each, i) => each.IsHard ? Invariant($"F{i + 1}") : null).OfType<string>()];
        request = request with
        {
            Model = request.Model == ModelKind.Auto ? ModelKind.None : request.Model,
            HardToChange = hard.Length > 0 ? string.Join(",", hard) : null,
        };
        return !request.HasModel
            ? request
            : request with
            {
                Numbers = ModelClaims.Write(factors.Select(factor => factor.Numbers(request))),
                Names = string.Join("\n", factors.Select(factor => factor.Name)),
            };
    }

    /// <summary>
    /// The labels of its levels in the design for a request. A range has a grid, whose ends keep their spelling.
    /// </summary>
    public string[] Levels(ArrayRequest request) =>
        Numbers(request) is { IsRange: true } range
            ?
            [
                Labels[Place(range.Low)],
                .. range.Values.Skip(1).Take(range.Settable - 2).Select(NumberList.Text),
                Labels[Place(range.High)],
            ]
            : Labels;

    /// <summary>
    /// The numbers of its labels, if it counts as numeric. With no model every level has an effect of its own.
    /// </summary>
    public NumberList? Listed(ArrayRequest request) =>
        IsNumeric && (IsRange || request is not { Model: ModelKind.None, Design: SurfaceDesign.None })
            ? NumberList.Of(Array.ConvertAll(Labels, Number))
            : null;

    /// <summary>The numbers of its levels. A classical design sets a factor of two numbers halfway too.</summary>
    public NumberList? Numbers(ArrayRequest request)
    {
        NumberList? listed = request.HasModel ? Listed(request) : null;
        bool isContinuous = IsRange || (request.Design != SurfaceDesign.None && Labels.Length == 2);
        return isContinuous && listed?.Low < listed?.High ? NumberList.Range(listed!.Low, listed.High) : listed;
    }

    private int Place(decimal value) => Array.FindIndex(Labels, label => Number(label) == value);

    private decimal Number(string label) =>
        NumberList.Number(label)
        ?? throw Refusal.Invalid(
            Argument.Model,
            $"A model's numbers lie between 1e-20 and 1e26 in size, and {Wording.Excerpt(Name)} has "
                + $"{Wording.Excerpt(label)}. Give it in other units."
        );
}
