namespace OaGen.Tests.Cli;

/// <summary>What the tool advises works as printed, beside the user's own names.</summary>
public class AdviceTests
{
    private const string Three = "build --factor A=1,2 --factor B=1,2 --factor C=1,2";

    [Fact]
    public void Rules_are_never_offered_in_terms_that_would_mean_other_levels()
    {
        Outcome refused = Outcome.Of($"{Three} --forbid A=2,B=2");
        refused.Refuses(2, "--balance covering, with the same rules");
        Assert.DoesNotContain("F1=", refused.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Three + " --forbid A=2,B=2 --interactions A:C")]
    [InlineData("build -m 3 -s 8 --strong 3 -t 2")]
    public void Flags_that_exclude_each_other_are_refused_at_once(string words) =>
        Outcome.Of(words).Refuses(2, "Keep one");

    [Fact]
    public void A_budget_that_no_array_keeps_is_offered_a_main_effect_plan()
    {
        Outcome.Of("build --levels 3,3,2,4 -n 20").Refuses(3, "--balance proportional -n 16");
        Assert.Equal(16, Outcome.Of("build --levels 3,3,2,4 --balance proportional -n 16").Exits(0).Rows.Length);
    }

    [Fact]
    public void Columns_that_confound_a_named_interaction_are_named()
    {
        Outcome.Of($"{Three} --catalog L8 --interactions A:B").Refuses(1, "--columns");
        Outcome.Of($"{Three} --catalog L8 --interactions A:B --columns 1,2,4").Exits(0);
    }

    [Theory]
    [InlineData("-t 3", true)]
    [InlineData("-t 2", false)]
    public void A_fold_over_that_adds_no_new_run_gets_a_warning(string strength, bool warns) =>
        Assert.Equal(
            warns,
            Outcome
                .Of($"{Three} {strength} --fold-over")
                .Exits(0)
                .Error.Contains("only repeats", StringComparison.Ordinal)
        );

    [Fact]
    public void A_factor_that_was_overwritten_by_a_count_is_not_dropped_quietly() =>
        Assert.Contains(
            "warning",
            Outcome.Piped("StdOrder,RunOrder,A,B,Load\n1,1,1,1,1\n2,2,1,2,2\n3,3,2,1,3\n4,4,2,2,4\n", "verify -").Error,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("3.9,3.10,3.11", 0)]
    [InlineData("1E5,2E5,3", 1)]
    [InlineData("0.10,0.15,0.20", 3)]
    [InlineData("0.5,0.75,1.0", 3)]
    public void A_workbook_keeps_as_text_what_a_number_would_change(string labels, int numbers) =>
        Assert.Equal(numbers, OaGen.Studies.Label.Typed(labels.Split(',')).Count(cell => cell.Text is null));
}
