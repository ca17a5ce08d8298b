using System.Text;

namespace OaGen.Generator;

/// <summary>The members of a simulation.</summary>
internal static class SimulationSource
{
    private const string Distribution = "global::OaGen.InputDistribution";

    /// <summary>Sixteen numbers of the layout, at three bytes each.</summary>
    private const int LineBytes = 48;

    /// <summary>Opens the user's type, and writes into it.</summary>
    public static void Write(CodeWriter code, SimulationOutput output, bool hasUtf8Literals, CancellationToken token)
    {
        (Host host, Simulation simulation, SearchedPoints points) = output;
        string[] load = Load(output);
        string key = DesignMatrix.Hash([.. points.Layout, .. Encoding.UTF8.GetBytes(string.Join("\n", load))]),
            list = $"global::System.Collections.Generic.IReadOnlyList<{host.FullName}>",
            design = $"{ArraySource.Memo}.Get(ref OaGenPoints.Design, \"{key}\", () => OaGenPoints.Load())";
        DocComment.OfSimulation(code, output);
        code.Open(host.Header);
        if (simulation.Kind.Criterion == HypercubeCriterion.None)
        {
            code.Member(
                Invariant($"The {points.Runs} points, for an average. Each is computed when it is read."),
                $"""
                /// <param name="seed">Scrambles the points. It gives the same ones on every machine.</param>
                /// <param name="replicate">One of the seed's independent scrambles, from 0, for an error bar.</param>
                public static {list} Points(long seed = 0, int replicate = 0) => {design}.Points(seed, replicate);
                """
            );
        }
        else
        {
            code.Member(
                Invariant($"The {points.Runs} centred points, searched for the criterion {simulation.Kind.Criterion}."),
                $"""
                /// <param name="seed">Mirrors and reorders the points, which leaves the criterion as it is.</param>
                public static {list} Points(long seed = 0) => {design}.Points(seed, 0);
                """
            );
        }

        code.Gap();
        code.Open("private static class OaGenPoints");
        code.Line("internal static object Design;\n");
        string layout = $"private static {ByteSpan.Type} Layout";
        ByteSpan.Write(code, layout, points.Layout, LineBytes, hasUtf8Literals, token);
        code.Gap();
        code.Open($"internal static global::OaGen.GeneratedSimulation<{host.FullName}> Load()");
        Array.ForEach(load, code.Line);
        code.Close();
        code.Close();
    }

    /// <summary>The statements that give the layout its distributions and types.</summary>
    private static string[] Load(SimulationOutput output)
    {
        string point = output.Host.FullName;
        EquatableArray<Input> inputs = output.Simulation.Inputs;
        string size = Invariant($"{output.Points.Runs}, Layout, {Literals.Of(output.Simulation.Kind.Centered)}"),
            make = $"x => new {point}({string.Join(", ", inputs.Select(Argument))})",
            pairs = string.Join(", ", output.Simulation.Correlations.Select(Pair)),
            correlate = pairs.Length > 0 ? $".WithCorrelations({pairs})" : "";
        return
        [
            .. inputs.Select(Levels).OfType<string>(),
            $"{Distribution}[] inputs =\n{{",
            .. inputs.Select(input => $"    {Distribution}.{input.Distribution},"),
            "};",
            $"return new global::OaGen.GeneratedSimulation<{point}>({size}, inputs, {make}){correlate};",
        ];

        static string Pair((int First, int Second, double Correlation) pair) =>
            Invariant($"({pair.First}, {pair.Second}, {Literals.Of(pair.Correlation)})");

        static string? Levels(Input input, int i) =>
            input.Values.Count > 0
                ? Invariant($"{input.Type}[] levels{i} = {{ {string.Join(", ", input.Values)} }};")
                : null;

        static string Argument(Input input, int i) =>
            input.Values.Count > 0 ? Invariant($"levels{i}[(int)x[{i}]]") : Invariant($"({input.Type})x[{i}]");
    }
}
