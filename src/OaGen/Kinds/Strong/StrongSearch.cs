using OaGen.Algebra;
using OaGen.Constructions;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Kinds;

/// <summary>
/// Strong orthogonal arrays. Each column is a number whose leading digit is a column a of a plain array. Its second
/// digit b must be such that a, b and any other leading digit have strength three, and at strength 3 its last is the
/// next leading digit.
/// </summary>
internal sealed class StrongSearch(ArrayRequest request, int[] levels, PlainArrays arrays) : IDesignSearch
{
    private readonly int s = StrongClaims.Base(request, levels);
    private readonly bool isThree = request.Strong == "3";

    // Fewer columns than the strength are taken from as many as it has.
    private readonly int m = Math.Max(levels.Length, StrongClaims.Digits(request));

    public long LowerBound => arrays.Search(Digits, isThree ? 3 : 2).LowerBound();

    /// <summary>Columns that every such array holds, at the strength that they have there.</summary>
    private int[] Digits => isThree ? Same(m) : [s * s, .. Same(m - 1)];

    public Violation? Violated(int n) =>
        n == 0 || levels.Length < 2
            ? null
            : Bounds.Violated(n, Profile.Of(Digits), isThree ? 3 : 2)?.In("its leading digits");

    public Found? At(int n)
    {
        Found? found =
            n % (s * s * s) != 0 ? null
            : isThree ? FromCap(n) ?? FromWider(n)
            : FromSubspaces(n) ?? FromDeveloped(n);
        int[] order =
            request.Seed == 0 ? [.. Enumerable.Range(0, m)] : SplitMix64.Stream(request.Seed, 0).Permutation(m);
        return found is null
            ? null
            : found with
            {
                Finish = () => Columns.Of(found.Finish(), order.Take(levels.Length)),
            };
    }

    public Found? Fewest(long least, long most)
    {
        long cube = s * s * s,
            first = Integers.RoundUp(Math.Max(least, LowerBound), cube);
        return Enumerable
            .Range(0, arrays.Budgets.StrongSizes)
            .Select(i => first + (i * cube))
            .Concat(
                Enumerable
                    .Range(3, Limits.Strength)
                    .Select(k => Integers.Power(s, k))
                    .Where(n => n >= first + (arrays.Budgets.StrongSizes * cube))
            )
            .TakeWhile(n => n <= most)
            .Select(n => At((int)n))
            .FirstOrDefault(found => found is not null);
    }

    private int[] Same(int count) => [.. Enumerable.Repeat(s, count)];

    /// <summary>He and Tang (2013): one more column of an array of strength 3 is the second digit of all.</summary>
    private Found? FromWider(int n) =>
        arrays.At(n, Same(m + 1), 3) is Found wider
            ? new Found(n, () =>
                Columns.Merge(wider.Finish(), [.. Enumerable.Range(0, m).Select(i => new[] { i, m, (i + 1) % m })])
            )
            : null;

    /// <summary>Zhou and Tang (2019): an array of strength 2 plus each level u, with u as the second digit.</summary>
    private Found? FromDeveloped(int n) =>
        arrays.At(n / s, Same(m), 2) is Found smaller
            ? new Found(n, () =>
                Columns.Merge(Develop.Of(smaller.Finish()), [.. Enumerable.Range(0, m).Select(i => new[] { i, m })])
            )
            : null;

    /// <summary>
    /// He and Tang (2014): in a linear array of strength 3, a line through one column that meets no other gives its
    /// second digit.
    /// </summary>
    private Found? FromCap(int n)
    {
        if (
            !GaloisField.Exists(s)
            || Integers.Log(n, s) is not (> 0 and int k)
            || arrays.Last.Offers(new Goal(n, s, 3)) is not [_, ..] offers
        )
        {
            return null;
        }

        IEnumerable<int[]> caps = offers
            .Where(offer => offer.Factors >= m)
            .Select(offer => Vectors(offer, k))
            .OfType<int[]>();
        return caps.Select(cap => WithSecondDigits(k, cap, cap.Contains)).FirstOrDefault(found => found is not null);
    }

    /// <summary>
    /// He, Cheng and Tang (2018): a small set of points such that each other point lies on a line with the rest inside
    /// the set.
    /// </summary>
    private Found? FromSubspaces(int n)
    {
        if (!GaloisField.Exists(s) || Integers.Log(n, s) is not (> 0 and int k) || (s == 2 && k < 4))
        {
            return null;
        }

        int low = 1 << (k / 2);
        int[] points =
        [
            .. Enumerable.Range(0, (n - 1) / (s - 1)).Select(point => Linear.Point(s, point)).Where(IsLeading),
        ];
        SplitMix64.Stream(0, k).Shuffle<int>(points);
        return points.Length < m ? null : WithSecondDigits(k, [.. points.Take(m)], IsLeading);

        // For s = 2 the set is two subspaces, with a point of each replaced by their sum. Otherwise it avoids one
        // coordinate value.
        bool IsLeading(int x) => s == 2 ? x == 1 || x == low || (x != low + 1 && x > low && x % low != 0) : HasDigit(x);

        bool HasDigit(int x) => x > 0 && (x % s == s - 1 || HasDigit(x / s));
    }

    /// <summary>For each leading vector a, a vector b such that no other point of their line is leading.</summary>
    private Found? WithSecondDigits(int k, int[] leading, Func<int, bool> isLeading)
    {
        GaloisField field = GaloisField.Of(s);
        int n = (int)Integers.Power(s, k);
        int[] others =
        [
            .. Enumerable.Range(0, (n - 1) / (s - 1)).Select(point => Linear.Point(s, point)).Where(x => !isLeading(x)),
        ];
        var columns = new int[m][];
        for (int i = 0; i < m; i++)
        {
            arrays.Effort.Token.ThrowIfCancellationRequested();
            int a = leading[i],
                b = Array.Find(others, x =>
                    Enumerable
                        .Range(1, s - 1)
                        .All(scalar =>
                            !isLeading(
                                Point(Integers.AddDigits(x, 1, Linear.Scale(field, scalar, a), field.Characteristic, n))
                            )
                        )
                );
            if (b == 0)
            {
                return null;
            }

            columns[i] = isThree ? [a, b, leading[(i + 1) % m]] : [a, b];
        }

        return new Found(n, () => Linear.Of(field, k, columns));
    }

    /// <summary>The multiple of a vector whose highest digit is 1.</summary>
    private int Point(int vector)
    {
        int top = vector;
        while (top >= s)
        {
            top /= s;
        }

        return top == 0 ? 0 : Linear.Scale(GaloisField.Of(s), GaloisField.Of(s).Inverse(top), vector);
    }

    /// <summary>
    /// The points of an array's first m columns, read from the runs that are unit vectors; null unless the array is
    /// linear in its run numbers.
    /// </summary>
    private int[]? Vectors(Step array, int k)
    {
        GaloisField field = GaloisField.Of(s);
        int[] wanted = [.. Enumerable.Range(0, m)];
        DesignMatrix table = new Builder(arrays.Effort).Build(array, wanted);
        int[] vectors = Array.ConvertAll(wanted, column =>
            Linear.Vector(
                s,
                Enumerable.Range(0, k).Select(place => (int)table.At((int)Integers.Power(s, place), column))
            )
        );
        bool isLinear = new Builder(arrays.Effort)
            .Build(Linear.Of(field, k, Array.ConvertAll(vectors, vector => new[] { vector })))
            .Table.SequenceEqual(table.Table);
        return isLinear ? Array.ConvertAll(vectors, Point) : null;
    }
}
