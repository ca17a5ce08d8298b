using Compression;
using OaGen.Analysis;
using OaGen.Studies;

// Name a file, such as runs.csv, to keep the results. The program can then be stopped, and goes on where it was.
string? journal = args.FirstOrDefault();

var results = await Measure.AllAsync(Tune.Shuffled(seed: 1), Link.Milliseconds,
    new MeasureOptions { Name = "Milliseconds", Journal = journal });
var answer = Analyze.Experiment(results, new() { Goal = Goal.Smaller });
Console.WriteLine(answer);

// The best setting is a prediction until it has been run.
var check = await Measure.AllAsync(Enumerable.Repeat(answer.BestTrial, 3), Link.Milliseconds);
double[] all = [.. results.Select(each => each.Result)];
Console.WriteLine();
Console.WriteLine($"The {all.Length} trials took {all.Min():F0} to {all.Max():F0} ms, {all.Average():F0} on average.");
Console.WriteLine($"Confirmed: {check.Average(each => each.Result):F0} ms from {answer.BestTrial}");
