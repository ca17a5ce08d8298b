using System.Text;
using OaGen.Studies;

namespace OaGen.Tests.Cli;

/// <summary>
/// Each file is judged by the list that the tool says it understood, which is the one that it builds.
/// </summary>
public class FactorFileTests
{
    private const string Kiln = "Heat: 900, 950, 1000|Soak: 0.5, 1.5, 2|Glaze: matt, satin, gloss";

    [Theory]
    [InlineData("Heat,900,950,1000\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss")]
    [InlineData(
        "Symbol,Parameter,Unit,Level 1,Level 2,Level 3\nA,Heat,°C,900,950,1000\nB,Soak,h,0.5,1.5,2\nC,Glaze,-,matt,satin,gloss"
    )]
    [InlineData(
        "Low,Mid,High,Factor,Notes\n900,950,1000,Heat,\"hot, very\"\n0.5,1.5,2,Soak,\nmatt,satin,gloss,Glaze,x"
    )]
    [InlineData("Factor,Description,-1,0,+1\nA,Heat,900,950,1000\nB,Soak,0.5,1.5,2\nC,Glaze,matt,satin,gloss")]
    [InlineData(
        "FACTEUR;NIVEAU 1;NIVEAU 2;NIVEAU 3;UNITÉ\nHeat;900;950;1000;°C\nSoak;0,5;1,5;2;h\nGlaze;matt;satin;gloss;"
    )]
    [InlineData(
        "Фактор;Ед. изм.;Нижний;Основной;Верхний\nHeat;°C;900;950;1000\nSoak;ч;0,5;1,5;2\nGlaze;;matt;satin;gloss"
    )]
    [InlineData("記号,因子,第1水準,第2水準,第3水準\nA,Heat,900,950,1000\nB,Soak,0.5,1.5,2\nC,Glaze,matt,satin,gloss")]
    [InlineData("水平,因素,,\n,Heat,Soak,Glaze\n1,900,0.5,matt\n2,950,1.5,satin\n3,1000,2,gloss")]
    [InlineData("Level,Heat,Soak,Glaze\n1,900,0.5,matt\n2,950,1.5,satin\n3,1000,2,gloss")]
    [InlineData(
        "Factor,Heat,Soak,Glaze\nUnit,°C,h,\nLevel 1,900,0.5,matt\nLevel 2,950,1.5,satin\nLevel 3,1000,2,gloss"
    )]
    [InlineData(",Heat,Soak,Glaze\nLow,900,0.5,matt\nMedium,950,1.5,satin\nHigh,1000,2,gloss")]
    [InlineData("Heat\tSoak\tGlaze\n900\t0,5\tmatt\n950\t1,5\tsatin\n1000\t2\tgloss")]
    [InlineData(
        ",Kiln trial,,,\n,Date:,May,,\n,,,,\n,Factor,Levels,,\n,,1,2,3\n,Heat,900,950,1000\n,Soak,0.5,1.5,2\n,Glaze,matt,satin,gloss\n\n,See the log,,,"
    )]
    [InlineData(
        "#\tName\tValue 1\tValue 2\tValue 3\n1\tHeat\t900\t950\t1000\n2\tSoak\t0.5\t1.5\t2\n3\tGlaze\tmatt\tsatin\tgloss"
    )]
    [InlineData("1,Heat,900,950,1000\n2,Soak,0.5,1.5,2\n3,Glaze,matt,satin,gloss")]
    [InlineData("A,Heat,900,950,1000\nB,Soak,0.5,1.5,2\nC,Glaze,matt,satin,gloss")]
    [InlineData("Heat,900,950,1000,°C\nSoak,0.5,1.5,2,h\nGlaze,matt,satin,gloss")]
    [InlineData("Heat,°C,900,950,1000\nSoak,min,0.5,1.5,2\nGlaze,,matt,satin,gloss")]
    [InlineData(
        "## Factors\n\n| **Factor** | **Levels** |\n|---|---|\n| Heat | 900, 950, 1000 |\n| Soak | 0.5, 1.5, 2 |\n| Glaze | matt, satin, gloss |"
    )]
    [InlineData(
        "Factor,Type,Levels,Values\nHeat,Fixed,3,\"900, 950, 1000\"\nSoak,Fixed,3,\"0.5, 1.5, 2\"\nGlaze,Fixed,3,\"matt, satin, gloss\""
    )]
    [InlineData(
        "Factor,Level\nHeat,900\nHeat,950\nHeat,1000\nSoak,0.5\n,1.5\n,2\nGlaze,matt\nGlaze,satin\nGlaze,gloss"
    )]
    [InlineData(
        "<table><tr><th>Factor<th colspan=3>Levels<tr><td>Heat<td>900<td>950<td>1000<tr><td>Soak<td>0.5<td>1.5<td>2<tr><td>Glaze<td>matt<td>satin<td>gloss</table>"
    )]
    [InlineData("Heat    900    950    1000\nSoak    0.5    1.5    2\nGlaze   matt   satin  gloss")]
    [InlineData("# kiln\nHeat:  900, 950, 1000\nSoak: 0.5, 1.5, 2\nKiln: gas\nGlaze: matt, satin, gloss")]
    [InlineData("Heat=900,950,1000\nSoak=0.5,1.5,2\nGlaze=matt,satin,gloss")]
    [InlineData("Heat;900;950;1.000\nSoak;0,5;1,5;2\nGlaze;matt;satin;gloss")]
    [InlineData(
        "Factor,Low,Mid,High,Low (coded),High (coded),Upper limit\nHeat,900,950,1000,-1,1,1300\nSoak,0.5,1.5,2,-1,1,9\nGlaze,matt,satin,gloss,-1,1,"
    )]
    [InlineData("Factor,Lower limit,Nominal,Upper limit\nHeat,900,950,1000\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss")]
    [InlineData(
        "Factor,Level 1,Level 2,Level 3,Level 4\nHeat,900,950,1000\nSoak,0.5,1.5,2\n\nFactor,Level 1,Level 2,Level 3\nGlaze,matt,satin,gloss"
    )]
    [InlineData("- Heat: 900, 950, 1000 °C\n- Soak: 0.5, 1.5, 2 h  # at the top\n- Glaze: matt, satin, gloss")]
    [InlineData("Heat: [900, 950, 1000]\nSoak: [0.5, 1.5, 2]\nGlaze: ['matt', 'satin', 'gloss']")]
    [InlineData("1. Heat: 900, 950 and 1000\n2. Soak: 0,5 / 1,5 / 2\n3. Glaze: matt / satin / gloss")]
    [InlineData("Heat: 900, 950, or 1000\nSoak: 0,5; 1,5; 2\nGlaze: matt, satin, gloss")]
    [InlineData(
        "Factor,Coded,,,Actual levels,,\n,Low,Mid,High,Low,Mid,High\nHeat,-1,0,1,900,950,1000\nSoak,-1,0,1,0.5,1.5,2\nGlaze,-1,0,1,matt,satin,gloss"
    )]
    [InlineData("Factor,Min,Max,Values\nHeat,20,1300,900; 950; 1000\nSoak,0,9,0.5; 1.5; 2\nGlaze,,,matt; satin; gloss")]
    [InlineData(
        "Factor,Level 1,Level 2,Level 3,Measured values,,Fixed,Value\nHeat,900,950,1000,cracks,,Kiln,gas\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss"
    )]
    [InlineData("Factor,Low,Mid,High,,Factor,Low,Mid,High\nHeat,900,950,1000,,Glaze,matt,satin,gloss\nSoak,0.5,1.5,2")]
    [InlineData(
        "Factor,Low,Mid,High\nHeat,900,950,1000\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss\n\nResponse,Unit,Goal\nCracks,mm,less"
    )]
    [InlineData(
        "Factor,Low,Mid,High\nHeat,900,950,1000\nSoak,0.5,1.5,2\nFixed parameters\nWall,4,mm\nNoise factors\nGlaze,matt,satin,gloss"
    )]
    [InlineData(
        "By:,Ann,On:,May\nFactor,Level 1,Level 2,Level 3\n,(low),(mid),(high)\nHeat,900,950*,1000\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss\n* as now"
    )]
    [InlineData("Factor,Low,Mid,High,DOF\nHeat,900,950,1000,2\nSoak,0.5,1.5,2,2\nGlaze,matt,satin,gloss,2\nTotal,,,,6")]
    [InlineData("S.No,Heat,Soak,Glaze\n1,900,0.5,matt\n2,950,1.5,satin\n3,1000,2,gloss")]
    [InlineData("Yếu tố,Đơn vị,Mức 1,Mức 2,Mức 3\nHeat,°C,900,950,1000\nSoak,h,0.5,1.5,2\nGlaze,,matt,satin,gloss")]
    [InlineData("Heat：900，950，1000\nSoak: 0,5; 1,5; 2 h\nGlaze：matt、satin、gloss\nResponses: cracks, sheen")]
    [InlineData(
        "By: Ann, Bo\nFactors:\nHeat: 900; 950; 1000\nSoak: 0,5; 1,5; 2\nGlaze: matt, satin, gloss\nResponses\nCracks: mm, few"
    )]
    [InlineData("水平,Heat,Soak,Glaze\n1,900,0.5,matt\n2,950,1.5,satin\n3,1000,2,gloss\n注：各三次")]
    [InlineData(
        "Level,Control factors,,Noise factors\n,Heat,Soak,Glaze\n1,900,0.5,matt\n2,950,1.5,satin\n3,1000,2,gloss"
    )]
    [InlineData(
        "Factor,-α,0,+α,Time to set\nHeat,900,950,1000,long\nSoak,0.5,1.5,2,short\nGlaze,matt,satin,gloss,short"
    )]
    [InlineData("Factor,Coded levels,,\n,-1.41,0,1.41\nHeat,900,950,1000\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss")]
    [InlineData(
        "Name,Role,Low,Mid,High\nHeat,Control,900,950,1000\nSoak,Control,0.5,1.5,2\nGlaze,Noise,matt,satin,gloss\nCracks,Response"
    )]
    [InlineData("因子,水準1,水準2,水準3\n制御因子\nHeat,900,950,1000\nSoak,0.5,1.5,2\nGlaze,matt,satin,gloss")]
    [InlineData(
        "|Factor|Low|Mid|High|\n|-|-|-|-|\n|Heat|900|950|1000|\n|Soak|0.5|1.5|2|\n|Glaze|matt|satin|gloss|\n\nTable 2\n\n|Parameter|Value|\n|--|--|\n|Wall|4 mm|"
    )]
    public void One_list_is_understood_in_every_layout(string file)
    {
        Assert.Equal(Kiln, Understood(Outcome.Piped(file, "build --factor-file -")));
        Assert.Equal(
            Kiln,
            Understood(
                Outcome.Piped(
                    Encoding.Unicode.GetBytes('\uFEFF' + file.ReplaceLineEndings("\r\n")),
                    "build --factor-file -"
                )
            )
        );
        Assert.Equal(
            Kiln.ToUpperInvariant(),
            Understood(Outcome.Piped(file.ToUpperInvariant(), "build --factor-file -"))
        );
    }

