// With no argument, estimates a mean from typed points and compares small designs with Sobol' points.
// An argument prints one table of docs/simulation.md in full. check-against-scipy.py asks for sobol.
using OaGen.Analysis;
using Simulation;

switch (args)
{
    case []:
        EstimateDeflection();
        Averages.PrintSmall();
        return 0;
    case ["averages"]:
        Averages.PrintAll();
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
        Console.Error.WriteLine("Give no argument, or one of averages, surrogates, arrays and sobol.");
        return 2;
}

static void EstimateDeflection()
{
    var replicates = Enumerable.Range(0, 8).Select(replicate => Beam.Points(seed: 1, replicate));
    SimulationAnalysis analysis = Analyze.Simulation(replicates, Deflection, "Deflection");
    Console.WriteLine(analysis);
    Console.WriteLine();
}

// The tip of a cantilever that is 100 inches long and 2 thick.
static double Deflection(Beam beam) =>
    4 * beam.Load * 1e6 / ((beam.Grade == Steel.Mild ? 29e6 : 28e6) * beam.Width * 8);
