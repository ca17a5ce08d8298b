namespace OaGen.Sampling;

/// <summary>Words what is proved about searched points, for the tool and for generated doc comments.</summary>
internal static class HypercubeFacts
{
    public static string Of(Layout layout, Effort effort)
    {
        string size = Invariant($"{layout.Runs} points and {Wording.Count(layout.Factors, "factor")}"),
            stages = layout.Stages switch
            {
                4 => " Each half and each quarter of its rows is one too.",
                2 => " Each half of its rows is one too.",
                _ => "",
            },
            grids = string.Join(
                ", ",
                layout.Grids(effort).Select(grid => Invariant($"strength {grid.Strength} on {grid.Levels} levels"))
            );
        return $"A Latin hypercube of {size}.{stages} "
            + (grids.Length > 0 ? $"It is verified as an orthogonal array of {grids}." : "No grid is claimed.");
    }
}
