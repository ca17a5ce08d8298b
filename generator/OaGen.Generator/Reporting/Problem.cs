using System.Collections.Immutable;

namespace OaGen.Generator;

/// <summary>
/// A diagnostic as a plain value. One that has no place yet goes on its argument, once the declaration is known.
/// </summary>
internal sealed record Problem(
    DiagnosticDescriptor Rule,
    string Message,
    Place? Place = null,
    Argument Argument = Argument.None
)
{
    public EquatableArray<Fix> Fixes { get; init; }

    public bool IsError => Rule.DefaultSeverity == DiagnosticSeverity.Error;

    public Diagnostic ToDiagnostic(Location location)
    {
        ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>.Empty;
        for (int i = 0; i < Fixes.Count; i++)
        {
            properties = properties
                .Add(FixProperties.Title(i), Fixes[i].Title)
                .Add(FixProperties.Set(i), Fixes[i].Set)
                .Add(FixProperties.Remove(i), Fixes[i].Remove);
        }

        // MSBuild shows only the first line of a message, and a file's labels can hold line breaks.
        return Diagnostic.Create(Rule, location, properties, Wording.Printable(Message));
    }
}
