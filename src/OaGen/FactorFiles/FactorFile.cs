using System.Text;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>The factors and rules in a table (CSV, Markdown or HTML), a typed list or a PICT model.</summary>
public sealed class FactorFile
{
    private FactorFile(FactorList list, Factor[] further)
    {
        Study = list.ToStudy(further);
        Notes = list.Notes.AsReadOnly();
    }

    /// <summary>A study of the file's factors, with its rules.</summary>
    public Study Study { get; }

    /// <summary>What was skipped or assumed, one sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Reads a text file. One named .pict is a PICT model. Only a legacy code page needs an <paramref
    /// name="encoding"/>.
    /// </summary>
    /// <exception cref="ArrayFormatException">The file cannot be read, or can be read in several ways.</exception>
    public static FactorFile Load(string path, FactorLayout layout = FactorLayout.None, Encoding? encoding = null) =>
        Read(InputFile.Bytes(Guard.NotNull(path)), Named(path, layout), encoding, isSuite: false);

    /// <summary>Reads the text of a factor file.</summary>
    /// <exception cref="ArrayFormatException">The text cannot be read, or can be read in several ways.</exception>
    public static FactorFile Parse(string text, FactorLayout layout = FactorLayout.None)
    {
        Limits.RequireFileSize(Guard.NotNull(text).Length);
        return new(ReadText(text.TrimStart('\uFEFF'), FactorLayouts.Checked(layout), isSuite: false, []), []);
    }

    /// <summary>The layout that was said, or else the one that a file's name says.</summary>
    internal static FactorLayout Named(string path, FactorLayout said) =>
        said == FactorLayout.None && path.EndsWith(".pict", StringComparison.OrdinalIgnoreCase)
            ? FactorLayout.Pict
            : said;

    /// <summary>
    /// Reads a text file's bytes, for a test suite or for any design. The further factors follow its own, and its rules
    /// may name them.
    /// </summary>
    internal static FactorFile Read(
        ArraySegment<byte> bytes,
        FactorLayout layout,
        Encoding? encoding,
        bool isSuite,
        params Factor[] further
    )
    {
        if (InputFile.IsWorkbook(bytes))
        {
            throw new ArrayFormatException(
                "The file is a workbook. Read it with Workbook.LoadFactors, of the package OaGen.Analysis."
            );
        }

        DecodedText decoded = TextDecoder.Decode(bytes, encoding);
        TextDecoder.RequireText(decoded.Text);
        if (decoded.IsGarbled)
        {
            throw new ArrayFormatException(
                "The file's encoding is not UTF-8, and its bytes do not name their code page. Give --encoding with "
                    + "windows-1251 (Cyrillic), windows-1250, gbk, big5, shift_jis, cp949 (Korean) or another."
            );
        }

        FactorList list = ReadText(decoded.Text, FactorLayouts.Checked(layout), isSuite, further);
        if (decoded.Guess is not null)
        {
            list.Notes.Insert(0, decoded.Guess.Text);
        }

        return new(list, further);
    }

    /// <summary>Reads the sheets of a workbook.</summary>
    internal static FactorFile Read(IReadOnlyList<Sheet> sheets, FactorLayout layout, params Factor[] further) =>
        layout == FactorLayout.Pict
            ? throw new ArrayFormatException("The file is a workbook, and a PICT model is text.")
            : new(FactorTable.Read(sheets, FactorNumbers.Workbook, FactorLayouts.Checked(layout)), further);

    private static FactorList ReadText(string text, FactorLayout layout, bool isSuite, Factor[] further)
    {
        if (layout != FactorLayout.Pict && HtmlTables.Read(text) is { } sheets)
        {
            return FactorTable.Read(sheets, '\t', layout);
        }

        var source = new Source(text, default);
        if (source.Lines.Count == 0)
        {
            throw FactorList.NoFactors();
        }

        ModelSections.RefuseOthers(source);
        return layout switch
        {
            FactorLayout.Pict => PictModel.Read(source),
            FactorLayout.None => new ModelChoice(source, AsList, AsTable, further).Read(isSuite),
            FactorLayout.Remarks => AsList() ?? AsTable(),
            _ => AsTable(),
        };

        FactorList? AsList() => TypedList.Read(source)?.Checked(layout);

        FactorList AsTable()
        {
            (List<FactorRow> rows, char separator) = FactorGrid.Cut(source);
            return FactorTable.Read(rows, separator, layout).Checked(layout);
        }
    }
}
