namespace OaGen.Generator;

/// <summary>
/// The project's AdditionalFiles, by path. None is read until it is asked for, as most belong to other tools.
/// </summary>
internal sealed class ProjectFiles(IEnumerable<AdditionalText> files, string? projectFolder)
{
    private const StringComparison Loosely = StringComparison.OrdinalIgnoreCase;

    private readonly ILookup<string, AdditionalText> byPath = files.ToLookup(
        file => Normalize(file.Path),
        StringComparer.OrdinalIgnoreCase
    );
    private readonly string? root = string.IsNullOrEmpty(projectFolder) ? null : Normalize(projectFolder!) + "/";

    public IEnumerable<AdditionalText> Catalogs =>
        byPath
            .Where(same => same.Key.EndsWith(".oacatalog", Loosely))
            .SelectMany(same => same.GroupBy(file => Normalize(file.Path), (_, repeats) => repeats.First()))
            .OrderBy(file => Normalize(file.Path), StringComparer.Ordinal);

    /// <summary>
    /// The files that a declaration's path can mean: the one at that path from the project's folder, or else those
    /// outside it whose paths end so.
    /// </summary>
    public IReadOnlyList<AdditionalText> Find(string path)
    {
        if (At(Combine(root ?? "", path)) is AdditionalText exact)
        {
            return [exact];
        }

        string tail = "/" + string.Join("/", Normalize(path).Split('/').SkipWhile(part => part == ".."));
        string[] found =
        [
            .. byPath
                .Select(same => same.Key)
                .Where(key => key.EndsWith(tail, Loosely) && (root is null || !key.StartsWith(root, Loosely)))
                .OrderBy(key => key.Length),
        ];

        // Through a symbolic link every file seems to lie outside. The project's folder is then the one that holds all
        // the matches.
        bool isOne =
            found.Length > 1
            && found.All(key => key.StartsWith(found[0].Substring(0, found[0].Length - tail.Length + 1), Loosely));
        return [.. found.Take(isOne ? 1 : found.Length).Select(key => byPath[key].First())];
    }

    /// <summary>The file at a path from another file's folder.</summary>
    public AdditionalText? Beside(string file, string path) => At(Combine(file + "/../", path));

    /// <summary>A path from the project's folder if it lies there, for messages.</summary>
    public string Display(string path) =>
        root is not null && Normalize(path).StartsWith(root, Loosely)
            ? Normalize(path).Substring(root.Length)
            : Normalize(path);

    public string Suggest(string path) => Wording.Suggest(path, byPath.Select(same => Display(same.Key)));

    private static string Combine(string folder, string path) =>
        Normalize(path is ['/' or '\\', ..] or [_, ':', ..] ? path : folder + path);

    /// <summary>Forward slashes, with no "." and no ".." that can be resolved.</summary>
    private static string Normalize(string path)
    {
        List<string> parts = [];
        foreach (string part in path.Split('/', '\\').Where((part, i) => part != "." && (part.Length > 0 || i == 0)))
        {
            if (part == ".." && parts.Count > 0 && parts[parts.Count - 1] is not (".." or ""))
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        return string.Join("/", parts);
    }

    private AdditionalText? At(string path) =>
        byPath[path].FirstOrDefault(file => Normalize(file.Path) == path) ?? byPath[path].FirstOrDefault();
}
