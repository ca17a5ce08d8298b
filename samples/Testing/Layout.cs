namespace Testing;

/// <summary>The code under test: how many columns of text a page gets.</summary>
public static class Layout
{
    public static int ColumnWidth(Setup setup) => (setup.Language == "de-DE" ? 300 : 260) + (setup.Touch ? 20 : 0);

    public static int Scrollbar(Setup setup) => setup.Os == Os.Mac || setup.Touch ? 0 : 17;

    public static int Columns(Setup setup) => (setup.Width - Scrollbar(setup)) / ColumnWidth(setup);
}
