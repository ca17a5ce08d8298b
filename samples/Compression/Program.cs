using Compression;
using OaGen.Analysis;
using OaGen.Studies;

// Name a file, such as runs.csv, to keep the results. The program can then be stopped, and goes on where it was.
string? journal = args.FirstOrDefault();

var results = await Measure.AllAsync(Tune.Shuffled(seed: 1), Link.Milliseconds,
    new MeasureOptions { Name = "Milliseconds", Journal = journal });
var answer = Analyze.Experiment(results, new() { Goal = Goal.Smaller });
Console.WriteLine(answer);

// The best setting is a prediction until it has been run. It takes turns with the usual one, so that drift hits both.
Tune best = answer.BestTrial,
    usual = new(Level: 6, Strategy: default, PieceKilobytes: 64, WriteBytes: 16384, FlushEachWrite: false);
var check = await Measure.AllAsync([best, usual, usual, best, best, usual], Link.Milliseconds);
var times = check.ToLookup(each => each.Trial, each => each.Result);
Console.WriteLine();
Console.WriteLine($"Confirmed: {times[best].Average():F0} ms from {best}");
Console.WriteLine($"Usual: {times[usual].Average():F0} ms from {usual}");
double[] all = [.. results.Select(each => each.Result)];
Console.WriteLine($"The {all.Length} trials: {all.Min():F0} to {all.Max():F0} ms, {all.Average():F0} ms on average");
