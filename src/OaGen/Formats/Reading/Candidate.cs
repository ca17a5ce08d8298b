namespace OaGen.Formats;

/// <summary>One way to read a file, with the named evidence for it and against it.</summary>
internal sealed class Candidate<T>(T reading)
{
    private readonly List<(int Weight, string Reason)> evidence = [];

    public T Reading => reading;

    public int Weight => evidence.Sum(each => each.Weight);

    /// <summary>What speaks for the reading, as one clause for a message.</summary>
    public string Reasons => Wording.List(evidence.Where(each => each.Weight > 0).Select(each => each.Reason));

    /// <summary>Counts a piece of evidence if it holds. A negative weight speaks against the reading.</summary>
    public Candidate<T> Weigh(bool holds, int weight, string reason)
    {
        if (holds)
        {
            evidence.Add((weight, reason));
        }

        return this;
    }
}

internal static class Candidate
{
    /// <summary>
    /// The heaviest candidate, followed by those that are less than a margin lighter. One alone has won, and between
    /// several the user must be asked. Equal ones keep their order.
    /// </summary>
    public static Candidate<T>[] Leading<T>(IEnumerable<Candidate<T>> candidates, int margin = 1)
    {
        Candidate<T>[] ranked = [.. candidates.OrderByDescending(each => each.Weight)];
        return Array.FindAll(ranked, each => ranked[0].Weight - each.Weight < margin);
    }
}
