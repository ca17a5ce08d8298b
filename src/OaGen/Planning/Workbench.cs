using OaGen.Recipes;

namespace OaGen.Planning;

/// <summary>One edition at work on one request. It remembers the fixed-level arrays that it has found.</summary>
internal sealed class Workbench(int number, Effort effort)
{
    /// <summary>The edition's number. Unlike the other members, it does not load the edition.</summary>
    public int Number => number;

    public Edition Edition => field ??= Editions.Numbered(number);

    public Budgets Budgets => Edition.Budgets;

    public Effort Effort => effort;

    private WidestArrays Arrays => field ??= new WidestArrays(Edition.Constructions, effort);

    /// <summary>A bench for each edition that the request may use, the earliest first.</summary>
    public static Workbench[] For(ArrayRequest request, Effort effort)
    {
        int last = request.Edition > 0 ? request.Edition : Math.Min(Editions.Count, effort.LastEdition);
        return [.. Enumerable.Range(1, last).Select(number => new Workbench(number, effort))];
    }

    /// <summary>The array with the most columns that meets the goal, or null.</summary>
    public Step? Widest(Goal goal) => Arrays.Find(goal);

    /// <inheritdoc cref="WidestArrays.All"/>
    public List<Step> Offers(Goal goal) => Arrays.All(goal);
}
