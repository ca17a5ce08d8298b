namespace OaGen.Studies;

/// <summary>What an analysis knows of a sheet beside its responses.</summary>
/// <param name="Plots">The column that groups the runs into whole plots, or null to find one by its name.</param>
/// <param name="Place">Names a line, where the table was put together from several files.</param>
internal sealed record ResultHints(string? Plots = null, Func<int, string>? Place = null);
