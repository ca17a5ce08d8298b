using OaGen.Studies;

namespace OaGen.Tests.Models;

public class OptimalTests
{
    internal static Study Of(string factors) => new(factors.Split(' ').Select(Factor.Parse));

    internal static Study Alike(int count, string levels) =>
        Of(string.Join(" ", Enumerable.Range(1, count).Select(i => $"X{i}={levels}")));

    internal static Refusal Refused(Study study) => Assert.Throws<OrthogonalArrayException>(() => study.Plan()).Refusal;

    [Theory]
    [InlineData("A=80..90 B=0.1..0.7 C=-3..1e3", ModelKind.Quadratic, 13, 0, null)]
    [InlineData("A=1,10,100,1000 B=x,y,z C=5,2", ModelKind.Quadratic, 17, 0, null)]
    [InlineData("A=a,b,c,d B=x,y,z C=u,v", ModelKind.Interactions, 21, 2, null)]
    [InlineData("A=a,b,c,d,e B=x,y,z C=u,v D=1,2,4", ModelKind.Linear, 14, 3, "B:D")]
    public void The_exact_determinant_is_that_of_the_sheet(
        string factors,
        ModelKind model,
        int runs,
        int blocks,
        string? pairs
    )
    {
        Study study = Of(factors) with { Model = model, Runs = runs, Blocks = blocks, Interactions = pairs };
        RunSheet sheet = study.Plan();
        double[][] rows = new PlainModel(study, model).Rows(sheet);
        double log = PlainModel.Invert(rows).LogDeterminant;
        Assert.Equal(runs, rows.Length);
        Assert.Equal(log, Math.Log(sheet.Certificate!.Determinant!.ToDouble()), 7);
        Assert.Equal(100 * Math.Exp(log / rows[0].Length) / runs, sheet.Certificate.Efficiency!.Value, 7);
        Assert.Equal(study, Study.FromJson(study.ToJson()));
    }

    /// <summary>The greatest determinants of matrices of ±1, which are sequence A003433 of the OEIS.</summary>
    [Theory]
    [InlineData(5, 48)]
    [InlineData(7, 576)]
    [InlineData(9, 14336)]
    [InlineData(11, 327680)]
    [InlineData(13, 14929920)]
    public void A_saturated_two_level_design_has_the_greatest_determinant_there_is(int runs, long root)
    {
        Study study = Alike(runs - 1, "a,b") with { Model = ModelKind.Linear, Runs = runs };
        Assert.Equal($"{root * root}", study.Plan().Certificate!.Determinant!.ToString());
    }

    [Theory]
    [InlineData(19, "1..2", ModelKind.Linear, 20)]
    [InlineData(13, "a,b,c", ModelKind.Linear, 27)]
    [InlineData(8, "3,1,2", ModelKind.Interactions, 64)]
    public void An_array_is_taken_where_it_meets_the_bound(int factors, string levels, ModelKind model, int runs)
    {
        Certificate proved = (Alike(factors, levels) with { Model = model, Runs = runs }).Plan().Certificate!;
        Assert.Equal(100, proved.Efficiency);
        Assert.Contains("Hadamard's bound", proved.Evidence[0]);
    }

    [Theory]
    [InlineData("A=-1,0,1 B=-1,0,1", 7)]
    [InlineData("A=-1,0,1 B=-1,0,1 C=-1,0,1", 13)]
    [InlineData("A=1,2,4,8 B=0,1,2 C=x,y", 12)]
    public void The_criterion_I_is_no_worse_than_a_plain_exchange_search_makes_it(string factors, int runs)
    {
        Study study = Of(factors) with { Model = ModelKind.Quadratic, Runs = runs };
        var plain = new PlainModel(study, ModelKind.Quadratic);
        double[][] grid = plain.Grid();
        var random = new Random(1);
        double best = Enumerable
            .Range(0, 4)
            .Min(_ => Exchanged([.. Enumerable.Range(0, runs).Select(_ => grid[random.Next(grid.Length)])]));
        double ours = PlainModel.MeanVariance(plain.Rows(study.Plan()), grid);
        Assert.True(double.IsFinite(best));
        Assert.InRange(ours, 0, best + 1e-9);
        Assert.True(
            ours
                <= PlainModel.MeanVariance(
                    plain.Rows((study with { DesignCriterion = DesignCriterion.D }).Plan()),
                    grid
                ) + 1e-9
        );

        double Exchanged(double[][] rows)
        {
            double least = PlainModel.MeanVariance(rows, grid);
            for (int turn = 0; turn < 4 * runs; turn++)
            {
                foreach (double[] point in grid)
                {
                    (double[] old, rows[turn % runs]) = (rows[turn % runs], point);
                    double variance = PlainModel.MeanVariance(rows, grid);
                    (least, rows[turn % runs]) = variance <= least ? (variance, point) : (least, old);
                }
            }

            return least;
        }
    }

    [Theory]
    [InlineData("[A] + [B] <= 12")]
    [InlineData("[A] + [B] + [C] + [D] + [E] <= 6")]
    [InlineData("IF [G] = \"y\" THEN [A] + [B] = 10")]
    public void No_run_leaves_its_range_or_breaks_a_rule(string rule)
    {
        Study study = Of("A=0..10 B=0..10 C=0..10 D=0..10 E=0..10 G=x,y") with
        {
            Model = ModelKind.Linear,
            Runs = 12,
            Rules = [rule],
        };
        RunSheet sheet = study.Plan();
        Assert.True(
            double.IsFinite(PlainModel.Invert(new PlainModel(study, ModelKind.Linear).Rows(sheet)).LogDeterminant)
        );
        Assert.All(sheet.Runs, run =>
        {
            double[] x = [.. "ABCDE".Select(name => run.Number($"{name}"))];
            Assert.All(x, value => Assert.InRange(value, 0, 10));
            Assert.True(
                rule[0] == 'I' ? run["G"] == "x" || x[0] + x[1] == 10
                : rule.Contains('E') ? x.Sum() <= 6
                : x[0] + x[1] <= 12
            );
        });
    }

