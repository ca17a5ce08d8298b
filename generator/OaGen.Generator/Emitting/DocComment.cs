using System.Numerics;

namespace OaGen.Generator;

/// <summary>
/// What hovering over a declared type shows. Where the user wrote a summary, all of it goes into the remarks.
/// </summary>
internal static class DocComment
{
    private const int MostLines = 24;

    public static void OfArray(CodeWriter code, Output output, bool hasSummary)
    {
        Certificate proved = output.Array.Certificate;
        string storage = output.IsEmbedded
            ? "The table lies in the assembly's read-only data."
            : "The table is rebuilt from its recipe on first use and checked against its certificate, because "
                + (
                    output.IsAuto
                        ? Invariant($"it has more than {Limits.EmbeddedCells} cells.")
                        : "its Storage is Runtime."
                );
        Open(
            code,
            Invariant(
                $"{proved.Title}: {proved.Runs} runs of {Wording.Count(proved.Factors, "factor")}, verified at compile time."
            ),
            hasSummary
        );
        Block(code, "How it was built:", proved.Derivation);
        code.Line("/// <para>What was proved:</para>\n/// <list type=\"bullet\">");
        foreach (string line in proved.Evidence)
        {
            code.Line($"/// <item><description>{Literals.Xml(line)}</description></item>");
        }

        code.Line($"/// </list>\n/// <para>{storage}</para>\n/// </remarks>");
    }

    public static void OfExperiment(CodeWriter code, Output output, bool hasSummary)
    {
        Open(code, Size(output), hasSummary);
        Block(
            code,
            "Factors and their levels:",
            [.. output.Factors.Select(factor => $"{factor.Name}: {Levels(factor)}")]
        );
        var terms = new FactorTerms([.. output.Factors.Select(factor => factor.Name)], factor =>
            output.Factors[factor].Labels
        );
        if (
            output.Array.Certificate is { Balance: LevelBalance.Covering, Claims.HasRules: true }
            && output.Array.Certificate.Consequences.Select(terms.Describe).ToArray() is [_, ..] implied
        )
        {
            Block(code, "The rules also exclude these combinations:", implied);
        }

        code.Line("/// </remarks>");
    }

    public static void OfSimulation(CodeWriter code, SimulationOutput output)
    {
        Open(code, output.Points.Facts, output.Host.IsDocumented);
        Block(code, "Inputs:", [.. output.Simulation.Inputs.Select(input => $"{input.Name}: {input.Label}")]);
        code.Line("/// </remarks>");
    }

    /// <summary>An experiment's run count beside the full factorial's.</summary>
    public static string Size(Output output)
    {
        BigInteger all = output.Factors.Aggregate(BigInteger.One, (product, factor) => product * factor.Values.Count);
        Certificate proved = output.Array.Certificate;
        if (proved.Estimability is { } model)
        {
            return Invariant(
                $"{proved.Title}. The {proved.Runs} trials estimate all of its {model.Parameters} parameters."
            );
        }

        string factors = proved.Strength == 1
                ? "level of a factor"
                : Invariant($"combination of the levels of any {proved.Strength} factors"),
            often = proved.Kind.HowOften(proved.Claims);
        return Invariant(
            $"{proved.Runs} trials, where the full factorial has {all}. Every {factors} is tried {often}."
        );
    }

    private static string Levels(Factor factor) =>
        factor.IsRange
            ? $"{factor.Labels[0]} to {factor.Labels[factor.Labels.Count - 1]}"
            : string.Join(", ", factor.Labels);

    private static void Open(CodeWriter code, string summary, bool hasSummary) =>
        code.Line(
            hasSummary
                ? $"/// <remarks>\n/// <para>{Literals.Xml(summary)}</para>"
                : $"/// <summary>{Literals.Xml(summary)}</summary>\n/// <remarks>"
        );

    private static void Block(CodeWriter code, string heading, IReadOnlyList<string> lines)
    {
        code.Line($"/// <para>{heading}</para>\n/// <code>");
        foreach (string line in lines.Take(MostLines))
        {
            code.Line("/// " + Literals.Xml(line));
        }

        code.Line(
            (lines.Count > MostLines ? Invariant($"/// ... and {lines.Count - MostLines} more\n") : "") + "/// </code>"
        );
    }
}
