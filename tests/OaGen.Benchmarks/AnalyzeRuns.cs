using BenchmarkDotNet.Attributes;
using OaGen.Analysis;

namespace OaGen.Benchmarks;

/// <summary>The 100,000 runs of a full factorial in five factors of ten levels.</summary>
public class AnalyzeRuns
{
    private readonly (Digits, double)[] results =
    [
        .. Enumerable
            .Range(0, 100_000)
            .Select(i => (new Digits(i / 10_000, i / 1000 % 10, i / 100 % 10, i / 10 % 10, i % 10), Math.Sin(i))),
    ];

    [Benchmark]
    public ExperimentAnalysis WithAnInteraction() =>
        Analyze.Experiment(results, new() { Interactions = "A:B", Goal = Goal.Larger });

    private readonly record struct Digits(int A, int B, int C, int D, int E);
}
