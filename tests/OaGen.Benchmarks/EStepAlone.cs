using BenchmarkDotNet.Attributes;
using OaGen.Recipes;

namespace OaGen.Benchmarks;

/// <summary>
/// Evaluating the recipe of OA(6561, 820, 9, 2), ingredients included, against writing as many bytes.
/// </summary>
public class EStepAlone
{
    private readonly Step step = Planning.Editions.Parse(
        OrthogonalArray.Create(6561, 820, 9).Recipe,
        Effort.Runtime(default)
    );

    [Benchmark(Baseline = true)]
    public byte[] Fill()
    {
        var cells = new byte[step.Runs * step.Factors];
        cells.AsSpan().Fill(1);
        return cells;
    }

    [Benchmark]
    public DesignMatrix E() => new Builder(Effort.Runtime(default)).Build(step);
}
