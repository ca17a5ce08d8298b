using System.Globalization;
using System.Text.Json;
using OaGen.Analysis;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

public class SimulationAnalysisTests
{
    [Fact]
    public void The_error_bar_comes_from_the_means_of_the_replicates()
    {
        var random = new Random(5);
        string sheet = Csv(
            "Replicate,F1,F2,y",
            Factorial(4, 10)
                .Select(at => new object[] { at[0] + 1, random.NextDouble(), random.NextDouble(), (2 * at[0]) + at[1] })
        );
        JsonElement y = Json(sheet, "--response y").Response();

        // The means are 4.5, 6.5, 8.5 and 10.5, and tables give t(0.975, 3) as 3.182446.
        double error = Math.Sqrt(20.0 / 3 / 4);
        AssertClose(7.5, y.Number("mean"));
        AssertClose(error, y.Number("standardError"));
        AssertClose(7.5 - (3.182446 * error), y.GetProperty("interval")[0].GetDouble(), 1e-6);
        Run(sheet, "--response y --goal larger").Refuses(2, "points of a simulation");
    }
}
