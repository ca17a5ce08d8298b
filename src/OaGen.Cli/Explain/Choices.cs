using System.Numerics;
using OaGen.Kinds;
using OaGen.Planning;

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

        // The choices are for a list of factors, and not for a size or a property that only one kind has.
        bool isList = asked.Runs == 0 || asked.Levels is not null;
        if (!isList || asked.Family != Argument.None || DesignKind.Of(asked).HasOwnStrength)
        {
            return;
        }

        ArrayRequest list = new()
        {
            Levels = LevelList.Format(levels),
            Interactions = asked.Interactions,
            Blocks = asked.Blocks,
            Forbid = asked.Forbid,
            Rules = asked.Rules,
            Negative = asked.Negative,
            Strengths = asked.Strengths,
            Edition = asked.Edition,
        };
        var claims = new ExperimentClaims(list, levels);
        long degrees = OrthogonalSearch.Degrees(claims, claims.Levels);
        string named = claims.Pairs.Length > 0 ? " and named interactions" : "",
            unblocked = asked.Blocks > 1 ? " It is not split into blocks." : "";
        text.WriteLine($"Choices for {Wording.Count(levels.Length, "factor")}");
        WriteRow("Design", "Runs", "Error df", "What it tells apart");

        BigInteger full = levels.Aggregate(BigInteger.One, (product, count) => product * count);
        string all = $"Every effect and interaction, each apart from all others.{unblocked}";
        WriteRow("Full factorial", Short(full), Left(full, degrees - Math.Max(0, asked.Blocks - 1)), all);
        foreach (Choice choice in DesignKind.All.SelectMany(kind => kind.Choices(list)))
        {
            if (DesignPlanner.FewestRuns(choice.Request, effort) is > 0 and int runs)
            {
                string error = DesignKind.Of(choice.Request).IsSuite ? "-" : Left(runs, degrees);
                string flag = FlagSpelling.Flags.Setting(choice.Setting.Name, choice.Setting.Value);
                WriteRow(choice.Name, Short(runs), error, $"{choice.Says} ({flag})");
            }
        }

        text.Wrap(
            "  ",
            "  ",
            $"Error df: the degrees of freedom left for error after the main effects{named}. With none, there is no test of significance."
        );
        text.WriteLine();

        void WriteRow(string name, string runs, string error, string says) =>
            text.Wrap($"  {name,-15}{runs,8}{error,10}  ", new string(' ', 37), says);
    }

    private static string Left(BigInteger runs, long spent) => Short(BigInteger.Max(0, runs - spent));

    private static string Short(BigInteger number) => number < 100_000_000 ? $"{number}" : $"{(double)number:0.0e0}";
}
