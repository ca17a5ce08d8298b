using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// The widest fixed-level array for each goal, from the offers of an edition's constructions. It lives for one request.
/// </summary>
internal sealed class WidestArrays(IReadOnlyList<Construction> constructions, Effort effort)
{
    private readonly Dictionary<Goal, List<Step>> known = [];

    public Step? Find(Goal goal) => All(goal) is [Step widest, ..] ? widest : null;

    /// <summary>
    /// The best offer of each construction, widest first. A plain repeat goes before a step with one inside, which
    /// would hide it.
    /// </summary>
    public List<Step> All(Goal goal)
    {
        goal = goal.Simplest;
        if (!Divides(goal))
        {
            return [];
        }

        if (!known.TryGetValue(goal, out List<Step>? offers))
        {
            effort.Token.ThrowIfCancellationRequested();
            List<Step> all =
            [
                .. constructions
                    .SelectMany(construction => construction.Offers?.Invoke(goal, Find) ?? [])
                    .Concat(Finer(goal).Select(Find))
                    .OfType<Step>(),
            ];
            HashSet<string> names = [];
            known[goal] = offers = [
                .. all.OrderByDescending(step => step.Factors)
                    .ThenBy(step =>
                        !step.HasRepeats ? 0
                        : step.Name == Repeat.Name ? 1
                        : 2
                    )
                    .Where(step => names.Add(step.Name)),
            ];
        }

        return offers;
    }

    private static bool Divides(Goal goal) =>
        goal.Runs % goal.Levels == 0
        && (goal.Block == 0 || (goal.Runs % goal.Block == 0 && goal.Block % goal.Levels == 0))
        && (
            goal.Slice == 0
            || (
                goal.Runs % goal.Slice == 0
                && goal.Slice % goal.Levels == 0
                && goal.Slice % (goal.Collapsed * goal.Collapsed) == 0
            )
        )
        && (goal.Nest == 0 || (goal.Nest < goal.Runs && goal.Nest % (goal.Collapsed * goal.Collapsed) == 0));

    /// <summary>Consecutive blocks or slices merge into larger ones, and the first slices are a nest.</summary>
    private static IEnumerable<Goal> Finer(Goal goal) =>
        goal.Nest > 0
            ? [goal with { Nest = 0, Slice = (int)Integers.Gcd(goal.Nest, goal.Runs) }]
            : Integers
                .Primes(goal.Block + goal.Slice)
                .Select(p => goal with { Block = goal.Block / p, Slice = goal.Slice / p });
}