    [Theory]
    [InlineData("Gain,1,2,auto\nLoad,10,20", "Gain: 1, 2, auto|Load: 10, 20")]
    [InlineData("Sign,+,-\nLoad,10,20", "Sign: +, -|Load: 10, 20")]
    [InlineData("Factor,Level 1,Level 2,Level 3\nLid,on,off,—\nLoad,1,2,3", "Lid: on, off|Load: 1, 2, 3")]
    [InlineData("Factor,Low,Centre,High\nLid,on,,off\nSign,-,0,+", "Lid: on, off|Sign: -, 0, +")]
    [InlineData("Speed,low,high\nLoad,10,20", "Speed: low, high|Load: 10, 20")]
    [InlineData("Scale factor,1,2,3\nLoad,10,20", "Scale factor: 1, 2, 3|Load: 10, 20")]
    [InlineData("Name,alice,bob\nType,1,2", "Name: alice, bob|Type: 1, 2")]
    [InlineData("Machine,Machine 1,Machine 2\nLoad,10,20", "Machine: Machine 1, Machine 2|Load: 10, 20")]
    [InlineData("A: Speed,10,20\nB: Load,1,2", "A: Speed: 10, 20|B: Load: 1, 2")]
    [InlineData("Heat, °C;150;170\nTime, s;1,5;2,5", "Heat, °C: 150, 170|Time, s: 1.5, 2.5")]
    [InlineData("Speed\t800\t1,200\nFeed\t0.1\t0.2", "Speed: 800, \"1,200\"|Feed: 0.1, 0.2")]
    [InlineData(
        "Flour,Vessel,Fat\nrye,tin,butter\nwheat,stone,oil",
        "Flour: rye, wheat|Vessel: tin, stone|Fat: butter, oil"
    )]
    [InlineData(
        "flour,heat,salt\nrye,160,0.5\nwheat,180,1.5\n,200,",
        "flour: rye, wheat|heat: 160, 180, 200|salt: 0.5, 1.5"
    )]
    [InlineData("Speed;800;1.200\nDose;1,125;2,250", "Speed: 800, 1200|Dose: 1.125, 2.250")]
    [InlineData("Dose;1.125;2.250\nFeed;0.1;0.2", "Dose: 1.125, 2.250|Feed: 0.1, 0.2")]
    [InlineData("Size: 1,2, 3\nLanguage: C#, F#", "Size: 1, 2, 3|Language: C#, F#")]
    [InlineData("Factor|Levels\nHeat||hot|cold\nLid||on|off", "Heat: hot, cold|Lid: on, off")]
    [InlineData("Speed: 1,000; 1,500\nFeed: 0.1; 0.2", "Speed: \"1,000\", \"1,500\"|Feed: 0.1, 0.2")]
    [InlineData(",Heat,Lid,Load\n1,10,on,4\n2,20,off,5\n3,NA,NA,6", "Heat: 10, 20|Lid: on, off|Load: 4, 5, 6")]
    [InlineData("Factor,Level 1,Level 2,Level 3\nRegion,EU,APAC,NA\nLoad,1,2,3", "Region: EU, APAC, NA|Load: 1, 2, 3")]
    [InlineData("Load,1,2\n\nOutput,pdf,html\nTotal,10,20", "Load: 1, 2|Output: pdf, html|Total: 10, 20")]
    [InlineData("Os: 7, 10 or later\nLid: on, off", "Os: 7, 10 or later|Lid: on, off")]
    [InlineData(
        "Lid: on/off\nSoak: 1 h or 2 h\nOs: GNU/Linux\nResponse: ok, late",
        "Lid: on, off|Soak: 1 h, 2 h|Response: ok, late"
    )]
    [InlineData(
        "Factor,Low,,High,\n,Coded,Actual,Coded,Actual\nHeat,-1,90,1,95\nSoak,-1,2,1,3",
        "Heat: 90, 95|Soak: 2, 3"
    )]
    [InlineData(
        "<table><tr><th>Factor<th>Low<th>High<tr><td>Cells<td>10<sup>4</sup><td>10<sup>5</sup><tr><td>Heat<td>20<sup>a</sup><td>30<tr><td><sup>a</sup> Room</table>",
        "Cells: 10⁴, 10⁵|Heat: 20, 30"
    )]
    [InlineData("# of passes,1,2\n# Lid,on,off\nLoad,10,20", "# of passes: 1, 2|Load: 10, 20")]
    [InlineData("Factor 1,1,2\nFactor 2,1,2", "Factor 1: 1, 2|Factor 2: 1, 2")]
    [InlineData("Factor,Baseline,Trial\nHeat,10,20\nSoak,3,5", "Heat: 10, 20|Soak: 3, 5")]
    [InlineData("Factor,Levels\nHeat,10|20\nSoak,1|2", "Heat: 10, 20|Soak: 1, 2")]
    [InlineData("Water level,Heat\n1,900\n2,950", "Water level: 1, 2|Heat: 900, 950")]
    [InlineData("No.,Factor,Low,High\n1,Heat,8,9\n2,Soak,3,5\n3,Lid,on,off", "Heat: 8, 9|Soak: 3, 5|Lid: on, off")]
    [InlineData("Factor,Levels\nMax depth,3,6\nType,a,b", "Max depth: 3, 6|Type: a, b")]
    [InlineData("Feed,1,2,mm\npH,5,6,-\nLid,on,off", "Feed: 1, 2|pH: 5, 6|Lid: on, off")]
    [InlineData("Factor,Low,High,,Noise factor,Low,High\nHeat,1,2,,Damp,dry,wet", "Heat: 1, 2|Damp: dry, wet")]
    [InlineData("Factor,Low,High,Mean,Notes\nHeat,1,3,2,not too hot\nSoak,4,8,6", "Heat: 1, 3|Soak: 4, 8")]
    [InlineData("Feed,1,2,mm\nLoad,ca. 5,9,kN", "Feed: 1, 2|Load: ca. 5, 9")]
    public void Levels_that_look_like_something_else_stay_levels(string file, string meant) =>
        Assert.Equal(meant, Understood(Outcome.Piped(file, "build --factor-file -")));

