namespace OaGen;

/// <summary>Why a request gave no array.</summary>
public enum RefusalKind
{
    /// <summary>An argument is out of range or malformed, or two make no sense together.</summary>
    Invalid,

    /// <summary>The array, or the work to verify it, is past a stated limit.</summary>
    PastLimit,

    /// <summary>A proved bound shows that no such array exists.</summary>
    Impossible,

    /// <summary>No construction in OaGen reaches the array. It may exist.</summary>
    Unknown,

    /// <summary>The table does not have a property claimed for it.</summary>
    FalseClaim,

    /// <summary>The table is valid, but its SHA-256 is not the pinned one.</summary>
    HashDiffers,
}

/// <summary>What was asked, why it fails, and what to ask instead.</summary>
public sealed class Refusal
{
    internal Refusal(RefusalKind kind, Argument argument, Sentence sentence)
    {
        Kind = kind;
        Argument = argument;
        Sentence = sentence;
    }

    /// <summary>The kind of failure.</summary>
    public RefusalKind Kind { get; }

    /// <summary>The explanation, ending with the witness, or the nearest requests in the attribute's syntax.</summary>
    public string Message => Explain(Spelling.Attribute);

    /// <summary>For impossible and unknown arrays, the nearest requests that work.</summary>
    public IReadOnlyList<ArrayRequest> Nearest { get; internal init; } = [];

    /// <summary>For a false claim about counts, the count that is wrong.</summary>
    public Witness? Witness { get; internal init; }

    /// <summary>The argument most at fault.</summary>
    internal Argument Argument { get; }

    /// <summary>The explanation without the witness and the nearest requests.</summary>
    internal Sentence Sentence { get; }

    /// <summary>The same, as the attribute spells it.</summary>
    internal string Reason => Sentence.ToString();

    /// <summary>Whether a table was found, and is not what was claimed.</summary>
    internal bool IsFalse => Kind is RefusalKind.FalseClaim or RefusalKind.HashDiffers;

    /// <summary>Whether the limit that was passed is the one on a table's cells.</summary>
    internal bool IsPastCells { get; private init; }

    /// <summary>For a false claim of coverage, the first of the combinations that are missing.</summary>
    internal IReadOnlyList<Setting[]> Missing { get; init; } = [];

    /// <summary>For a hash that differs, the certificate of the array that was built.</summary>
    internal Json? Built { get; init; }

    /// <inheritdoc cref="Message"/>
    public override string ToString() => Message;

    internal static OrthogonalArrayException Invalid(Argument argument, Sentence reason) =>
        new(new Refusal(RefusalKind.Invalid, argument, reason));

    internal static void Require(bool condition, Argument argument, Sentence reason)
    {
        if (!condition)
        {
            throw Invalid(argument, reason);
        }
    }

    internal static OrthogonalArrayException PastLimit(Argument argument, Sentence reason) =>
        new(new Refusal(RefusalKind.PastLimit, argument, reason));

    internal static OrthogonalArrayException PastCells(Argument argument, Sentence reason) =>
        new(new Refusal(RefusalKind.PastLimit, argument, reason) { IsPastCells = true });

    internal static OrthogonalArrayException False(Argument argument, Sentence reason, Witness? witness = null) =>
        new(new Refusal(RefusalKind.FalseClaim, argument, reason) { Witness = witness });

    /// <summary>The explanation with its witness or its nearest requests, as one door spells them.</summary>
    internal string Explain(Spelling spelling)
    {
        string reason = Sentence.In(spelling),
            nearest = string.Join(" and ", Nearest.Select(request => $"({spelling.Request(request)})"));
        return Witness is not null ? $"{reason} {Witness}"
            : Nearest.Count == 0 ? reason
            : $"{reason} The nearest {(Nearest.Count == 1 ? "request that works is" : "requests that work are")} "
                + $"{nearest}.";
    }
}

/// <summary>A request was refused, or a claim about a table is false.</summary>
public sealed class OrthogonalArrayException : ArgumentException
{
    internal OrthogonalArrayException(Refusal refusal)
        : base(refusal.Message) => Refusal = refusal;

    /// <summary>The kind of failure, its witness, and the nearest requests that work.</summary>
    public Refusal Refusal { get; }
}
