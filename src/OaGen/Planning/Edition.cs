using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>Everything that the planner's choices depend on. Once an edition is released, none of it changes.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Constructions">
/// Its steps and their offers. Of equally wide offers the planner takes the earliest.
/// </param>
/// <param name="Parents">The stored arrays that it builds on, in the order in which they are tried.</param>
/// <param name="Budgets">How far it searches.</param>
internal sealed record Edition(
    int Number,
    IReadOnlyList<Construction> Constructions,
    IReadOnlyList<Shelf> Parents,
    Budgets Budgets
)
{
    /// <summary>In fewer runs it reaches only what the edition before does, so no search is repeated there.</summary>
    public int LeastNewRuns { get; init; }

    /// <summary>The same for strengths below this one.</summary>
    public int LeastNewStrength { get; init; }

    /// <summary>Fractions with little aberration, each for exactly its runs and factors.</summary>
    public IReadOnlyList<Shelf> Fractions { get; init; } = [];

    /// <summary>Every file of the catalog that it draws on.</summary>
    public IEnumerable<Shelf> Shelves => Parents.Concat(Fractions);

    /// <summary>Whether it could reach an array that the edition before does not.</summary>
    public bool MayReachMore(long runs, int strength) => runs >= LeastNewRuns && strength >= LeastNewStrength;

    /// <summary>The next edition, with these constructions after the present ones.</summary>
    public Edition Next(params IEnumerable<Construction> added) =>
        this with
        {
            Number = Number + 1,
            Constructions = [.. Constructions, .. added],
            LeastNewRuns = 0,
            LeastNewStrength = 0,
        };

    /// <summary>
    /// The same edition, with the entries of catalog/<paramref name="name"/>.oacatalog as further parents.
    /// </summary>
    /// <param name="name">The file's name, without its extension.</param>
    /// <param name="leastRuns">The runs of its smallest entry.</param>
    public Edition WithParents(string name, int leastRuns)
    {
        Shelf shelf = BuiltInArrays.Shelf(name, leastRuns);
        return this with
        {
            Constructions = [.. Constructions, Stored.Entry(BuiltInArrays.Require, shelf)],
            Parents = [.. Parents, shelf],
        };
    }
}
