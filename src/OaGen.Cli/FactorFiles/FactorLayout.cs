namespace OaGen.Cli;

/// <summary>What <c>--factor-layout</c> says about a factor file that could be read in two ways.</summary>
[Flags]
internal enum FactorLayout
{
    None = 0,
    Rows = 1,
    Columns = 2,
    Heading = 4,
    NoHeading = 8,
    Units = 16,
    NoUnits = 32,
}

internal static class FactorLayouts
{
    public const string Words = "rows or columns; heading or no-heading; units or no-units";

    public static FactorLayout Parse(string? text)
    {
        FactorLayout layout = FactorLayout.None;
        foreach (string word in text?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            layout |=
                word.All(c => char.IsLetter(c) || c == '-')
                && Enum.TryParse(word.Replace("-", ""), ignoreCase: true, out FactorLayout one)
                    ? one
                    : throw new ToolException(
                        $"--factor-layout takes {Words}, with commas between them; not '{Wording.Excerpt(word)}'."
                    );
        }

        return ((int)layout & ((int)layout >> 1) & 0b10101) == 0
            ? layout
            : throw new ToolException($"--factor-layout takes one of each pair: {Words}.");
    }
}
