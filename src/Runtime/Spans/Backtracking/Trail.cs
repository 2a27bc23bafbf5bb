namespace Mealy.CompilerServices;

internal enum FrameKind
{
    /// <summary>The other way of a split.</summary>
    Alternative,

    /// <summary>A greedy run, which can give symbols back as far as <see cref="Frame.Extra"/>.</summary>
    Shorter,

    /// <summary>A lazy run, which has taken <see cref="Frame.Extra"/> symbols and can take another.</summary>
    Longer,

    /// <summary>A tag, whose number stands in the place of an address.</summary>
    Tag,

    /// <summary>A change of the notes, which were <see cref="Frame.Extra"/>.</summary>
    Note,

    /// <summary>A state that has failed once this frame is popped. <see cref="Frame.Extra"/> has its notes.</summary>
    Visit,

    /// <summary>The first assertion on the path that waits for more of the stream, with the notes there.</summary>
    Unknown,
}

internal readonly record struct Frame(FrameKind Kind, int Address, int At, int Extra = 0);

/// <summary>The backtracker's stack. It is the path that is being tried, so the tags on it are those of a match when that is reached.</summary>
internal struct Trail()
{
    /// <summary>Marks a lookbehind that went on in a part of a stream that is gone. Group 0 is never saved, so its tag is free.</summary>
    public const int LostTag = 0;

    private const int FirstCapacity = 64;
    private const int KeptCapacity = 4096;

    private Frame[] _frames = new Frame[FirstCapacity];

    public int Count { readonly get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(Frame frame)
    {
        if (Count == _frames.Length)
        {
            Array.Resize(ref _frames, (int)Math.Min(Array.MaxLength, Count * 2L));
        }

        _frames[Count++] = frame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Pop() => _frames[--Count];

    public readonly Span<Frame> From(int floor) => _frames.AsSpan(floor..Count);

    /// <summary>Drops all frames above a floor but the tags, so that nothing backtracks into a body.</summary>
    public void KeepTags(int floor)
    {
        var frames = From(floor);
        Count = floor;
        foreach (var frame in frames)
        {
            if (frame.Kind == FrameKind.Tag)
            {
                _frames[Count++] = frame;
            }
        }
    }

    /// <exception cref="InvalidDataException">A group lies in a part of a stream that is gone.</exception>
    public readonly void CopyTags(Span<int> tags)
    {
        tags.Fill(-1);
        foreach (var frame in From(0))
        {
            if (frame.Kind == FrameKind.Tag)
            {
                tags[frame.Address] = frame.Address != LostTag && frame.At >= 0 ? frame.At : throw HistoryLost();
            }
        }
    }

    public static InvalidDataException HistoryLost() =>
        new("A lookbehind with groups reaches further back than the hold-back limit. Pass a larger holdBackLimit, or bound its repeats.");

    /// <summary>Follows the text when its first units are discarded.</summary>
    public readonly void Shift(int discarded)
    {
        foreach (ref var frame in From(0))
        {
            frame = frame with
            {
                At = Math.Max(-1, frame.At - discarded),
                Extra = frame.Extra - (frame.Kind == FrameKind.Shorter ? discarded : 0),
            };
        }
    }

    public void Reset()
    {
        Count = 0;
        if (_frames.Length > KeptCapacity)
        {
            _frames = new Frame[FirstCapacity];
        }
    }
}
