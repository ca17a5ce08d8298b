using OaGen.Search;
using OaGen.Search.Codes;
using OaGen.Search.Orbits;

const string Usage = """
    Usage: OaGen.Search NAME...   repeat the searches of these names and write their entries to catalog/
           OaGen.Search --all     the same for every find
           OaGen.Search --list    print the names
           OaGen.Search --hunt RUNS LEVELS STRENGTH|resolvable CORE TRIALS [SEED [tabu] [finish] [clique]]
                                  look for a new array, such as: --hunt 36 "2^8 6^3" 2 3 1000
           OaGen.Search --hunt-code Q K STRENGTH COLUMNS TRIALS SEED
                                  look for a linear array of Q^K runs
           OaGen.Search --hunt-fractions K LEAST MOST TRIALS SEED
                                  look for two-level fractions of 2^K runs and about LEAST to MOST columns
    """;

try
{
    return args switch
    {
        ["--list"] => List(),
        ["--all"] => Reproduce(Finds.All),
        ["--hunt", var runs, var levels, var claim, var core, var trials, .. var rest]
            when rest.Skip(1).All(word => word is "tabu" or "finish" or "clique") => Look(
            Goal.Parse(runs, levels, claim),
            Goal.Number(core),
            Goal.Number(trials),
            Goal.Number(rest.FirstOrDefault("1")),
            [.. rest.Skip(1)]
        ),
        ["--hunt-code", .. var rest] when Array.ConvertAll(rest, Goal.Number) is { Length: 6 } x => Hunts.Code(
            x[0],
            x[1],
            x[2],
            x[3],
            x[4],
            x[5]
        ),
        ["--hunt-fractions", .. var rest] when Array.ConvertAll(rest, Goal.Number) is { Length: 5 } x =>
            Hunts.Fractions(x[0], x[1], x[2], x[3], x[4]),
        [not ['-', ..], ..] => Reproduce([
            .. args.Select(name =>
                Finds.All.FirstOrDefault(find => find.Goal.Name == name)
                ?? throw new FormatException($"No find is named '{name}'. --list prints the names.")
            ),
        ]),
        _ => throw new FormatException(Usage),
    };
}
catch (FormatException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

static int List()
{
    Console.WriteLine(string.Join('\n', Finds.All.Select(find => find.Goal.Name)));
    return 0;
}

static int Reproduce(IEnumerable<Find> finds)
{
    foreach (Find find in finds)
    {
        ParentCatalog.Store(find, find.Search());
        Console.WriteLine($"{find.Goal.Name}: {find.Origin}");
    }

    return 0;
}

static int Look(Goal goal, int core, int trials, int seed, string[] options)
{
    if (goal.Runs % core != 0 || (goal.Resolvable && goal.Groups.Any(group => group.Levels != core)))
    {
        throw new FormatException("The core must divide the runs. For a resolvable array it is the number of levels.");
    }

    if (options.Contains("clique") && (goal.Runs > CliqueSearch.MostRuns || goal.Strength > 2 || goal.Resolvable))
    {
        throw new FormatException(
            Invariant($"The clique search takes plain arrays of strength 2 and at most {CliqueSearch.MostRuns} runs.")
        );
    }

    (Trial trial, int progress) = Hunt.Run(goal, core, trials, seed, options);
    bool found = progress == OrbitSearch.Done;
    Console.WriteLine(
        found
            ? Invariant($"Found {goal.Name}: {trial}")
            : Invariant($"Not found. The closest reached {progress / 10}%: {trial}")
    );
    return found ? 0 : 1;
}
