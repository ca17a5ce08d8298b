using static System.FormattableString;

namespace OaGen.Tests;

/// <summary>Random rules over factors P0, P1, …, each as text and as a plain function of a full run.</summary>
internal sealed class RandomRules(Random random, int[] levels)
{
    private static readonly (string Sign, Func<int, bool> Holds)[] Signs =
    [
        ("=", order => order == 0),
        ("<>", order => order != 0),
        ("<", order => order < 0),
        ("<=", order => order <= 0),
        (">", order => order > 0),
        (">=", order => order >= 0),
    ];

    /// <summary>Tenths, which doubles do not hold exactly.</summary>
    public static decimal Value(int factor, int level) => ((level * (factor + 1)) - 2) / 10m;

    public static IEnumerable<int[]> AllRuns(int[] levels) =>
        levels.Aggregate(
            (IEnumerable<int[]>)
                [
                    [],
                ],
            (runs, count) => runs.SelectMany(_ => Enumerable.Range(0, count), (run, level) => (int[])[.. run, level])
        );

    public string[] Labels(int factor) =>
        [.. Enumerable.Range(0, levels[factor]).Select(level => Invariant($"{Value(factor, level)}"))];

    public (string Text, Func<int[], bool> Holds) Rule()
    {
        var (premise, then, otherwise) = (Condition(1), Condition(1), Condition(1));
        return random.Next(4) switch
        {
            0 => Condition(2),
            1 => (
                $"IF {premise.Text} THEN {then.Text} ELSE {otherwise.Text}",
                run => premise.Holds(run) ? then.Holds(run) : otherwise.Holds(run)
            ),
            _ => ($"if {premise.Text} then {then.Text}", run => !premise.Holds(run) || then.Holds(run)),
        };
    }

    private (string Text, Func<int[], bool> Holds) Condition(int depth)
    {
        if (depth == 0 || random.Next(3) == 0)
        {
            return Relation();
        }

        var (a, b, c) = (Condition(depth - 1), Condition(depth - 1), Condition(depth - 1));
        return random.Next(3) switch
        {
            0 => ($"({a.Text} OR {b.Text} AND {c.Text})", run => a.Holds(run) || (b.Holds(run) && c.Holds(run))),
            1 => ($"(NOT {a.Text} OR {b.Text})", run => !a.Holds(run) || b.Holds(run)),
            _ => ($"NOT ({a.Text} AND {b.Text})", run => !(a.Holds(run) && b.Holds(run))),
        };
    }

    private (string Text, Func<int[], bool> Holds) Relation()
    {
        (int p, int q, int r) = (random.Next(levels.Length), random.Next(levels.Length), random.Next(levels.Length));
        (decimal x, decimal y) = (Value(p, random.Next(levels[p])), Value(p, random.Next(levels[p])));
        (string sign, Func<int, bool> holds) = Signs[random.Next(Signs.Length)];
        decimal At(int[] run, int factor) => Value(factor, run[factor]);
        return random.Next(8) switch
        {
            0 => (Invariant($"[P{p}] NOT IN {{{x}, {y}}}"), run => At(run, p) != x && At(run, p) != y),
            1 => ($"[P{p}] {sign} [p{q}]", run => holds(At(run, p).CompareTo(At(run, q)))),
            2 => (
                $"([P{p}] + [P{q}]) * 2 {sign} [P{r}] - -0.1",
                run => holds(((At(run, p) + At(run, q)) * 2).CompareTo(At(run, r) + 0.1m))
            ),
            3 => (
                $"[P{p}] / [P{q}] {sign} 0.5",
                run => At(run, q) != 0 && holds((At(run, p) / At(run, q)).CompareTo(0.5m))
            ),
            4 => (Invariant($"{x} {sign} [P{p}]"), run => holds(x.CompareTo(At(run, p)))),
            _ => (Invariant($"[P{p}] {sign} {x}"), run => holds(At(run, p).CompareTo(x))),
        };
    }
}
