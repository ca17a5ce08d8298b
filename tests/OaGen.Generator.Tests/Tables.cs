using System.Security.Cryptography;

namespace OaGen.Generator.Tests;

/// <summary>Small tables and catalogs as users write them.</summary>
internal static class Tables
{
    public const string L4 = "0 0 0\n0 1 1\n1 0 1\n1 1 0\n";

    public const string L9 = """
        Run,Primer,Passes,Cure,Nozzle
        1,acrylic,1,20,fan
        2,acrylic,2,40,cone
        3,acrylic,3,60,jet
        4,epoxy,1,40,jet
        5,epoxy,2,60,fan
        6,epoxy,3,20,cone
        7,zinc,1,60,cone
        8,zinc,2,20,jet
        9,zinc,3,40,fan
        """;

    public static readonly byte[] L4Cells = [0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 0];

    public static readonly string L4Hash = Convert.ToHexStringLower(SHA256.HashData(L4Cells));

    public static string Catalog(params string[] entries) => "oagen-catalog 1\n" + string.Concat(entries);

    public static string Entry(string name, string file) =>
        $"[{name}]\nruns = 4\nlevels = 2^3\nfile = {file}\nsha256 = {L4Hash}\norigin = A test\n";
}
