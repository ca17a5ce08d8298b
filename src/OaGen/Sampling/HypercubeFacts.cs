namespace OaGen.Sampling;

/// <summary>Words what is proved about searched points, for the tool and for generated doc comments.</summary>
internal static class HypercubeFacts
{
    public static string Of(Layout layout, Effort effort, bool isCorrelated)
    {
        string size = Invariant($"{layout.Runs} points and {Wording.Count(layout.Factors, "factor")}");
        return layout switch
        {
            { Cells: 1 } =>
                $"The start of a sequence, with {size}. A larger sample of this seed begins with these points.",
            _ when isCorrelated => $"A Latin hypercube of {size}, with rank correlations.",
            CoupledLayout coupled => $"A marginally coupled design of {size}. "
                + Invariant($"The lists are verified as an orthogonal array of strength {coupled.Strength}, ")
                + "and any other inputs as a Latin hypercube, also at each level of each list.",
            { Slices: > 0 } => $"A Latin hypercube of {size}. "
                + Invariant(
                    $"The first {layout.Runs / layout.Slices} rows are one too, and so is each further such slice."
                ),
            _ => $"A Latin hypercube of {size}.{Stages(layout)} {Grids(layout, effort)}",
        };
    }

    private static string Stages(Layout layout) =>
        layout.Stages switch
        {
            4 => " Each half and each quarter of its rows is one too.",
            2 => " Each half of its rows is one too.",
            _ => "",
        };

    private static string Grids(Layout layout, Effort effort)
    {
        string grids = string.Join(
            ", ",
            layout.Grids(effort).Select(grid => Invariant($"strength {grid.Strength} on {grid.Levels} levels"))
        );
        return grids.Length > 0 ? $"It is verified as an orthogonal array of {grids}." : "No grid is claimed.";
    }
}
