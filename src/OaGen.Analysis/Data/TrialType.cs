using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace OaGen.Analysis;

/// <summary>Finds the factors of a type: the parameters of its primary constructor, and where each is kept.</summary>
internal sealed class TrialType
{
    /// <summary>What trimming must keep of the type.</summary>
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicConstructors
        | DynamicallyAccessedMemberTypes.PublicProperties
        | DynamicallyAccessedMemberTypes.NonPublicProperties
        | DynamicallyAccessedMemberTypes.PublicFields
        | DynamicallyAccessedMemberTypes.NonPublicFields;

    private const BindingFlags OfInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly (string Name, Func<object, object?> Read)[] members;
    private readonly ConstructorInfo? constructor;
    private readonly bool isList;

    private TrialType([DynamicallyAccessedMembers(Members)] Type type)
    {
        members =
        [
            .. type.GetProperties(OfInstance)
                .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
                .Select(property => (property.Name, (Func<object, object?>)property.GetValue)),
            .. type.GetFields(OfInstance).Select(field => (field.Name, (Func<object, object?>)field.GetValue)),
        ];

        // The compiler writes the primary constructor before the others.
        constructor = Array.Find(type.GetConstructors(), constructor =>
            constructor.GetParameters() is [_, ..] all
            && all.All(parameter => parameter.ParameterType != type && Reader(parameter.Name) is not null)
        );
        ParameterInfo[] parameters = constructor?.GetParameters() ?? [];
        Parameters = Array.ConvertAll(parameters, each => new TrialParameter(each, Reader(each.Name)!));

        // The constructor of a list takes its capacity or its items, and those are no factors.
        isList =
            IsSequence(type)
            && (
                constructor is null
                || typeof(ICollection).IsAssignableFrom(type)
                || parameters.Any(each => IsSequence(each.ParameterType))
            );
        Attribute = type.GetCustomAttribute<ExperimentAttribute>();
        Rules = [.. type.GetCustomAttributes<ForbidAttribute>()];
    }

    public ConstructorInfo Constructor => constructor!;

    public TrialParameter[] Parameters { get; }

    public ExperimentAttribute? Attribute { get; }

    public ForbidAttribute[] Rules { get; }

    /// <exception cref="AnalysisException">The type has no factors.</exception>
    public static TrialType Of([DynamicallyAccessedMembers(Members)] Type type) =>
        new TrialType(type) is { constructor: not null, isList: false } found
            ? found
            : throw new AnalysisException(
                $"{type.Name} has no factors. It needs a constructor whose parameters are kept in properties or fields "
                    + "of the same names, as in 'record Bake(bool Steam, int Celsius)'."
            );

    /// <summary>Whether a type holds its values as the items of a list, and not by name.</summary>
    public static bool IsList([DynamicallyAccessedMembers(Members)] Type type) => new TrialType(type).isList;

    public static object[] Box<T>(IEnumerable<T> trials) =>
        [
            .. trials.Select(
                (trial, i) => (object?)trial ?? throw new AnalysisException(Invariant($"Trial {i + 1} is null."))
            ),
        ];

    /// <summary>Reads the member of a name. A class keeps a captured parameter x in the field &lt;x&gt;P.</summary>
    public Func<object, object?>? Reader(string? name) =>
        Array.Find(members, member => member.Name == name || member.Name == $"<{name}>P").Read
        ?? Array
            .Find(members, member => member.Name.TrimStart('_').Equals(name, StringComparison.OrdinalIgnoreCase))
            .Read;

    private static bool IsSequence(Type type) => type != typeof(string) && typeof(IEnumerable).IsAssignableFrom(type);
}
