using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Reads and writes test cases by their exact values.</summary>
internal static class SuiteFiles
{
    public static bool IsForScripts(string format) => format is "tsv" or "json";

    public static Action<Stream> Writer(CaseTable cases, string format) =>
        StagedFiles.Text(text =>
        {
            switch (format)
            {
                case "tsv":
                    cases.WriteTsv(text);
                    break;
                case "json":
                    cases.WriteJson(text);
                    break;
                case "csv":
                    cases.WriteCsv(text, CsvStyle.Plain);
                    break;
                default:
                    throw new ToolException(
                        $"The one case of this model is written as csv, tsv or json, not {format}."
                    );
            }
        });

    /// <summary>The study of a suite that starts with the cases in a file.</summary>
    public static Study Augmented(Study study, string path, Terminal terminal)
    {
        List<Remark> remarks = [];
        study = Input.Named(path, () =>
        {
            ArraySegment<byte> bytes = Input.Bytes(path, terminal);
            string? own = InputFile.IsWorkbook(bytes) ? Input.Opened(bytes, null).StudyJson : null;
            remarks.AddRange(SuiteGrowth.LiftedRules(SheetFile.Remember(path, null, own)?.Study, study));
            return SuiteGrowth.Keeping(study, Read(bytes, terminal), remarks);
        });
        terminal.Say(remarks);
        return study;
    }

    /// <summary>A study as <c>verify</c> checks it. The values that its rules name in vain are warned of.</summary>
    public static Study Checkable(Study study, Terminal terminal)
    {
        terminal.Say(
            new StudyRules(study, study.Factors).Warnings().ConvertAll(text => new Remark(text, IsWarning: true))
        );

        // A table needs a column of two levels. A constant becomes one, whose other level is forbidden.
        if (study is { Factors: [], Constants: [(_, Factor first), .. var rest] })
        {
            string other = first.Labels[0] + "0";
            study = study with
            {
                Factors = [Factor.InModel(first.Name, [first.Labels[0], other], [first.Marks[0], LevelMarks.None])],
                Constants = rest,
                Rules = [.. study.Rules, Rule.Forbid((first.Name, other))],
            };
        }

        bool isSuite = study.Balance == LevelBalance.Covering;
        return isSuite ? study with { Strength = Math.Min(study.Strength, study.Factors.Count) } : study;
    }

    /// <summary>
    /// A suite by the values of its model, or null where the reader of all tables does as well. That one cannot know of
    /// aliases, constants or empty values, and takes 3.1 and 3.10 for one level.
    /// </summary>
    public static ArrayFile? Exact(ArraySegment<byte> bytes, Study model, Certificate? certificate, Terminal terminal)
    {
        try
        {
            CaseFile cases = Read(bytes, terminal);
            ArrayFile? file = model.IsPlain && !cases.IsForScripts ? null : cases.ToTable(model);
            bool isCertified = certificate is null || certificate.Sha256 == file?.Matrix.Sha256;
            return isCertified || !model.IsPlain ? file : null;
        }
        catch (ArrayFormatException)
        {
            return null;
        }
    }

    private static CaseFile Read(ArraySegment<byte> bytes, Terminal terminal) =>
        InputFile.IsWorkbook(bytes) && Input.Tables(bytes, null) is [RawTable first, ..]
            ? CaseFile.Of(SheetGrid.Of(first, first.Rows))
            : CaseFile.Parse(TextDecoder.Decode(bytes, terminal.Encoding).Text);
}
