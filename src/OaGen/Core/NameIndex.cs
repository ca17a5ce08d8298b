using System.Text;

namespace OaGen;

/// <summary>Finds catalog entries by any spelling of their names, and notices a name that two of them have.</summary>
internal sealed class NameIndex<T>
    where T : class
{
    public const int MostLength = 200;

    private readonly Dictionary<string, T> byKey = [];

    /// <summary>
    /// Adds an entry. Returns each of its names that an earlier entry has, with that entry, which keeps it.
    /// </summary>
    public List<(string Name, T Owner)> Add(T entry, IEnumerable<string> names)
    {
        List<(string, T)> taken = [];
        foreach (string name in names)
        {
            T owner = Find(name) ?? (byKey[Key(name)] = entry);
            if (!ReferenceEquals(owner, entry))
            {
                taken.Add((name, owner));
            }
        }

        return taken;
    }

    public T? Find(string name) =>
        name.Length <= MostLength && byKey.TryGetValue(Key(name), out T? entry) ? entry : null;

    /// <summary>
    /// The form in which names are compared. Separators, among them ^ and an x before a number, count only between two
    /// digits. Superscripts are powers, and a prime is part of a name.
    /// </summary>
    private static string Key(string name)
    {
        const string superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
        StringBuilder key = new();
        bool separated = false,
            raised = false;
        for (int i = 0; i < name.Length; i++)
        {
            int power = superscripts.IndexOf(name[i]);
            char c =
                power >= 0 ? (char)('0' + power)
                : name[i] is '′' or '’' ? '\''
                : char.ToUpperInvariant(name[i]);
            bool afterDigit = key.Length > 0 && char.IsDigit(key[key.Length - 1]);
            if (
                !(char.IsLetterOrDigit(c) || c == '\'')
                || (c == 'X' && afterDigit && name.Substring(i + 1).TrimStart().Take(1).Any(char.IsDigit))
            )
            {
                separated = true;
                continue;
            }

            key.Append((separated || raised != (power >= 0)) && afterDigit && char.IsDigit(c) ? "-" : "").Append(c);
            (separated, raised) = (false, power >= 0);
        }

        return key.ToString();
    }
}
