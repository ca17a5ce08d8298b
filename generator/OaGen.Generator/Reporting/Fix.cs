namespace OaGen.Generator;

/// <summary>A change to an attribute's arguments; see <see cref="FixProperties"/>.</summary>
internal sealed record Fix(string Title, string Set, string Remove = "")
{
    /// <summary>The change from one request to another, which leaves alone the arguments that they share.</summary>
    public static Fix Between(ArrayRequest from, ArrayRequest to, string title)
    {
        IEnumerable<(Argument Name, object Value)> changed = to.Given().Except(from.Given());
        IEnumerable<Argument> dropped = from.Given()
            .Select(given => given.Name)
            .Except(to.Given().Select(given => given.Name));
        return new Fix(
            title,
            string.Join(", ", changed.Select(Spell)),
            string.Join(",", dropped.Select(Spelling.Attribute.Name))
        );
    }

    /// <summary>Pins the hash, and the recipe too unless the request already names its table.</summary>
    public static Fix Pin(ArrayRequest request, Certificate built) =>
        request is { Catalog: null, Recipe: null } && built.Recipe.Length > 0
            ? Between(
                request,
                request.WithoutPlanning() with
                {
                    Recipe = built.Recipe,
                    Sha256 = built.Sha256,
                },
                "Pin the recipe and hash of the table built now"
            )
            : Between(request, request with { Sha256 = built.Sha256 }, "Pin the hash of the table built now");

    private static string Spell((Argument Name, object Value) given) =>
        Spelling.Attribute.Setting(given.Name, given.Value);
}
