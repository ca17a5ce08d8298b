using System.Text;

namespace OaGen.Studies;

/// <summary>Settles what a sheet's file leaves open. Zero or null leaves an option out.</summary>
public sealed class SheetOptions
{
    /// <summary>The path of the study file, for a sheet that has moved away from it: <c>--study</c>.</summary>
    public string? Study { get; set; }

    /// <summary>The factor columns, by number or name, such as "5-13" or "2,4,Speed": <c>--columns</c>.</summary>
    public string? Columns { get; set; }

    /// <summary>The table to take from a file that holds many, counted from 1: <c>--array</c>.</summary>
    public int Table { get; set; }

    /// <summary>The encoding of a text file: <c>--encoding</c>. The default is found from its bytes.</summary>
    public Encoding? Encoding { get; set; }
}
