using OaGen.Kinds;

namespace OaGen.Studies;

/// <summary>
/// A study as its design sees it: each range is a list of levels, and the choices know the model's numbers.
/// </summary>
internal static class LaidStudy
{
    /// <summary>
    /// The study in that form. A named table has only the levels that were given, and so a range's ends.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">A number is too large or too small for a model.</exception>
    public static Study Of(Study study, bool isTableGiven = false)
    {
        Factor[] controls = [.. study.Factors.Where(factor => factor.Role != FactorRole.Noise)];
        if (controls.Length == 0)
        {
            return study;
        }

        bool hasGrid = !isTableGiven && study.Choices is { Catalog: null, Recipe: null };
        FactorDomain[] domains = Array.ConvertAll(controls, factor =>
            Domain(factor) with
            {
                IsRange = factor.IsRange && hasGrid,
            }
        );
        ArrayRequest choices = FactorDomain.AddTo(study.Choices, domains);
        if (study.Design != SurfaceDesign.None && study.CenterPoints > 0)
        {
            Refusal.Require(
                study.Runs == 0,
                Argument.CenterPoints,
                $"{Argument.N} and {Argument.CenterPoints} each set the centre points of a classical "
                    + $"{Argument.Design}. Keep one."
            );
            choices.CenterPoints = study.CenterPoints;
        }

        return study with
        {
            Choices = choices,
            Factors = [.. study.Factors.Select(Laid)],
        };

        Factor Laid(Factor factor) =>
            Array.IndexOf(controls, factor) is >= 0 and int at
            && domains[at].Levels(choices) is var labels
            && labels != factor.Labels
                ? Listing(factor, labels)
                : factor;
    }

    /// <summary>
    /// The study as its sheet remembers it. A factor that was set between its two numbers is a range, and a classical
    /// design implies its model.
    /// </summary>
    public static Study Remembered(Study study, Study laid) =>
        study with
        {
            Factors = [.. study.Factors.Zip(laid.Factors, (own, used) => own == used ? own : AsRange(own))],
            Model = ModelOf(study.Model, study.Design),
        };

    /// <summary>The model that is named, or else the one that a classical design implies.</summary>
    public static ModelKind ModelOf(ModelKind named, SurfaceDesign design) =>
        named != ModelKind.None || design == SurfaceDesign.None ? named
        : design == SurfaceDesign.Definitive ? ModelKind.Auto
        : ModelKind.Quadratic;

    /// <summary>The range from the lower of a factor's two numbers to the higher.</summary>
    public static Factor AsRange(Factor factor) =>
        factor.Labels.OrderBy(Label.Value).ToArray() is [string low, string high] && factor.IsNumeric
            ? Factor.Between(factor.Name, low, high).As(factor.Role)
            : factor;

    /// <summary>A factor of the same name and role with these levels.</summary>
    public static Factor Listing(Factor factor, string[] labels) => Factor.Found(factor.Name, labels).As(factor.Role);

    public static FactorDomain Domain(Factor factor) =>
        new(factor.Name, factor.Labels, factor.IsNumeric, factor.IsRange, factor.Role == FactorRole.HardToChange);

    /// <summary>The study with the factors of two lists, such as "A,B", made categories and hard to change.</summary>
    /// <exception cref="OrthogonalArrayException">A name is no factor's.</exception>
    public static Study Marking(Study study, string? categorical, string? hard)
    {
        int[] named = study.Terms.Listed(categorical, Argument.Categorical),
            slow = study.Terms.Listed(hard, Argument.HardToChange);
        IEnumerable<Factor> factors = study
            .Factors.Select((factor, at) => named.Contains(at) ? factor.AsCategories() : factor)
            .Select((factor, at) => slow.Contains(at) ? factor.As(FactorRole.HardToChange) : factor);
        return study with { Factors = [.. factors] };
    }
}
