using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen.Kinds;

/// <summary>A design that was found. Its columns are chosen only when it is taken.</summary>
internal sealed record Found(int Runs, Func<Step> Finish)
{
    /// <summary>The last edition that its search could use.</summary>
    public int Edition { get; init; }
}

/// <summary>
/// The search for one kind of design. Where there are blocks, the block is the last column of what it finds.
/// </summary>
internal interface IDesignSearch
{
    /// <summary>Runs that no design has fewer than.</summary>
    long LowerBound { get; }

    /// <summary>Why no design has n runs, or any number if n is 0; or null.</summary>
    Violation? Violated(int n);

    Found? At(int n);

    /// <summary>
    /// The design of the fewest runs from <paramref name="least"/> to <paramref name="most"/>, or null.
    /// </summary>
    Found? Fewest(long least, long most);
}
