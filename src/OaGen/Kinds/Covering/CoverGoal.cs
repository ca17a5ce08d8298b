using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// All that a search for a suite must do: find the fewest allowed runs that hold every allowed combination of each set.
/// Negative values and weights never reach it: <see cref="SuiteSearch"/> turns them into goals of this kind.
/// </summary>
/// <param name="Levels">The levels of each factor, and then of the block if there is one.</param>
/// <param name="Sets">The sets of columns. With mixed strength, they differ in size.</param>
/// <param name="Solver">Says which runs and combinations are allowed.</param>
internal sealed record CoverGoal(int[] Levels, ColumnSets Sets, RuleSolver Solver)
{
    /// <summary>
    /// The runs that the suite starts with, in this order. The search fills the cells that are −1 and changes no other.
    /// Each can be completed to an allowed run. There are none where there are blocks.
    /// </summary>
    public int[][] FirstRuns { get; init; } = [];
}
