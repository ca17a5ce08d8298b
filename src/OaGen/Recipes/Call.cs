namespace OaGen.Recipes;

/// <summary>The arguments of one step in a recipe's text, which the step takes in order.</summary>
internal sealed class Call(
    Construction construction,
    List<object> arguments,
    Dictionary<string, object> named,
    Action<long> charge
)
{
    private int next;

    public bool HasMore => next < arguments.Count;

    public Step Step() => Next() as Step ?? throw Misused("a step is missing");

    public string Word() => Next() as string ?? throw Misused("a name is missing");

    public int Number(string what, int least, int most) => Number(Next(), what, least, most);

    public int Levels() => Number("the number of levels", 2, Limits.Levels);

    public GaloisField Field() =>
        Levels() is int order && GaloisField.Exists(order)
            ? GaloisField.Of(order)
            : throw Misused("the number of levels must be a prime power");

    public List<object> List() => Next() as List<object> ?? throw Misused("a list is missing");

    public int[] Numbers(object list, string what, int least, int most) =>
        [
            .. (list as List<object> ?? throw Misused("a list is missing")).Select(item =>
                Number(item, what, least, most)
            ),
        ];

    /// <summary>A list in which each item is a number or a list of numbers.</summary>
    public int[][] Groups(string what, int least, int most)
    {
        int[][] groups =
        [
            .. List()
                .Select(item =>
                    item is List<object> ? Numbers(item, what, least, most) : [Number(item, what, least, most)]
                ),
        ];
        Require(groups.Length > 0 && groups.All(group => group.Length > 0), "a list is empty");
        return groups;
    }

    /// <summary>Takes a named argument, if it was given.</summary>
    public object? Named(string name) =>
        named.TryGetValue(name, out object? value) && named.Remove(name) ? value : null;

    public int Number(object? value, string what, int least, int most) =>
        value is int number && number >= least && number <= most
            ? number
            : throw Misused(
                Invariant(
                    $"{what} must be a whole number{(least == int.MinValue ? "" : Invariant($" from {least} to {most}"))}"
                )
            );

    public void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw Misused(fault);
        }
    }

    /// <summary>Counts work that reading the step takes against the recipe's limit.</summary>
    public void Charge(long steps) => charge(steps);

    public Step Complete()
    {
        Step step = construction.Parse(this);
        Require(!HasMore, "there are too many arguments");
        Require(
            named.Count == 0,
            $"there is no argument called '{Wording.Excerpt(named.Keys.FirstOrDefault() ?? "")}'"
        );
        return step;
    }

    public OrthogonalArrayException Misused(string fault) =>
        Refusal.Invalid(
            Argument.Recipe,
            $"In the recipe's {construction.Name}(...), {fault}. It is written "
                + $"{construction.Name}({construction.Usage})."
        );

    private object? Next() => HasMore ? arguments[next++] : null;
}
