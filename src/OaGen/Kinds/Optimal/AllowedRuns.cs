using OaGen.Algebra;
using OaGen.Models;
using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// The runs that a model's design may have. It lists the allowed settings of the factors that rules name.
/// </summary>
internal sealed class AllowedRuns
{
    /// <summary>With more settings than this, a sample stands for them.</summary>
    private const int MostTried = 1 << 18;

    private const int SampleSize = 1 << 11;

    private readonly ModelClaims claims;
    private readonly Condition[][] rulesOf;
    private readonly int[] bound;
    private readonly List<int[]> settings = [];
    private readonly bool isComplete;

    public AllowedRuns(ModelClaims claims, Effort effort)
    {
        this.claims = claims;
        rulesOf = [.. claims.Numbers.Select((_, i) => claims.Rules.Where(rule => rule.Factors.Contains(i)).ToArray())];
        bound = [.. Enumerable.Range(0, rulesOf.Length).Where(IsBound)];
        int[] counts = Array.ConvertAll(bound, claims.Settable);
        long all = Integers.Product(counts);
        isComplete = all <= MostTried;
        SplitMix64 random = SplitMix64.Stream(0, 23);
        var run = new int[rulesOf.Length];
        int[] strides = isComplete ? Integers.Strides(counts) : [];
        for (int i = 0; i < Math.Min(all, MostTried) && (isComplete || settings.Count < SampleSize); i++)
        {
            effort.Token.ThrowIfCancellationRequested();
            for (int at = 0; at < bound.Length; at++)
            {
                run[bound[at]] = isComplete ? i / strides[at] % counts[at] : random.Below(counts[at]);
            }

            if (claims.Obeys(run))
            {
                settings.Add((int[])run.Clone());
            }
        }

        if (!isComplete && settings.Count < SampleSize)
        {
            AddSolutions(ref random, effort);
        }
    }

    public bool IsEmpty => settings.Count == 0;

    /// <summary>Allowed settings that stand for all.</summary>
    public IReadOnlyList<int[]> Sample =>
        settings.Count <= SampleSize
            ? settings
            : [.. SplitMix64.Stream(0, 23).Permutation(settings.Count).Take(SampleSize).Select(i => settings[i])];

    public bool IsBound(int factor) => rulesOf[factor].Length > 0;

    /// <summary>Whether an allowed run stays so when one factor takes another level.</summary>
    public bool Allows(int[] run, int factor, int level)
    {
        (int before, run[factor], bool holds) = (run[factor], level, true);
        foreach (Condition rule in rulesOf[factor])
        {
            holds = holds && rule.Judge(run) == true;
        }

        run[factor] = before;
        return holds;
    }

    /// <summary>
    /// A copy of a run with a random setting of the bound factors but some, or null if that is not allowed.
    /// </summary>
    public int[]? Jump(int[] run, int[] kept, ref SplitMix64 random)
    {
        if (bound.Length == 0)
        {
            return null;
        }

        (int[] setting, int[] other) = (settings[random.Below(settings.Count)], (int[])run.Clone());
        foreach (int factor in bound)
        {
            other[factor] = kept.Contains(factor) ? run[factor] : setting[factor];
        }

        return kept.Length == 0 || claims.Obeys(other) ? other : null;
    }

    /// <summary>
    /// Why no allowed runs can estimate the model, if that can be shown. The free factors vary as they like, so only
    /// the terms among the bound ones can fail.
    /// </summary>
    public string? Shortfall(Effort effort)
    {
        ModelMatrix part = new(
            claims.Matrix.Factors,
            [.. claims.Matrix.Terms.Where(term => term.Factors.All(IsBound))]
        );
        return IsEmpty ? "the rules allow no run"
            : isComplete
            && new ExactInformation(part, claims.Numbers, settings, effort.Token).Dependent is [_, ..] terms
                ? $"in the runs that the rules allow, {ModelClaims.Aliasing(part, terms)}"
            : null;
    }

    /// <summary>Where chance seldom meets an allowed run, the solver finds those near random ones.</summary>
    private void AddSolutions(ref SplitMix64 random, Effort effort)
    {
        int[] counts = [.. claims.Levels.Select((_, factor) => claims.Settable(factor))];
        var solver = new RuleSolver(counts, claims.Rules, effort);
        while (solver.HasRun && settings.Count < SampleSize / 4)
        {
            (int[] run, int[] preferred) = (solver.OpenRun(), new int[counts.Length]);
            for (int factor = 0; factor < counts.Length; factor++)
            {
                preferred[factor] = random.Below(counts[factor]);
            }

            solver.Complete(run, preferred);
            settings.Add([.. run, 0]);
        }
    }
}