    [Theory]
    [InlineData("Lid,Pot,Fat\nOn,Tin,Oil\nOff,Clay,Lard", "columns", "Lid: On, Off|Pot: Tin, Clay|Fat: Oil, Lard")]
    [InlineData("Lid,On,Off\nPot,Tin,Clay\nFat,Oil,Lard", "rows", "Lid: On, Off|Pot: Tin, Clay|Fat: Oil, Lard")]
    [InlineData("Stage,Level 1,Level 2\nHeat,1,2\nSoak,3,4", "heading", "Heat: 1, 2|Soak: 3, 4")]
    [InlineData("Safety factor,low,high\nHeat,1,2", "no-heading", "Safety factor: low, high|Heat: 1, 2")]
    [InlineData("Heat,1,2,clicks\nSoak,3,4,turns", "units", "Heat: 1, 2|Soak: 3, 4")]
    [InlineData("Heat,1,2,boost\nSoak,3,4,night", "no-units", "Heat: 1, 2, boost|Soak: 3, 4, night")]
    [InlineData("Kipengele,Kipimo,Chini,Juu\nHeat,°C,90,95\nSoak,h,1,2", "heading", "Heat: 90, 95|Soak: 1, 2")]
    [InlineData("Spice,Low,High\nSalt,1,2\nMace,3,4\nDill,5,6", "heading", "Salt: 1, 2|Mace: 3, 4|Dill: 5, 6")]
    [InlineData("Soak,5,10,min\nLid,on,off", "units", "Soak: 5, 10|Lid: on, off")]
    [InlineData("Factor,Level 1,Level 2,Levle 3\nHeat,1,2,3\nSoak,4,6", "no-remarks", "Heat: 1, 2, 3|Soak: 4, 6")]
    [InlineData("Factor,Low,High,Cost\nHeat,1,2,3\nSoak,4,6,9", "remarks", "Heat: 1, 2|Soak: 4, 6")]
    public void An_ambiguous_file_is_refused_with_the_option_that_settles_it(string file, string option, string meant)
    {
        Outcome.Piped(file, "build --factor-file -").Refuses(2, $"--factor-layout {option}");
        Assert.Equal(meant, Understood(Outcome.Piped(file, $"build --factor-file - --factor-layout {option}")));
    }

