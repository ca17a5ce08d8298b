using System.Globalization;
using OaGen.Sampling;

namespace OaGen.Cli;

/// <summary>A hypercube with a name for each column, which can write itself as CSV.</summary>
internal sealed record Sample(LatinHypercube Cube, SampleInput[] Inputs)
{
    /// <summary>The numbers computed at a time: 8 MB.</summary>
    private const int BatchNumbers = 1 << 20;

    /// <summary>Writes the header and some runs.</summary>
    /// <param name="text">Takes the CSV.</param>
    /// <param name="parts">
    /// For each replicate that is wanted, its runs. All count from 0, and End is not included.
    /// </param>
    /// <param name="isNumbered">Whether the first column gives the replicate, from 1.</param>
    public void Write(TextWriter text, IEnumerable<(int Replicate, int Start, int End)> parts, bool isNumbered)
    {
        text.WriteLine((isNumbered ? "Replicate," : "") + CsvStyle.Plain.Row(Inputs.Select(input => input.Name)));
        string[]?[] cells = [.. Inputs.Select(input => input.Labels?.Select(CsvStyle.Plain.Cell).ToArray())];

        // With an array every batch costs a pass over it, so there are few; each is about as large as the array.
        int factors = Cube.Factors,
            batch = Math.Max(BatchNumbers / factors, Cube.Layout is ArrayLayout ? (Cube.Runs / 8) + 1 : 1);
        var buffer = new double[Math.Min(batch, Cube.Runs) * factors];
        foreach ((int replicate, int start, int end) in parts)
        {
            LatinHypercube cube = Cube.Replicate(replicate);
            for (int first = start; first < end; first += batch)
            {
                Span<double> points = buffer.AsSpan(0, Math.Min(batch, end - first) * factors);
                cube.FillRuns(first, points.Length / factors, points);
                WriteRows(text, points, isNumbered ? $"{replicate + 1}," : "", cells);
            }
        }
    }

    private static void WriteRows(TextWriter text, ReadOnlySpan<double> points, string prefix, string[]?[] cells)
    {
        Span<char> digits = stackalloc char[32];
        for (int i = 0; i < points.Length;)
        {
            text.Write(prefix);
            for (int factor = 0; factor < cells.Length; factor++, i++)
            {
                int length = 0;
                if (cells[factor] is string[] labels)
                {
                    text.Write(labels[(int)points[i]]);
                }
                else
                {
                    points[i].TryFormat(digits, out length, "R", CultureInfo.InvariantCulture);
                }

                digits[length] = factor + 1 == cells.Length ? '\n' : ',';
                text.Write(digits[..(length + 1)]);
            }
        }
    }
}
