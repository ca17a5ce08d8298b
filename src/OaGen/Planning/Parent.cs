using OaGen.Recipes;

namespace OaGen.Planning;

/// <summary>An array from which mixed-level arrays descend by replacing columns.</summary>
/// <param name="Columns">Its columns.</param>
/// <param name="Slots">
/// The sizes of further columns that exist only to be replaced, and so may have any number of levels. The last takes
/// all that is left.
/// </param>
/// <param name="Assemble">
/// Makes the step from the array chosen for each slot, which is null if the slot is not needed.
/// </param>
/// <param name="Absorbs">Columns that the last slot's array must hold besides, which assembling uses up.</param>
internal sealed record Parent(Profile Columns, int[] Slots, Func<Step?[], Step> Assemble, Profile? Absorbs = null)
{
    public static Parent Of(Step step) => new(step.Levels, [], _ => step);
}
