namespace OaGen.Generator.Tests;

public class CatalogTests
{
    private static readonly string Mine = Tables.Entry("mine", "../tables/a.txt");

    [Theory]
    [InlineData("mine")]
    [InlineData("MY table")]
    [InlineData("n12-2^4-3^1")]
    public void An_entry_is_declared_by_any_of_its_names_and_shadows_a_built_in_one(string name) =>
        Assert.Equal(
            Tables.L4Cells,
            With(Mine + "aliases = my-table; n12-2^4-3^1\n", $"Catalog = \"{name}\"").Load("Design").Table
        );

    [Fact]
    public void An_entrys_proved_properties_become_members()
    {
        var array = OrthogonalArray.Create(new ArrayRequest(9, 3, 3) { Resolvable = 1 });
        string entry =
            $"[blocks]\nruns = 9\nlevels = 3^3\nresolvable = 1\nrecipe = {array.Recipe}\nsha256 = {array.Sha256}\norigin = A test\n";
        Assert.Equal(
            3,
            With(entry, "n: 9, Catalog = \"blocks\", Storage = TableStorage.Runtime")
                .Load("Design")
                .Part("Block", 2)
                .Length
        );
    }

    [Fact]
    public void An_origin_stays_text()
    {
        const string origin = "</code> & \"quoted\" \\ */ \u2028 class X { }";
        Consumer app = With(Mine.Replace("A test", origin, StringComparison.Ordinal), "Catalog = \"mine\"");
        Assert.EndsWith(origin, app.Load("Design").Certificate.Derivation[0], StringComparison.Ordinal);
        Assert.Contains("</code> & \"quoted\"", app.Hover("Design").Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("Catalog = \"mine\"")]
    public void One_changed_cell_is_one_error_in_the_table_whether_the_entry_is_used_or_not(string? arguments)
    {
        Diagnostic error = With(Mine, arguments)
            .Write("tables/a.txt", "0 0 0\n0 1 1\n1 0 1\n1 1 1\n")
            .Reports("OAG008", "1", "[mine]", "run 4, column 3");
        Assert.Equal("/app/tables/a.txt: (3,4)-(3,5)", error.Location.GetLineSpan().ToString());
    }

    [Theory]
    [InlineData("runs = 4", "runs = 8", "OAG008", "runs = 8", "4 runs, not 8")]
    [InlineData("origin", "slices = 2\norigin", "OAG007", "slices = 2", "[mine]")]
    [InlineData("sha256 =", "# sha256 =", "OAG006", "[mine]", "Add the line: sha256 = ")]
    [InlineData("a.txt", "b.txt", "OAG010", "file = ../tables/b.txt", "Include=\"tables/b.txt\"")]
    [InlineData("file = ../tables/a.txt", "recipe = F(2)", "OAG007", "recipe = F(2)")]
    [InlineData("levels", "levles", "OAG013", "levles = 2^3", "Did you mean \"levels\"")]
    public void A_false_or_malformed_entry_is_an_error_on_its_line(
        string right,
        string wrong,
        string id,
        string at,
        params string[] says
    ) => With(Mine.Replace(right, wrong, StringComparison.Ordinal)).Reports(id, at, says);

    [Fact]
    public void A_valid_table_with_another_hash_is_an_error_on_the_hash() =>
        With(Mine)
            .Write("tables/a.txt", "0 1 1\n0 0 0\n1 0 1\n1 1 0\n")
            .Reports("OAG006", $"sha256 = {Tables.L4Hash}", "not the pinned");

    [Fact]
    public void A_later_format_version_is_refused() =>
        new Consumer("").Write("a.oacatalog", "oagen-catalog 2\n").Reports("OAG013", "oagen-catalog 2", "version 2");

    [Fact]
    public void One_name_in_two_catalogs_is_an_error_that_names_both_places() =>
        With(Mine)
            .Write("lab/z.oacatalog", Tables.Catalog(Tables.Entry("MINE", "../tables/a.txt")))
            .Reports("OAG014", "[MINE]", "line 2 of lab/a.oacatalog");

    [Fact]
    public void A_catalog_that_the_project_lists_twice_counts_once() =>
        Assert.Empty(With(Mine).Write("lab/./a.oacatalog", Tables.Catalog(Mine)).Generate());

    [Fact]
    public void A_misspelt_name_gets_the_users_entries_as_suggestions() =>
        With(Mine, "Catalog = \"mien\"").Reports("OAG015", "Catalog = \"mien\"", "\"mine\"");

    [Fact]
    public void A_declarations_own_claims_about_an_entry_are_checked() =>
        With(Mine, "m: 4, Catalog = \"mine\"").Reports("OAG008", "m: 4", "3 factors, not 4");

    [Theory]
    [InlineData("Catalog = \"mine\", Columns = \"3,1\"", "00 10 11 01")]
    [InlineData("4, 2, 2, Catalog = \"L4\", Columns = \"2-3\", Storage = TableStorage.Runtime", "00 11 01 10")]
    [InlineData("Recipe = \"factorial(2, 2)\", Columns = \"2,1\"", "00 10 01 11")]
    public void Columns_picks_from_a_named_table(string arguments, string rows) =>
        Assert.Equal(
            rows.Split(' '),
            With(Mine, arguments).Load("Design").Rows.Select(row => string.Concat(row))
        );

    [Theory]
    [InlineData("Catalog = \"mine\", Columns = \"4\"", "OAG007", "Columns = \"4\"", "from 1 up to 3")]
    [InlineData("t: 3, Catalog = \"L8\", Columns = \"1-3\"", "OAG008", "t: 3", "strength 2, not 3")]
    [InlineData("Catalog = \"mien\", Columns = \"1\"", "OAG015", "Catalog = \"mien\"", "\"mine\"")]
    public void Picked_columns_must_be_there_and_meet_the_claims(string arguments, string id, string at, string says) =>
        With(Mine, arguments).Reports(id, at, says);

    [Fact]
    public void A_request_that_only_an_entry_meets_is_told_how_to_use_it()
    {
        var array = OrthogonalArray.Create(729, 14, 3, 4);
        string entry =
            $"[wide]\nruns = 729\nlevels = 3^14\nrecipe = {array.Recipe}\nsha256 = {array.Sha256}\norigin = A test\n";
        const string advice = "Catalog = \"wide\" and Columns = \"1-13\"";
        Diagnostic error = With(entry, "729, 13, 3, 4, Edition = 1").Reports("OAG004", "13", advice);
        Assert.Contains("Catalog = \"wide\", Columns = \"1-13\"", error.Properties.Values);
        Assert.Empty(With(entry, "729, 13, 3, 4, Catalog = \"wide\", Columns = \"1-13\"").Generate());
    }

    private static Consumer With(string entry, string? arguments = null) =>
        new Consumer(arguments is null ? "" : $"[OrthogonalArray({arguments})] static partial class Design {{ }}")
            .Write("lab/a.oacatalog", Tables.Catalog(entry))
            .Write("tables/a.txt", Tables.L4);
}
