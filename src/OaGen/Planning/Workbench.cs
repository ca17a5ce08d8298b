using OaGen.Recipes;

namespace OaGen.Planning;

/// <summary>One edition at work on one request. It remembers the fixed-level arrays that it has found.</summary>
internal sealed class Workbench(Edition edition, Effort effort)
{
    private readonly WidestArrays widest = new(edition.Constructions, effort);

    public Edition Edition => edition;

    public Budgets Budgets => edition.Budgets;

    public Effort Effort => effort;

    /// <summary>A bench for each edition that the request may use, the earliest first.</summary>
    public static Workbench[] For(ArrayRequest request, Effort effort) =>
        [
            .. Editions
                .All.Where(edition => request.Edition == 0 || edition.Number <= request.Edition)
                .Select(edition => new Workbench(edition, effort)),
        ];

    /// <summary>The array with the most columns that meets the goal, or null.</summary>
    public Step? Widest(Goal goal) => widest.Find(goal);

    /// <inheritdoc cref="WidestArrays.All"/>
    public List<Step> Offers(Goal goal) => widest.All(goal);
}
