// Two studies of the borehole function. Each sets 64 runs that were planned as a part against 64 picked at random.
using OaGen;
using Simulation;

const int Seeds = 1000;

// Four workers take a slice each. Should only one of them finish, its runs are still a good design.
var sliced = OrthogonalArray.Create(new ArrayRequest(n: 256, m: 8, s: 4) { Slices = 4, CollapsedLevels = 2 });

double Worker(int slice, int seed)
{
    var cube = new LatinHypercube(sliced, seed, ranges: Borehole.Ranges);
    var points = new double[cube.Runs / cube.Slices * cube.Factors];
    cube.FillSlice(slice, points);
    return points.Chunk(cube.Factors).Average(Borehole.Flow);
}

// The rough model runs at all 512 points, and the exact one at the first 64, to correct it.
var nested = OrthogonalArray.Create(new ArrayRequest(n: 512, m: 8, s: 8) { NestedRuns = 64, CollapsedLevels = 2 });

double TwoFidelities(double[][] points) =>
    points.Average(Borehole.RoughFlow) + points.Take(64).Average(x => Borehole.Flow(x) - Borehole.RoughFlow(x));

// With no array named, each quarter of the points is a Latin hypercube, and can serve as a slice or as the nest.
var searched = LatinHypercube.Create(n: 256, m: 8, ranges: Borehole.Ranges);

double[][] Searched(int seed) => [.. searched.WithSeed(seed).ToArray().Chunk(searched.Factors)];

Console.WriteLine($"{$"{Seeds} seeds",-44}{"RMS error",10}");
Report("All four slices", seed => Enumerable.Range(0, 4).Average(slice => Worker(slice, seed)));
Report("One slice, 64 runs", seed => Worker(0, seed));
Report("Any 64 of the 256 runs", seed => Shuffled(sliced, seed).Take(64).Average(Borehole.Flow));
Report("Two fidelities, exact on the 64 nested runs", seed => TwoFidelities(Points(nested, seed)));
Report("Two fidelities, exact on any 64 runs", seed => TwoFidelities(Shuffled(nested, seed)));
Report("Searched, all 256 runs", seed => Searched(seed).Average(Borehole.Flow));
Report("Searched, the last quarter", seed => Searched(seed).Skip(192).Average(Borehole.Flow));
Report("Searched, exact on the first quarter", seed => TwoFidelities(Searched(seed)));

static double[][] Points(OrthogonalArray array, int seed) =>
    [.. new LatinHypercube(array, seed, ranges: Borehole.Ranges).ToArray().Chunk(array.Factors)];

static double[][] Shuffled(OrthogonalArray array, int seed)
{
    double[][] points = Points(array, seed);
    new Random(seed).Shuffle(points);
    return points;
}

static void Report(string name, Func<int, double> estimate)
{
    double meanSquare = Enumerable.Range(0, Seeds).Average(seed => Math.Pow(estimate(seed) - Borehole.MeanFlow, 2));
    Console.WriteLine($"{name,-44}{Math.Sqrt(meanSquare),10:F3}");
}
