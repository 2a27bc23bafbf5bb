namespace Mealy.CompilerServices;

/// <summary>
/// Runs a plan over a text in stretches whose events fit a fixed buffer. The stretch grows while events are sparse; one that
/// overflows is run again, shorter, from a copy of the state. That keeps the kernels free of sinks and of resuming in mid-loop.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct BatchCursor(int position, bool hasBegun)
{
    /// <summary>Long enough to hide a kernel's start-up, short enough that a scan which is told to stop does so soon.</summary>
    private const int FirstStretch = 2048;

    private const int LongestStretch = 256 * 1024;

    private int _stretch = FirstStretch;

    /// <summary>Used only when one position has more events than the caller's buffer holds.</summary>
    private ulong[]? _spill;

    /// <summary>All events up to here have been returned.</summary>
    public int Position { readonly get; private set; } = position;

    /// <summary>Whether the events at position 0 have been returned.</summary>
    public bool HasBegun { get; private set; } = hasBegun;

    public readonly bool IsAt(int stop) => HasBegun && Position >= stop;

    /// <summary>A cursor for another text, which expects events to be as dense there.</summary>
    public readonly BatchCursor AtStart() => new(0, hasBegun: false) { _stretch = _stretch };

    /// <summary>Where <see cref="Next"/> put the hits, given the buffer that it was given.</summary>
    public readonly Span<ulong> Found(Span<ulong> buffer) => _spill ?? buffer;

    /// <summary>Runs the next stretch before <paramref name="stop"/>, and returns the number of hits, which may be 0.</summary>
    public int Next<TPlan, TUnit>(ref TPlan plan, Text<TUnit> text, int stop, Span<ulong> buffer)
        where TPlan : unmanaged, IPlan
        where TUnit : unmanaged
    {
        // A large set has kilobytes of state, which a short input should not have to copy.
        Unsafe.SkipInit(out TPlan before);
        if (HasBegun)
        {
            before = plan;
        }

        while (true)
        {
            var end = stop - Position <= _stretch ? stop : Reader.StartOf(text.Units, Position + _stretch);
            var hits = new Hits(Found(buffer)) { IsFromStart = !HasBegun };
            if (!HasBegun)
            {
                plan.Begin(text, ref hits);
            }

            if (end > Position)
            {
                plan.Run(text, Position, end, ref hits);
            }

            if (!hits.Overflowed)
            {
                var eighths = hits.Count == 0 ? 0 : hits.Count * 8 / hits.Buffer.Length;
                var wanted = eighths switch
                {
                    0 => _stretch * 4,
                    < 3 => _stretch * 3 / 2,
                    < 6 => _stretch,
                    _ => Math.Max(4, _stretch * 3 / 4),
                };
                _stretch = Math.Min(LongestStretch, wanted);
                Position = end;
                HasBegun = true;
                return hits.Count;
            }

            if (HasBegun)
            {
                plan = before;
            }
            else
            {
                plan = default;
            }

            if (end - Position <= 4)
            {
                _spill = new ulong[hits.Buffer.Length * 4];
            }

            _stretch = Math.Max(4, (end - Position) / 4);
        }
    }
}
