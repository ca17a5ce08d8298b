using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace OaGen.Cli;

/// <summary>Prints the options of a verb that has many under a heading for each job.</summary>
internal sealed class GroupedHelp : SynchronousCommandLineAction
{
    private const int MostUngrouped = 20;

    /// <summary>An option that no group lists comes last, with those about output.</summary>
    private static readonly (string Heading, string Options)[] Groups =
    [
        ("Factors", "--factor --factor-file --factor-layout --noise-factor --categorical --input --range --correlate"),
        ("Size", "-n -m -s -t --levels --seed"),
        ("Experiments", "--balance --interactions --blocks"),
        (
            "Designs for a model",
            "--model --criterion --design --hard-to-change --whole-plots --effect --power --augment"
        ),
        ("Test suites", "--forbid --rule"),
        ("Points", "--centered --extensible --coupled --slice --rows"),
        ("Run sheets", "--response --replicates --fold-over --center-points --order-seed --separator --decimal --bom"),
        (
            "Arrays with further properties",
            "--strong --near-strength-three --resolvable --slices --nested-runs --collapsed-levels --projection "
                + "--optimize"
        ),
        ("Named tables", "--catalog --catalog-file --recipe --columns --sha256 --edition"),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        TextWriter output = parseResult.InvocationConfiguration.Output;
        using var usual = new StringWriter { NewLine = "\n" };
        parseResult.InvocationConfiguration.Output = usual;
        int code = new HelpAction().Invoke(parseResult);
        if (
            parseResult.CommandResult.Command.Options.Count <= MostUngrouped
            || usual.ToString().Split("Options:\n") is not [string head, string options]
        )
        {
            output.Write(usual.ToString());
            return code;
        }

        // An option's entry starts with its names, and goes on in lines that are indented further.
        string[] entries = [.. $"\n{options.TrimEnd()}".Split("\n  -").Skip(1).Select(entry => $"  -{entry}")];
        output.Write(head);
        foreach (IGrouping<int, string> group in entries.GroupBy(GroupOf).OrderBy(group => group.Key))
        {
            string heading = group.Key < Groups.Length ? Groups[group.Key].Heading : "Output and other options";
            output.WriteLine($"{heading}:\n{string.Join("\n", group)}\n");
        }

        return code;
    }

    private static int GroupOf(string entry)
    {
        string[] names = entry.Trim().Split("  ")[0].Split([',', ' ']);
        return Groups.TakeWhile(group => !group.Options.Split(' ').Intersect(names).Any()).Count();
    }
}
