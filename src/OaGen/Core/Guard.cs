using System.Runtime.CompilerServices;

namespace OaGen;

/// <summary>Checks the arguments of public members.</summary>
internal static class Guard
{
    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}
