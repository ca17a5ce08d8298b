using System.Reflection;
using System.Runtime.Loader;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Planning;

public class EditionTests
{
    [Theory]
    [InlineData("-m 19 -s 2 -t 4 --edition 1", "256 runs in place of 512")]
    [InlineData("-m 5 -s 14 --blocks 14 --edition 1", "196 runs in place of")]
    [InlineData("-n 1024 -m 24 -s 2 -t 4", "a higher strength")]
    [InlineData("-n 256 -m 30 -s 2", "less aberration")]
    public void Explain_says_when_a_later_edition_does_better(string flags, string gain) =>
        Outcome.Of($"explain {flags}").Exits(0).Prints($"Edition 2 does better: {gain}").Prints("with --edition 2.");

    [Fact]
    public void Explain_says_that_a_hash_holds_a_request_to_more_runs()
    {
        string hash = OrthogonalArray.Create(new ArrayRequest(m: 19, s: 2, t: 4) { Edition = 1 }).Sha256;
        Outcome
            .Of($"explain -m 19 -s 2 -t 4 --sha256 {hash}")
            .Exits(0)
            .Prints("256 runs in place of 512")
            .Prints("--edition 2, without the hash");
    }

    [Theory]
    [InlineData("-m 7 -s 2")]
    [InlineData("-m 19 -s 2 -t 4")]
    [InlineData("-n 128 -m 24 -s 2 --edition 3")]
    [InlineData("--levels 2,3,3,4 --edition 1")]
    [InlineData("--catalog L18")]
    public void Explain_names_no_edition_where_none_does_better(string flags) =>
        Assert.DoesNotContain("does better", Outcome.Of($"explain {flags}").Exits(0).Text, StringComparison.Ordinal);

    [Fact]
    public void An_edition_that_does_not_reach_a_request_offers_the_one_that_does()
    {
        var request = new ArrayRequest(729, 14, 3, 4) { Edition = 1 };
        IReadOnlyList<ArrayRequest> nearest = Counted.Refused(request).Nearest;
        Assert.Equal(request with { Edition = Limits.Editions }, nearest[0]);
        Assert.All(nearest, near => Counted.Create(near));
        Assert.All(Counted.Refused(request with { Factors = 15 }).Nearest, near => Assert.Equal(1, near.Edition));
    }

    [Fact]
    public void Below_its_least_new_runs_edition_2_has_no_wider_array()
    {
        Workbench[] benches = Workbench.For(new ArrayRequest(), Effort.Runtime(default));
        Assert.All(
            from n in Enumerable.Range(2, Editions.Second.LeastNewRuns - 2)
            from s in Enumerable.Range(2, n - 1).Where(s => n % s == 0)
            from t in Enumerable.Range(2, 6)
            from block in (int[])[0, s]
            select new Goal(n, s, t, block),
            goal => Assert.Equal(benches[0].Widest(goal)?.Factors, benches[1].Widest(goal)?.Factors)
        );
        Assert.All(Editions.Second.Parents.Except(Editions.First.Parents).SelectMany(shelf => shelf.Arrays), stored =>
            Assert.True(stored.Listing.Claims.Runs >= Editions.Second.LeastNewRuns)
        );
    }

    [Fact]
    public void Every_stored_array_is_found_by_its_runs() =>
        Assert.All(Editions.Latest.Shelves, shelf =>
            Assert.All(shelf.Arrays, one => Assert.Contains(one, shelf.WithRuns(one.Listing.Claims.Runs)))
        );

    [Fact]
    public void Threads_that_open_a_shelf_together_get_the_same_entries()
    {
        for (int round = 0; round < 20; round++)
        {
            var shelf = new Shelf("published", _ => throw new InvalidOperationException("No recipe is read."), 0);
            using var start = new Barrier(4);
            var seen = new IReadOnlyList<StoredArray>[start.ParticipantCount];
            Thread[] threads =
            [
                .. seen.Select(
                    (_, i) =>
                        new Thread(() =>
                        {
                            start.SignalAndWait();
                            seen[i] = shelf.Arrays;
                        })
                ),
            ];
            Array.ForEach(threads, thread => thread.Start());
            Array.ForEach(threads, thread => thread.Join());
            Assert.All(seen, arrays => Assert.Same(shelf.Arrays, arrays));
        }
    }

    [Theory]
    [InlineData(7, 2, 2, false)]
    [InlineData(8, 3, 2, false)]
    [InlineData(7, 2, 4, false)]
    [InlineData(14, 3, 4, true)]
    public void Only_a_request_that_edition_2_could_improve_reads_its_files(int m, int s, int t, bool reads)
    {
        // A second copy of the library, which no other test has used.
        Assembly library = new AssemblyLoadContext(null).LoadFromAssemblyPath(typeof(Edition).Assembly.Location);
        Type Own(Type type) => library.GetType(type.FullName!)!;
        Own(typeof(OrthogonalArray))
            .GetMethods()
            .Single(method => method.Name == "Create" && method.GetParameters()[0].ParameterType == typeof(int))
            .Invoke(null, [0, m, s, t, CancellationToken.None]);

        object second = Own(typeof(Editions)).GetProperty(nameof(Editions.Second))!.GetValue(null)!;
        var shelves = (IEnumerable<object>)Own(typeof(Edition)).GetProperty(nameof(Edition.Shelves))!.GetValue(second)!;
        FieldInfo parsed = Own(typeof(Shelf))
            .GetFields(BindingFlags.NonPublic | BindingFlags.Instance)
            .Single(field => field.Name.Contains(nameof(Shelf.Arrays), StringComparison.Ordinal));
        Assert.Equal(reads, shelves.Skip(Editions.First.Parents.Count).Any(one => parsed.GetValue(one) is not null));
    }
}
