using System.Globalization;
using System.Reflection;
using System.Text;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Released;

/// <summary>
/// The released pins, with one edition more. It offers a wider array for every goal and has other budgets throughout.
/// Its arrays are all zeros, so whatever uses one fails or changes.
/// </summary>
public class TrialEditionTests
{
    private static readonly Edition Trial = Editions.Latest.Next(
        new Construction("wider", "", _ => throw new NotSupportedException(), Wider)
    ) with
    {
        Budgets = Starved(Editions.Latest.Budgets),
    };

    [Theory]
    [InlineData("designs-2.tsv")]
    [InlineData("designs-3-sizes.tsv")]
    public void Designs_that_give_their_runs_or_an_edition_keep_their_bytes(string file)
    {
        Editions.Trial.Value = Trial;
        SweepPinTests.Replay(file, pin => SweepPinTests.Digest(Outcome.Of(pin[1]).Bytes) == pin[0]);
    }

    [Theory]
    [InlineData("sweep-1.tsv")]
    [InlineData("sweep-2.tsv")]
    public void Requests_that_give_their_runs_or_an_edition_keep_their_certificates(string file)
    {
        Editions.Trial.Value = Trial;

        // One pin in eight, by its digest, since the whole sweeps are replayed without the trial.
        SweepPinTests.Replay(file, pin => pin[1][0] > '1' || Holds(pin));

        static bool Holds(string[] pin)
        {
            ArrayRequest request = PinnedTests.Request(pin[2]);
            if (request.Edition == 0)
            {
                request.Runs = int.Parse(pin[0], CultureInfo.InvariantCulture);
            }

            string certificate = ExperimentDesign.Create(request).Certificate.ToJson();
            return SweepPinTests.Digest(Encoding.UTF8.GetBytes(certificate)) == pin[1];
        }
    }

    [Fact]
    public void A_hash_holds_a_design_without_runs_to_its_bytes()
    {
        var request = new ArrayRequest(m: 10, s: 4) { Balance = LevelBalance.Covering };
        DesignMatrix released = ExperimentDesign.Create(request).Matrix;
        var longer = new ShrinkingBudget { Starters = new ScaledSteps(1 << 27, 1 << 27, 0) };
        Editions.Trial.Value = Editions.Latest.Next() with { Budgets = new Budgets { Shrinking = longer } };
        Assert.True(ExperimentDesign.Create(request).Runs < released.Runs);
        Assert.Equal(released.Sha256, ExperimentDesign.Create(request with { Sha256 = released.Sha256 }).Matrix.Sha256);
    }

    [Theory]
    [InlineData("n: 100, m: 5, s: 10")]
    [InlineData("n: 100, m: 4, s: 10, Blocks = 10")]
    public void What_no_released_edition_reaches_goes_to_the_trial(string arguments)
    {
        ArrayRequest request = PinnedTests.Request(arguments);
        Assert.False(ExperimentDesign.TryCreate(request, out _, out Refusal? refusal));
        Assert.Equal(RefusalKind.Unknown, refusal.Kind);

        Editions.Trial.Value = Trial;
        Assert.False(ExperimentDesign.TryCreate(request, out _, out refusal));
        Assert.Equal(RefusalKind.FalseClaim, refusal.Kind);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(Limits.Editions + 1)]
    public void An_edition_that_does_not_exist_is_no_other(int number) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Editions.Numbered(number));

    private static IEnumerable<Step?> Wider(Goal goal, Widest widest)
    {
        var released = new Workbench(Limits.Editions, Effort.Runtime(default));
        if (released.Widest(goal) is Step array)
        {
            var levels = Profile.Of(goal.Levels, array.Factors + 1);
            yield return new Step("wider", [], goal.Runs, levels, "", (_, all) => new byte[goal.Runs * all.Length]);
        }
    }

    /// <summary>A copy with a third of every number, in nested budgets too.</summary>
    private static T Starved<T>(T budgets)
        where T : notnull
    {
        var copy = (T)budgets.GetType().GetMethod("<Clone>$")!.Invoke(budgets, null)!;
        foreach (PropertyInfo property in budgets.GetType().GetProperties())
        {
            object less = property.GetValue(budgets)! switch
            {
                int number => (object)((number / 3) + 1),
                long number => (number / 3) + 1,
                object nested => Starved(nested),
            };
            property.SetValue(copy, less);
        }

        return copy;
    }
}
