namespace OaGen.Analysis;

/// <summary>How a response's variance is shared among the inputs, and the surrogate that tells.</summary>
internal sealed class Causes
{
    /// <summary>Where the surrogate explains less, the totals are rough.</summary>
    private const double Trusted = 0.9;

    /// <summary>Where it explains more, its first-order indices are better than those of binned means.</summary>
    private const double Precise = 0.97;

    /// <summary>A variance that fewer points carry is shared out by the luck of where they fell.</summary>
    private const int FewestCarriers = 10;

    private const double LongTailed = 5;

    private const double LeastPair = 0.001;

    private const int MostPairs = 30;

    private const int PointsForTrust = 200,
        PointsPerInput = 25;

    /// <summary>The share of the variance that the terms behind the indices explain at new points.</summary>
    private readonly double worth;

    private readonly double[] totals = [];

    public Causes(RunTable all, int[] points, Response response, Outputs outputs, string[] dependent)
    {
        SampledInput[] inputs = Array.ConvertAll(all.Inputs, input => input.Take(points));
        int replicates = outputs.ReplicateMeans.Length;
        Dependent = dependent;
        if (outputs.Variance > 0 && points.Length >= SurrogateSearch.FewestPoints && inputs.Length > 0)
        {
            Surrogate = SurrogateSearch.Fit(inputs, response.Take(points), replicates);
        }

        double carriers = points.Length / outputs.Kurtosis;
        IsByLuck = carriers < FewestCarriers && outputs.Kurtosis > LongTailed && !(Surrogate?.Q2 >= Trusted);
        MainShare[] alone = FirstOrder.Shares(all.Inputs, points, response, areIndependent: Dependent.Length == 0);
        if (outputs.Kurtosis > LongTailed)
        {
            // Two of the points that carry the variance may share a bin by chance, which looks like this much.
            alone = Array.ConvertAll(alone, each => each.Share < 0.5 / carriers ? each with { Share = 0 } : each);
        }

        (SurrogateTerm Term, double Share)[]? shares = null;
        if (Surrogate is not null && !IsByLuck && Dependent.Length == 0)
        {
            Surrogate polynomial = Surrogate.IsLogarithmic ? SurrogateSearch.Expand(Surrogate, inputs) : Surrogate;
            double kept = Surrogate.IsLogarithmic ? Surrogate.Q2 : 1;
            shares = [.. Shares(polynomial).Select(each => (each.Term, kept * each.Share))];
            (worth, totals) = (
                kept * polynomial.Q2,
                Array.ConvertAll(Totals(polynomial, inputs.Length), total => kept * total)
            );
        }

        Indices = [.. all.Inputs.Select((input, at) => Index(input, at, alone[at], shares))];
        Pairs = [.. PairsOf(shares ?? [], all.Inputs)];
        Warnings = [.. Doubts(response.Name, points.Length, carriers).Select(Wording.Printable)];
    }

    public SensitivityIndex[] Indices { get; }

    public PairIndex[] Pairs { get; }

    public Surrogate? Surrogate { get; }

    /// <summary>The inputs that vary together.</summary>
    public string[] Dependent { get; }

    /// <summary>Whether so few points carry the variance that no index is given.</summary>
    public bool IsByLuck { get; }

    /// <summary>Whether the total indices are more than rough.</summary>
    public bool IsTrusted => worth >= Trusted;

    public string[] Warnings { get; }

    private static IEnumerable<PairIndex> PairsOf((SurrogateTerm Term, double Share)[] shares, SampledInput[] inputs) =>
        shares
            .Where(each => each.Term.Parts.Length == 2)
            .GroupBy(
                each => (First: each.Term.Parts.Min().Input, Second: each.Term.Parts.Max().Input),
                each => each.Share
            )
            .Select(pair => new PairIndex(inputs[pair.Key.First].Name, inputs[pair.Key.Second].Name, pair.Sum()))
            .Where(pair => pair.SecondOrder >= LeastPair)
            .OrderByDescending(pair => pair.SecondOrder)
            .Take(MostPairs);

