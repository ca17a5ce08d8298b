using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary>What <c>oagen analyze</c> writes for a test suite's passes and failures.</summary>
internal static class SuspectList
{
    /// <returns>Whether the sheet is a suite's.</returns>
    public static bool Write(Terminal terminal, RunSheet sheet, string[]? responses, bool asJson, string? target)
    {
        if (Suspects.Of(sheet, responses) is not { } suspects)
        {
            return false;
        }

        ToolException.Require(
            target is null || (asJson && target.EndsWith(".json", StringComparison.OrdinalIgnoreCase)),
            "Passes and failures have a list of suspects, and no report. Leave out -o, or name results with --response."
        );
        string answer = asJson ? suspects.ToJson().ToIndented(2) : suspects.ToString();
        OutputFiles.Write(terminal, (target, StagedFiles.Text(text => text.WriteLine(answer))));
        foreach (string warning in sheet.Warnings)
        {
            terminal.Say($"oagen: warning: {Wording.Printable(warning)}");
        }

        if (responses is null && sheet.Memory is null)
        {
            terminal.Say("oagen: note: Only passes and failures were read. Name any results with --response.");
        }

        return true;
    }
}
