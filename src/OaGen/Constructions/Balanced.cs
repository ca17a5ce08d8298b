using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Strength 1. Each column deals its levels in turn to the runs that agree so far, so runs repeat as little as it can
/// manage.
/// </summary>
internal static class Balanced
{
    public const string Name = "balanced";

    public static Construction Entry { get; } = new(Name, "n, levels, ...", call =>
        {
            int runs = call.Number("n", 2, int.MaxValue);
            int[] levels = Factorial.ReadLevels(call);
            call.Require(levels.All(count => runs % count == 0), "every number of levels must divide n");
            return Of(runs, levels);
        });

    public static Step Of(int runs, int[] levels) =>
        new(
            Name,
            [runs, .. levels.Cast<object>()],
            runs,
            Profile.Of(levels),
            "Each column holds each level equally often.",
            (builder, columns) =>
            {
                builder.Effort.RequireCells(runs, columns.Max() + 1, Argument.Recipe);
                builder.Effort.RequireWork(256L * runs * (columns.Max() + 1), "Dealing the levels");
                ILookup<int, int> places = Enumerable.Range(0, columns.Length).ToLookup(i => columns[i]);
                byte[] cells = new byte[runs * columns.Length];
                ulong[] history = new ulong[runs],
                    keys = new ulong[runs];
                for (int column = 0, last = columns.Max(); column <= last; column++)
                {
                    builder.Effort.Token.ThrowIfCancellationRequested();
                    for (int run = 0; run < runs; run++)
                    {
                        keys[run] = (history[run] & ~(ulong)uint.MaxValue) | (uint)run;
                    }

                    Array.Sort(keys);
                    int[] targets = [.. places[column]];
                    for (int rank = 0; rank < runs; rank++)
                    {
                        int run = (int)(keys[rank] & uint.MaxValue),
                            level = rank % levels[column];
                        history[run] = SplitMix64.Mix(history[run] + (uint)level + 1);
                        foreach (int target in targets)
                        {
                            cells[(run * columns.Length) + target] = (byte)level;
                        }
                    }
                }

                return cells;
            }
        )
        {
            IsOnlyBalanced = true,
        };
}
