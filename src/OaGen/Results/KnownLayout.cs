namespace OaGen.Studies;

/// <summary>What a remembered study says about its sheet, so that nothing need be inferred.</summary>
/// <param name="Factors">The exact headings of the factors or inputs, in the study's order.</param>
/// <param name="IsSample">Whether the rows are the points of a simulation.</param>
internal sealed record KnownLayout(string[] Factors, bool IsSample);
