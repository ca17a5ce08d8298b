using System.CommandLine;
using System.Text;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Reads the user's own catalogs.</summary>
internal static class CatalogFiles
{
    public static Option<string[]> Flag() =>
        new("--catalog-file")
        {
            Description = "A catalog of your own, whose entries go before the built-in ones. May be repeated.",
            HelpName = "FILE",
        };

    /// <summary>The entries of several catalogs, each with its file.</summary>
    public static List<(CatalogEntry Entry, string Path)> Entries(IEnumerable<string> paths, Terminal terminal)
    {
        List<(CatalogEntry Entry, string Path)> entries = [];
        var names = new NameIndex<CatalogEntry>();
        foreach (string path in paths.Distinct())
        {
            foreach (CatalogEntry entry in Read(path, terminal).Entries)
            {
                entries.Add((entry, path));
                if (names.Add(entry, entry.Names) is [(string name, CatalogEntry owner), ..])
                {
                    string ownersPath = entries.Find(item => item.Entry == owner).Path;
                    throw new ToolException($"{path}: {entry.Listing.Taken(name, owner.Listing, ownersPath).Message}");
                }
            }
        }

        return entries;
    }

    /// <summary>One catalog, whose tables are found beside it.</summary>
    private static ArrayCatalog Read(string path, Terminal terminal) =>
        Input.Parse(path, terminal, text =>
            ArrayCatalog.Parse(text, table =>
                Path.Combine(Path.GetDirectoryName(path) ?? "", table.Replace('\\', '/')) is string beside
                && File.Exists(beside)
                    ? AsUtf8(Input.Bytes(beside, terminal), terminal.Encoding)
                    : null
            )
        );

    private static byte[] AsUtf8(ArraySegment<byte> bytes, Encoding? named) =>
        named is null ? [.. bytes] : Encoding.UTF8.GetBytes(TextDecoder.Decode(bytes, named).Text);
}
