namespace OaGen.Rules;

/// <summary>What is known of a run. Exactly one of the three is given, with an item for each factor.</summary>
/// <param name="Run">Its levels, where −1 is open.</param>
/// <param name="Point">The same, where NaN is open, and a factor without levels has its number.</param>
/// <param name="Choices">The levels that each factor may still take.</param>
internal readonly record struct Known(int[]? Run, double[]? Point = null, LevelSet[]? Choices = null)
{
    /// <summary>A factor's level or number, or NaN while it is open.</summary>
    public double this[int factor] =>
        Run is not null ? (Run[factor] < 0 ? double.NaN : Run[factor])
        : Point is not null ? Point[factor]
        : Choices![factor].Count == 1 ? Choices[factor].Lowest
        : double.NaN;
}

/// <summary>
/// A rule, or a part of one, as a tree over the places of factors and levels. It is immutable. Every NOT has been
/// pushed into the leaves, which are <see cref="Among"/> and <see cref="Comparison"/>.
/// </summary>
internal abstract class Condition
{
    /// <summary>The factors that it names, in order.</summary>
    public int[] Factors => field ??= [.. Named().Distinct().OrderBy(factor => factor)];

    public static Condition Constant(bool holds) => new Junction(needsAll: holds, []);

    public static Condition All(params Condition[] parts) =>
        parts is [Condition only] ? only : new Junction(true, parts);

    public static Condition Any(params Condition[] parts) =>
        parts is [Condition only] ? only : new Junction(false, parts);

    /// <summary>The rule that no run holds all of these settings.</summary>
    public static Condition Forbidding(Setting[] combination, IReadOnlyList<int> levels) =>
        Any([.. combination.Select(each => new Among(each.Factor, levels[each.Factor], level => level != each.Level))]);

    /// <summary>Whether a run holds to it, or null while that may depend on the open factors, which are −1.</summary>
    public bool? Judge(int[] run) => Judge(new Known(run));

    /// <summary>
    /// The same for a setting in which a factor that was read without labels has any number, every other has the place
    /// of its level, and NaN is open.
    /// </summary>
    public bool? Judge(double[] point) => Judge(new Known(null, point));

    public abstract bool? Judge(in Known known);

    public abstract Condition Negated();

    /// <summary>The same condition where each factor's levels have these new places.</summary>
    public abstract Condition Relabelled(int[][] places);

    /// <summary>
    /// Takes away choices that cannot meet it. False if none can. It may miss some, unless each factor has one choice.
    /// </summary>
    public abstract bool Narrow(Choices choices);

    /// <summary>The condition in plain terms, which <see cref="PlainRules"/> reads back as the same tree.</summary>
    public abstract override string ToString();

    protected abstract IEnumerable<int> Named();
}

/// <summary>A factor has one of some levels.</summary>
internal sealed class Among(int factor, int levels, Func<int, bool> test) : Condition
{
    private readonly LevelSet allowed = LevelSet.Where(levels, test);

    public int Factor => factor;

    /// <summary>The levels at which it fails.</summary>
    public int[] Excluded => [.. Enumerable.Range(0, levels).Where(level => !allowed.Has(level))];

    public override bool? Judge(in Known known)
    {
        if (known.Choices is { } choices)
        {
            return (choices[factor] & allowed).IsEmpty ? false
                : (choices[factor] - allowed).IsEmpty ? true
                : null;
        }

        int level = known.Run?[factor] ?? (double.IsNaN(known[factor]) ? -1 : (int)known[factor]);
        return level < 0 ? null : allowed.Has(level);
    }

    public override Condition Negated() => new Among(factor, levels, level => !allowed.Has(level));

    public override Condition Relabelled(int[][] places) =>
        new Among(factor, levels, place => allowed.Has(Array.IndexOf(places[factor], place)));

    public override bool Narrow(Choices choices) => choices.Keep(factor, allowed);

    public override string ToString() =>
        (allowed.ToArray(), Excluded) switch
        {
            ([int level], _) => Invariant($"[F{factor + 1}] = {level}"),
            (_, [int level]) => Invariant($"[F{factor + 1}] <> {level}"),
            ([], _) => Invariant($"[F{factor + 1}] < 0"),
            (int[] some, _) => Invariant($"[F{factor + 1}] IN {{{Wording.Join(some, ",")}}}"),
        };

    protected override IEnumerable<int> Named() => [factor];
}

/// <summary>All of some conditions hold, or any of them.</summary>
internal sealed class Junction(bool needsAll, Condition[] parts) : Condition
{
    public bool NeedsAll => needsAll;

    public Condition[] Parts => parts;

    public override bool? Judge(in Known known)
    {
        bool? verdict = needsAll;
        foreach (Condition part in parts)
        {
            bool? own = part.Judge(known);
            if (own == !needsAll)
            {
                return own;
            }

            verdict = own is null ? null : verdict;
        }

        return verdict;
    }

    public override Condition Negated() => new Junction(!needsAll, Array.ConvertAll(parts, part => part.Negated()));

    public override Condition Relabelled(int[][] places) =>
        new Junction(needsAll, Array.ConvertAll(parts, part => part.Relabelled(places)));

    public override bool Narrow(Choices choices)
    {
        if (needsAll)
        {
            return Array.TrueForAll(parts, part => part.Narrow(choices));
        }

        // Only the last part that can still hold says anything about the choices.
        Condition? last = null;
        foreach (Condition part in parts)
        {
            bool? verdict = part.Judge(choices.Known);
            if (verdict == true || (verdict is null && last is not null))
            {
                return true;
            }

            last = verdict is null ? part : last;
        }

        return last?.Narrow(choices) ?? false;
    }

    public override string ToString() =>
        parts.Length == 0
            ? (needsAll ? "0 = 0" : "0 = 1")
            : string.Join(
                needsAll ? " AND " : " OR ",
                parts.Select(part => part is Junction ? $"({part})" : $"{part}")
            );

    protected override IEnumerable<int> Named() => parts.SelectMany(part => part.Factors);
}
