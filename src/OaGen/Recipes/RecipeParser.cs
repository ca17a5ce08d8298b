using System.Globalization;

namespace OaGen.Recipes;

/// <summary>
/// Reads a recipe. A step is name(arguments); an argument is a number, a name, a step, a [list] or name=argument;
/// a list may hold ranges such as 1-8.
/// </summary>
internal sealed class RecipeParser
{
    private const int MostListItems = 1 << 22;

    private readonly string text;
    private readonly IReadOnlyList<Construction> known;
    private readonly Effort effort;
    private int at;
    private long items;

    private RecipeParser(string text, IReadOnlyList<Construction> known, Effort effort) =>
        (this.text, this.known, this.effort) = (text, known, effort);

    /// <exception cref="OrthogonalArrayException">The text is malformed or past a limit.</exception>
    public static Step Parse(string text, IReadOnlyList<Construction> known, Effort effort)
    {
        if (text.Length > Limits.RecipeLength)
        {
            throw Refusal.PastLimit(
                Argument.Recipe,
                $"The recipe is past the limit of {Limits.RecipeLength} characters."
            );
        }

        var parser = new RecipeParser(text, known, effort);
        Step step =
            parser.Value(0) as Step
            ?? throw Refusal.Invalid(Argument.Recipe, "A recipe is a step, such as E(column(3), column(3)).");
        return parser.Peek() == -1 ? step : throw parser.Expected("the end");
    }

    private static bool IsLetter(int c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    private static bool IsDigit(int c) => c is >= '0' and <= '9';

    private static bool IsNamePart(int c) => IsLetter(c) || IsDigit(c) || c is '-' or '^' or '.' or '_';

    private object Value(int depth)
    {
        effort.Token.ThrowIfCancellationRequested();
        if (depth > Limits.RecipeDepth)
        {
            throw Refusal.PastLimit(
                Argument.Recipe,
                $"The recipe is nested past the limit of {Limits.RecipeDepth} deep."
            );
        }

        if (Take('['))
        {
            return List(depth);
        }

        if (!IsLetter(Peek()))
        {
            return Number();
        }

        string name = Span(IsNamePart);
        return Take('(') ? Step(name, depth) : name;
    }

    private Step Step(string name, int depth)
    {
        Construction construction = known.FirstOrDefault(each => each.Name == name)
            ?? throw Refusal.Invalid(
                Argument.Recipe,
                $"The recipe has no step called "
                    + $"'{Wording.Excerpt(name)}'.{Wording.Suggest(name, known.Select(each => each.Name))}"
            );
        List<object> arguments = [];
        Dictionary<string, object> named = [];
        for (bool first = true; !Closes(')', first); first = false)
        {
            object value = Value(depth + 1);
            if (value is string key && Take('='))
            {
                named[key] = named.ContainsKey(key)
                    ? throw Expected($"only one {Wording.Excerpt(key)}")
                    : Value(depth + 1);
            }
            else
            {
                arguments.Add(value);
            }
        }

        return new Call(construction, arguments, named, Charge).Complete();
    }

    private List<object> List(int depth)
    {
        List<object> list = [];
        for (bool first = true; !Closes(']', first); first = false)
        {
            object value = Value(depth + 1);
            if (value is not int from || !Take('-'))
            {
                list.Add(value);
                continue;
            }

            long count = Number() - (long)from + 1;
            Charge(count > 0 ? count : throw Expected("a range that ascends"));
            list.AddRange(Enumerable.Range(from, (int)count).Cast<object>());
        }

        return list;
    }

    private void Charge(long count)
    {
        items += count;
        if (items > MostListItems)
        {
            throw Refusal.PastLimit(
                Argument.Recipe,
                $"The recipe's ranges and searches are past the limit of {MostListItems} numbers."
            );
        }
    }

    private bool Closes(char close, bool first) =>
        Take(close) || (first || Take(',') ? false : throw Expected($"',' or '{close}'"));

    private int Number()
    {
        string digits = (Take('-') ? "-" : "") + Span(IsDigit);
        return int.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
                ? number
            : digits.Length > 1
                ? throw Refusal.PastLimit(
                    Argument.Recipe,
                    $"The recipe's number {Wording.Excerpt(digits)} is too large."
                )
            : throw Expected("a step, a number or a list");
    }

    private string Span(Func<int, bool> belongs)
    {
        int start = at;
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return text.Substring(start, at - start);
    }

    private int Peek()
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at < text.Length ? text[at] : -1;
    }

    private bool Take(char c)
    {
        bool found = Peek() == c;
        at += found ? 1 : 0;
        return found;
    }

    private OrthogonalArrayException Expected(string what)
    {
        string found =
            at < text.Length
                ? $"has '{Wording.Excerpt(text.Substring(at, Math.Min(12, text.Length - at)))}'"
                : "ends there";
        return Refusal.Invalid(Argument.Recipe, $"The recipe needs {what} at character {at + 1}, but {found}.");
    }
}
