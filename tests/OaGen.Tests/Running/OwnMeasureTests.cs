using OaGen.Analysis;
using static OaGen.Tests.Running.OwnMeasureTests.Units;

namespace OaGen.Tests.Running;

/// <summary>A released program may have a Measure of its own. This file would not compile if ours clashed.</summary>
public class OwnMeasureTests
{
    [Fact]
    public void A_type_called_Measure_is_still_the_users_beside_the_analysis()
    {
        double[][] points =
        [
            [1],
            [2],
            [6],
        ];
        Assert.Equal(30, Analyze.Simulation(points, point => Measure.Millimetres(point[0])).Mean, 9);
    }

    internal static class Units
    {
        internal static class Measure
        {
            public static double Millimetres(double centimetres) => 10 * centimetres;
        }
    }
}
