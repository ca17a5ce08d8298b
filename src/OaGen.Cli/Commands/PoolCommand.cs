using System.CommandLine;
using OaGen.Isomorphism;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>
/// <c>oagen pool</c>: writes a catalog of arrays that meet one request, of which no two are the same.
/// </summary>
internal sealed class PoolCommand : Command
{
    private const int UsualCount = 8;

    private readonly Terminal terminal;
    private readonly RequestFlags request;
    private readonly Option<int?> count = Flags.Number(
        "--count",
        "K",
        $"The arrays wanted. The default is {UsualCount}."
    );
    private readonly Option<string> output = Flags.Output();

    public PoolCommand(Terminal terminal)
        : base("pool", "Write a catalog of provably different arrays for one request.")
    {
        this.terminal = terminal;
        request = new RequestFlags(this, terminal);
        Add(count);
        Add(output);
        SetAction(parsed => (int)Run(parsed));
    }

    private static void Write(TextWriter text, OrthogonalArray array, string canonical, int number, Effort effort)
    {
        int length = Math.Min(array.Strength + 2, array.Factors);
        IEnumerable<string> words = WordLengths
            .Of(array.Matrix, length, effort)
            .Select((words, k) => $"A{k} = {words.ToDouble():0.####}")
            .Skip(array.Strength + 1);
        string repeats = Wording.Count(Measures.RepeatedRuns(array.Matrix), "repeated run");
        ArrayRequest claims = array.Certificate.Claims with { Factors = 0, FixedLevels = 0, Levels = null };
        text.WriteLine($"\n[pool-{number}]\nlevels = {Profile.Of(array.Levels)}");
        (claims.Recipe, claims.Sha256) = (array.Recipe, array.Sha256);
        foreach ((Argument name, object value) in claims.Given())
        {
            if (CatalogParser.KeyOf(name) is string key)
            {
                text.WriteLine($"{key} = {(value is true ? "true" : value)}");
            }
        }

        text.WriteLine($"origin = oagen pool: {string.Join(", ", words.Append(repeats))}; canonical {canonical}");
    }

    private ExitCode Run(ParseResult parsed)
    {
        ArrayRequest asked = request.Read(parsed);
        int wanted = parsed.GetValue(count) ?? UsualCount;
        ToolException.Require(
            wanted is > 0 and <= ArrayPool.MostArrays,
            $"--count is {wanted}, but a pool has from 1 to {ArrayPool.MostArrays} arrays."
        );
        using var text = new StringWriter { NewLine = "\n" };
        text.WriteLine($"{CatalogParser.Header} 1\n# No two of these are the same up to order and labels.");
        int found = 0;
        using (var progress = new ProgressLine(terminal, "Comparing"))
        {
            foreach ((OrthogonalArray array, string canonical) in ArrayPool.Of(asked, wanted, progress.Effort))
            {
                Write(text, array, canonical, ++found, progress.Effort);
            }
        }

        OutputFiles.Write(terminal, (parsed.GetValue(output), StagedFiles.Text(file => file.Write(text.ToString()))));
        if (found < wanted)
        {
            terminal.Say($"oagen: Only {found} of the {wanted} different arrays were found. More may exist.");
        }

        return found < wanted ? ExitCode.Unknown : ExitCode.Done;
    }
}
