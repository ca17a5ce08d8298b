namespace OaGen.Recipes.Steps;

/// <summary>A table that a search found, written out run by run.</summary>
internal static class Listed
{
    public const string Name = "runs";

    /// <summary>A larger table would swell its certificate, and gets no recipe.</summary>
    public const int MostCells = 1 << 16;

    public static Construction Entry { get; } = new(Name, "[levels], [a run], ...", Parse);

    public static Step Of(DesignMatrix table) =>
        new(
            Name,
            [
                table.LevelCounts,
                .. Enumerable
                    .Range(0, table.Cells.Length <= MostCells ? table.Runs : 0)
                    .Select(run => table.Run(run).ToArray()),
            ],
            table.Runs,
            Profile.Of(table.LevelCounts),
            "Found by a local search.",
            (_, columns) => table.SelectColumns(columns).Cells
        )
        {
            IsWritten = table.Cells.Length <= MostCells,
        };

    private static Step Parse(Call call)
    {
        int[] levels = call.Numbers(call.List(), "a number of levels", 2, Limits.Levels);
        List<byte> cells = [];
        do
        {
            int[] run = call.Numbers(call.List(), "a level", 0, Limits.Levels - 1);
            call.Require(
                run.Length == levels.Length
                    && run.Length > 0
                    && !run.Where((level, column) => level >= levels[column]).Any(),
                "each run must have one level of each column"
            );
            cells.AddRange(run.Select(level => (byte)level));
        } while (call.HasMore);

        return Of(new DesignMatrix([.. cells], levels));
    }
}
