using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>Lists the two-factor interactions that would be mistaken for each main effect.</summary>
internal static class Confounding
{
    private const long MostSteps = 1 << 28;
    private const int MostFactors = 128;
    private const int MostListed = 24;
    private const double Rounding = 1e-9;

    public static void Write(TextWriter text, ExperimentDesign design, FactorTerms terms)
    {
        int m = design.Factors;
        long cells = design.Runs + Integers.Power(design.Levels.Max(), 3);
        if (
            m is < 3 or > MostFactors
            || design.Certificate is { Kind.IsSuite: true } or { Strength: < 2 }
            || Integers.Times(Integers.Power(m, 3), cells) > MostSteps
        )
        {
            return;
        }

        var brief = new Effort(Limits.Runtime with { Work = MostSteps }, default);
        if (
            design.Certificate is { Kind.IsOrthogonal: true, IsStrengthExact: true }
            && Finding.IfQuick(() => Resolution.Of(design.Matrix, design.Certificate.Strength, brief)) is { } resolution
        )
        {
            text.Wrap("", "  ", $"Resolution {Report.Describe(resolution)}.");
        }

        text.WriteLine("\nMain effects and the two-factor interactions that are confounded with them");
        if (design.Certificate.Strength > 2)
        {
            text.WriteLine("  None: every main effect is free of all two-factor interactions.");
            return;
        }

        var counter = new TupleCounter(design.Matrix, Effort.Runtime(default));
        ILookup<int, (string Name, double Share)> shares = (
            from pair in TupleCounter.Sets(m, 2)
            from factor in Enumerable.Range(0, m).Except(pair)
            let share = Share(counter.Count([pair[0], pair[1], factor]), design.Levels[factor])
            where share > Rounding
            select (factor, Name: $"{terms.Names[pair[0]]}:{terms.Names[pair[1]]}", share)
        ).ToLookup(each => each.factor, each => (each.Name, each.share));
        foreach ((int factor, string name) in terms.Names.Index())
        {
            string[] fully = [.. shares[factor].Where(each => each.Share > 1 - Rounding).Select(each => each.Name)],
                partly =

                [
                    .. shares[factor]
                        .Where(each => each.Share <= 1 - Rounding)
                        .OrderByDescending(each => Math.Round(each.Share, 9))
                        .Select(each => $"{each.Name} ({Math.Max(1, Math.Round(100 * each.Share))}%)"),
                ];
            string found = string.Join("; ", (string[])[.. List("fully with", fully), .. List("in part with", partly)]);
            text.Wrap("  ", "    ", $"{name}: {(found.Length > 0 ? found : "none")}");
        }
    }

    /// <summary>
    /// The share of a factor's contrasts that the cells of two others explain: Cramér's V², which is 0 if they are
    /// independent and 1 if they decide it.
    /// </summary>
    private static double Share(ReadOnlySpan<int> counts, int levels)
    {
        var ofLevel = new long[levels];
        for (int i = 0; i < counts.Length; i++)
        {
            ofLevel[i % levels] += counts[i];
        }

        double sum = 0;
        foreach (int[] cell in counts.ToArray().Chunk(levels))
        {
            double runs = cell.Sum();
            sum += cell.Select((count, level) => count == 0 ? 0 : count / runs * count / ofLevel[level]).Sum();
        }

        return (sum - 1) / (levels - 1);
    }

    private static string[] List(string how, string[] pairs)
    {
        string more = pairs.Length > MostListed ? $" and {pairs.Length - MostListed} more" : "";
        return pairs.Length == 0 ? [] : [$"{how} {string.Join(", ", pairs.Take(MostListed))}{more}"];
    }
}
