using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>
/// Drafts one request in a given number of runs with one edition, and finishes a draft into its best recipe.
/// </summary>
internal sealed class RecipeFinder(ArrayRequest request, int[] levels, Workbench bench)
{
    /// <summary>
    /// The steps that the mixed-level search took in the last call of <see cref="Find(int, int, bool)"/>.
    /// </summary>
    public int Spent { get; private set; }

    private int S => levels[0];

    private int LeastStrength => Math.Max(request.NearStrengthThree ? 3 : 2, request.Strength);

    private Budgets Budgets => bench.Budgets;

    public Draft? Find(int n) => Find(n, Budgets.MixedSteps, stacks: true);

    public Draft? Find(int n, int steps, bool stacks)
    {
        var search = new OutlineSearch(levels, LeastStrength, steps, bench);
        bool hasOwnConstruction =
            request.Strength == 1
                ? n % Profile.Of(levels).RunMultiple(1) == 0
                : request.NearStrengthThree && NearStrengthThree.Ways(bench, n, levels.Length, S, 0).Any();
        Outline? outline = hasOwnConstruction || request.Strength == 1 ? null : search.Find(GoalFor(n), stacks);
        Spent = search.Spent;
        return hasOwnConstruction || outline is not null ? new Draft(n, bench, search, outline) : null;
    }

    /// <summary>The recipe with the highest strength that can be built in the draft's runs.</summary>
    public Pool Finish(Draft draft)
    {
        int n = draft.Runs;
        Goal goal = GoalFor(n);
        Draft? best = draft.Outline is null ? Attempt(goal) : draft;

        // A nest made of balanced slices uses every level, so its points spread over a hypercube. Others bunch in a
        // few.
        Goal sliced = goal with { Nest = 0, Slice = (int)Integers.Gcd(n, goal.Nest) };
        if (goal.Nest > 0 && Attempt(sliced) is Draft ofSlices)
        {
            (best, goal) = (ofSlices, sliced);
        }

        while (best is not null && Attempt(goal with { Strength = goal.Strength + 1 }) is Draft stronger)
        {
            (best, goal) = (stronger, goal with { Strength = goal.Strength + 1 });
        }

        var picker = new ColumnPicker(
            request,
            levels,
            request.Optimize ? Budgets.OptimizedColumns : Budgets.Columns,
            bench
        );
        if (best is not null)
        {
            Step found = FewestRepeats(best.Outline!.ToStep(picker), best.Search, goal);
            IEnumerable<Step> rivals = new Rivals(levels, goal, bench).All(best.Search).Select(picker.Seeded);
            return new Pool(Ranking.Best([found, .. rivals], goal.Strength, bench), goal.Strength);
        }

        return request.NearStrengthThree
            ? new Pool(MostOrthogonalTriples(n, picker), 2)
            : new Pool(
                picker.Seeded(levels.Length == 1 ? Repeat.Of(Factorial.Column(S), n / S) : Balanced.Of(n, levels)),
                1
            );
    }

    public Goal GoalFor(int n) =>
        new Goal(
            n,
            S,
            LeastStrength,
            request.Resolvable * S,
            request.Slices == 0 ? 0 : n / request.Slices,
            request.NestedRuns,
            request.CollapsedLevels
        ).Simplest;

    private Draft? Attempt(Goal goal)
    {
        var search = new OutlineSearch(levels, goal.Strength, Budgets.MixedSteps, bench);
        return
            goal.Strength <= Math.Min(levels.Length, Limits.Strength)
            && search.Find(goal, stacks: true) is Outline outline
            ? new Draft(goal.Runs, bench, search, outline)
            : null;
    }

    /// <summary>
    /// If a recipe repeats more runs than it must, tries copies of smaller arrays, other arrays, and full factorials
    /// with an array added or taken out.
    /// </summary>
    private Step FewestRepeats(Step step, OutlineSearch search, Goal goal)
    {
        long n = goal.Runs,
            points = Integers.Product(levels),
            over = n % points;
        bool Repeats(Step way) => Ranking.RepeatedRuns(way, bench.Effort) > Math.Max(0, n - points);

        // An array in which some run occurs e times has at least e times the runs of Rao's bound.
        bool canRepeat = n / 2 >= Bounds.Rao(Profile.Of(levels), goal.Strength);
        if (!canRepeat || n * levels.Length > Budgets.RankedCells || !Repeats(step))
        {
            return step;
        }

        var quick = new ColumnPicker(request, levels, Budgets.QuickColumns, bench);
        IEnumerable<Outline> copies = search.Wholes(goal).Where(whole => whole.Times > 1).Take(Budgets.RivalArrays);
        List<Step> ways = [step, .. copies.Select(whole => whole.ToStep(quick))];
        IEnumerable<Step> others = search.Arrays(goal).Skip(1).Take(3 * Budgets.RivalArrays);
        ways.AddRange(others.Select(array => quick.From(array, goal.Strength)).Where(way => !Repeats(way)).Take(1));
        if (goal.IsPlain && over > 0 && n > points && search.Whole(goal.Plain((int)over)) is Outline added)
        {
            ways.Add(Stack.Of(Repeat.Of(Factorial.Of(levels), (int)(n / points)), added.ToStep(quick)));
        }

        bool nearlyFull = goal.IsPlain && over > 0 && points < 2 * n && n <= Budgets.RankedRuns;
        if (
            nearlyFull
            && search.Whole(goal.Plain((int)(points - over)))?.ToStep(quick) is Step removed
            && Ranking.RepeatedRuns(removed, bench.Effort) == 0
        )
        {
            ways.Add(Complement.Of(removed, (int)(n / points) + 1));
        }

        return Ranking.Best(ways, goal.Strength, bench);
    }

    /// <summary>
    /// Of the paper's two ways and a plain choice of columns, the one with the fewest failing triples.
    /// </summary>
    private Step MostOrthogonalTriples(int n, ColumnPicker picker)
    {
        Triples.RequireAffordable(n, levels, bench.Effort);
        Step papers = NearStrengthThree
            .Ways(bench, n, levels.Length, S, request.Seed)
            .OrderBy(NearStrengthThree.Failing)
            .First();
        Step? wide = Budgets.CanCountTriples(n, levels.Length) ? bench.Widest(new Goal(n, S, 2)) : null;
        if (wide is null || wide.Factors < levels.Length)
        {
            return papers;
        }

        Step chosen = picker.From(wide, 2);
        long failing = Triples.Failing(new Builder(bench.Effort).Build(chosen), bench.Effort).LongCount();
        return failing < NearStrengthThree.Failing(papers) ? chosen : papers;
    }
}
