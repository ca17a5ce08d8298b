using System.Runtime.CompilerServices;
using OaGen;
using OaGen.Analysis;

[Experiment(Interactions = "Glaze*Hot", Blocks = 2)]
internal readonly partial record struct Firing([Levels("matt", "gloss")] string Glaze, bool Hot, bool Slow)
{
    [ModuleInitializer]
    public static void PrintEffects()
    {
        var analysis = Analyze.Experiment(Shuffled(seed: 3), firing => firing.Shine());
        Console.WriteLine(string.Join(" ", analysis.Terms.Select(term => $"{term.Name}={term.Effect:0.#}")));
    }

    private double Shine() => (10 * Block) + (Glaze == "gloss" ? 4 : 0) + (Glaze == "gloss" == Hot ? 0 : 1);
}
