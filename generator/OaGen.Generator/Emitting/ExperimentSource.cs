namespace OaGen.Generator;

/// <summary>The members of an experiment, beside its <c>Design</c>.</summary>
internal static class ExperimentSource
{
    private const string Generic = "global::System.Collections.Generic";

    private const string Memo = ArraySource.Memo;

    public static void Open(CodeWriter code, Output output)
    {
        // The block is a field in a second part of the type, and a struct's fields would then have no defined order.
        if (Members.Groups(output.Array.Certificate).Length > 0 && output.Host.IsPlainStruct)
        {
            code.Line(
                "[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]"
            );
        }

        if (output.Testing.IsSerializable)
        {
            code.Line("[global::System.Serializable]");
        }

        string serializable = output.Testing.Xunit is string xunit ? $" : global::{xunit}.IXunitSerializable" : "";
        code.Open(output.Host.Headers[output.Host.Headers.Count - 1] + serializable);
    }

    public static void Write(CodeWriter code, Output output)
    {
        string trial = output.Host.FullName,
            list = $"{Generic}.IReadOnlyList<{trial}>";
        code.Member(
            $"{Literals.Xml(DocComment.Size(output))} They are in the order of <see cref=\"Design\"/>'s runs.",
            $"""
            public static {list} Trials => {Memo}.Get(ref OaGenTrials.All, "{Fingerprint(
                output
            )}", () => OaGenTrials.Create());
            """
        );
        bool hasBlocks = output.Array.Certificate.Blocks > 0;
        string byBlock = hasBlocks ? ", block by block" : "";
        ArrayRequest claims = output.Array.Certificate.Claims;
        string blockOf = hasBlocks ? "trial.Block" : "0",
            plotOf = claims.WholePlots > 0 ? "trial.WholePlot" : "0";
        string shuffle =
            claims.WholePlots > 0 || claims.BlockSizes is not null
                ? $"ShuffleInGroups(Trials, trial => {blockOf}, trial => {plotOf}, seed)"
            : hasBlocks ? "ShuffleWithinBlocks(Trials, Design.BlockCount, seed)"
            : "Shuffle(Trials, seed)";
        code.Member(
            $"The trials in a random order to run them in{byBlock}. A seed gives the same order on every machine.",
            $"public static {list} Shuffled(int seed) => global::OaGen.RunOrder.{shuffle};"
        );
        foreach (string group in Members.Groups(output.Array.Certificate))
        {
            code.Member(
                $"The {(group == "Block" ? "block" : "whole plot")} that this trial is run in, counted from 0. Keep it "
                    + $"with the trial's result.",
                $"public int {group} {{ get; {(output.Host.IsReadOnly ? "init" : "set")}; }}"
            );
        }

        code.Member(
            "The trials as rows of one argument each, for a test framework: <c>[MemberData(nameof(T.TestCases), "
                + "MemberType = typeof(T))]</c>.",
            $$"""
            public static {{Generic}}.IEnumerable<object[]> TestCases
            {
                get
                {
                    foreach ({{trial}} trial in Trials)
                    {
                        yield return new object[] { trial };
                    }
                }
            }
            """
        );
        if (output.Testing.Xunit is not null)
        {
            XunitSource.Write(code, output);
        }

        string block = Groups(output);
        code.Gap();
        code.Open("private static class OaGenTrials");
        code.Line("internal static object All;\n");
        code.Open($"internal static {list} Create()");
        for (int i = 0; i < output.Factors.Count; i++)
        {
            code.Line(
                Invariant(
                    $"{output.Factors[i].Type}[] levels{i} = {{ {string.Join(", ", output.Factors[i].Values)} }};"
                )
            );
        }

        code.Line(
            $$"""
            {{trial}}[] trials = new {{trial}}[Design.Runs];
            for (int i = 0; i < trials.Length; i++)
            {
                {{ByteSpan.Type}} run = Design.Run(i);
                trials[i] = new {{trial}}({{string.Join(
                ", ",
                output.Factors.Select((_, i) => Invariant($"levels{i}[run[{i}]]"))
            )}}){{block}};
            }

            return global::System.Array.AsReadOnly(trials);
            """
        );
        code.Close();
        code.Close();
    }

    /// <summary>The initializer that gives trial i its block and its whole plot, or "".</summary>
    private static string Groups(Output output)
    {
        ExperimentDesign design = output.Array;
        ArrayRequest claims = design.Certificate.Claims;
        IEnumerable<string> starts =
            from run in Enumerable.Range(1, claims.BlockSizes is null ? 0 : design.Runs - 1)
            where design.BlockOf(run) != design.BlockOf(run - 1)
            select Invariant($"(i < {run} ? 0 : 1)");
        string[] settings = Array.ConvertAll(Members.Groups(design.Certificate), group =>
            group != "Block" ? Invariant($"{group} = i / {design.Runs / claims.WholePlots}")
            : claims.BlockSizes is null ? "Block = i / (Design.Runs / Design.BlockCount)"
            : $"Block = {string.Join(" + ", starts)}"
        );
        return settings.Length > 0 ? $" {{ {string.Join(", ", settings)} }}" : "";
    }

    /// <summary>
    /// A hash of the table and of each factor's values, so that hot reload replaces the cached trials.
    /// </summary>
    private static string Fingerprint(Output output)
    {
        IEnumerable<string> parts = output.Factors.SelectMany(factor =>
            factor.Values.Prepend(factor.Name).Prepend(factor.Type)
        );
        return DesignMatrix.Hash(
            System.Text.Encoding.UTF8.GetBytes(
                string.Join("\n", parts.Prepend(Certificate.Digest(output.Array.Certificate.Document)))
            )
        );
    }
}
