using System.Globalization;

namespace OaGen.Generator;

/// <summary>
/// Moves numbers between types by their digits, so that the 0.1 a user wrote is 0.1 as a float, a double and a decimal.
/// </summary>
internal static class Numbers
{
    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <summary>
    /// The fewest digits that read back as the same number. They do not depend on the runtime that hosts the compiler.
    /// </summary>
    public static string Text(object number) =>
        number switch
        {
            double wide => Digits.Of(wide),
            float narrow => Digits.Of(narrow),
            _ => ((IFormattable)number).ToString(null, Culture),
        };

    /// <summary>
    /// The value in a numeric type, or null if it is no number or would change. Only a decimal, which has no constants
    /// in attributes, may come from a string.
    /// </summary>
    public static object? Convert(object value, SpecialType type)
    {
        if (value is bool or char || (value is string && type != SpecialType.System_Decimal))
        {
            return null;
        }

        string text = value as string ?? Text(value);
        try
        {
            object? converted = type switch
            {
                SpecialType.System_Decimal => decimal.Parse(text, NumberStyles.Float, Culture),
                SpecialType.System_Double => Nearest(text),
                SpecialType.System_Single => (float)Nearest(text),
                >= SpecialType.System_SByte and <= SpecialType.System_UInt64 when value is not (float or double) =>
                    System.Convert.ChangeType(value, TypeCode.SByte + (type - SpecialType.System_SByte), Culture),
                _ => null,
            };
            return converted is not null && Significant(Text(converted)) == Significant(text) ? converted : null;
        }
        catch (Exception failure) when (failure is OverflowException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The runtime's parser may be off by one double, so its neighbours are tried too.</summary>
    private static double Nearest(string text)
    {
        long bits = BitConverter.DoubleToInt64Bits(double.Parse(text, Culture));
        double[] near = Array.ConvertAll([bits, bits - 1, bits + 1], BitConverter.Int64BitsToDouble);
        return near.Where(each => Significant(Text(each)) == Significant(text)).DefaultIfEmpty(near[0]).First();
    }

    /// <summary>The significant digits, which a conversion changes exactly when it rounds.</summary>
    private static string Significant(string text) =>
        string.Concat(text.TakeWhile(c => c is not ('E' or 'e')).Where(char.IsLetterOrDigit)).Trim('0');
}
