using System.Numerics;
using OaGen.Planning;
using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>The kinds of design for one list of factors, side by side.</summary>
internal static class Choices
{
    /// <summary>
    /// Longer lists, and factors of more levels, are no experiments that anyone chooses between, and are slow to
    /// compare.
    /// </summary>
    private const int MostFactors = 64;
    private const int MostLevels = 32;

    public static void Write(TextWriter text, ArrayRequest asked, Effort effort)
    {
        if (RequestRules.Levels(asked) is not { Length: > 1 and <= MostFactors } levels || levels.Max() > MostLevels)
        {
            return;
        }

        ArrayRequest list = new()
        {
            Levels = LevelList.Format(levels),
            Interactions = asked.Interactions,
            Blocks = asked.Blocks,
            Edition = asked.Edition,
        };
        var claims = new ExperimentClaims(list, levels);
        long degrees = OrthogonalSearch.Degrees(claims, claims.Levels);
        string named = claims.Pairs.Length > 0 ? " and named interactions" : "",
            unblocked = asked.Blocks > 1 ? " It is not split into blocks." : "",
            others = claims.Pairs.Length > 0 ? "other" : "two-factor";
        (string Name, string Flag, BigInteger Runs, string Says)[] choices =
        [
            (
                "Full factorial",
                "",
                levels.Aggregate(BigInteger.One, (product, count) => product * count),
                $"Every effect and interaction, each apart from all others.{unblocked}"
            ),
            (
                "Strength 3",
                "-t 3",
                levels.Length > 2 ? Fewest(list with { Strength = 3 }) : 0,
                "Main effects, free of two-factor interactions; those may be confounded with each other"
                    + (named.Length > 0 ? ", but no named one with another named one." : ".")
            ),
            (
                "Strength 2",
                "-t 2",
                Fewest(list),
                $"Main effects{named}, apart from each other but not from {others} interactions."
            ),
            (
                "Proportional",
                "--balance proportional",
                Fewest(list with { Balance = LevelBalance.Proportional }),
                "The same as strength 2, but some levels are run more often, and so known better, than others."
            ),
            (
                "Covering",
                "--balance covering",
                Fewest(list with { Balance = LevelBalance.Covering, Interactions = null, Forbid = asked.Forbid }),
                "Every pair of levels at least once: it finds failures in tests, and tells no effects apart."
            ),
        ];

        text.WriteLine(
            $"Choices for {Wording.Count(levels.Length, "factor")}\n  {"Design",-15}{"Runs",8}{"Error df",10}  What it tells apart"
        );
        foreach ((string name, string flag, BigInteger runs, string says) in choices.Where(choice => choice.Runs > 0))
        {
            long spent = flag.Length == 0 ? degrees - Math.Max(0, asked.Blocks - 1) : degrees;
            string error = name == "Covering" ? "-" : Short(BigInteger.Max(0, runs - spent));
            text.Wrap(
                $"  {name,-15}{Short(runs),8}{error,10}  ",
                new string(' ', 37),
                flag.Length > 0 ? $"{says} ({flag})" : says
            );
        }

        text.Wrap(
            "  ",
            "  ",
            $"Error df: the degrees of freedom left for error after the main effects{named}. With none, there is no test of significance."
        );
        text.WriteLine();

        int Fewest(ArrayRequest request) => DesignPlanner.FewestRuns(request, effort);
    }

    private static string Short(BigInteger number) => number < 100_000_000 ? $"{number}" : $"{(double)number:0.0e0}";
}
