using Baking;
using OaGen.Analysis;

Console.WriteLine($"{Bake.Trials.Count} loaves, strength {Bake.Design.Strength}");
Console.WriteLine();

var kitchen = new Kitchen();
var height = Analyze.Experiment(Bake.Shuffled(seed: 7), kitchen.Measure, new() { Name = "Height", Goal = Goal.Larger });
Console.WriteLine(height);

// The best setting is a prediction until it has been baked.
Console.WriteLine();
Console.WriteLine($"Confirmed: {kitchen.Measure(height.BestTrial):F1} mm from {height.BestTrial}");
