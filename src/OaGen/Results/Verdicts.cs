namespace OaGen.Studies;

/// <summary>Reads a column of two words, such as pass and fail, as successes and failures.</summary>
internal static class Verdicts
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private static readonly string[] Successes =
        "pass passed p ok okay good yes y true success accept accepted go alive survived ja oui si sí wahr vrai".Split(
            ' '
        );

    private static readonly string[] Failures =
        "fail failed f ng nok bad no n false failure reject rejected no-go dead died nein non falsch faux".Split(' ');

    /// <summary>The column as ones and zeros, or null if it holds anything else than two such words.</summary>
    /// <param name="name">The response's name.</param>
    /// <param name="cells">Its cells, with null for a missing result.</param>
    public static Response? Read(string name, string?[] cells)
    {
        string[] words = [.. cells.OfType<string>().Distinct(AnyCase).Take(3)];
        if (words is not ([_] or [_, _]) || words.Any(word => word.Any(char.IsDigit)))
        {
            return null;
        }

        // Two spellings of one verdict are a slip, and a lone word that is no verdict is a remark.
        string[] good = Array.FindAll(words, word => Successes.Contains(word, AnyCase)),
            bad = Array.FindAll(words, word => Failures.Contains(word, AnyCase));
        if (good.Length > 1 || bad.Length > 1 || (words.Length == 1 && good.Length + bad.Length == 0))
        {
            return null;
        }

        string success = good.Concat(words.Except(bad).OrderBy(word => word, AnyCase)).FirstOrDefault()
            ?? $"not {bad[0]}";
        double[] values = Array.ConvertAll(cells, cell => cell is null ? double.NaN
            : AnyCase.Equals(cell, success) ? 1
            : 0);
        return Response.Of(name, values) with { Success = success };
    }
}
