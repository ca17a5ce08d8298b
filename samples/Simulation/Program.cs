// With no argument, takes one model from its inputs to a percentile and its causes, and compares small designs with
// their peers. An argument prints one table of docs/simulation.md in full. check-against-scipy.py asks for sobol.
using OaGen.Analysis;
using Simulation;

switch (args)
{
    case []:
        StudyTheBeam();
        Averages.PrintSmall();
        return 0;
    case ["averages"]:
        Averages.PrintAll();
        return 0;
    case ["extensible"]:
        Averages.PrintExtensible(64, 100, 128, 256, 257, 500, 512, 768, 1000, 1024, 1100, 4096);
        return 0;
    case ["totals"]:
        Totals.Print(seeds: 10, 256, 1024);
        return 0;
    case ["intervals"]:
        Intervals.Print((512, 1), (64, 8), (500, 8), (1024, 8));
        return 0;
    case ["inputs"]:
        Inputs.Print();
        return 0;
    case ["surrogates"]:
        Surrogates.Print();
        return 0;
    case ["arrays"]:
        Arrays.Print();
        return 0;
    case ["sobol"]:
        Averages.PrintBaseline();
        return 0;
    default:
        Console.Error.WriteLine("Give no argument, or one of averages, extensible, totals, intervals, inputs,");
        Console.Error.WriteLine("surrogates, arrays and sobol.");
        return 2;
}

static void StudyTheBeam()
{
    var replicates = Enumerable.Range(0, 8).Select(replicate => Beam.Points(seed: 1, replicate));
    SimulationAnalysis analysis = Analyze.Simulation(replicates, Sag, "Sag");
    Console.WriteLine(analysis.WithTails(quantiles: [0.99], above: 4));
    Console.WriteLine(analysis.Surrogate!.Predict(new Beam(Load: 900, Depth: 1.8, Width: 4, Wood.Oak)));
    Console.WriteLine();
}

// The tip of a cantilever that is 30 inches long.
static double Sag(Beam beam) =>
    108_000 * beam.Load / ((beam.Timber == Wood.Oak ? 1.8e6 : 1.3e6) * beam.Width * Math.Pow(beam.Depth, 3));
