using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>Every set of t of k columns, numbered, for the searches whose columns all have the same levels.</summary>
internal sealed class UniformSets
{
    private readonly Numbering numbering;

    public UniformSets(int k, int t)
    {
        numbering = new Numbering([.. Enumerable.Repeat(1, k)], [.. Enumerable.Range(0, k)], t, 0);
        All = new int[numbering.End][];
        List<(int, int)>[] through = [.. Enumerable.Range(0, k).Select(_ => new List<(int, int)>())];
        foreach (int[] set in TupleCounter.Sets(k, t))
        {
            int number = NumberOf(set);
            All[number] = [.. set];
            for (int place = 0; place < t; place++)
            {
                through[set[place]].Add((number, place));
            }
        }

        Through = Array.ConvertAll(through, sets => sets.ToArray());
    }

    /// <summary>The columns of each set, in ascending order.</summary>
    public int[][] All { get; }

    /// <summary>For each column, the sets that have it, and its place in each.</summary>
    public (int Set, int Place)[][] Through { get; }

    public int NumberOf(int[] ascending)
    {
        int number = 0;
        for (int place = 0; place < ascending.Length; place++)
        {
            number += numbering.Part(place, ascending[place], 0);
        }

        return number;
    }
}
