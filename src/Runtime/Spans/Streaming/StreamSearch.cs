using static Mealy.Layouts.NfaLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// Finds the next match in a growing buffer. The buffer holds the undecided tail of a stream and, before it, the little that the plan and the
/// lookbehinds read again. The backtracker waits where the input ends and goes on from there, so the work is linear however small the reads are.
/// </summary>
/// <remarks>
/// For each read, a caller asks for <see cref="Room"/>, calls <see cref="Take"/>, and then <see cref="MoveNext"/> until it returns false.
/// Positions count from the start of <see cref="Input"/>, and hold until the next call of <see cref="Room"/>.
/// </remarks>
/// <param name="tagCount">How many tags the caller needs of a match, which is 0 if it reads no group.</param>
/// <param name="holdBackLimit">How many units may be undecided.</param>
internal sealed class StreamSearch<TPlan, TMatcher, TElement, TUnit>(int tagCount, int holdBackLimit) : IDisposable
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TElement : unmanaged
    where TUnit : unmanaged
{
    private const int ReadBytes = 64 * 1024;

    /// <summary>The end of each piece costs a look at every pattern.</summary>
    private const int ReadBytesForRules = 4 * ReadBytes;

    private readonly PooledBuffer<TElement> _input = new();

    // One of these says where to look.
    private readonly StartWindows<TPlan, TMatcher, TUnit>? _windows = TMatcher.TriesEachRule ? null : new();
    private readonly RuleSweep<TPlan, TUnit>? _sweep = TMatcher.TriesEachRule ? new() : null;

    private readonly Backtracker<TUnit> _backtracker = new();
    private readonly int[] _tags = new int[tagCount];
    private Search _search;

    /// <summary>How much of the input the search may look at.</summary>
    private int _seen;

    /// <summary>The whole symbols of what is seen, which are the piece that is being searched.</summary>
    private int _pieceLength;

    private int _handOver;
    private bool _isInPiece;
    private bool _hasEnded;

    /// <summary>The part of the stream that is at hand.</summary>
    public ReadOnlySpan<TElement> Input => _input.Span;

    public ReadOnlySpan<TUnit> Units => MemoryMarshal.Cast<TElement, TUnit>(_input.Span);

    /// <summary>Where <see cref="Input"/> starts in the stream.</summary>
    public long Origin { get; private set; }

    /// <summary>No further match starts before this.</summary>
    public int Decided { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public int Output { get; private set; }

    /// <summary>The number of the pattern that matched, if tags were asked for.</summary>
    public int Pattern { get; private set; }

    public ReadOnlySpan<int> Tags => _tags;

    /// <summary>Whether too much is undecided, once <see cref="MoveNext"/> has returned false. The search cannot go on then.</summary>
    public bool IsPastLimit => _seen - Decided > holdBackLimit;

    private static int ReadSize => (TMatcher.TriesEachRule ? ReadBytesForRules : ReadBytes) / Unsafe.SizeOf<TElement>();

    private Text<TUnit> Piece => _hasEnded ? Text<TUnit>.Final(Units) : Text<TUnit>.Piece(Units[.._pieceLength], _handOver);

    /// <summary>Where the next read goes. This may discard input, but keeps the last symbol that is decided.</summary>
    public Memory<TElement> Room()
    {
        var least = ReadSize / 2;
        if (_input.Free < least)
        {
            DiscardOld();
        }

        // A shorter read is cheaper than a larger buffer, all of which must be cleared in the end.
        return _input.Reserve(_input.Free < least ? ReadSize : Math.Min(_input.Free, ReadSize));
    }

    /// <summary>Takes a read, which is empty at the end of the stream.</summary>
    public void Take(int read)
    {
        _input.Length += read;
        _isInPiece = _hasEnded = read == 0;
    }

    /// <summary>Finds the next match that is certain. Returns false if that takes more input, or if too much is undecided.</summary>
    public bool MoveNext()
    {
        while (_isInPiece || TryBeginPiece())
        {
            var piece = Piece;
            if (_sweep is null ? TryWindows(_windows!, piece) : TryEachRule(_sweep, piece))
            {
                PassMatch(piece.Units);
                return true;
            }

            EndPiece(piece);
        }

        return false;
    }

    public void Dispose() => _input.Dispose();

    private static Subject<TUnit> SubjectOf(Text<TUnit> text) =>
        new(TMatcher.TriesEachRule ? TMatcher.RuleNfa : TMatcher.Nfa, TMatcher.Codes, text.Units, text.IsFinal);

    private void DiscardOld()
    {
        var subject = SubjectOf(Piece);
        var groupHistory = (_tags.Length > 0 && subject[Field.HasFarGroups] != 0) || subject[Field.HasFarPaths] != 0 ? holdBackLimit : 0;
        var floor = Math.Min(Decided, _sweep?.Position ?? _handOver) - Math.Max(TPlan.History, groupHistory);
        var discarded = Reader.Before(subject.Text, 0, floor, subject[Field.History] + 1);

        // Moving no more than is discarded keeps the copying linear.
        if (discarded > _input.Length / 2 && _backtracker.TryDiscard(subject, discarded))
        {
            _input.DiscardFirst(discarded);
            _windows?.Shift(discarded);
            _sweep?.Shift(discarded);
            Origin += discarded;
            Decided -= discarded;
            _search.From -= discarded;
            _search.Anchor = Math.Max(-1, _search.Anchor - discarded);
            _seen -= discarded;
            _pieceLength -= discarded;
            _handOver -= discarded;
        }
    }

    private bool TryBeginPiece()
    {
        if (_seen == _input.Length || IsPastLimit)
        {
            return false;
        }

        // Looking no further ahead than the limit makes it hold however the stream is cut into reads.
        _seen = Math.Min(_input.Length, Decided + holdBackLimit + 1);
        _pieceLength = Reader.CompleteLength(Units[.._seen]);
        if (IsPastLimit)
        {
            _backtracker.Hurry();
        }

        // The plan's state is kept only up to the last position whose lookahead has arrived, and there may be none yet.
        _handOver = _pieceLength;
        for (var symbols = TPlan.Lookahead; symbols > 0 && _handOver >= 0; symbols--)
        {
            _handOver = Reader.StartOf(Units[.._pieceLength], _handOver - 1);
        }

        _isInPiece = true;
        return true;
    }

    private void EndPiece(Text<TUnit> piece)
    {
        if (!piece.IsFinal)
        {
            _windows?.EndPiece(piece);
        }

        Decided = piece.IsFinal ? piece.Units.Length : _search.From;
        _isInPiece = false;
    }

    /// <summary>Goes on to a match, to the end of the piece, or to the first start that needs more than the piece.</summary>
    private bool TryWindows(StartWindows<TPlan, TMatcher, TUnit> windows, Text<TUnit> piece)
    {
        var subject = SubjectOf(piece);
        while (_search.From <= piece.Units.Length && windows.TryNext(piece, _search.From, out var window))
        {
            (_search.From, _search.Until, _search.End) = (window.First, Math.Min(window.Until, piece.Units.Length + 1), window.End);
            if (window.Output >= 0 && _tags.Length == 0)
            {
                Output = window.Output;
                return true;
            }

            var pattern = _backtracker.Find(subject, subject.Root, ref _search, _tags);
            if (pattern == Backtracker<TUnit>.Undecided)
            {
                return false;
            }

            if (pattern >= 0)
            {
                (Pattern, Output) = (pattern, TMatcher.OutputOf(pattern));
                return true;
            }
        }

        return false;
    }

    /// <summary>The same, for patterns that are tried alone.</summary>
    private bool TryEachRule(RuleSweep<TPlan, TUnit> sweep, Text<TUnit> piece)
    {
        Pattern = sweep.Find(SubjectOf(piece), piece, _backtracker, ref _search, _tags);
        Output = Pattern < 0 ? 0 : TMatcher.OutputOf(Pattern);
        return Pattern >= 0;
    }

    /// <summary>Notes the match that the search has found, and moves the search past it.</summary>
    private void PassMatch(ReadOnlySpan<TUnit> units)
    {
        (Start, End) = (_search.From, _search.End);
        if (_tags.Length > 0)
        {
            (_tags[0], _tags[1]) = (Start, End);
        }

        Decided = _search.Anchor = End;
        _search.From = End > Start ? End : MealyText.Next(units, End);
    }
}
