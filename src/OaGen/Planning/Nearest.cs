namespace OaGen.Planning;

/// <summary>
/// The requests closest to a refused one that can be met: a later edition, fewer factors in the same runs, a lower
/// strength, more runs, or a larger nest.
/// </summary>
internal static class Nearest
{
    /// <summary>The larger nests that are tried, each of which takes a search for its runs.</summary>
    private const int MostNestTries = 64;

    /// <summary>The smaller sizes that are tried, from the top down, before the smallest of all is offered.</summary>
    private const int MostSmallerSizes = 8;

    public static List<ArrayRequest> To(ArrayRequest request, int[] levels, Workbench[] benches, Effort effort)
    {
        request = request with { Sha256 = null };
        List<ArrayRequest> nearest = [];
        ArrayRequest latest = request with { Edition = Limits.Editions };
        if (benches.Length < Limits.Editions && Works(latest, levels, Workbench.For(latest, effort)))
        {
            nearest.Add(latest);
        }

        if (Profile.Of(levels).IsFixed)
        {
            int least = request.NearStrengthThree ? 3 : request.Strength;
            int most = Bounds.MostBy(m => m < least || Works(request, [.. levels.Take(m)]), levels.Length);
            if (most >= least)
            {
                nearest.Add(request with { Factors = most, FixedLevels = levels[0], Levels = null });
            }
        }
        else if (request.Strength > 2 && Works(request with { Strength = request.Strength - 1 }, levels))
        {
            nearest.Add(request with { Strength = request.Strength - 1 });
        }

        var search = new RunSearch(request, levels, benches);
        int runs = request.Runs > 0 ? Checkable(request, search.Fewest(request.Runs)?.Runs ?? 0, levels) : 0;
        runs =
            runs == 0 && request.Runs > search.LowerBound()
                ? Checkable(request, search.Fewest()?.Runs ?? 0, levels)
                : runs;
        if (runs > 0)
        {
            nearest.Add(request with { Runs = runs });
        }
        else if (request.NestedRuns > 0)
        {
            int step = request.CollapsedLevels * request.CollapsedLevels;
            long first = Integers.RoundUp(
                Math.Max(request.NestedRuns + 1L, Bounds.Rao(Profile.Of(request.CollapsedLevels, levels.Length), 2)),
                step
            );
            nearest.AddRange(
                Enumerable
                    .Range(0, MostNestTries)
                    .Select(i => first + ((long)i * step))
                    .Where(nest => nest < effort.Limits.Cells / levels.Length)
                    .Select(nest => request with { NestedRuns = (int)nest, Runs = 0 })
                    .Where(larger => Works(larger, levels))
                    .Take(1)
            );
        }

        // The runs are a budget, which a smaller array keeps.
        if (runs > request.Runs && request.Runs > search.LowerBound() && Below() is > 0 and int fewer)
        {
            nearest.Add(request with { Runs = fewer });
        }

        return nearest;

        int Below()
        {
            long step = Profile.Of(levels).RunMultiple(request.Strength);
            int smallest = search.Fewest()?.Runs is int fewest && fewest < request.Runs ? fewest : 0;
            return Enumerable
                .Range(0, smallest > 0 ? MostSmallerSizes : 0)
                .Select(below => (int)((((request.Runs - 1) / step) - below) * step))
                .Where(n => n > smallest && search.Violated(n) is null && Works(request with { Runs = n }, levels))
                .DefaultIfEmpty(Checkable(request, smallest, levels))
                .First();
        }

        bool Works(ArrayRequest other, int[] otherLevels, Workbench[]? otherBenches = null)
        {
            var trial = new RunSearch(other, otherLevels, otherBenches ?? benches);
            return other.Runs > 0
                ? Checkable(other, other.Runs, otherLevels) > 0 && trial.At(other.Runs) is not null
                : Checkable(other, trial.Fewest()?.Runs ?? 0, otherLevels) > 0;
        }

        int Checkable(ArrayRequest other, int n, int[] otherLevels) =>
            n > 0 && Planner.LeastCheck(other, n, otherLevels) <= effort.Limits.Work ? n : 0;
    }
}
