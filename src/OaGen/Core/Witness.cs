using System.Globalization;

namespace OaGen;

/// <summary>What a witness's count is held against.</summary>
internal enum WitnessKind
{
    /// <summary>It must be the expected one.</summary>
    Unequal,

    /// <summary>It must be at least one.</summary>
    Missing,

    /// <summary>It must be zero.</summary>
    Forbidden,
}

/// <summary>
/// One wrong count, which anyone can redo to see that a claim is false. Its properties count runs, columns and levels
/// from 0; its text counts runs and columns from 1.
/// </summary>
public sealed record Witness
{
    internal Witness(int[] columns, int[] levels, int found, Fraction expected) =>
        (Columns, Levels, Found, Expected) = (columns, levels, found, expected);

    /// <summary>The columns that are not balanced together.</summary>
    public IReadOnlyList<int> Columns { get; internal init; }

    /// <summary>
    /// The level combination, one level for each of <see cref="Columns"/>; collapsed levels if
    /// <see cref="IsCollapsed"/>.
    /// </summary>
    public IReadOnlyList<int> Levels { get; }

    /// <summary>How many of the runs have that combination.</summary>
    public int Found { get; }

    /// <summary>
    /// How many should have it. It is not a whole number when the combinations do not divide the runs.
    /// </summary>
    public Fraction Expected { get; }

    /// <summary>The first run counted.</summary>
    public int FirstRun { get; internal init; }

    /// <summary>How many consecutive runs were counted: all, or one block, slice or nest.</summary>
    public int Runs { get; internal init; }

    /// <summary>Whether the levels were counted after collapsing.</summary>
    public bool IsCollapsed { get; internal init; }

    /// <summary>
    /// If one cell, one run or one swap explains the failure, the changes that were checked to repair it.
    /// </summary>
    public IReadOnlyList<(int Run, int Factor, int Found, int Expected)> Repair { get; internal init; } = [];

    internal WitnessKind Kind { get; init; }

    /// <summary>For a strong array, the levels that each column was collapsed to; else null.</summary>
    internal int[]? Strata { get; init; }

    /// <summary>"slice 2", or null for the whole table.</summary>
    internal string? Part { get; init; }

    /// <summary>The wrong count and any repair, in words.</summary>
    public override string ToString() => Describe();

    /// <summary>The same, in the terms of the file that the table came from.</summary>
    /// <param name="label">The text of a factor's level.</param>
    /// <param name="column">The file's column, from 0, for a factor.</param>
    internal string Describe(Func<int, int, string>? label = null, Func<int, int>? column = null)
    {
        label ??= (_, level) => level.ToString(CultureInfo.InvariantCulture);
        column ??= factor => factor;
        string levels = string.Join(
            ", ",
            Levels.Select(
                (level, i) => IsCollapsed ? level.ToString(CultureInfo.InvariantCulture) : label(Columns[i], level)
            )
        );
        string collapsed = IsCollapsed ? "collapsed " : "",
            place = Part is null ? "In " : Invariant($"In {Part} (runs {FirstRun + 1} to {FirstRun + Runs}), "),
            grid = Strata is null ? "" : $", collapsed to {Wording.Join(Strata, " by ")} levels",
            occurs = Levels.Count == 1 ? $"level {levels} occurs" : $"levels ({levels}) occur",
            expected = Kind switch
            {
                WitnessKind.Missing => "but must at least once.",
                WitnessKind.Forbidden => Invariant($"first in run {FirstRun + 1}, but may not at all."),
                _ when Expected.Denominator.IsOne => $"not {Expected}.",
                _ => Invariant($"not {Expected}: {Runs} runs cannot be shared equally."),
            };
        string count =
            $"{place}{Wording.Numbered("column", [.. Columns.Select(column)])}{grid}, the {collapsed}{occurs} "
                + $"{Wording.Count(Found, "time")}, {expected}";

        if (Repair.Count == 0)
        {
            return count;
        }

        string cause =
            Repair.Count == 1 ? "One cell"
            : Repair.All(cell => cell.Run == Repair[0].Run) ? "One run"
            : "One swap";
        IEnumerable<string> changes = Repair
            .Take(8)
            .Select(cell =>
                Invariant(
                    $"run {cell.Run + 1}, column {column(cell.Factor) + 1} is {label(cell.Factor, cell.Found)} and should be {label(cell.Factor, cell.Expected)}"
                )
            );
        string more = Repair.Count > 8 ? Invariant($"; and {Repair.Count - 8} more in that run") : "";
        return $"{count} {cause} explains it: {string.Join("; ", changes)}{more}.";
    }
}
