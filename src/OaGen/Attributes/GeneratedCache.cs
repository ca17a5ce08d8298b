using System.ComponentModel;

namespace OaGen;

/// <summary>Used by generated code. It keeps a value until hot reload changes the declaration behind it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedCache
{
    /// <summary>The value that a field holds for this key. It is made once for all threads.</summary>
    /// <typeparam name="T">The type of the value.</typeparam>
    /// <param name="slot">A static field that serves nothing else.</param>
    /// <param name="key">A hash of everything that the value depends on.</param>
    /// <param name="make">Makes the value.</param>
    public static T Get<T>(ref object? slot, string key, Func<T> make)
        where T : class
    {
        while (true)
        {
            object? seen = Volatile.Read(ref slot);
            if (seen is Entry<T> entry && entry.Key == key)
            {
                return entry.Value(make);
            }

            Interlocked.CompareExchange(ref slot, new Entry<T>(key), seen);
        }
    }

    private sealed class Entry<T>(string key)
        where T : class
    {
        private T? value;
        private object? gate;
        private bool isMade;

        public string Key => key;

        public T Value(Func<T> make) => LazyInitializer.EnsureInitialized(ref value, ref isMade, ref gate, make)!;
    }
}
