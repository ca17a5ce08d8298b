using OaGen.Isomorphism;

namespace OaGen;

/// <summary>
/// How one table becomes another by reordering runs, reordering columns and renaming levels. It has been checked on
/// every cell: <c>to.At(Runs[r], Columns[c]) == Levels[c][from.At(r, c)]</c>.
/// </summary>
public sealed class ArrayIsomorphism
{
    private ArrayIsomorphism(int[] runs, int[] columns, int[][] levels)
    {
        Runs = Array.AsReadOnly(runs);
        Columns = Array.AsReadOnly(columns);
        Levels = [.. levels.Select(Array.AsReadOnly)];
    }

    /// <summary>For each run of the first table, its run in the second. Both count from 0.</summary>
    public IReadOnlyList<int> Runs { get; }

    /// <summary>For each column of the first table, its column in the second.</summary>
    public IReadOnlyList<int> Columns { get; }

    /// <summary>For each column of the first table, what each of its levels is called in the second.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Levels { get; }

    /// <summary>
    /// A SHA-256 that two tables share just when they are the same up to the order of runs, the order of columns and
    /// the labels of levels. It is the same in every release.
    /// </summary>
    /// <exception cref="OrthogonalArrayException">The search is past its limit of steps.</exception>
    public static string CanonicalHash(DesignMatrix matrix, CancellationToken cancellationToken = default) =>
        CanonicalSearch
            .Of(matrix ?? throw new ArgumentNullException(nameof(matrix)), Effort.Runtime(cancellationToken))
            .Hash;

    /// <summary>A way in which one table becomes the other, or null if there is none.</summary>
    /// <exception cref="OrthogonalArrayException">The search is past its limit of steps.</exception>
    public static ArrayIsomorphism? Find(
        DesignMatrix from,
        DesignMatrix to,
        CancellationToken cancellationToken = default
    ) =>
        new Likeness(from ?? throw new ArgumentNullException(nameof(from)), Effort.Runtime(cancellationToken)).To(
            to ?? throw new ArgumentNullException(nameof(to))
        );

    /// <summary>
    /// Verified arrays that all meet a request, of which no two are isomorphic. The first is the request's own.
    /// </summary>
    /// <param name="request">The request, with no table named.</param>
    /// <param name="count">The arrays wanted, up to 256. Fewer come back if no more are found.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <exception cref="OrthogonalArrayException">The request is refused, or the work is past the limit.</exception>
    public static IReadOnlyList<OrthogonalArray> Pool(
        ArrayRequest request,
        int count,
        CancellationToken cancellationToken = default
    ) =>
        count is > 0 and <= ArrayPool.MostArrays
            ? ArrayPool
                .Of(
                    request ?? throw new ArgumentNullException(nameof(request)),
                    count,
                    Effort.Runtime(cancellationToken)
                )
                .ConvertAll(member => member.Array)
            : throw new ArgumentOutOfRangeException(
                nameof(count),
                Invariant($"A pool has from 1 to {ArrayPool.MostArrays} arrays.")
            );

    /// <summary>The way through a canonical table that both come to.</summary>
    internal static ArrayIsomorphism Through(OrderedTable from, OrderedTable to)
    {
        int[] places = OrderedTable.Inverse(from.Columns);
        return new ArrayIsomorphism(
            Follow(from.Runs, to.Runs),
            Follow(from.Columns, to.Columns),
            Array.ConvertAll(places, place => Follow(from.Levels[place], to.Levels[place]))
        );

        static int[] Follow(int[] order, int[] other) =>
            Array.ConvertAll(OrderedTable.Inverse(order), place => other[place]);
    }
}
