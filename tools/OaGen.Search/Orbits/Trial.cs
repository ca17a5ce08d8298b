namespace OaGen.Search.Orbits;

/// <summary>All that decides one run of <see cref="OrbitSearch"/>.</summary>
/// <param name="Core">The order of the normal subgroup that fixes no run and keeps every column.</param>
/// <param name="Blocks">
/// Whether the orbits of the core are the levels of a column, or the blocks of a resolvable array.
/// </param>
/// <param name="Quotient">The order of the group, divided by that of the core.</param>
/// <param name="Nodes">The backtracking budget for one column.</param>
/// <param name="Patience">Scales the number of rounds.</param>
/// <param name="Seed">Decides the group, its actions and every later choice.</param>
/// <param name="Tabu">
/// Whether two-level columns with many choices are sought by tabu search, with <paramref name="Nodes"/> flips.
/// </param>
/// <param name="Finish">Whether an array that is nearly done may take its last columns without the symmetry.</param>
/// <param name="Clique">
/// If not zero, the budget for rebuilding part of the best array by <see cref="CliqueSearch"/>, in thousands of nodes.
/// </param>
internal sealed record Trial(
    int Core,
    bool Blocks,
    int Quotient,
    int Nodes,
    int Patience,
    int Seed,
    bool Tabu = false,
    bool Finish = false,
    int Clique = 0
);
