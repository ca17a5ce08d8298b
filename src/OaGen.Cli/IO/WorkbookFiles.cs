using System.Runtime.CompilerServices;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>
/// The calls that read and write workbooks. A method that names another assembly loads it whichever branch it takes,
/// so these stand apart, and a verb that meets no workbook starts without OaGen.Analysis.
/// </summary>
internal static class WorkbookFiles
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<Sheet> Read(ArraySegment<byte> bytes) => WorkbookReader.Read(bytes, out _);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (Func<List<RawTable>> Tables, string? StudyJson) Open(ArraySegment<byte> bytes) =>
        Workbook.Open(bytes, null);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(Stream stream, RunSheet sheet) => Workbook.Write(stream, sheet);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(Stream stream, string[] names, DesignMatrix matrix) =>
        WorkbookWriter.Write(
            stream,
            [.. names.Select(name => (name, 3))],
            matrix.Runs,
            Enumerable
                .Range(0, matrix.Runs)
                .Select(run => matrix.Run(run).ToArray().Select(level => (object)(int)level))
        );
}
