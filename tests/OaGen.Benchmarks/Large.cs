using BenchmarkDotNet.Attributes;

namespace OaGen.Benchmarks;

/// <summary>Large arrays, built and verified, beside a coset of the same size as the next two.</summary>
public class Large
{
    private readonly ArrayRequest coset = new(n: 59049, m: 1400, s: 9);
    private readonly ArrayRequest union = new(n: 39366, m: 2100, s: 3);
    private readonly ArrayRequest tall = new(n: 65536, m: 256, s: 2, t: 4);

    [Benchmark(Baseline = true)]
    public OrthogonalArray Coset() => OrthogonalArray.Create(coset);

    [Benchmark]
    public OrthogonalArray UnionOfCosets() => OrthogonalArray.Create(union);

    [Benchmark]
    public OrthogonalArray Seeded() => OrthogonalArray.Create(coset with { Seed = 3 });

    [Benchmark]
    public OrthogonalArray StrengthFour() => OrthogonalArray.Create(tall);
}
