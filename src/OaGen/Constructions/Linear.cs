using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Linear arrays over GF(q). Run x and column c are numbers whose base-q digits are vectors of length k, and the cell
/// is their inner product. An inner list merges its columns into one, the first as the highest digit.
/// </summary>
internal static class Linear
{
    public static Construction Entry { get; } = new("linear", "q, k, [columns as numbers below q^k]", call =>
        {
            GaloisField field = call.Field();
            int k = call.Number("k", 1, Limits.Strength);
            int[][] columns = call.Groups(
                "a column",
                1,
                (int)Math.Min(int.MaxValue, Integers.Power(field.Order, k) - 1)
            );
            call.Require(
                columns.All(merged => Integers.Power(field.Order, merged.Length) <= Limits.Levels),
                Invariant($"a merged column has more than {Limits.Levels} levels")
            );
            return Of(field, k, columns);
        });

    public static Step Of(GaloisField field, int k, int[][] columns) =>
        new(
            "linear",
            [field.Order, k, Array.ConvertAll(columns, merged => merged.Length == 1 ? merged[0] : (object)merged)],
            Integers.Power(field.Order, k),
            Profile.Of(columns.Select(merged => (int)Integers.Power(field.Order, merged.Length))),
            "Linear forms over a field have strength t when any t of them are independent.",
            (builder, wanted) =>
                Span(builder, field, k, wanted.Length, (run, i) =>
                    columns[wanted[i]].Aggregate(0, (level, column) => (level * field.Order) + Dot(field, run, column))
                )
        );

    /// <summary>A fixed-level linear array whose columns a formula gives.</summary>
    public static Step Of(
        string name,
        object[] arguments,
        GaloisField field,
        int k,
        int factors,
        string reason,
        Func<int, int> column
    ) =>
        new(
            name,
            arguments,
            Integers.Power(field.Order, k),
            Profile.Of(field.Order, factors),
            reason,
            (builder, wanted) =>
            {
                int[] vectors = Array.ConvertAll(wanted, index => column(index));
                return Span(builder, field, k, wanted.Length, (run, i) => Dot(field, run, vectors[i]));
            }
        );

    /// <summary>The number whose base-q digits are the coordinates, the first as the lowest digit.</summary>
    public static int Vector(int q, params IEnumerable<int> coordinates) =>
        coordinates.Reverse().Aggregate(0, (number, digit) => (number * q) + digit);

    /// <summary>
    /// Point <paramref name="index"/> of projective space: the vectors whose highest non-zero digit is 1, in order.
    /// </summary>
    public static int Point(int q, int index)
    {
        int place = 1;
        for (; index >= place; place *= q)
        {
            index -= place;
        }

        return place + index;
    }

    /// <summary>A multiple of a vector.</summary>
    public static int Scale(GaloisField field, int scalar, int vector) =>
        scalar == 1 || vector == 0
            ? vector
            : (Scale(field, scalar, vector / field.Order) * field.Order) + field.Multiply(scalar, vector % field.Order);

    public static int Dot(GaloisField field, int x, int y)
    {
        int sum = 0;
        for (; x > 0 && y > 0; x /= field.Order, y /= field.Order)
        {
            sum = field.Add(sum, field.Multiply(x % field.Order, y % field.Order));
        }

        return sum;
    }

    /// <summary>
    /// A table of q^k runs that is additive in the run. Only the runs p^j are asked of the formula; the rest are sums.
    /// </summary>
    public static byte[] Span(Builder builder, GaloisField field, int k, int width, Func<int, int, int> cell) =>
        Span(builder, field.Characteristic, (int)Integers.Power(field.Order, k), width, cell);

    /// <inheritdoc cref="Span(Builder, GaloisField, int, int, Func{int, int, int})"/>
    public static byte[] Span(Builder builder, int p, int runs, int width, Func<int, int, int> cell)
    {
        byte[] cells = new byte[runs * width],
            step = new byte[width];
        for (int place = 1, order = p; place < runs; place *= p)
        {
            for (int i = 0; i < width; i++)
            {
                step[i] = (byte)cell(place, i);
                while (order <= step[i])
                {
                    order *= p;
                }
            }

            for (int multiple = 1, block = place * width; multiple < p; multiple++)
            {
                builder.Effort.Token.ThrowIfCancellationRequested();
                GaloisField
                    .Of(order)
                    .Group.AddToRows(
                        cells.AsSpan((multiple - 1) * block, block),
                        step,
                        cells.AsSpan(multiple * block, block)
                    );
            }
        }

        return cells;
    }
}
