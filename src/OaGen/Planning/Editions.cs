using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Every edition of the planner. Released bytes depend on each list and its order, so new work starts a new edition.
/// </summary>
internal static class Editions
{
    private static readonly Shelf FirstParents = BuiltInArrays.Shelf("parents");

    private static readonly Construction[] FirstConstructions =
    [
        EStep.Entry,
        Factorial.ColumnEntry,
        Factorial.Entry,
        Paley.FirstEntry,
        Paley.SecondEntry,
        GoethalsSeidel.Entry,
        DifferenceScheme.Entry,
        Bush.Entry,
        Quadric.Entry,
        SlicedFamily.Entry,
        NestedFamily.Entry,
        ZeroSum.Entry,
        Augment.Entry,
        SchemeSum.Entry,
        Stored.Entry(BuiltInArrays.Require, FirstParents),
        Develop.Entry,
        Linear.Entry,
        Lexicode.Entry,
        Bch.Entry,
        Kerdock.Entry,
        Compose.Entry,
        Product.Entry,
        Replace.Entry,
        Graft.Entry,
        Balanced.Entry,
        Repeat.Entry,
        Stack.Entry,
        Copies.Entry,
        Complement.Entry,
        Columns.Entry,
        Blocks.Entry,
        Relabel.Entry,
        Shuffle.Entry,
    ];

    // Made when first needed, so that a request that edition 1 answers at the lower bound loads nothing more.
    private static readonly Lazy<Edition> LazySecond = new(() =>
        First!
            .Next(
                Merge.Entry,
                Listed.Entry,
                Zetterberg.Entry,
                DelsarteGoethals.Entry,
                CooperWallis.Entry,
                Miyamoto.Entry,
                Compose.SharedPrimeEntry,
                Wilson.Entry,
                Translates.Entry,
                Vmt.Entry
            )
            .WithParents("codes", leastRuns: 512)
            .WithParents("published", leastRuns: 196) with
        {
            LeastNewRuns = 196,
            Fractions = [BuiltInArrays.Shelf("fractions", leastRuns: 128)],

            // Enough to tell whether a stored fraction or code has less aberration than edition 1's array.
            Budgets = First.Budgets with
            {
                ComparedRuns = 4096,
            },
        }
    );

    private static readonly Lazy<Edition> LazyThird = new(() =>
        Second
            .Next(Juxtapose.Entry, Reorder.Entry, Bits.Entry, Quaternary.Entry)
            .WithParents("stronger", leastRuns: 80) with
        {
            // At strength 2 it has arrays with less aberration, but none of a new size.
            LeastNewRuns = 48,
            LeastNewStrength = 3,
            Fractions = [.. Second.Fractions, BuiltInArrays.Shelf("nonregular", leastRuns: 20)],
            Budgets = Second.Budgets with
            {
                JuxtaposedSteps = 4_000,
                FurtherArrays = 8,
                BlockOrders = 8,
                ResolutionSteps = 1 << 24,
            },
        }
    );

    public static Edition First { get; } = new(1, FirstConstructions, [FirstParents], new Budgets());

    public static Edition Second => LazySecond.Value;

    public static Edition Third => LazyThird.Value;

    /// <summary>
    /// One edition more, for the present flow of execution only. With it the tests show that no later edition can
    /// change released bytes.
    /// </summary>
    public static AsyncLocal<Edition?> Trial { get; } = new();

    public static int Count => Trial.Value?.Number ?? Limits.Editions;

    /// <summary>For the names of steps and stored arrays. No search may use it, since it changes.</summary>
    public static Edition Latest => Numbered(Count);

    public static Edition Numbered(int number) =>
        number switch
        {
            1 => First,
            2 => Second,
            3 => Third,
            _ when Trial.Value is Edition trial && trial.Number == number => trial,
            _ => throw new ArgumentOutOfRangeException(nameof(number), number, "There is no such edition."),
        };

    /// <summary>
    /// The planner as each release had it, the earliest first. The searches for designs came with edition 2.
    /// </summary>
    public static IEnumerable<Effort> AsReleased(Effort effort) =>
        from last in Enumerable.Range(2, Math.Min(Count, effort.LastEdition) - 1)
        select effort with
        {
            LastEdition = last,
        };

    /// <summary>Reads a recipe, which may use the steps of every edition.</summary>
    /// <exception cref="OrthogonalArrayException">The text is malformed or past a limit.</exception>
    public static Step Parse(string recipe, Effort effort) => RecipeParser.Parse(recipe, Latest.Constructions, effort);
}
