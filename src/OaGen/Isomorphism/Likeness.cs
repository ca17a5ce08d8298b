namespace OaGen.Isomorphism;

/// <summary>Compares one table with others. Its canonical form is found once, and only if it is needed.</summary>
internal sealed class Likeness(DesignMatrix matrix, Effort effort)
{
    private readonly Profile levels = Profile.Of(matrix.LevelCounts).Sorted;

    /// <exception cref="OrthogonalArrayException">The search is past the limit.</exception>
    public OrderedTable Canonical => field ??= CanonicalSearch.Of(matrix, effort);

    public bool HasSize(int runs, Profile columns) => runs == matrix.Runs && columns.Sorted.Equals(levels);

    /// <exception cref="OrthogonalArrayException">The search is past the limit.</exception>
    public ArrayIsomorphism? To(DesignMatrix other)
    {
        if (!HasSize(other.Runs, Profile.Of(other.LevelCounts)))
        {
            return null;
        }

        OrderedTable own = Canonical,
            others = CanonicalSearch.Of(other, effort);
        if (own.CompareTo(others) != 0)
        {
            return null;
        }

        var mapping = ArrayIsomorphism.Through(own, others);
        return Holds(mapping, other)
            ? mapping
            : throw new InvalidOperationException("Two tables with one canonical form do not map to each other.");
    }

    private bool Holds(ArrayIsomorphism mapping, DesignMatrix other)
    {
        bool Maps(int run, int column) =>
            other.At(mapping.Runs[run], mapping.Columns[column]) == mapping.Levels[column][matrix.At(run, column)];

        IReadOnlyList<int>[] orders = [mapping.Runs, mapping.Columns, .. mapping.Levels];
        return orders.All(order => order.Distinct().Count() == order.Count)
            && Enumerable.Range(0, matrix.Cells.Length).All(at => Maps(at / matrix.Factors, at % matrix.Factors));
    }
}
