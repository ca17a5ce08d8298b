namespace OaGen.Recipes;

/// <summary>An entry of the built-in catalog, as the step <c>catalog(name)</c>.</summary>
internal sealed class StoredArray(Listing listing, Func<string, Step> parse)
{
    public const string StepName = "catalog";

    public Listing Listing => listing;

    /// <summary>The entry's recipe, or null if it has a table.</summary>
    public Step? Definition =>
        field ?? (listing.Claims.Recipe is string recipe ? Once.Keep(ref field, parse(recipe)) : null);

    public Step Step => field ?? Once.Keep(ref field, MakeStep());

    private Step MakeStep() =>
        new(
            StepName,
            [listing.Name],
            listing.Claims.Runs,
            listing.Levels,
            listing.Origin,
            Definition?.Build ?? ((_, columns) => ReadTable().SelectColumns(columns).Cells)
        )
        {
            Definition = Definition,
        };

    /// <summary>A built-in table is its levels, from 0, each followed by one space or line break.</summary>
    private DesignMatrix ReadTable()
    {
        var cells = new byte[listing.Claims.Runs * listing.Levels.Columns];
        int at = 0;
        foreach (byte character in Shelf.Resource(listing.File!))
        {
            if (character >= '0')
            {
                cells[at] = (byte)((10 * cells[at]) + character - '0');
            }
            else if (character != '\r')
            {
                at++;
            }
        }

        return new DesignMatrix(cells, listing.Levels.ToArray());
    }
}
