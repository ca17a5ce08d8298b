using System.Text;

namespace OaGen.Generator;

/// <summary>
/// The members of a declared array. No field has an initializer, so the type has no static constructor.
/// </summary>
internal static class ArraySource
{
    public const string Memo = "global::OaGen.GeneratedCache";
    private const string Span = ByteSpan.Type;
    private const string OutOfRange = "throw new global::System.ArgumentOutOfRangeException";

    /// <summary>
    /// A longer certificate is kept as bytes, since all the string literals of an assembly share 16 MB.
    /// </summary>
    private const int MostStringLength = 1 << 13;

    public static void Write(CodeWriter code, Output output, bool hasUtf8Literals, CancellationToken token)
    {
        Certificate proved = output.Array.Certificate;
        WriteConstants(code, proved);
        string table = $"The levels of {Literals.Xml(proved.Title)}, from 0, run by run.";
        if (output.IsEmbedded)
        {
            code.Gap();
            code.Line($"/// <summary>{table} Reading them allocates nothing.</summary>");
            ByteSpan.Write(
                code,
                $"public static {Span} Table",
                output.Array.Matrix.Cells,
                proved.Factors,
                hasUtf8Literals,
                token
            );
        }
        else
        {
            code.Member(
                $"{table} The first use rebuilds them from <see cref=\"Recipe\"/>.",
                $"public static {Span} Table => To{ObjectType(proved)}().Table;"
            );
        }

        code.Member("One run, counted from 0.", Part("Run", "run", "Runs", "Factors"));
        code.Member(
            "One cell; runs and factors are counted from 0.",
            $"""
            public static byte At(int run, int factor) =>
                (uint)run >= Runs ? {OutOfRange}("run")
                : (uint)factor >= Factors ? {OutOfRange}("factor")
                : Table[run * Factors + factor];
            """
        );
        WriteParts(code, proved);
        WriteCertificate(code, output, hasUtf8Literals, token);
    }

    private static void WriteConstants(CodeWriter code, Certificate proved)
    {
        code.Member("The number of runs.", Constant("Runs", proved.Runs));
        code.Member("The number of factors.", Constant("Factors", proved.Factors));
        if (Members.HasLevels(proved))
        {
            code.Member("The number of levels of every factor.", Constant("Levels", proved.Levels[0]));
        }

        code.Member("The strength proved, which is at least the one asked for.", Constant("Strength", proved.Strength));
        code.Member(
            "The recipe that rebuilds exactly this table, or \"\" if it was read from a file.",
            Constant("Recipe", proved.Recipe)
        );
        code.Member("The SHA-256 of <see cref=\"Table\"/>, in hexadecimal.", Constant("Sha256", proved.Sha256));
    }

    private static void WriteParts(CodeWriter code, Certificate proved)
    {
        if (proved.Slices > 0)
        {
            code.Member("The number of slices.", Constant("SliceCount", proved.Slices));
            code.Member(
                Invariant($"The {proved.Runs / proved.Slices} runs of one slice, counted from 0."),
                Part("Slice", "slice", "SliceCount", "(Runs / SliceCount * Factors)")
            );
        }

        if (proved.Claims.BlockSizes is not null)
        {
            code.Member("The number of blocks, which differ in size.", Constant("BlockCount", proved.Blocks));
        }
        else if (proved.Resolvable > 0 || proved.Blocks > 0)
        {
            int runs = proved.Blocks > 0 ? proved.Runs / proved.Blocks : proved.Resolvable * proved.Levels[0];
            code.Member("The number of blocks.", Constant("BlockCount", proved.Runs / runs));
            code.Member(
                Invariant($"The {runs} runs of one block, counted from 0."),
                Part("Block", "block", "BlockCount", "(Runs / BlockCount * Factors)")
            );
        }

        if (proved.NestedRuns > 0)
        {
            code.Member(
                Invariant($"The first {proved.NestedRuns} runs, which are the nested array."),
                Invariant($"public static {Span} Nested => Table.Slice(0, {proved.NestedRuns} * Factors);")
            );
        }

        if (proved.CollapsedLevels > 0)
        {
            code.Member(
                "The collapsed level of each level.",
                $"public static {Span} Projection => {ByteSpan.Open} {{ {Wording.Join(proved.Projection)} }});"
            );
        }
    }

    private static void WriteCertificate(CodeWriter code, Output output, bool hasUtf8Literals, CancellationToken token)
    {
        string json = output.Array.Certificate.Document.ToString();
        bool isLong = json.Length > MostStringLength;
        string text = isLong
                ? "global::System.Text.Encoding.UTF8.GetString(OaGenState.Json.ToArray())"
                : "OaGenState.Json",
            table = output.IsEmbedded ? ", Table" : "",
            type = ObjectType(output.Array.Certificate);
        code.Member(
            "What was proved, and how. It is parsed on first use.",
            $"""
            public static global::OaGen.Certificate Certificate =>
                {Memo}.Get(ref OaGenState.Parsed, OaGenState.Digest, () => global::OaGen.Certificate.FromJson({text}));
            """
        );
        code.Member(
            "The array as an object for the library. It is made once, and checked against <see cref=\"Certificate\"/>.",
            $"""
            public static global::OaGen.{type} To{type}() =>
                {Memo}.Get(ref OaGenState.Array, OaGenState.Digest, () => global::OaGen.{type}.FromCertificate(Certificate{table}));
            """
        );

        code.Gap();
        code.Open("private static class OaGenState");
        code.Line("internal static object Parsed;\ninternal static object Array;");
        code.Line($"internal static string Digest => {output.Array.Certificate.Document["digest"]};");

        if (isLong)
        {
            ByteSpan.Write(
                code,
                $"internal static {Span} Json",
                Encoding.UTF8.GetBytes(json),
                64,
                hasUtf8Literals,
                token
            );
        }
        else
        {
            code.Line($"internal static string Json => {Literals.Of(json)};");
        }

        code.Close();
    }

    /// <summary>Only a design of equal balance is an orthogonal array.</summary>
    private static string ObjectType(Certificate proved) =>
        proved.Kind.IsOrthogonal ? nameof(OrthogonalArray) : nameof(ExperimentDesign);

    private static string Constant(string name, object value) =>
        $"public const {(value is int ? "int" : "string")} {name} = {Literals.Of(value)};";

    private static string Part(string name, string index, string count, string cells) =>
        $"""
            public static {Span} {name}(int {index}) =>
                (uint){index} < {count} ? Table.Slice({index} * {cells}, {cells.Trim(
                '(',
                ')'
            )}) : {OutOfRange}("{index}");
            """;
}
