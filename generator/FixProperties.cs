using System.Globalization;

namespace OaGen.Generator;

/// <summary>
/// The keys under which a diagnostic tells the code fixes how to change an attribute. Each diagnostic numbers its fixes
/// from 0.
/// </summary>
internal static class FixProperties
{
    public static string Title(int fix) => Key("Title", fix);

    /// <summary>The arguments to add or replace, as C#.</summary>
    public static string Set(int fix) => Key("Set", fix);

    /// <summary>The names of the arguments to take out, separated by commas.</summary>
    public static string Remove(int fix) => Key("Remove", fix);

    private static string Key(string name, int fix) => name + fix.ToString(CultureInfo.InvariantCulture);
}
