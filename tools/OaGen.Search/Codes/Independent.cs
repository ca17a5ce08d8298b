namespace OaGen.Search.Codes;

/// <summary>A growing list of points of which every t are independent, which can be cut back again.</summary>
internal sealed class Independent
{
    private readonly VectorSpace space;
    private readonly int strength;

    // The fewest points that span each vector, capped at the strength; the vectors by that number; and what changed.
    private readonly byte[] weights;
    private readonly List<int>[] byWeight;
    private readonly Stack<(int Vector, byte Weight)> changes = [];
    private readonly Stack<int> marks = [];

    public Independent(VectorSpace space, int strength)
    {
        (this.space, this.strength) = (space, strength);
        weights = new byte[space.Size];
        weights.AsSpan(1).Fill((byte)strength);
        byWeight =
        [
            [0],
            .. Enumerable.Range(1, strength - 1).Select(_ => new List<int>()),
        ];
    }

    public List<int> Points { get; } = [];

    /// <summary>The sums worked out so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Adds all the points or none.</summary>
    public bool TryAdd(int[] orbit)
    {
        Steps++;
        int before = Points.Count;
        if (weights[orbit[0]] < strength || !PairsFit(orbit))
        {
            return false;
        }

        foreach (int point in orbit)
        {
            if (weights[point] < strength)
            {
                CutTo(before);
                return false;
            }

            Add(point);
        }

        return true;
    }

    public void CutTo(int count)
    {
        for (; Points.Count > count; Points.RemoveAt(Points.Count - 1))
        {
            for (int mark = marks.Pop(); changes.Count > mark;)
            {
                (int vector, byte weight) = changes.Pop();
                byWeight[weights[vector]].RemoveAt(byWeight[weights[vector]].Count - 1);
                weights[vector] = weight;
            }
        }
    }

    /// <summary>A quick test that rules out most orbits: no line through the first point meets a short sum.</summary>
    private bool PairsFit(int[] orbit)
    {
        foreach (int other in orbit.AsSpan(1))
        {
            for (int scalar = 1; scalar < space.Q; scalar++, Steps++)
            {
                if (weights[space.Add(orbit[0], space.Times(scalar, other))] < strength - 1)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void Add(int point)
    {
        Points.Add(point);
        marks.Push(changes.Count);

        // The heaviest sums go first, so that none takes the new point twice.
        for (int weight = strength - 2; weight >= 0; weight--)
        {
            Steps += byWeight[weight].Count * (space.Q - 1);
            for (int scalar = 1; scalar < space.Q; scalar++)
            {
                int multiple = space.Times(scalar, point);
                foreach (int known in byWeight[weight])
                {
                    int sum = space.Add(known, multiple);
                    if (weights[sum] > weight + 1)
                    {
                        changes.Push((sum, weights[sum]));
                        weights[sum] = (byte)(weight + 1);
                        byWeight[weight + 1].Add(sum);
                    }
                }
            }
        }
    }
}
