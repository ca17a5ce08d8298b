using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>
/// Reads a user's interactions and rules in the terms of a file, which gains the levels that they name and it lacks.
/// </summary>
internal static class FileClaims
{
    /// <summary>Claims that were typed in the file's own names and labels.</summary>
    public static ArrayRequest Resolve(ArrayRequest typed, ArrayFile file)
    {
        (FactorTerms terms, List<string>[] labels) = TermsOf(file);
        ArrayRequest claims = typed with
        {
            Interactions = FactorTerms.Write(terms.Pairs(typed.Interactions)),
            Forbid = FactorTerms.Write(terms.Rules(typed.Forbid)),
        };
        int[] levels = Array.ConvertAll(labels, own => Math.Max(2, own.Count));
        if (typed.Rules is not null)
        {
            RuleFactor[] scope = [.. labels.Select((own, at) => new RuleFactor(file.FactorNames[at], at, Padded(own)))];
            claims.Rules = PlainRules.Write(Rule.FromString(typed.Rules).Read(scope));
        }

        // A label that no run holds is a misspelling, unless the rules themselves keep it out.
        var solver = new RuleSolver(levels, PlainRules.Of(claims, levels), Effort.Runtime(default));
        for (int factor = 0; factor < labels.Length; factor++)
        {
            List<string> own = labels[factor];
            string[] held = [.. file.LabelsHeld(factor)];
            if (
                Enumerable
                    .Range(held.Length, own.Count - held.Length)
                    .FirstOrDefault(level => solver.IsAllowed([factor], [level], solver.OpenRun()))
                is > 0
                    and int stray
            )
            {
                throw terms.NoLevel(factor, own[stray], held);
            }
        }

        file.Widen(labels);
        return claims;
    }

    /// <summary>
    /// Claims about a list of factors, as claims about the file's columns of the same names, or else in the same order.
    /// </summary>
    public static ArrayRequest Translate(ArrayRequest claims, IReadOnlyList<Factor> factors, ArrayFile file)
    {
        if (file.Matrix.Factors != factors.Count)
        {
            throw Refusal.False(
                Argument.M,
                $"The table has {Wording.Count(file.Matrix.Factors, "factor")}, not {factors.Count}."
            );
        }

        (FactorTerms terms, List<string>[] labels) = TermsOf(file);
        int[][] levels =
        [
            .. factors.Select(
                (each, factor) => Array.ConvertAll(each.Labels, label => terms.Level(factor, Wording.Unguarded(label)))
            ),
        ];
        for (int factor = 0; factor < labels.Length; factor++)
        {
            List<string> own = labels[factor];
            if (Enumerable.Range(0, own.Count).Except(levels[factor]).ToArray() is [int stray, ..])
            {
                throw Refusal.False(
                    Argument.Levels,
                    $"Column {file.FileColumn(factor)} holds \"{Wording.Excerpt(own[stray])}\", which is no level of "
                        + $"{factors[factor].Name}."
                );
            }
        }

        file.Widen(labels);
        int[] counts = [.. factors.Select(each => each.Labels.Length)];
        return claims with
        {
            Forbid = Relabelled(claims.Forbid),
            Negative = Relabelled(claims.Negative),
            Rules = PlainRules.Write([
                .. PlainRules.Read(claims.Rules, counts).Select(rule => rule.Relabelled(levels)),
            ]),
        };

        string? Relabelled(string? combinations) =>
            FactorTerms.Write(
                from combination in FactorTerms.Plain(counts).Rules(combinations)
                select Array.ConvertAll(combination, each => each with { Level = levels[each.Factor][each.Level] })
            );
    }

    /// <summary>A column with one label still has two levels.</summary>
    private static List<string> Padded(List<string> labels) => labels.Count > 1 ? labels : [labels[0], labels[0]];

    private static (FactorTerms, List<string>[]) TermsOf(ArrayFile file)
    {
        // A CSV file keeps a label from being a formula by an apostrophe.
        List<string>[] labels =
        [
            .. file.FactorNames.Select((_, factor) => file.LabelsHeld(factor).Select(Wording.Unguarded).ToList()),
        ];
        return (new FactorTerms(file.FactorNames, factor => labels[factor]) { Unlisted = Add }, labels);

        int Add(int factor, string label)
        {
            labels[factor].Add(label);
            return labels[factor].Count <= Limits.Levels ? labels[factor].Count - 1 : -1;
        }
    }
}
