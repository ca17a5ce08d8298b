namespace OaGen.Rules;

/// <summary>
/// Lists the combinations that rules forbid, as a certificate of format 2 states them. The order is released.
/// </summary>
internal static class Combinations
{
    /// <summary>The combinations, each once; or null if they are too many, or a rule does arithmetic.</summary>
    public static List<Setting[]>? Of(IEnumerable<Condition> rules) =>
        Failing(new Junction(needsAll: true, [.. rules])) is { } all && all.TrueForAll(each => each.Length > 0)
            ? [.. all.GroupBy(each => FactorTerms.Write([each])).Select(same => same.First())]
            : null;

    /// <summary>A run fails the condition just if it holds one of these.</summary>
    private static List<Setting[]>? Failing(Condition condition) =>
        condition switch
        {
            Among among => [.. among.Excluded.Select(level => new[] { new Setting(among.Factor, level) })],
            Junction junction => Failing(junction),
            Comparison { Pair: var (left, right) } => Failing(condition, left, right),
            _ => null,
        };

    private static List<Setting[]>? Failing(Junction junction)
    {
        List<Setting[]> all = junction.NeedsAll
            ? []
            :
            [
                [],
            ];
        foreach (Condition part in junction.Parts)
        {
            if (Failing(part) is not { } own)
            {
                return null;
            }

            if ((junction.NeedsAll ? all.Count + own.Count : (long)all.Count * own.Count) > Limits.Rules)
            {
                return null;
            }

            if (junction.NeedsAll)
            {
                all.AddRange(own);
            }
            else
            {
                all = [.. all.SelectMany(_ => own, Both).OfType<Setting[]>()];
            }
        }

        return all;
    }

    private static List<Setting[]> Failing(Condition comparison, Variable left, Variable right)
    {
        List<Setting[]> failing = [];
        var run = new int[Math.Max(left.Factor, right.Factor) + 1];
        for (int one = 0; one < left.Values!.Length; one++)
        {
            for (int other = 0; other < right.Values!.Length; other++)
            {
                (run[left.Factor], run[right.Factor]) = (one, other);
                if (
                    comparison.Judge(run) == false
                    && Both([new(left.Factor, one)], [new(right.Factor, other)]) is { } both
                )
                {
                    failing.Add(both);
                }
            }
        }

        return failing;
    }

    /// <summary>Two combinations as one, or null if they give a factor different levels.</summary>
    private static Setting[]? Both(Setting[] one, Setting[] other)
    {
        Setting[] all = [.. one.Union(other).OrderBy(each => each.Factor)];
        return all.Select(each => each.Factor).Distinct().Count() == all.Length ? all : null;
    }
}