    [Theory]
    [InlineData("\n\nGlaze: matt / gloss", "Line 5: \"Glaze: matt / gloss\" may be a factor")]
    [InlineData("\nOutput,type,value\nLoad,5,6", "Line 5: \"Load 5 6\" may be a factor")]
    [InlineData("\n\nNever high heat with a long soak", "may be a rule")]
    [InlineData("\n\n[Heat] > 1", "may be a rule")]
    [InlineData(",only if Heat = 1", "Line 3: \"Soak: only if Heat = 1\" may be a rule")]
    public void What_may_bear_on_the_design_is_skipped_only_when_called_a_remark(string end, string cause)
    {
        string file = "Factor,Low,High,Notes\nHeat,1,2\nSoak,3,4" + end;
        Outcome.Piped(file, "build --factor-file -").Refuses(2, cause);
        Assert.Equal(
            "Heat: 1, 2|Soak: 3, 4",
            Understood(Outcome.Piped(file, "build --factor-file - --factor-layout remarks"))
        );
    }

    [Theory]
    [InlineData("Factor,Low,High;Damp,dry,wet", "further factors")]
    [InlineData("Limits;Lid must be on at full heat", "may be a rule")]
    public void A_further_sheet_of_factors_or_rules_is_asked_about(string sheet, string cause)
    {
        byte[] book = Workbooks.Make(("List", "Factor,Low,High;Heat,1,2;Lid,on,off"), ("More", sheet));
        Outcome.Piped(book, "build --factor-file -").Refuses(2, cause);
        Outcome.Piped(book, "build --factor-file - --factor-layout remarks").Exits(0);
    }

