namespace Simulation;

/// <summary>Prints the rows of a Markdown table.</summary>
internal static class Table
{
    public static void Header(string name, IEnumerable<string> cells)
    {
        string[] all = [.. cells];
        Row(name, all);
        Row("---", all.Select(_ => "---"));
    }

    public static void Row(string name, IEnumerable<string> cells) =>
        Console.WriteLine($"| {name,-34} | {string.Join(" | ", cells.Select(cell => $"{cell,6}"))} |");
}
