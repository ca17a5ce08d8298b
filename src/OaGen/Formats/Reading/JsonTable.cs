namespace OaGen.Formats;

/// <summary>
/// Reads OaGen's JSON, or a bare list of rows as JSON, Python or NumPy prints it. The rows are cut in place and only
/// the other members become a <see cref="Json"/> tree, which would cost a hundred bytes a cell.
/// </summary>
internal static class JsonTable
{
    public static List<RawTable>? Read(Source source)
    {
        string text = source.Text;
        int start = Splitter.SkipBlanks(text, 0, text.Length);
        char second = At(text, Splitter.SkipBlanks(text, start + 1, text.Length));
        if (text[start] == '[' && second == '[')
        {
            Rows list = Rows(source, start, out int after);
            return Splitter.SkipBlanks(text, after, text.Length) is int rest && rest < text.Length
                ? throw new ArrayFormatException("Text follows the list of rows.", source.LineAt(rest))
                : [new RawTable(source, list, list[0].Cells.Length) { OnlyFactors = true }];
        }

        if (text[start] != '{' || second is not ('"' or '}'))
        {
            return null;
        }

        int open = RowsMember(text, start);
        if (open < 0)
        {
            _ = Json.Parse(text);
            throw new ArrayFormatException(
                "The JSON has no member \"rows\" that lists the runs. A certificate is checked against a table, and is "
                    + "not one itself."
            );
        }

        Rows rows = Rows(source, open, out int end);
        Json json = Json.Parse(
            text.Substring(0, open)
                + "0"
                + new string('\n', source.LineAt(end - 1) - source.LineAt(open))
                + text.Substring(end)
        );
        var stated = new StatedSize("The JSON")
        {
            Runs = json.Find("runs")?.Int32,
            Factors = json.Find("factors")?.Int32,
            Levels = Numbers(json, "levels"),
            InOrder = true,
            Strength = json.Find("balance") is null ? json.Find("strength")?.Int32 : null,
            Sha256 = json.Find("sha256")?.Text,
            Kind = Kind(json),
        };
        return
        [
            new RawTable(source, rows, rows[0].Cells.Length)
            {
                OnlyFactors = true,
                Stated = stated,
                Projection = Numbers(json, "projection"),
            },
        ];
    }

    /// <summary>What the members claim beyond an orthogonal array's size and strength, or null.</summary>
    private static ArrayRequest? Kind(Json json)
    {
        var claims = new ArrayRequest
        {
            Balance = Enum.TryParse(Text("balance"), ignoreCase: true, out LevelBalance balance) ? balance : default,
            Interactions = Text("interactions"),
            Forbid = Text("forbid"),
            Rules = Text("rules"),
            Negative = Text("negative"),
            Strengths = Text("strengths"),
            Strong = Text("strong"),
            Blocks = json.Find("blocks") is { IsNumber: true } blocks ? blocks.Int32 : 0,
        };

        // The strength may be above the one that was asked of the blocks.
        int strength = json.Find("strength") is { IsNumber: true } stated ? stated.Int32 : 2;
        return claims.Strong is not null ? claims
            : claims.IsExperiment ? claims with { Strength = claims.Blocks > 1 ? Math.Min(2, strength) : strength }
            : null;

        string? Text(string name) => json.Find(name) is { IsText: true } member ? member.Text : null;
    }

    private static char At(string text, int at) => at < text.Length ? text[at] : '\0';

    private static int[]? Numbers(Json json, string name) =>
        json.Find(name) is { } list && list != Json.Null ? [.. list.Items.Select(item => item.Int32)] : null;

    /// <summary>The offset of the bracket that opens the outermost object's "rows", or −1.</summary>
    private static int RowsMember(string text, int start)
    {
        for (int at = start, depth = 0; at < text.Length; at++)
        {
            depth +=
                text[at] is '{' or '[' ? 1
                : text[at] is '}' or ']' ? -1
                : 0;
            if (text[at] == '"')
            {
                bool isRows = depth == 1 && text.AsSpan(at).StartsWith("\"rows\"".AsSpan(), StringComparison.Ordinal);
                at = EndOfString(text, at);
                if (isRows && Splitter.SkipBlanks(text, at + 1, text.Length) is int colon && At(text, colon) == ':')
                {
                    int open = Splitter.SkipBlanks(text, colon + 1, text.Length);
                    return At(text, open) == '[' ? open : -1;
                }
            }
        }

        return -1;
    }

    private static int EndOfString(string text, int at)
    {
        for (at++; at < text.Length && text[at] != '"'; at++)
        {
            at += text[at] == '\\' ? 1 : 0;
        }

        return at;
    }

    private static Rows Rows(Source source, int open, out int end)
    {
        string text = source.Text;
        Rows rows = [];
        int at = Splitter.SkipBlanks(text, open + 1, text.Length);
        while (At(text, at) == '[')
        {
            int start = at + 1,
                length = text.AsSpan(start).IndexOfAny('[', ']');
            if (length < 0 || text[start + length] == '[')
            {
                throw new ArrayFormatException("The row is not closed by ']'.", source.LineAt(at));
            }

            BracketedRows.Add(rows, BracketedRows.Cut(source, new Extent(start, length)));
            at = Splitter.SkipBlanks(text, start + length + 1, text.Length);
            at = At(text, at) == ',' ? Splitter.SkipBlanks(text, at + 1, text.Length) : at;
        }

        end = at + 1;
        return At(text, at) != ']'
                ? throw new ArrayFormatException(
                    "Expected a row in brackets, or the ']' that ends the rows.",
                    source.LineAt(at)
                )
            : rows.Count == 0 || rows[0].Cells.Length == 0
                ? throw new ArrayFormatException("The list of rows is empty.", source.LineAt(at))
            : rows;
    }
}
