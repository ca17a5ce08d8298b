using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen.Kinds;

/// <summary>The orthogonal arrays that other designs are made from. It remembers its answers for one request.</summary>
internal sealed class PlainArrays(ArrayRequest request, Effort effort)
{
    private readonly Dictionary<(int, int, Profile), LinearSearch> linear = [];
    private readonly Workbench[] benches = Workbench.For(request, effort);
    private readonly Dictionary<(int, Profile, int), Workbench?> known = [];

    public Effort Effort => effort;

    public bool Optimize => request.Optimize;

    /// <summary>The last edition that this search may use.</summary>
    public Workbench Last => benches[benches.Length - 1];

    public Budgets Budgets => Last.Budgets;

    /// <summary>The steps taken by all questions so far.</summary>
    public long Spent { get; private set; }

    /// <summary>An array of exactly n runs, if a short search finds one.</summary>
    public Found? Quickly(int n, int[] levels, int strength)
    {
        Profile need = Profile.Of(levels).Sorted;
        strength = Math.Min(strength, levels.Length);
        if (!known.TryGetValue((n, need, strength), out Workbench? reaching))
        {
            known[(n, need, strength)] = reaching = Bounds.Violated(n, need, strength) is null
                ? Array.Find(benches, Reaches)
                : null;
        }

        return reaching is null ? null : new Found(n, () => Finish(Search(levels, strength).At(n)!, levels, strength));

        bool Reaches(Workbench bench)
        {
            var finder = new RecipeFinder(Plain(strength), levels, bench);
            bool isFound = finder.Find(n, Budgets.QuickMixedSteps, stacks: false) is not null;
            Spent += finder.Spent + 1;
            return isFound;
        }
    }

    /// <summary>The array that a plain request with this n gets.</summary>
    public Found? At(int n, int[] levels, int strength) => Take(Search(levels, strength).At(n), levels, strength);

    /// <summary>The array that a plain request without n gets, from some number of runs up.</summary>
    public Found? Fewest(long least, int[] levels, int strength) =>
        Take(Search(levels, strength).Fewest(least), levels, strength);

    /// <summary>The search for linear columns of these dimensions, which is begun only once.</summary>
    public LinearSearch Linear(ExperimentClaims claims, GaloisField field, int k, int[] dimensions)
    {
        (int, int, Profile) key = (field.Order, k, Profile.Of(dimensions));
        if (!linear.TryGetValue(key, out LinearSearch? search))
        {
            linear[key] = search = new LinearSearch(claims, field, k, dimensions, this);
            Spent += search.Spent / Budgets.Linear.StepsForMixedStep;
        }

        return search;
    }

    public RunSearch Search(int[] levels, int strength) =>
        new(Plain(Math.Min(strength, levels.Length)), levels, benches);

    private ArrayRequest Plain(int strength) =>
        new(t: strength) { Optimize = request.Optimize, Edition = request.Edition };

    private Found? Take(Draft? draft, int[] levels, int strength) =>
        draft is null ? null : new Found(draft.Runs, () => Finish(draft, levels, strength));

    private Step Finish(Draft draft, int[] levels, int strength) =>
        new RecipeFinder(Plain(Math.Min(strength, levels.Length)), levels, draft.Bench).Finish(draft).Step;
}
