using OaGen;

Console.WriteLine(
    $"{Screening.Runs} runs of {Screening.Factors} factors at {Screening.Levels} levels, strength {Screening.Strength}"
);
for (int run = 0; run < Screening.Runs; run++)
{
    Console.WriteLine(string.Concat(Screening.Run(run).ToArray()));
}

Console.WriteLine();
Console.WriteLine(Screening.Certificate);

[OrthogonalArray(n: 81, m: 40, s: 3)]
static partial class Screening { }
