using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Search.Orbits;

namespace OaGen.Search.Nonregular;

/// <summary>
/// Small arrays that lie in no larger one: the least aberration that many short orbit searches come upon.
/// </summary>
internal static class BestOfTrials
{
    private const int Nodes = 2000;
    private const int LargestQuotient = 16;

    public static Find Find(int runs, string levels, int strength, int trials)
    {
        var goal = new Goal(runs, levels, strength) { Suffix = "-nonregular" };
        return new Find(goal, "the best of many searches over column orbits", () => new Result(Search(goal, trials)));
    }

    private static Column[] Search(Goal goal, int trials)
    {
        var dice = new Dice(goal.Runs);
        int[] cores = [.. Enumerable.Range(1, 4).Where(core => goal.Runs % core == 0)],
            quotients = [.. Enumerable.Range(1, LargestQuotient).Where(order => order is not (11 or 13))];
        Step[] found =
        [
            .. from seed in Enumerable.Range(0, trials)
            let core = dice.Pick(cores)
            let quotient = dice.Pick(quotients, order => 64 / order)
            let trial = new Trial(core, Blocks: false, quotient, Nodes, Patience: 1, seed)
            let columns = OrbitSearch.Run(goal, trial).Columns
            where columns is not null
            select Listed.Of(Column.Table(columns)),
        ];
        var bench = new Workbench(3, Effort.Runtime(default));
        return Column.Of(new Builder(bench.Effort).Build(Ranking.Best(found, goal.Strength, bench)));
    }
}
