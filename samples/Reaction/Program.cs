using System.Globalization;
using OaGen.Analysis;
using OaGen.Studies;
using Reaction;

var larger = new AnalysisOptions { Goal = Goal.Larger };

// Screen all six factors.
RunSheet screening = Fill(Batch.Study.Plan(orderSeed: 1));
ExperimentAnalysis effects = Analyze.Experiment(screening, "Yield", larger);
Console.WriteLine($"{screening.Runs.Count} batches: {effects.Conclusion}");

// Add the runs that fit a quadratic to the factors that matter.
var active = new Study(Batch.Study.Factors.Where(factor => effects[factor.Name].P < 0.05))
{
    Model = ModelKind.Quadratic,
    Responses = ["Yield"],
};
RunSheet surface = Fill(screening.Augment(active, runs: 22, orderSeed: 1));
BestSetting best = Analyze.Experiment(surface, "Yield", larger).Best!;
Console.WriteLine($"{surface.Runs.Count} batches: best at {string.Join(", ", best.Levels)}");

// The best setting is a prediction until it has been run.
double confirmed = Reactor.Yield(Level("Celsius"), Level("Minutes"), Level("Catalyst"), batch: 23);
(double low, double high) = best.PredictionInterval!.Value;
Console.WriteLine($"Predicted {low:F1} to {high:F1}, and found {confirmed:F1}.");
Console.WriteLine(confirmed >= low && confirmed <= high ? "Confirmed." : "Not confirmed.");

double Level(string name) => double.Parse(best.Levels[name], CultureInfo.InvariantCulture);

static RunSheet Fill(RunSheet sheet) =>
    sheet.WithResults("Yield", sheet.Runs.Select(run =>
        Reactor.Yield(run.Number("Celsius"), run.Number("Minutes"), run.Number("Catalyst"), run.Number("RunOrder"))));
