namespace OaGen.Tests.Planning;

/// <summary>The three answers: built, impossible and unknown.</summary>
public class AnswerTests
{
    [Theory]
    [InlineData("2^7", 2, 8)]
    [InlineData("2^64", 2, 68)]
    [InlineData("4^9", 2, 32)]
    [InlineData("3^25", 2, 54)]
    [InlineData("2^11", 3, 24)]
    [InlineData("2^11", 4, 128)]
    [InlineData("2^6", 5, 32)]
    [InlineData("3^11", 4, 243)]
    [InlineData("2,2,4", 2, 8)]
    [InlineData("2,2,3", 2, 12)]
    [InlineData("6^3", 2, 36)]
    [InlineData("10^4", 2, 100)]
    [InlineData("3^7 2", 2, 18)]
    [InlineData("2^11 3^12", 2, 36)]
    [InlineData("4 2^7", 3, 32)]
    [InlineData("2 3 4 6", 1, 12)]
    public void Leaving_out_n_gives_the_fewest_runs(string levels, int t, int runs)
    {
        OrthogonalArray array = Counted.Create(new ArrayRequest(t: t) { Levels = levels });
        Assert.Equal(runs, array.Runs);
        Assert.Equal(array.Sha256, OrthogonalArray.Create(new ArrayRequest(runs, t: t) { Levels = levels }).Sha256);
    }

    [Theory]
    [InlineData(17, "2^3", 2, "multiple of 4 (divisibility)")]
    [InlineData(20, "2,3,4", 2, "multiple of 24 (divisibility)")]
    [InlineData(81, "3^41", 2, "at most 40 factors of 3 levels (Rao's bound)")]
    [InlineData(16, "4^5 2", 2, "at least 17 runs (Rao's bound)")]
    [InlineData(24, "2^13", 3, "at most 12 factors of 2 levels (Rao's bound)")]
    [InlineData(18, "3^8", 2, "at most 7 factors of 3 levels (the Bose-Bush bound)")]
    [InlineData(32, "4^10", 2, "at most 9 factors of 4 levels (the Bose-Bush bound)")]
    [InlineData(125, "5^7", 3, "at most 6 factors of 5 levels (Bush's bound)")]
    [InlineData(36, "6^4", 2, "Tarry")]
    [InlineData(100, "10^11", 2, "projective plane of order 10")]
    [InlineData(54, "3^6", 3, "known non-existence")]
    public void An_impossible_array_names_its_bound_and_what_works(int n, string levels, int t, string bound)
    {
        Refusal refusal = Counted.Refused(new ArrayRequest(n, t: t) { Levels = levels });
        Assert.Equal(RefusalKind.Impossible, refusal.Kind);
        Assert.Contains(bound, refusal.Message);
        Assert.NotEmpty(refusal.Nearest);
        Assert.All(refusal.Nearest, near => Counted.Create(near));
    }

    [Theory]
    [InlineData(668, 667, 2)]
    [InlineData(100, 5, 10)]
    public void An_open_problem_is_unknown(int n, int m, int s)
    {
        Assert.False(OrthogonalArray.TryCreate(new ArrayRequest(n, m, s), out _, out Refusal? refusal));
        Assert.Equal((RefusalKind.Unknown, 2), (refusal.Kind, refusal.Nearest.Count));
        Assert.All(refusal.Nearest, near => Counted.Create(near));
    }

    [Fact]
    public void A_nearest_request_is_within_the_limits() =>
        Assert.All(Counted.Refused(new ArrayRequest(1000001, 100, 2, 3)).Nearest, near =>
            Assert.Equal(100, Counted.Create(near).Factors)
        );

    [Fact]
    public void A_long_mixed_list_gets_as_few_runs_as_a_given_n_reaches() =>
        Assert.InRange(
            Counted.Create(new ArrayRequest { Levels = "2^9 4^4 5^22 6^12" }).Runs,
            1,
            OrthogonalArray.Create(new ArrayRequest(54000) { Levels = "2^9 4^4 5^22 6^12" }).Runs
        );

    [Fact]
    public void Zero_negative_and_huge_arguments_are_refused()
    {
        ArrayRequest[] requests =
        [
            new(8, 0, 2),
            new(8, 3, 0),
            new(8, 3, 1),
            new(8, 3, 2, 0),
            new(8, 3, 2, 4),
            new(m: 65536, s: 256),
            new(m: 30, s: 256, t: 30),
            new() { Levels = "" },
            new() { Levels = "2^0" },
            new() { Levels = "two" },
            new() { Levels = "2^99999999999" },
            new() { Levels = "257,2" },
            .. from x in (int[])[-1, int.MinValue, int.MaxValue]
            from request in (ArrayRequest[])
                [
                    new(x, 3, 2),
                    new(8, x, 2),
                    new(8, 3, x),
                    new(8, 3, 2, x),
                    new(m: 3, s: 4) { Resolvable = x },
                    new(m: 3, s: 4) { Slices = x, CollapsedLevels = 2 },
                    new(m: 3, s: 4) { NestedRuns = x, CollapsedLevels = 2 },
                    new(m: 3, s: 4) { Slices = 4, CollapsedLevels = x },
                ]
            select request,
        ];
        Assert.All(requests, request =>
            Assert.Contains(Counted.Refused(request).Kind, (RefusalKind[])[RefusalKind.Invalid, RefusalKind.PastLimit])
        );
    }

    [Fact]
    public void Arguments_that_make_no_sense_together_are_told_so()
    {
        var plain = new ArrayRequest(64, 5, 4);
        (ArrayRequest, string)[] cases =
        [
            (plain with { Slices = 4 }, "needs CollapsedLevels"),
            (plain with { CollapsedLevels = 2 }, "only with Slices or NestedRuns"),
            (plain with { Slices = 4, CollapsedLevels = 3 }, "proper divisor"),
            (plain with { NestedRuns = 64, CollapsedLevels = 2 }, "fewer than the 64 runs"),
            (plain with { NearStrengthThree = true, Strength = 3 }, "makes no sense with another t"),
            (plain with { Resolvable = 1, Slices = 4, CollapsedLevels = 2 }, "cannot be asked for together"),
            (plain with { Levels = "4^4" }, "Levels lists 4 factors"),
            (new() { Levels = "2,4,4", Resolvable = 1 }, "same number of levels"),
            (new() { Levels = "2,4,4", NearStrengthThree = true }, "same number of levels"),
            (new() { Catalog = "L9", Seed = 1 }, "makes no sense beside Catalog"),
            (new() { Catalog = "L9", Recipe = "column(2)" }, "Leave one out"),
        ];
        Assert.All(cases, pair =>
        {
            Assert.Equal(RefusalKind.Invalid, Counted.Refused(pair.Item1).Kind);
            Assert.Contains(pair.Item2, Counted.Refused(pair.Item1).Message);
        });
    }

    [Fact]
    public void Mixed_columns_come_in_the_order_asked() =>
        Assert.Equal([3, 2, 4, 3, 2, 6], Counted.Create(new ArrayRequest { Levels = "3, 2, 4 3^1 x 2;6" }).Levels);

    [Fact]
    public void A_cancelled_request_stops() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            OrthogonalArray.Create(81, 40, 3, 2, new CancellationToken(canceled: true))
        );
}
