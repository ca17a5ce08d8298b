using System.Text.RegularExpressions;

namespace OaGen.Tests;

/// <summary>Damages text the way typing, truncation and careless edits do.</summary>
internal static partial class Mangler
{
    private static readonly string[] Pieces =
    [
        "0",
        "1",
        "2",
        "3",
        "4",
        "6",
        "9",
        "-1",
        "255",
        "256",
        "257",
        "65536",
        "2147483647",
        "99999999999",
        "(",
        ")",
        "[",
        "]",
        "[]",
        ",",
        "=",
        "\"",
        "{",
        "}",
        "\n",
        " ",
        "^",
        "\0",
        "é",
        "null",
        ";",
        ":",
        "|",
        "\t",
        "#",
        "-",
        ".",
        "<",
        "1e308",
    ];

    public static string Mangle(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
        {
            int at = random.Next(text.Length),
                length = Math.Min(text.Length - at, random.Next(12));
            Match number = Number().Match(text, at);
            text = random.Next(12) switch
            {
                0 or 3 => text.Remove(at, length),
                1 or 4 or 5 => text.Insert(at, Pieces[random.Next(Pieces.Length)]),
                2 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
                6 => text.Remove(at, text.IndexOf('\n', at) is >= 0 and int end ? end - at : text.Length - at),
                _ => number.Success
                    ? text.Remove(number.Index, number.Length).Insert(number.Index, Pieces[random.Next(14)])
                    : text[..at],
            };
        }

        return text;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
