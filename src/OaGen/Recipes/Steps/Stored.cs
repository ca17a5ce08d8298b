namespace OaGen.Recipes.Steps;

/// <summary>
/// An entry of the built-in catalog. Users' catalogs are out of reach, so that a recipe means the same everywhere.
/// </summary>
internal static class Stored
{
    /// <param name="find">Gives the built-in entry of a name, or refuses.</param>
    /// <param name="parents">The entries that are offered to the planner.</param>
    public static Construction Entry(Func<string, StoredArray> find, Shelf parents) =>
        new(
            StoredArray.StepName,
            "name",
            call => find(call.Word()).Step,
            (goal, widest) => Offers(parents, goal, widest)
        );

    private static IEnumerable<Step?> Offers(Shelf parents, Goal goal, Widest widest) =>
        from parent in goal.Collapsed == 0 ? parents.WithRuns(goal.Runs) : []
        let claims = parent.Listing.Claims
        where claims.Strength >= goal.Strength
        where goal.Block == 0 || claims.Resolvable * parent.Listing.Levels[0] == goal.Block
        select Only(parent.Step, goal, widest);

    /// <summary>The columns with the goal's levels, and those that replacing the larger columns gives.</summary>
    private static Step? Only(Step step, Goal goal, Widest widest)
    {
        foreach (
            (int levels, int count) in step.Levels.Sorted.Stretches.Where(stretch => stretch.Levels != goal.Levels)
        )
        {
            step = widest(goal.Plain(levels)) is Step small ? Replace.Of(step, count, small) : step;
        }

        return step.Levels.CountOf(goal.Levels) > 0 ? Columns.Of(step, step.Levels.Positions(goal.Levels)) : null;
    }
}
