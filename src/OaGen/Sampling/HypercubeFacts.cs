namespace OaGen.Sampling;

/// <summary>Words what was proved about searched points, for the tool and for generated doc comments.</summary>
internal static class HypercubeFacts
{
    public static string Of(Layout layout)
    {
        string size = Invariant($"A Latin hypercube of {layout.Runs} points and {Wording.Count(layout.Factors, "factor")}"),
            stages = layout.Stages switch
            {
                4 => ", as is each half and each quarter of it.",
                2 => ", as is each half of it.",
                _ => ".",
            };
        string[] grids = [.. layout.Grids.Select(grid => Invariant($"strength {grid.Strength} on {grid.Levels} levels"))];
        return size
            + stages
            + (grids.Length > 0 ? $" Verified as an orthogonal array of {string.Join(", ", grids)}." : " No grid is claimed.");
    }
}
