namespace OaGen.Cli;

/// <summary>Keeps an output from getting a name that promises another kind of file.</summary>
internal static class FileExtensions
{
    private static readonly string[] Kinds = ["csv", "json", "xlsx", "xls", "ods", "svg", "png", "jpg", "jpeg", "pdf"];

    /// <summary>Refuses a path whose extension names a well-known format other than the one written.</summary>
    public static void Require(string? path, string written, string advice)
    {
        if (
            Path.GetExtension(path)?.TrimStart('.').ToLowerInvariant() is { } named
            && named != written
            && Kinds.Contains(named)
        )
        {
            throw new ToolException(
                $"'{Wording.Excerpt(Path.GetFileName(path)!)}' would hold {written.ToUpperInvariant()}, not "
                    + $"{named.ToUpperInvariant()}. {advice}"
            );
        }
    }
}
