namespace OaGen.Cli;

/// <summary>The C# that declares a design. It is not wrapped inside a literal, so that it can be pasted.</summary>
internal static class Declarations
{
    public static void Write(TextWriter text, ArrayRequest asked, ExperimentDesign design)
    {
        if (asked.IsExperiment || asked.Effect > 0)
        {
            WriteExperiment(text, asked, design);
            return;
        }

        text.WriteLine("\nDeclare it");
        WriteAttribute(text, "OrthogonalArray", Arguments(asked));
        text.WriteLine("  public static partial class Design { }");
        ArrayRequest pinned = asked.WithoutPlanning() with
        {
            Runs = design.Runs,
            Recipe = asked.Catalog is null ? design.Certificate.Recipe : null,
            Sha256 = design.Matrix.Sha256,
        };
        text.WriteLine($"\n{(asked.Optimize ? "Or skip the search and pin these bytes" : "Or pin these bytes")}");
        WriteAttribute(text, "OrthogonalArray", Arguments(pinned));
    }

    private static IEnumerable<string> Arguments(ArrayRequest request) =>
        request.Given().Select(given => Spelling.Attribute.Setting(given.Name, given.Value));

    private static void WriteExperiment(TextWriter text, ArrayRequest asked, ExperimentDesign design)
    {
        // An experiment takes no seed, search or table, so such a request is for the library.
        // Its rules would have to be put in the user's words, and one that is left out would be lost.
        if (
            asked
                is not { Seed: 0, Optimize: false, Catalog: null, Recipe: null }
                    or { HasModel: true, Rules: not null }
            || HasMoreThanForbid(design.Certificate)
        )
        {
            return;
        }

        FactorTerms terms = FactorTerms.Plain(design.Levels);
        ArrayRequest own = new(t: asked.Strength)
        {
            Balance = asked.Balance,
            Interactions = design.Certificate.Interactions,
            Blocks = asked.Blocks,
            Edition = asked.Edition,
            Model = asked.Model,
            Criterion = asked.Criterion,
            Design = asked.Design,
            WholePlots = asked.WholePlots,
            Effect = asked.Effect,
            Power = asked.Power,
        };
        Models.NumberList?[]? numbers = asked.HasModel
            ? new Kinds.ModelClaims(asked, [.. design.Levels]).Numbers
            : null;
        string categories = string.Join(
            ",",
            terms.Names.Where((_, factor) => numbers is not null && numbers[factor] is null)
        );
        (bool IsGiven, string Text)[] further =
        [
            (asked.Runs > 0, $"Runs = {asked.Runs}"),
            (asked.HardToChange is not null, $"HardToChange = \"{asked.HardToChange}\""),
            (categories.Length > 0, $"Categorical = \"{categories}\""),
        ];
        text.WriteLine("\nDeclare it, with your own names and values");
        WriteAttribute(
            text,
            "Experiment",
            [.. Arguments(own), .. further.Where(each => each.IsGiven).Select(each => each.Text)]
        );
        foreach (Setting[] rule in terms.Rules(design.Certificate.Forbid))
        {
            WriteAttribute(
                text,
                "Forbid",
                rule.Select(each =>
                    $"nameof({terms.Names[each.Factor]}), {numbers?[each.Factor]?.Values[each.Level] ?? each.Level}"
                )
            );
        }

        text.WriteLine("  public partial record struct Trial(");
        foreach ((int factor, string name) in terms.Names.Index())
        {
            string domain = numbers?[factor] switch
            {
                null => $"[Levels({string.Join(", ", terms.Labels(factor))})] int",
                { IsRange: true } range => $"[Between({range.Low}, {range.High})] double",
                { } listed => $"[Levels({string.Join(", ", listed.Values)})] double",
            };
            text.Wrap("      ", "          ", $"{domain} {name}{(factor + 1 < design.Factors ? "," : ");")}");
        }
    }

    private static bool HasMoreThanForbid(Certificate claims) =>
        (claims.Rules ?? claims.Negative ?? claims.Strengths) is not null;

    /// <summary>One line if it fits, and else one line for each argument.</summary>
    private static void WriteAttribute(TextWriter text, string name, IEnumerable<string> arguments)
    {
        string line = $"  [{name}({string.Join(", ", arguments)})]";
        text.WriteLine(
            line.Length <= 80 ? line : $"  [{name}(\n   {string.Join(",\n   ", arguments.Select(Fitted))})]"
        );
    }

    /// <summary>A long string is written as a sum of literals, which is still a constant.</summary>
    private static string Fitted(string argument)
    {
        const int room = 68;
        int quote = argument.IndexOf('"');
        return argument.Length <= 75 || quote < 0 || argument.Contains('\\')
            ? argument
            : argument[..quote].TrimEnd()
                + string.Join(
                    " +",
                    argument[(quote + 1)..^1].Chunk(room).Select(part => $"\n     \"{new string(part)}\"")
                );
    }
}
