using System.CommandLine;
using System.Text;
using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary><c>oagen plot</c>: draws the two-dimensional projections of an array or a hypercube.</summary>
internal sealed class PlotCommand : Command
{
    private readonly Terminal terminal;
    private readonly RequestFlags request;
    private readonly HypercubeFlags hypercube;
    private readonly Argument<string[]> file = new("FILE")
    {
        Description =
            "An array, or a hypercube from 'oagen sample'; - reads standard input. Leave it out to draw what the flags "
                + "ask for.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<bool> sample = Flags.Switch(
        "--sample",
        "Draw the hypercube that 'oagen sample' writes for these flags, not the array."
    );
    private readonly Option<string> columns = Flags.Text(
        "--columns",
        "LIST",
        "The columns to draw, by number or name, such as 2,5-7. The default is the first four."
    );
    private readonly Option<string> output = Flags.Output();

    public PlotCommand(Terminal terminal)
        : base(
            "plot",
            "Draw every pair of some columns as SVG, with the grid, and slices by colour. Beside a file, -s, --slices "
                + "and --nested-runs describe it."
        )
    {
        this.terminal = terminal;
        Add(file);
        request = new RequestFlags(this, terminal);
        Add(sample);
        hypercube = new HypercubeFlags(this, request, terminal);
        Add(columns);
        Add(output);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        FileExtensions.Require(parsed.GetValue(output), "svg", "Name it .svg.");
        byte[] svg = Encoding.UTF8.GetBytes(Draw(parsed));
        OutputFiles.Write(terminal, (parsed.GetValue(output), stream => stream.Write(svg)));
    }

    private string Draw(ParseResult parsed)
    {
        try
        {
            return Choose(parsed).ToSvg();
        }
        catch (AnalysisException failure)
        {
            throw new ToolException(failure.Message);
        }
    }

    private Picture Choose(ParseResult parsed)
    {
        ArrayRequest asked = request.Read(parsed);
        string? list = parsed.GetValue(columns);
        bool choosesPoints = parsed.GetValue(sample) || hypercube.ChoosesPoints(parsed);
        return parsed.Operands(file) switch
        {
            [] when !request.IsGiven(parsed) => throw new ToolException(
                "Give a file to draw, or describe an array, as in: oagen plot -m 4 -s 3 --sample -o plot.svg"
            ),
            [_, _, ..] => throw new ToolException("A plot shows one file."),
            [] when choosesPoints || hypercube.Ranges(parsed).Length > 0 || !request.NamesArray(parsed) => OfPoints(
                hypercube.Read(parsed),
                list
            ),
            [] => OfArray(request.BuildSeeded(parsed, asked), list),
            _ when choosesPoints || asked is not { Catalog: null, Recipe: null } => throw new ToolException(
                "A file is drawn as it is, so --sample, --centered, --input, --criterion, --catalog and --recipe "
                    + "make no sense beside it."
            ),
            [string path] => PictureFile.Read(path, terminal, list, asked, hypercube.Ranges(parsed)),
        };
    }

    private static Picture OfArray(OrthogonalArray array, string? list) =>
        Picture.Of(array.Matrix, array.Certificate, list) with { MustBeWhole = true };

    private static Picture OfPoints(SampledPoints points, string? list) =>
        Picture.Of(
            points.Cube,
            [.. points.Study.Factors.Select(input => (input.Name, SampledPoints.ChoicesOf(input)))],
            list
        );
}
