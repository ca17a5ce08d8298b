using OaGen;

namespace Testing;

public enum Os { Windows, Linux, Mac }

public enum Browser { Chrome, Firefox, Safari }

[Experiment(Balance = LevelBalance.Covering)]
[Forbid(nameof(Os), Os.Linux, nameof(Browser), Browser.Safari)]
[Forbid(nameof(Os), Os.Windows, nameof(Browser), Browser.Safari)]
public readonly partial record struct Setup(
    Os Os,
    Browser Browser,
    [Levels("en-GB", "de-DE", "ja-JP")] string Language,
    [Levels(320, 768, 1920)] int Width,
    bool DarkMode,
    bool Touch);