    /// <summary>Each term's share of the variance. Together they have what they explain at new points.</summary>
    private static (SurrogateTerm Term, double Share)[] Shares(Surrogate polynomial)
    {
        double squares = polynomial.Terms.Skip(1).Sum(each => each.Coefficient * each.Coefficient),
            scale = squares > 0 ? polynomial.Q2 / squares : 0;
        return [.. polynomial.Terms.Skip(1).Select(each => (each.Term, scale * each.Coefficient * each.Coefficient))];
    }

    /// <summary>
    /// The share of the terms that hold each input, and its part in what they leave. That lies in terms too small to be
    /// found, which are taken to hold the inputs as the smallest found ones do, and more of them at once where much is
    /// left. Where there are only straight lines, the rest is noise.
    /// </summary>
    private static double[] Totals(Surrogate polynomial, int inputs)
    {
        double unexplained = 1 - polynomial.Q2,
            small = 0;
        double[] found = new double[inputs],
            inSmall = new double[inputs];
        foreach ((SurrogateTerm term, double share) in Shares(polynomial).OrderBy(each => each.Share))
        {
            double part = term.Parts is [(_, 1)] ? 0 : Math.Min(share, (2 * unexplained) - small);
            small += part;
            foreach ((int input, _) in term.Parts)
            {
                found[input] += share;
                inSmall[input] += part;
            }
        }

        double unfound = Math.Min(unexplained, 4 * small);
        double[] totals =
        [
            .. found.Zip(inSmall, (own, part) => own + (part > 0 ? unfound * Holding(part / small) : 0)),
        ];

        // A poor fit overstates the differences between inputs, so its totals are drawn a little towards their mean.
        double mean = totals.Average(),
            doubt = 0.6 * unfound * unfound;
        return Array.ConvertAll(totals, total => total + (doubt * (mean - total)));

        double Holding(double share) => 1 - Math.Pow(Math.Max(0, 1 - share), 1 + unfound);
    }

    private SensitivityIndex Index(
        SampledInput input,
        int at,
        MainShare alone,
        (SurrogateTerm Term, double Share)[]? shares
    )
    {
        (SurrogateTerm Term, double Share)[]? own = shares?.Where(each => each.Term.Holds(at)).ToArray();
        double? first = IsByLuck ? null
            : own is not null && (worth >= Precise || Surrogate!.IsLogarithmic)
                ? own.Where(each => each.Term.Parts.Length == 1).Sum(each => each.Share)
            : alone.Share,
            total = own is null ? null : totals[at];
        return new SensitivityIndex(input)
        {
            FirstOrder = first is { } share ? Math.Min(1, share) : null,
            Total = total is { } sum ? Math.Min(1, Math.Max(sum, first ?? 0)) : null,
            Curve = alone.Curve,
        };
    }

    private IEnumerable<string> Doubts(string name, int points, double carriers)
    {
        int enough = Math.Max(PointsForTrust, PointsPerInput * Indices.Length);
        if (points < enough)
        {
            yield return Invariant($"With fewer than {enough} points, sensitivity indices are rough at best.");
        }

        if (Dependent.Length > 0)
        {
            yield return $"{Wording.List(Dependent)} are not independent: they are correlated, or points were "
                + "filtered out. So a first-order index includes the effects of the inputs that vary with its own, "
                + "the indices may add up to more than 1, and there are no total indices.";
        }

        if (IsByLuck)
        {
            string count = Wording.Count((long)Math.Max(1, Math.Round(carriers)), "point");
            yield return $"The variance of {name} comes from only about {count}, too few to tell which inputs cause "
                + "it, so no indices are given. Sample more points, or analyse a margin or a logarithm that varies "
                + "at every point.";
        }
        else if (Surrogate?.Q2 >= Trusted && !IsTrusted && Dependent.Length == 0)
        {
            yield return $"{name} has many interactions of high order, so the total indices are rough.";
        }
        else if (Surrogate?.Q2 < Trusted)
        {
            yield return Invariant(
                $"The surrogate explains only {Math.Floor(100 * Surrogate.Q2)}% of the variance of {name} at new points, "
            )
                + $"so {(Dependent.Length > 0 ? "" : "the total indices and ")}its predictions are rough. "
                + "The rest is noise, or detail that takes more points.";
        }
    }
}