    [Theory]
    [InlineData(ModelKind.None, 6, 24, 0)]
    [InlineData(ModelKind.Quadratic, 8, 32, 2)]
    public void A_split_plot_keeps_each_plot_together_and_at_one_level(
        ModelKind model,
        int plots,
        int runs,
        int replicates
    )
    {
        var study = new Study(
            Factor.Of("Oven", 160, 180, 200).As(FactorRole.HardToChange),
            Factor.Of("Mix", "a", "b"),
            Factor.Range("Time", 1, 2)
        )
        {
            Model = model,
            WholePlots = plots,
            Runs = runs,
            Replicates = replicates,
        };
        RunSheet sheet = study.Plan(orderSeed: 2);
        Run[][] groups = [.. sheet.Runs.Chunk(runs / plots)];
        Assert.All(groups, plot => Assert.Single(plot.Select(run => (run["WholePlot"], run["Oven"])).Distinct()));
        Assert.All(groups, plot => Assert.Equal(2, plot.Count(run => run["Mix"] == "a")));
        Assert.Equal(plots * Math.Max(1, replicates), groups.DistinctBy(plot => plot[0]["WholePlot"]).Count());
        Assert.Equal(3, groups.DistinctBy(plot => plot[0]["Oven"]).Count());
        Assert.NotEqual(
            groups.Select(plot => plot[0].Number("WholePlot")).Order(),
            groups.Select(plot => plot[0].Number("WholePlot"))
        );
        Assert.NotNull(sheet.Certificate!.Determinant);
    }

    [Fact]
    public void Each_refusal_offers_requests_that_work()
    {
        Study surface = Of("A=1..2 B=1..2 C=1..2") with { Model = ModelKind.Quadratic },
            split = new Study(Factor.Of("Oven", "a", "b", "c").As(FactorRole.HardToChange), Factor.Of("Mix", "x", "y"));
        (Study Study, string Says)[] cases =
        [
            (surface with { Runs = 9 }, "10 parameters"),
            (surface with { Runs = 20, Rules = ["[A] = [B]"] }, "B cannot be told from A"),
            (surface with { Runs = 20, Rules = ["[A] = 1 OR [A] = 2"] }, "A^2 cannot be told from the mean"),
            (split with { WholePlots = 4, Runs = 14 }, "do not split into 4"),
            (split with { WholePlots = 2, Runs = 8 }, "each needs one"),
            (surface with { Design = SurfaceDesign.BoxBehnken, Runs = 12 }, "at the centre"),
            (surface with { Design = SurfaceDesign.Definitive }, "cannot be told"),
        ];
        foreach ((Study study, string says) in cases)
        {
            Refusal refusal = Refused(study);
            Assert.Equal(RefusalKind.Impossible, refusal.Kind);
            Assert.Contains(says, refusal.Message);
            Assert.True(refusal.Nearest.Count > 0 || says.StartsWith('B'), says);
            Assert.All(refusal.Nearest, near => Assert.NotNull(ExperimentDesign.Create(near).Certificate.Determinant));
        }
    }

    [Fact]
    public void A_certificate_fails_for_another_table_or_determinant()
    {
        ExperimentDesign design = ExperimentDesign.Create(new ArrayRequest(7, 4, 2) { Model = ModelKind.Linear });
        string json = design.Certificate.ToJson();
        Assert.Equal(design.Table, ExperimentDesign.FromCertificate(Certificate.FromJson(json)).Table);
        byte[] changed = design.Table.ToArray();
        changed[0] ^= 1;
        Assert.Throws<OrthogonalArrayException>(() => ExperimentDesign.FromCertificate(design.Certificate, changed));
        string forged = json.Replace($"\"{design.Certificate.Determinant}\"", "\"16807\"", StringComparison.Ordinal);
        Assert.Contains(
            "disagree",
            Assert
                .Throws<OrthogonalArrayException>(() => ExperimentDesign.FromCertificate(Certificate.FromJson(forged)))
                .Message
        );
        Assert.Throws<OrthogonalArrayException>(() => OrthogonalArray.FromCertificate(design.Certificate));
    }

    [Fact]
    public void A_damaged_certificate_is_refused_or_still_true()
    {
        Study study = Of("A=1..2 B=1,2,4 C=x,y") with { Model = ModelKind.Quadratic, Runs = 13, Blocks = 2 };
        ExperimentDesign design = ExperimentDesign.Create(
            new StudyPlanner(LaidStudy.Of(study), Effort.Runtime(default)).Request
        );
        string json = design.Certificate.ToJson();
        var random = new Random(5);
        for (int round = 0; round < 600; round++)
        {
            int at =
                round % 2 == 0
                    ? random.Next(json.IndexOf("sha256", StringComparison.Ordinal))
                    : json.Length - 1 - random.Next(300);
            string damaged = json.Remove(at, random.Next(2))
                .Insert(at, ((string[])["", "0", "9", ",", ".", "|", ";", "=", "/", "-"])[random.Next(10)]);
            Exception? failure = Record.Exception(() =>
                Assert.Equal(
                    design.Certificate.Determinant,
                    ExperimentDesign
                        .FromCertificate(Certificate.FromJson(damaged), design.Table)
                        .Certificate.Determinant
                )
            );
            Assert.True(failure is null or OrthogonalArrayException or ArrayFormatException, $"{failure}\n{damaged}");
        }
    }
}
