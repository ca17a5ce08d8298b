using MathNet.Numerics.Distributions;

namespace OaGen.Analysis;

/// <summary>Finds the levels, or pairs of levels, at which runs give no result, so that none is recommended.</summary>
/// <param name="Constraints">What the best setting must avoid.</param>
/// <param name="Sentences">The same in words.</param>
internal sealed record Failures(Constraint[] Constraints, string[] Sentences)
{
    /// <summary>The pairs of factors times the runs that the search may look at.</summary>
    private const long Budget = 10_000_000;

    private const int MostNamed = 8;

    public static Failures Of(RunTable runs, Response response)
    {
        bool[] failed = Array.ConvertAll(response.Values, double.IsNaN);
        int count = failed.Count(each => each);
        FactorColumn[] factors = Array.FindAll(runs.Factors, factor => !runs.IsNoise(factor));
        if (count < 2 || factors.Length == 0)
        {
            return new([], []);
        }

        bool triesPairs = (long)factors.Length * factors.Length * runs.Count <= 2 * Budget;
        FactorColumn[][] sets =
        [
            .. factors.Select(factor => new[] { factor }),
            .. factors.SelectMany((a, i) => triesPairs ? factors.Skip(i + 1).Select(b => new[] { a, b }) : []),
            .. factors.Length > 2 ? [factors] : Array.Empty<FactorColumn[]>(),
        ];
        List<Group> groups = [.. sets.SelectMany(set => Groups(set, failed))],
            blamed = [];
        double rivals = sets.Where(set => set.Length <= 2)
            .Sum(set => set.Aggregate(1.0, (all, each) => all * each.Labels.Length));
        int levels = factors.Sum(factor => factor.Labels.Length);
        HashSet<int> explained = [];

        // A half-filled sheet has gaps everywhere, so a group is blamed only where chance would hardly do the same.
        foreach (Group group in groups.OrderByDescending(group => group.Failed.Length).ThenBy(group => group.Size))
        {
            int fresh = group.Failed.Count(run => !explained.Contains(run));
            double chance = Enumerable
                .Range(group.Failed.Length, Math.Min(group.Size, count) - group.Failed.Length + 1)
                .Sum(seen => Math.Exp(Hypergeometric.PMFLn(runs.Count, count, group.Size, seen)));
            bool isAlways = group.Failed.Length == group.Size,
                isBlamed = isAlways
                    ? 2 * fresh >= count
                        || chance * rivals < Tails.Alpha
                        || group.Levels.Length == 1
                        || group.Levels.Length == factors.Length
                    : group.Levels.Length == 1 && fresh == count && chance * levels < Tails.Alpha;
            if (isBlamed && fresh > 0)
            {
                blamed.Add(group);
                explained.UnionWith(group.Failed);
            }
        }

        return new(
            [.. blamed.Select(group => Constraint.Forbidding(group.Levels))],
            blamed.Count == 0
                ? []
                : [$"{response.Name} has no result in {Wording.List(blamed.Select(Describe), MostNamed)}."]
        );

        static string Describe(Group group) =>
            (
                group.Failed.Length == group.Size
                    ? Invariant($"all {group.Size}")
                    : Invariant($"{group.Failed.Length} of the {group.Size}")
            ) + $" runs at {string.Join(" with ", group.Levels.Select(part => $"{part.Factor} = {part.Label}"))}";
    }

    /// <summary>
    /// The combinations of some factors that have two or more runs with no result, and may be their cause.
    /// </summary>
    private static IEnumerable<Group> Groups(FactorColumn[] set, bool[] failed) =>
        from same in Enumerable
            .Range(0, failed.Length)
            .Zip(FactorColumn.Combined("", set).Levels)
            .GroupBy(run => run.Second, run => run.First)
        let lost = same.Where(run => failed[run]).ToArray()
        where lost.Length > 1 && (set.Length == 1 || lost.Length == same.Count())
        where set.All(factor => factor.Levels[lost[0]] != FactorColumn.Centre)
        select new Group(
            Array.ConvertAll(set, factor => (factor.Name, factor.Labels[factor.Levels[lost[0]]])),
            lost,
            same.Count()
        );

    private sealed record Group((string Factor, string Label)[] Levels, int[] Failed, int Size);
}
