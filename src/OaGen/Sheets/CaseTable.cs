namespace OaGen.Studies;

/// <summary>Cases for a script: every parameter, constants too, with its exact values, and no other column.</summary>
internal sealed class CaseTable
{
    private readonly List<string> names;
    private readonly IEnumerable<List<string>> rows;

    /// <param name="study">The study.</param>
    /// <param name="cases">The label of each of its factors, for each case.</param>
    public CaseTable(Study study, IEnumerable<IEnumerable<string>> cases)
    {
        names = WithConstants(study.Factors.Select(factor => factor.Name), constant => constant.Name);
        rows = cases.Select(
            (labels, row) => WithConstants(labels, constant => CaseLabels.InTurn(study, constant, 0, row, row))
        );

        List<string> WithConstants(IEnumerable<string> cells, Func<Factor, string> cell)
        {
            List<string> all = [.. cells];
            foreach ((int place, Factor constant) in study.Constants)
            {
                all.Insert(Math.Max(0, Math.Min(place, all.Count)), cell(constant));
            }

            return all;
        }
    }

    /// <summary>The cases of a planned sheet, whose factors stand just before its responses.</summary>
    public static CaseTable Of(RunSheet sheet)
    {
        (Study study, SheetGrid grid) = (sheet.Study, sheet.Grid);
        int first = grid.Headings.Length - study.Responses.Count - study.Factors.Count;
        return new(
            study,
            grid.Rows(Cell.Plain)
                .Select(row => row.Skip(first).Take(study.Factors.Count).Select(cell => cell.ToString()))
        );
    }

    /// <summary>The one case of a model whose parameters all have one value.</summary>
    /// <exception cref="OrthogonalArrayException">It breaks a rule.</exception>
    public static CaseTable OfConstants(Study study) =>
        new StudyRules(study, []).Conditions().TrueForAll(rule => rule.Judge(Array.Empty<int>()) == true)
            ? new(
                study,
                [
                    [],
                ]
            )
            : throw new OrthogonalArrayException(
                new Refusal(RefusalKind.Impossible, Argument.Rule, "The model has one case, and the rules forbid it.")
            );

    /// <summary>As PICT prints them. No label holds a tab or a line break.</summary>
    public void WriteTsv(TextWriter text) => Write(text, row => string.Join("\t", row));

    public void WriteCsv(TextWriter text, CsvStyle style) => Write(text, style.Row);

    /// <summary>A list with an object for each case, whose values are texts.</summary>
    public void WriteJson(TextWriter text)
    {
        string before = "[\n";
        foreach (List<string> row in rows)
        {
            text.Write(before + Json.Object(names.Zip(row, (name, label) => (name, (Json?)label))));
            before = ",\n";
        }

        text.Write("\n]\n");
    }

    private void Write(TextWriter text, Func<List<string>, string> line)
    {
        foreach (List<string> row in rows.Prepend(names))
        {
            text.Write(line(row) + "\n");
        }
    }
}
