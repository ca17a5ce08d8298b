using System.Text;

namespace OaGen.Cli;

/// <summary>Finds an encoding by any of the names that people know it by.</summary>
internal static class CodePages
{
    public static Encoding Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        string number = plain switch
        {
            "utf8" or "utf8sig" => "65001",
            "sjis" or "shiftjis" => "932",

            // Code page 949 holds all of EUC-KR, and is what Korean Windows writes under that name.
            "euckr" or "uhc" => "949",
            "macroman" => "10000",
            ['c', 'p', .. string rest] => rest,
            ['w', 'i', 'n', 'd', 'o', 'w', 's', .. string rest] => rest,
            _ => plain,
        };
        try
        {
            return int.TryParse(number, out int page) && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new ToolException($"There is no encoding '{Wording.Excerpt(name)}'. Give a name such as {Examples}.");
        }
    }

    public static string Examples =>
        "windows-1251 (Cyrillic), windows-1250 (Central European), windows-1252 (Western), gbk, big5, shift_jis or "
            + "cp949 (Korean)";
}
