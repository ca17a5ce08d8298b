using OaGen.Algebra;

namespace OaGen.Tests.Algebra;

public class FieldTests
{
    private static IEnumerable<int> PrimePowers =>
        Enumerable
            .Range(2, 255)
            .Where(s =>
                Enumerable.Range(2, s - 1).Count(p => s % p == 0 && Enumerable.Range(2, p - 2).All(d => p % d != 0))
                == 1
            );

    [Fact]
    public void Every_prime_power_up_to_256_has_a_field()
    {
        Assert.Equal(70, PrimePowers.Count());
        var random = new Random(1);
        foreach (GaloisField f in PrimePowers.Select(GaloisField.Of))
        {
            Assert.All(Enumerable.Range(1, f.Order - 1), a => Assert.Equal(1, f.Multiply(a, f.Inverse(a))));
            for (int i = 0; i < 200; i++)
            {
                (int a, int b, int c) = (random.Next(f.Order), random.Next(f.Order), random.Next(f.Order));
                Assert.Equal(f.Add(f.Multiply(a, b), f.Multiply(a, c)), f.Multiply(a, f.Add(b, c)));
                Assert.Equal(f.Multiply(f.Multiply(a, b), c), f.Multiply(a, f.Multiply(c, b)));
                Assert.Equal(a, f.Subtract(f.Add(a, b), b));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(257)]
    public void Other_orders_have_none(int order) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => GaloisField.Of(order));

    [Fact]
    public void Adding_whole_rows_adds_digits_without_carry()
    {
        var random = new Random(2);
        foreach (int s in PrimePowers)
        {
            int p = GaloisField.Of(s).Characteristic,
                width = random.Next(1, 80);
            byte[] rows = [.. Enumerable.Range(0, width * random.Next(1, 40)).Select(_ => (byte)random.Next(s))],
                addend = rows[^width..],
                sums = new byte[rows.Length];
            LevelGroup.Of(s).AddToRows(rows, addend, sums);
            Assert.Equal(rows.Select((a, i) => Sum(a, addend[i % width])), sums.Select(sum => (int)sum));

            int Sum(int a, int b) => a + b == 0 ? 0 : ((a + b) % p) + (p * Sum(a / p, b / p));
        }
    }

    [Fact]
    public void The_three_kinds_of_projection_are_additive_and_balanced()
    {
        (int S, byte[] Map)[] projections =
        [
            (8, LevelProjection.Truncation(8, 4)),
            (8, LevelProjection.Modulus(8, 4)),
            (27, LevelProjection.Modulus(27, 9)),
            (16, LevelProjection.Subgroup(16, 3, 9)),
            (9, LevelProjection.Subgroup(9, 4)),
        ];
        foreach ((int s, byte[] map) in projections)
        {
            Assert.Single(map.CountBy(level => level).Select(pair => pair.Value).Distinct());
            IEnumerable<(byte, byte, byte)> sums =
                from a in Enumerable.Range(0, s)
                from b in Enumerable.Range(0, s)
                select (map[a], map[b], map[GaloisField.Of(s).Add(a, b)]);
            Assert.Equal(map.Distinct().Count() * map.Distinct().Count(), sums.Distinct().Count());
        }
    }

    [Fact]
    public void The_subgroup_of_x_plus_1_gives_the_projection_of_Example_5() =>
        Assert.Equal([0, 1, 2, 2, 0, 1, 1, 2, 0], LevelProjection.Subgroup(9, 4));

    [Fact]
    public void A_projection_that_is_not_additive_is_rejected()
    {
        Assert.Contains(
            "not additive",
            Assert.Throws<ArgumentException>(() => LevelProjection.FromMap(0, 0, 0, 1, 1, 1, 0, 1)).Message
        );
        Assert.Contains(
            "not additive",
            Counted
                .Refused(
                    new(m: 5, s: 8)
                    {
                        Slices = 8,
                        CollapsedLevels = 2,
                        Projection = "0,0,0,1,1,1,0,1",
                    }
                )
                .Message
        );
    }
}
