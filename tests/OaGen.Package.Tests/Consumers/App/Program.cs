using OaGen;

long before = GC.GetAllocatedBytesForCurrentThread();
ReadOnlySpan<byte> first = Screening.Table;
long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

Console.WriteLine($"allocated {allocated}");
Print("embedded", first);
Print("runtime", Rebuilt.Table);
Print("library", OrthogonalArray.Create(n: 81, m: 40, s: 3).Table);
Print("friend", Friend.ManyLevels.Table);
Print("friend-runtime", Friend.Rebuilt.Table);
Print("entry", Coating.ToOrthogonalArray().Table);
Print("built-in", BuiltIn.Table);
Print("legacy", Legacy.Table);
Print("wide", Wide.Table);
Print(
    "trials",
    [
        .. Trial
            .Shuffled(1)
            .SelectMany(trial => new[] { trial.Hot, trial.Name == "b", trial.Dose == 0.2m })
            .Select(Convert.ToByte),
    ]
);

static void Print(string name, ReadOnlySpan<byte> table) => Console.WriteLine($"{name} {Convert.ToHexString(table)}");

[OrthogonalArray(n: 81, m: 40, s: 3)]
static partial class Screening { }

[OrthogonalArray(n: 81, m: 40, s: 3, Storage = TableStorage.Runtime)]
static partial class Rebuilt { }

[OrthogonalArray(Catalog = "coating")]
static partial class Coating { }

[OrthogonalArray(Catalog = "L4")]
static partial class BuiltIn { }

[OrthogonalArray(File = "legacy.csv")]
static partial class Legacy { }

[OrthogonalArray(File = "wide.txt")]
static partial class Wide { }

[Experiment]
sealed partial record Trial(bool Hot, [Levels("a", "b")] string Name, [Levels(0.1, 0.2)] decimal Dose);
