using System.Runtime.CompilerServices;

namespace OaGen.Kinds;

/// <summary>
/// The orbits of a symmetry on the combinations of any t columns. A combination's number is that of its set of columns,
/// followed by its levels as digits, the first column's lowest.
/// </summary>
internal sealed class Orbits
{
    // The combinations, orbit by orbit, and where each orbit starts.
    private readonly int[] members;
    private readonly List<int> starts = [0];

    [MethodImpl(Hot.Loop)]
    public Orbits(Symmetry group, UniformSets sets, int s, int t)
    {
        Strides = [.. Enumerable.Range(0, t + 1).Select(place => (int)Integers.Power(s, place))];
        members = new int[sets.All.Length * Strides[t]];
        Of = new int[members.Length];
        Of.AsSpan().Fill(-1);
        int[][] images = Array.ConvertAll(group.Generators, map => Images(map, group.Columns, sets, s, t));
        for (int first = 0, found = 0; first < Of.Length; first++)
        {
            if (Of[first] >= 0)
            {
                continue;
            }

            Of[first] = Count;
            members[found++] = first;
            for (int next = found - 1; next < found; next++)
            {
                foreach (int[] image in images)
                {
                    int reached = image[members[next]];
                    if (Of[reached] < 0)
                    {
                        Of[reached] = Count;
                        members[found++] = reached;
                    }
                }
            }

            starts.Add(found);
        }
    }

    /// <summary>The value of each digit of a combination's number, and last that of its set.</summary>
    public int[] Strides { get; }

    /// <summary>The orbit of each combination.</summary>
    public int[] Of { get; }

    public int Count => starts.Count - 1;

    public ReadOnlySpan<int> Members(int orbit) => members.AsSpan(starts[orbit], starts[orbit + 1] - starts[orbit]);

    /// <summary>Where a map takes each combination.</summary>
    [MethodImpl(Hot.Loop)]
    private int[] Images(Func<Setting, Setting> map, int k, UniformSets sets, int s, int t)
    {
        Setting[] mapped = [.. Enumerable.Range(0, k * s).Select(cell => map(new Setting(cell / s, cell % s)))];
        int[] images = new int[Of.Length],
            moved = new int[t];
        for (int set = 0; set < sets.All.Length; set++)
        {
            int[] columns = sets.All[set];
            for (int place = 0; place < t; place++)
            {
                moved[place] = mapped[columns[place] * s].Factor;
            }

            Array.Sort(moved);
            Span<int> own = images.AsSpan(set * Strides[t], Strides[t]);
            own[0] = sets.NumberOf(moved) * Strides[t];

            // Each column multiplies the images so far by its levels. Level 0 comes last, as it overwrites them.
            for (int place = 0; place < t; place++)
            {
                int stride = Strides[Array.IndexOf(moved, mapped[columns[place] * s].Factor)];
                for (int level = s - 1; level >= 0; level--)
                {
                    int digit = mapped[(columns[place] * s) + level].Level * stride;
                    for (int rest = 0; rest < Strides[place]; rest++)
                    {
                        own[(level * Strides[place]) + rest] = own[rest] + digit;
                    }
                }
            }
        }

        return images;
    }
}
