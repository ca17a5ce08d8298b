using OaGen.Analysis;
using OaGen.Cli;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Running;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch folder = new();
    private string sheet;

    public RunCommandTests() => sheet = folder.Write("sheet.csv", "X,Z\n1,a\n2,b\n3,c\n");

    private string[] Results => File.ReadAllLines(folder["results.csv"]);

    public void Dispose() => folder.Dispose();

    [UnixTheory]
    [InlineData("csv", "")]
    [InlineData("csv", "--decimal ,")]
    [InlineData("xlsx", "")]
    public void Every_label_arrives_as_one_argument_as_it_was_typed(string format, string style)
    {
        string[] labels =
        [
            "$(x)",
            "a b; c",
            "-O2",
            "{B}",
            "=1+1",
            "'=2",
            "0.50",
            "007",
            "é日本",
            "*",
            "it's",
            "a\\b",
            "--",
        ];
        sheet = folder[$"labels.{format}"];
        Outcome
            .Of($"build {style} -o", sheet, "--factor", $"A={string.Join(',', labels)}", "--factor", "B=x,y")
            .Exits(0);
        Shell("", $"printf '%s|%s|%s\\n' \"$#\" \"$1\" \"$2\" >> {folder["seen"]}", "{A}", "-{B}{A}").Exits(0);
        Assert.Equal(
            (from a in labels from b in "xy" select $"2|{a}|-{b}{a}").Order(),
            File.ReadAllLines(folder["seen"]).Order()
        );
        Assert.Equal(0, Run("--json", "false", "{A}").Exits(0).Json.GetProperty("ran").GetInt32());
    }

    [UnixFact]
    public void Braces_that_name_nothing_stay_and_doubled_ones_are_halved()
    {
        string[] words = ["{\"a\":{\"b\":{X}}}", "{print $1}", "${HOME}", "{{X}}", "a{2}", "{}", "", "--help"];
        Shell("--shard 1/3", $"printf '%s\\n' \"$@\" > {folder["seen"]}", words).Exits(0);
        Assert.Equal(
            ["{\"a\":{\"b\":1}}", "{print $1}", "${HOME}", "{X}", "a{2}", "{}", "", "--help"],
            File.ReadAllLines(folder["seen"])
        );
    }

    [UnixTheory]
    [InlineData("", "no-such-program {X}", "There is no program 'no-such-program'")]
    [InlineData("", "{Z}-program", "There is no program 'a-program'")]
    [InlineData("", "echo {x}", "{x} is no column")]
    [InlineData("--response Y", "echo {Y}", "{Y} is a response")]
    [InlineData("--shard 0/2", "echo", "K from 1 to N")]
    [InlineData("--shard 3/2", "echo", "K from 1 to N")]
    [InlineData("--timeout 0", "echo", "--timeout takes seconds")]
    [InlineData("--jobs 0", "echo", "must be positive")]
    [InlineData("--jbos 2", "echo", "Did you mean \"--jobs\"")]
    public void A_mistake_is_refused_before_any_file_is_made(string flags, string command, string cause)
    {
        Run(flags, command.Split(' ')).Refuses(2, cause);
        Assert.Equal(["sheet.csv"], folder.Names);
    }

    [UnixTheory]
    [InlineData("echo oops >&2; exit 3", "exit code 3: oops")]
    [InlineData("kill -9 $$", "killed by signal 9")]
    [InlineData("echo 5; echo done", "its last line is not a number: done")]
    [InlineData("true", "it printed nothing")]
    [InlineData("head -c 3000000 /dev/zero | tr '\\0' 1", "its last line is longer than 256 KB")]
    public void A_failure_costs_its_own_row_and_only_that_is_run_again(string failing, string reason)
    {
        Shell("--response Y", $"if [ $1 = 2 ]; then {failing}; else echo $1; fi", "{X}").Exits(1);
        Assert.Equal(["X,Z,Y,Status", "1,a,1,ok", $"2,b,,failed: {reason}", "3,c,3,ok"], Results);
        Run("--response Y", "echo", "9{X}").Exits(0);
        Assert.Equal(["X,Z,Y,Status", "1,a,1,ok", "2,b,92,ok", "3,c,3,ok"], Results);
    }

    [UnixFact]
    public void A_timeout_ends_a_flood_and_every_child()
    {
        string ids = folder["ids"];
        Shell(
                "--shard 1/3 --timeout 1",
                $"(sleep 600 & echo $! >> {ids}); setsid sleep 600 & echo $! >> {ids}; yes {{X}}"
            )
            .Exits(1);
        Assert.Equal("1,1,a,failed: timed out after 1 s", Results[1]);
        Unix.Await(() => Unix.Lines(ids).All(Unix.HasEnded));
    }

    [UnixFact]
    public void A_run_ends_with_its_program_though_a_child_keeps_the_output_open()
    {
        Shell("--response Y --shard 1/3", $"sleep 600 & echo $! > {folder["id"]}; seq 200000; cat; echo {{X}}; echo")
            .Exits(0);
        System.Diagnostics.Process.GetProcessById(int.Parse(Unix.Lines(folder["id"])[0], null)).Kill();
        Assert.Equal("1,1,a,1,ok", Results[1]);
    }

    [UnixFact]
    public void The_way_for_other_systems_reads_the_output_and_ends_the_tree()
    {
        using OutputTail output = new(),
            error = new();
        string? failure = ProcessTree.Run(
            "/bin/sh",
            ["sh", "-c", "seq 200000; echo b >&2; exit 4"],
            output,
            error,
            default
        );
        Assert.Equal(("exit code 4", "200000", "b"), (failure, output.LastLine(), error.LastLine()));

        using var stop = new CancellationTokenSource();
        string[] words = ["sh", "-c", $"sleep 600 & echo $! > {folder["id"]}; wait"];
        _ = Task.Run(() => Unix.Await(() => Unix.Lines(folder["id"]).Length > 0))
            .ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);
        Assert.NotNull(ProcessTree.Run("/bin/sh", words, output, error, stop.Token));
        Unix.Await(() => Unix.HasEnded(Unix.Lines(folder["id"])[0]));
    }

    [Theory]
    [InlineData("1.5 -2e3", "1.5|-2e3")]
    [InlineData("1.5, 12345678901234567890.5", "1.5|12345678901234567890.5")]
    [InlineData("[1, 2]", "1|2")]
    [InlineData("{\"B\": true, \"note\": \"x\", \"A\": 0.25}", "0.25|1")]
    [InlineData("1", null)]
    [InlineData("1 2 3", null)]
    [InlineData("1,,2", null)]
    [InlineData("1,5 2,5", null)]
    [InlineData("1 NaN", null)]
    [InlineData("1 1e101", null)]
    [InlineData("{\"A\": 1}", null)]
    [InlineData("{\"A\": 1, \"B\": null}", null)]
    [InlineData("{\"A\": 1, \"B\"", null)]
    public void The_last_line_gives_every_response_or_none(string line, string? expected)
    {
        TrialOutcome outcome = ProgramTrial.Read(line, ["A", "B"]);
        Assert.Equal(expected, outcome.IsDone ? string.Join('|', outcome.Results) : null);
    }

    [Fact]
    public void A_damaged_last_line_gives_numbers_or_a_reason_on_one_line()
    {
        var random = new Random(1);
        string[] pieces =
        [
            "{",
            "}",
            "\"A\"",
            "\"B\"",
            ":",
            ",",
            " ",
            "1",
            "e",
            "-",
            ".",
            "[",
            "]",
            "\0",
            "\\ud800",
            "\"",
        ];
        for (int trial = 0; trial < 5000; trial++)
        {
            TrialOutcome outcome = ProgramTrial.Read(string.Concat(random.GetItems(pieces, random.Next(9))), ["A"]);
            Assert.DoesNotContain(string.Concat([outcome.Status, .. outcome.Results]), char.IsControl);
            Assert.Equal(outcome.IsDone ? 1 : 0, outcome.Results.Length);
        }
    }

    [UnixFact]
    public void Runs_start_in_run_order_and_shards_share_them_out()
    {
        sheet = folder.Write("sheet.csv", "RunOrder,X\n3,c\n10,e\n1,a\n4,d\n2,b\n");
        foreach ((string flags, string order) in new[] { ("", "abcde"), ("--shard 1/2", "ace"), ("--shard 2/2", "bd") })
        {
            Shell(flags, $"printf {{X}} >> {folder["seen"]}").Exits(0);
            Assert.Equal(order, File.ReadAllText(folder["seen"]));
            Array.ForEach([folder["seen"], folder["results.csv"]], File.Delete);
        }
    }

    [UnixFact]
    public void Results_in_the_sheet_are_kept_and_a_column_called_Status_stays_the_users()
    {
        sheet = folder.Write("sheet.csv", "Status;X;Y\nopen;0,5;7\nshut;1,5;\n");
        Run("--response Y", "echo", "{X}").Exits(0);
        Assert.Equal(["Status,X,Y,RunStatus", "open,0.5,7,ok", "shut,1.5,1.5,ok"], Results);
    }

    [UnixTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_results_are_analysed_as_they_stand(bool hasStudy)
    {
        Outcome.Of("build --factor A=1,2,4 --factor B=10,20 --factor C=x,y --replicates 2 -o", sheet).Exits(0);
        File.Delete(hasStudy ? folder["none"] : folder["sheet.study.json"]);
        Shell("--response Y --jobs 3", "[ {RunOrder} != 5 ] && echo $(({A} + {B})).0{Replicate}").Exits(1);
        Outcome analysis = Outcome.Of(hasStudy ? "analyze" : "analyze --response Y", folder["results.csv"]).Exits(0);
        analysis.Prints("Y depends on B and A");
        Assert.Contains("Y is missing in 1 run", analysis.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("Status", analysis.Text + analysis.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["A", "B", "C"],
            RunSheet.Load(folder["results.csv"]).Study.Factors.Select(each => each.Name).Take(3)
        );
    }

    [UnixFact]
    public void A_models_constant_has_its_value_too()
    {
        string model = folder.Write("model.pict", "A: 1, 2\nK: one\nB: x, y\n");
        Outcome.Of("build --balance covering --factor-file", model, "-o", sheet).Exits(0);
        Run("", "test", "{K}", "=", "one").Exits(0);
    }

    [UnixFact]
    public void A_released_file_of_results_is_resumed()
    {
        sheet = folder.Write("sheet.csv", "X,Z\n1,-O2\n2,\"a,b\"\n3,c\n4,d\n");
        folder.Write("results.csv", Testing.Repository.Read("tests/Released/results-3-trials.csv"));
        Run("--response Y", "echo", "{X}").Exits(0);
        Assert.Equal(["X,Z,Y,Status", "1,'-O2,0.25,ok", "2,\"a,b\",2,ok", "3,c,1e-3,ok", "4,d,4,ok"], Results);
    }

    [UnixFact]
    public async Task A_negative_value_arrives_without_its_mark()
    {
        Build("Os: Win, Mac\nW: 1, ~-1 | -2\n");
        Shell("", $"echo $1 >> {folder["seen"]}", "{W}").Exits(0);
        Assert.Equal(["-1", "-2", "1", "1"], File.ReadAllLines(folder["seen"]).Order(StringComparer.Ordinal));
        Assert.Equal(2, Results.Count(line => line.Contains("~-", StringComparison.Ordinal)));

        var loaded = RunSheet.Load(sheet);
        var measured = await Measure.AllAsync(loaded, (run, _) => Task.FromResult(run.Number("W")));
        Assert.Equal([-2, -1, 1, 1], measured.Select(each => each.Result).Order());
        var found = await Measure.LocateAsync(loaded.Runs, (run, _) => Task.FromResult(run["W"] != "-2"));
        Assert.Equal("~-2", Assert.Single(Assert.Single(found.Causes)).Value);

        File.Delete(folder["sheet.study.json"]);
        Assert.Contains("with its ~", Run("", "true", "{W}").Exits(0).Error, StringComparison.Ordinal);
    }

    [UnixFact]
    public void Every_case_of_a_suite_in_json_is_run()
    {
        sheet = folder.Write("suite.json", """[{"A":"x,y","B":1},{"B":2,"A":"z"},{"A":"","B":3}]""");
        Run("", "true", "{A}").Exits(0);
        Assert.Equal(["A,B,Status", "\"x,y\",1,ok", "z,2,ok", ",3,ok"], Results);
    }

    [UnixTheory]
    [InlineData("{\"A\":1,\"B\":1}\n{\"A\":1,\"B\":2}\n{\"A\":2,\"B\":1}\n", "JSON")]
    [InlineData("My cases\nA,B\n1,1\n1,2\n2,1\n2,2\nbig,small\n", "may be a case")]
    [InlineData("My cases\nA,B\n1,1\n1,2\n#fff,none\n2,1\n2,2\n", "may be a case")]
    [InlineData("A,B,C\n1,1,1\n1,2,2\n2,1,2\n2,2,1\n\nbig,small\n", "may be a case")]
    public void No_case_is_skipped(string text, string reason)
    {
        sheet = folder.Write("sheet.csv", text);
        Assert.Contains(reason, Run("", "true", "{A}").Exits(2).Error, StringComparison.Ordinal);
    }

    [UnixFact]
    public void A_title_and_a_remark_are_no_cases()
    {
        sheet = folder.Write("sheet.csv", "Cases, new\nA,B,C\n1,1,1\n1,2,2\n# so, on\n2,1,2\n2,2,1\n\nThe end\n");
        Run("", "true", "{A}").Exits(0);
        Assert.Equal(5, Results.Length);
    }

    [UnixTheory]
    [InlineData("WebKit", "IF [Os] = \"Win\" THEN [Br] <> \"Safari\";", "")]
    [InlineData("Safari", "", "--forbid Os=Win,Br=Safari")]
    public void An_alias_is_blamed_by_its_spelling_and_keeps_the_rules(string bad, string rule, string flags)
    {
        Build($"Os: Win, Mac, Linux\nBr: Chrome, Safari | WebKit\nW: 1, 2, 3\n{rule}\n", flags);
        Outcome found = Shell("--locate", $"echo $1$2 >> {folder["seen"]}; [ $2 != {bad} ]", "{Os}", "{Br}").Exits(1);
        found.Prints($"Cause: Br={bad}");
        Assert.DoesNotContain("flaky", found.Text, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(File.ReadAllLines(folder["seen"]).Intersect(["WinSafari", "WinWebKit"]));
    }

    [UnixTheory]
    [InlineData("ok", "bad")]
    [InlineData("1", "0")]
    public void An_open_result_fits_its_study_and_further_cases_get_their_own(string ok, string bad)
    {
        string value = ok == "1" ? ok : $"\"{ok}\"";
        Build($"Os: Win, Mac, Linux\n$Result: {bad}, {ok}\nW: 1, 2, 3\nIF [Os] = \"Mac\" THEN [$Result] = {value};\n");
        Outcome found = Shell("--locate", $"echo \"$1$2\" >> {folder["seen"]}; [ $1 != Mac ]", "{Os}", "{$Result}");
        found.Exits(1).Prints("Cause: Os=Mac");
        Assert.DoesNotContain("warning", found.Error, StringComparison.Ordinal);
        Assert.Equal(["Linux?", $"Mac{ok}", "Win?"], File.ReadAllLines(folder["seen"]).Distinct().Order());
    }

    [UnixTheory]
    [InlineData("json")]
    [InlineData("tsv")]
    public void A_suite_for_scripts_keeps_its_negative_cases_under_a_study(string format)
    {
        Build("Os: Win, Mac\nW: 1, 2, 3, ~-1\n");
        sheet = folder[$"sheet.{format}"];
        Build("Os: Win, Mac\nW: 1, 2, 3, ~-1\n", $"--format {format}");
        Assert.Contains("6 of 8 runs", Run("", "test", "{W}", "!=", "-1").Exits(1).Error, StringComparison.Ordinal);
    }

    [UnixFact]
    public void A_study_skips_no_case_either()
    {
        Build("Os: Win, Mac\nW: 1, 2\n");
        File.AppendAllText(sheet, "new,,Mac,3\n");
        Assert.Contains("may be a case", Run("", "true", "{W}").Exits(2).Error, StringComparison.Ordinal);
    }

    private void Build(string model, string flags = "") =>
        Outcome
            .Of($"build --balance covering {flags} --factor-file", folder.Write("model.pict", model), "-o", sheet)
            .Exits(0);

    private Outcome Run(string flags, params string[] command) =>
        Outcome.Of($"run {flags}", [sheet, "-o", folder["results.csv"], "--", .. command]);

    private Outcome Shell(string flags, string script, params string[] words) =>
        Run(flags, ["sh", "-c", script, "sh", .. words]);
}
