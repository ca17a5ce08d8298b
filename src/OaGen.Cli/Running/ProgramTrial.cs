using System.Text.Json;
using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary>Runs the user's program for one row, and reads the responses from the last line that it prints.</summary>
internal sealed class ProgramTrial(CommandTemplate command, string[] responses)
{
    public TrialOutcome Run(string[] cells, CancellationToken token)
    {
        (string file, string[] words) = command.For(cells);
        using OutputTail output = new(),
            error = new();
        string? failure = ProcessGroup.IsUsable
            ? ProcessGroup.Run(file, words, output, error, token)
            : ProcessTree.Run(file, words, output, error, token);
        if (failure is not null)
        {
            return TrialOutcome.Failed(error.LastLine() is [_, ..] said ? $"{failure}: {said}" : failure);
        }

        return responses.Length == 0 ? TrialOutcome.Passed : Read(output.LastLine(), responses);
    }

    /// <summary>The responses in a line: their numbers in order, or a JSON object with a member for each.</summary>
    public static TrialOutcome Read(string? line, string[] responses)
    {
        if (line is null or "")
        {
            return TrialOutcome.Failed(
                line is null ? $"its last line is longer than {OutputTail.Kept >> 10} KB" : "it printed nothing"
            );
        }

        if (line.StartsWith('{'))
        {
            return ReadJson(line, responses);
        }

        // Two commas with nothing between stand for a missing number, which must not move the others.
        string list = line is ['[', .., ']'] ? line[1..^1] : line;
        string[] numbers = list.AsSpan().ContainsAny(',', ';')
            ? list.Split([',', ';'], StringSplitOptions.TrimEntries)
            : list.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        string wanted = responses.Length == 1 ? "a number" : $"{responses.Length} numbers";
        return numbers.Length == responses.Length && numbers.All(Label.IsNumber)
            ? TrialOutcome.Of(numbers)
            : TrialOutcome.Failed($"its last line is not {wanted}: {line}");
    }

    private static TrialOutcome ReadJson(string line, string[] responses)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            var numbers = new string[responses.Length];
            foreach ((int response, string name) in responses.Index())
            {
                if (!json.RootElement.TryGetProperty(name, out JsonElement member))
                {
                    return TrialOutcome.Failed($"its last line has no member \"{name}\": {line}");
                }

                numbers[response] = member.ValueKind switch
                {
                    JsonValueKind.True => "1",
                    JsonValueKind.False => "0",
                    _ => member.GetRawText(),
                };
            }

            return TrialOutcome.Of(numbers);
        }
        catch (JsonException)
        {
            return TrialOutcome.Failed($"its last line is not JSON: {line}");
        }
    }
}
