// Estimates a mean from typed points, and then prints the tables of docs/simulation.md.
// An argument picks one part: beam, averages, surrogates or arrays. check-against-scipy.py asks for sobol.
using Simulation;

Dictionary<string, Action> parts = new()
{
    ["beam"] = EstimateDeflection,
    ["averages"] = Averages.Print,
    ["surrogates"] = Surrogates.Print,
    ["arrays"] = Arrays.Print,
};
if (args is ["sobol"])
{
    Averages.PrintBaseline();
    return 0;
}

if (!args.All(parts.ContainsKey))
{
    Console.Error.WriteLine($"The parts are {string.Join(", ", parts.Keys)}.");
    return 2;
}

foreach (string part in args.Length > 0 ? args : [.. parts.Keys])
{
    parts[part]();
    Console.WriteLine();
}

return 0;

static void EstimateDeflection()
{
    double mean = Beam.Points(seed: 1).Average(Deflection);
    Console.WriteLine($"Mean deflection of the beam: {mean:F6} inches.");
}

// The tip of a cantilever that is 100 inches long and 2 thick.
static double Deflection(Beam beam) =>
    4 * beam.Load * 1e6 / ((beam.Grade == Steel.Mild ? 29e6 : 28e6) * beam.Width * 8);
