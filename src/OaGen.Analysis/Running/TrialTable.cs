using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>The rows to be run, as text, with a column for each response. The status is no part of them.</summary>
internal sealed class TrialTable
{
    /// <summary>A row is kept as one string, which takes a fraction of the memory of one for each cell.</summary>
    private const char Between = '\0';

    private readonly string[] rows;

    /// <param name="headings">The columns. A response that is not among them is added.</param>
    /// <param name="cells">The rows from the top down.</param>
    /// <param name="responses">What is measured. With none, a run passes or fails.</param>
    /// <param name="memory">The study of the rows, if they have one.</param>
    /// <param name="shard">Keeps run K and every N-th after it, in run order.</param>
    public TrialTable(
        string[] headings,
        IEnumerable<string[]> cells,
        string[] responses,
        SheetMemory? memory,
        (int K, int N) shard
    )
    {
        PlannedRuns.RequireResponses(responses, memory?.Study.Factors ?? []);

        // The analysis of the shards can name missing runs only by their numbers.
        if (shard.N > 1 && Array.TrueForAll(RunStatus.Numberings, name => Find(headings, name) < 0))
        {
            headings = [RunStatus.Number, .. headings];
            cells = cells.Select((row, place) => (string[])[Label.Of(place + 1), .. row]);
        }

        Headings = [.. headings, .. responses.Where(name => Find(headings, name) < 0)];
        Responses = Array.ConvertAll(responses, name => Find(Headings, name));
        StatusHeading =
            Array.Find(RunStatus.Headings, name => Find(Headings, name) < 0)
            ?? throw new AnalysisException("The columns Status and RunStatus are both taken. Rename one.");
        Memory = memory is null ? null : memory with { Study = WithResponses(memory.Study) };

        string added = new(Between, Headings.Length - headings.Length);
        rows = [.. cells.Select(row => string.Join(Between, row.Select(cell => cell.Replace(Between, ' '))) + added)];
        Sources = [.. RunOrder().Where((_, place) => place % shard.N == shard.K - 1).Order()];
        rows = Array.ConvertAll(Sources, row => rows[row]);
    }

    public string[] Headings { get; }

    /// <summary>The column of each response.</summary>
    public int[] Responses { get; }

    public string StatusHeading { get; }

    public SheetMemory? Memory { get; }

    /// <summary>The place of each row among all that were given, of which a shard has only some.</summary>
    public int[] Sources { get; }

    public int Count => rows.Length;

    public string[] this[int row] => rows[row].Split(Between);

    /// <summary>The rows by the column RunOrder, or else from the top down.</summary>
    public IEnumerable<int> RunOrder()
    {
        int column = Array.FindIndex(Headings, name => Formats.Headings.Simplify(name) == "runorder");
        IEnumerable<int> all = Enumerable.Range(0, Count);
        return column < 0 ? all : all.OrderBy(row => Label.Value(this[row][column]) ?? double.MaxValue);
    }

    /// <summary>The results in a row's cells, or null unless it has them all.</summary>
    public TrialOutcome? ResultsIn(string[] cells)
    {
        string[] results = Array.ConvertAll(Responses, column => cells[column]);
        return results.Length > 0 && results.All(TrialOutcome.IsResult) ? new TrialOutcome(results) : null;
    }

    /// <summary>A row's cells with its results and its status, each fit for one line.</summary>
    public string[] Filled(int row, TrialOutcome outcome)
    {
        string[] cells = [.. this[row].Select(Wording.Printable), outcome.Status];
        for (int response = 0; response < Responses.Length; response++)
        {
            cells[Responses[response]] = outcome.IsDone ? outcome.Results[response] : "";
        }

        return cells;
    }

    /// <summary>The sheet of the rows that have an outcome.</summary>
    public SheetGrid Grid(TrialOutcome?[] outcomes)
    {
        int[] ended = [.. Enumerable.Range(0, Count).Where(row => outcomes[row] is not null)];
        string[] headings = [.. Headings.Select(Wording.Printable), StatusHeading];
        return new(headings, ended.Length, spell => ended.Select(row => spell(Filled(row, outcomes[row]!))));
    }

    /// <summary>Case matters only between headings that differ in nothing else.</summary>
    private static int Find(string[] headings, string name) =>
        Array.IndexOf(headings, name) is >= 0 and int exact
            ? exact
            : Array.FindIndex(headings, heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The analysis of the results then needs no flag to find them.</summary>
    private Study WithResponses(Study study) =>
        study with
        {
            Responses = [.. study.Responses.Union(Responses.Select(column => Headings[column]))],
        };
}
