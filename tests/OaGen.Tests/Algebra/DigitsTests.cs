using System.Globalization;

namespace OaGen.Tests.Algebra;

/// <summary>The oracle is .NET's own formatting and parsing, which are exact since .NET Core 3.</summary>
public class DigitsTests
{
    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    [Fact]
    public void Numbers_get_the_fewest_digits_that_read_back()
    {
        var random = new Random(27);
        IEnumerable<double> numbers =
        [
            0.02133, 1e15, 1e-5, 1e-4, 1e23, 0.1 + 0.2, -0.0, 999999.5, double.MaxValue, double.Epsilon, double.NaN,
            .. Enumerable.Range(-1074, 2098).Where(power => power % 5 == 0).Select(power => Math.ScaleB(1, power)),
            .. Enumerable.Range(0, 1500).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64())),
            .. Enumerable.Range(0, 1500).Select(_ => Math.Round((random.NextDouble() - 0.5) * 1000, random.Next(9))),
        ];
        foreach (double number in numbers)
        {
            Assert.Equal(
                Formats(number, 15).First(text => double.Parse(text, Culture).Equals(number)),
                Digits.Of(number)
            );
            float narrow = (float)number;
            Assert.Equal(
                Formats(narrow, 6).First(text => float.Parse(text, Culture).Equals(narrow)),
                Digits.Of(narrow)
            );
        }

        static IEnumerable<string> Formats(IFormattable number, int fewest) =>
            Enumerable.Range(fewest, 4).Select(digits => number.ToString($"G{digits}", Culture));
    }
}
