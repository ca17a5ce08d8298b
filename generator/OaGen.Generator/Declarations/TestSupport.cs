namespace OaGen.Generator;

/// <summary>
/// What an experiment needs so that each of its cases is a test of its own. Test runners send each case to another
/// process, so a trial must be serializable in the way of the framework that its project references.
/// </summary>
/// <param name="Xunit">
/// The namespace of xunit's IXunitSerializable, which differs between versions 2 and 3; or null.
/// </param>
/// <param name="IsSerializable">Whether it gets [Serializable], without which MSTest passes default values.</param>
/// <param name="IsClass">Whether it is a class, for which xunit needs a constructor with no parameters.</param>
internal sealed record TestSupport(string? Xunit, bool IsSerializable, bool IsClass)
{
    public static TestSupport None { get; } = new(null, false, false);

    public static bool IsMsTest(Compilation compilation) =>
        compilation.GetTypeByMetadataName("Microsoft.VisualStudio.TestTools.UnitTesting.DynamicDataAttribute")
            is not null;

    /// <summary>
    /// Only a record that is nothing but its factors is sure to come back whole. But MSTest sends a struct whether or
    /// not it can, so any struct is made serializable.
    /// </summary>
    public static TestSupport For(INamedTypeSymbol type, IMethodSymbol primary, Compilation compilation)
    {
        bool isPlain =
            type
                is
            {
                IsRecord: true,
                IsGenericType: false,
                BaseType.SpecialType: SpecialType.System_Object or SpecialType.System_ValueType
            }
            && type.InstanceConstructors.All(each =>
                each.IsImplicitlyDeclared || SymbolEqualityComparer.Default.Equals(each, primary)
            )
            && type.GetMembers().OfType<IFieldSymbol>().Count(field => !field.IsStatic) == primary.Parameters.Length
            && primary.Parameters.All(parameter =>
                type.GetMembers(parameter.Name) is [IPropertySymbol property]
                && property.DeclaringSyntaxReferences is [var at]
                && at.GetSyntax() is ParameterSyntax
            )
            && !type.AllInterfaces.Any(each => each.Name is "IXunitSerializable" or "ISerializable");
        string? xunit = ((string[])["Xunit.Abstractions", "Xunit.Sdk"]).FirstOrDefault(space =>
            isPlain && Has($"{space}.IXunitSerializable")
        );
        bool isSerializable =
            (isPlain || type.IsValueType)
            && IsMsTest(compilation)
            && !type.GetAttributes()
                .Any(each => each.AttributeClass?.Name is "SerializableAttribute" or "DataContractAttribute");
        return new TestSupport(xunit, isSerializable, type.IsReferenceType);

        bool Has(string name) => compilation.GetTypeByMetadataName(name) is not null;
    }
}
