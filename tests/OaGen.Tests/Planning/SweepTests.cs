namespace OaGen.Tests.Planning;

/// <summary>
/// Every request is valid by brute force or refused with a reason, and no array that was built is called impossible by
/// a weaker request.
/// </summary>
public class SweepTests
{
    [Theory]
    [InlineData(2, 48)]
    [InlineData(3, 81)]
    [InlineData(4, 80)]
    [InlineData(5, 75)]
    [InlineData(6, 72)]
    public void All_small_fixed_requests(int s, int mostRuns)
    {
        foreach (
            (int n, int t) in from n in Enumerable.Range(1, mostRuns)
                              from t in Enumerable.Range(1, s < 5 ? 4 : 3)
                              select (n, t)
        )
        {
            bool impossible = false;
            for (
                int m = t;
                m
                    <= (
                        n % s == 0
                            ? t == 1
                                ? 4
                                : 14
                            : t
                    );
                m++
            )
            {
                RefusalKind? answer = Answer(new ArrayRequest(n, m, s, t));
                Assert.False(impossible && answer != RefusalKind.Impossible, $"({n}, {m}, {s}, {t})");
                impossible = answer == RefusalKind.Impossible;
            }
        }
    }

    [Fact]
    public void Seeded_mixed_requests()
    {
        var random = new Random(1);
        int[] common = [2, 2, 2, 3, 3, 4, 4, 5, 6, 8, 9, 10];
        for (int trial = 0; trial < 200; trial++)
        {
            int[] levels =
            [
                .. Enumerable
                    .Range(0, random.Next(3, 9))
                    .Select(_ => common[random.Next(trial % 4 == 0 ? common.Length : 7)]),
            ];
            var request = new ArrayRequest(t: trial % 9 == 1 ? 3 : 2)
            {
                Levels = string.Join(",", levels),
                Seed = trial % 5 == 0 ? trial : 0,
            };
            Assert.Equal(levels, Counted.Create(request).Levels);
            Answer(request with { Runs = 12 * random.Next(1, 25) });
        }
    }

    [Fact]
    public void Seeded_requests_for_blocks_slices_nests_and_near_strength_three()
    {
        var random = new Random(2);
        int built = 0;
        for (int trial = 0; trial < 240; trial++)
        {
            (int s, int s0) = ((ValueTuple<int, int>[])[(4, 2), (4, 2), (6, 2), (6, 3), (8, 2), (8, 4), (9, 3)])[
                random.Next(7)
            ];
            var request = new ArrayRequest(random.Next(2) * s * s * random.Next(2, 10), random.Next(3, 8), s)
            {
                Seed = random.Next(3),
            };
            built += Answer(
                (trial % 4) switch
                {
                    0 => request with { Resolvable = random.Next(1, 5) },
                    1 => request with { Slices = random.Next(1, 9), CollapsedLevels = s0 },
                    2 => request with { NestedRuns = s0 * s0 * random.Next(1, 5), CollapsedLevels = s0 },
                    _ => request with { NearStrengthThree = true },
                }
            )
                is null
                ? 1
                : 0;
        }

        Assert.InRange(built, 100, 239);
    }

    private static RefusalKind? Answer(ArrayRequest request)
    {
        if (!OrthogonalArray.TryCreate(request, out OrthogonalArray? array, out Refusal? refusal))
        {
            Assert.True(
                refusal is { Kind: RefusalKind.Impossible or RefusalKind.Unknown, Nearest.Count: > 0 },
                $"{request}: {refusal}"
            );
            return refusal.Kind;
        }

        Counted.Check(array, request);
        Assert.Equal(array.Sha256, OrthogonalArray.FromRecipe(array.Recipe).Sha256);
        return null;
    }
}
