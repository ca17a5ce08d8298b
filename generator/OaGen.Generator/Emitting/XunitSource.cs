namespace OaGen.Generator;

/// <summary>
/// Implements xunit's IXunitSerializable, so that each case of a theory is listed and run on its own.
/// </summary>
internal static class XunitSource
{
    private const string Fields =
        "global::System.Reflection.BindingFlags.Instance | global::System.Reflection.BindingFlags.NonPublic";

    public static void Write(CodeWriter code, Output output)
    {
        (string xunit, string trial) = ($"global::{output.Testing.Xunit}", output.Host.FullName);
        if (output.Testing.IsClass)
        {
            string defaults = string.Join(", ", output.Factors.Select(factor => $"default({factor.Type})"));
            code.Member(
                "For xunit, which makes an empty trial and then fills it.",
                $"[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]\npublic @{output.Host.Name}() : this({defaults}) {{ }}"
            );
        }

        // A record's fields are read-only, so they are set by reflection; a struct's on a boxed copy that then replaces
        // it.
        string getValue = output.Testing.Xunit == "Xunit.Sdk"
                ? "info.GetValue(field.Name)"
                : "info.GetValue(field.Name, field.FieldType)",
            keep = output.Testing.IsClass
                ? ""
                : $"\n    global::System.Runtime.CompilerServices.Unsafe.AsRef(in this) = ({trial})filled;";
        code.Gap();
        code.Line(
            $$"""
            void {{xunit}}.IXunitSerializable.Serialize({{xunit}}.IXunitSerializationInfo info)
            {
                foreach (global::System.Reflection.FieldInfo field in typeof({{trial}}).GetFields({{Fields}}))
                {
                    object value = field.GetValue(this);
                    info.AddValue(field.Name, value, value?.GetType() ?? typeof(object));
                }
            }

            void {{xunit}}.IXunitSerializable.Deserialize({{xunit}}.IXunitSerializationInfo info)
            {
                object filled = this;
                foreach (global::System.Reflection.FieldInfo field in typeof({{trial}}).GetFields({{Fields}}))
                {
                    field.SetValue(filled, {{getValue}});
                }{{keep}}
            }
            """
        );
    }
}