    [Fact]
    public void A_program_gets_the_study_its_rules_and_the_notes()
    {
        using var folder = new Scratch();
        const string model = "Os: Linux, Mac\nShell: bash, zsh\nCpu: arm\nIF [Os] = \"Mac\" THEN [Shell] = \"zsh\";";
        foreach (FactorFile file in (FactorFile[])[FactorFile.Parse(model), FactorFile.Load(folder.Write("m", model))])
        {
            Assert.Equal(["Os=Linux,Mac", "Shell=bash,zsh"], file.Study.Factors.Select(each => each.ToString()));
            Assert.Equal(model.Split('\n')[^1], Assert.Single(file.Study.Rules).ToString());
            Assert.Contains("'Cpu'", Assert.Single(file.Notes), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_program_is_told_what_it_cannot_read()
    {
        using var folder = new Scratch();
        File.WriteAllBytes(folder["f.xlsx"], Workbooks.Make(("List", "Heat,1,2")));
        Assert.Matches("Workbook.LoadFactors", Fault(() => FactorFile.Load(folder["f.xlsx"])));
        Assert.Equal("There is no such file.", Fault(() => FactorFile.Load(folder["none"])));
        Assert.Equal("Two factors are named 'Os'.", Fault(() => FactorFile.Parse("Os: a, b\nOS: c, d")));
        Assert.Throws<ArgumentException>(() => FactorFile.Parse("A,1,2", FactorLayout.Rows | FactorLayout.Columns));

        static string Fault(Func<FactorFile> read) => Assert.Throws<ArrayFormatException>(read).Message;
    }

    [Theory]
    [InlineData("*", "abc abd bcb b")]
    [InlineData("B", "b")]
    [InlineData("ab?", "abc abd")]
    [InlineData("b*b", "bcb")]
    [InlineData("*b*c*", "abc bcb")]
    [InlineData("a.c", "")]
    public void A_pattern_allows_the_values_that_are_like_it(string pattern, string allowed)
    {
        var file = FactorFile.Parse($"W: abc, abd, bcb, b\n[W] LIKE \"{pattern}\";");
        var rule = new StudyRules(file.Study, file.Study.Factors).Conditions().Single();
        Assert.Equal(
            allowed,
            string.Join(" ", file.Study.Factors[0].Levels.Where((_, at) => rule.Judge([at]) == true))
        );
    }

    [Theory]
    [InlineData(1251, "cp1251", "Нагрев: 1, 2|Глина: белая, серая")]
    [InlineData(936, "GBK", "温度: 1, 2|材料: 白土, 红土")]
    [InlineData(932, "shift_jis", "Heat: 1, 2|Clay: ソフト, ハード")]
    [InlineData(949, "euc-kr", "온도: 1, 2|재료: 백토, 적토")]
    [InlineData(1250, "1250", "Prąd: 1, 2|Glina: biała, żółta")]
    public void A_legacy_code_page_is_never_guessed_wrong_and_is_read_when_named(int page, string name, string meant)
    {
        byte[] file = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(meant.Replace('|', '\n'));
        Outcome.Piped(file, "build --factor-file -").Refuses(2, "--encoding");
        Assert.Equal(meant, Understood(Outcome.Piped(file, $"build --factor-file - --encoding {name}")));
    }

    [Fact]
    public void Western_text_is_read_with_a_note()
    {
        Outcome read = Outcome.Piped(Encoding.Latin1.GetBytes("Größe;1;2\nSaison;été;hiver"), "build --factor-file -");
        Assert.Equal("Größe: 1, 2|Saison: été, hiver", Understood(read));
        Assert.Contains("Windows-1252", read.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_is_read_as_its_CSV_would_be() =>
        Assert.Equal(
            "Heat: 1, 2|Lid: on, off",
            Understood(
                Outcome.Piped(
                    Workbooks.Make(("Cover", "Trial 7"), ("List", "Factor,Low,High;Heat,1,2;Lid,on,off")),
                    "build --factor-file -"
                )
            )
        );

    [Theory]
    [InlineData("Factor,Low,High,Unit\nHeat,1,2,3,K", "Line 2, column 5: This cell has no heading")]
    [InlineData("Heat,1,2\nSoak;3;4\nLid,on,off", "Line 2")]
    [InlineData("Os: a (5), b\nLid: on, off", "Weights steer")]
    [InlineData("Os: a, ~b\nLid: on, off", "negative value")]
    [InlineData("Os: a | b\nLid: on, off", "an alias")]
    [InlineData("Speed: 800, 1,200\nLid: on, off", "inside numbers")]
    [InlineData("Bar: 1,5, 2,0\nLid: on, off", "inside numbers")]
    [InlineData("A;Heat;°C;900;950\nB;Soak", "needs at least two levels")]
    [InlineData("name,low,high,n_levels\nHeat,1,2,2\nSoak,4,8,3", "Line 3: This factor is to have 3 levels")]
    [InlineData("Speed: 800, 1,200 rpm\nLid: on, off", "inside numbers")]
    [InlineData("{\"Heat\": [1, 2], \"Soak\": [3, 4]}", "The file is JSON")]
    public void What_cannot_be_read_is_refused_by_name(string file, string cause) =>
        Outcome.Piped(file, "build --factor-file -").Refuses(2, cause);

    private static string Understood(Outcome read)
    {
        string[] factors =
        [
            .. read.Exits(0)
                .Error.Split('\n')
                .Where(line => line.StartsWith("  ", StringComparison.Ordinal))
                .Select(line => line.Trim()),
        ];
        Assert.All(factors, factor =>
            Assert.Contains(factor[..factor.LastIndexOf(':')], read.Text.Split('\n')[0], StringComparison.Ordinal)
        );
        return string.Join("|", factors);
    }
}
