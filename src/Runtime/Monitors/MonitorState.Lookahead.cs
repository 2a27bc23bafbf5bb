using System.Numerics;

namespace Mealy.CompilerServices;

// The network stays as many items behind the input as it looks ahead, and the steps that it takes there are committed. So that no event is
// late, two copies then run through the held items: one passes the guards that are still unknown, and one does not. Where they agree,
// an event is decided.
public partial struct MonitorState<TMonitor, T>
{
    private static int HeldRoom => TMonitor.Lookahead + 1;

    private static Span<ulong> HeldSymbols(ref TMonitor monitor) => WritableWords(ref monitor)[^(2 * HeldRoom)..^HeldRoom];

    private static Span<ulong> HeldTimes(ref TMonitor monitor) => WritableWords(ref monitor)[^HeldRoom..];

    /// <summary>The first output on which two runs differ, or the number of outputs.</summary>
    private static int FirstUndecided(ReadOnlySpan<ulong> certain, ReadOnlySpan<ulong> possible)
    {
        var word = certain.CommonPrefixLength(possible);
        return word == certain.Length
            ? TMonitor.Outputs
            : (word * WordBits) + BitOperations.TrailingZeroCount(certain[word] ^ possible[word]);
    }

    private void Hold(in T item)
    {
        var symbol = TMonitor.Classify(in item);
        var elapsed = MoveClock(TMonitor.TicksOf(in item));
        (HeldSymbols(ref _monitor)[_held], HeldTimes(ref _monitor)[_held]) = (symbol, elapsed);
        _held++;
        _position++;
    }

    /// <summary>Moves the network over position 0 and the held items, as far as their lookahead is known.</summary>
    private bool Commit<TOutput, TSink>(bool isFinal, scoped Span<ulong> events, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        var needed = isFinal ? 0 : TMonitor.Lookahead;
        while (_phase == StreamPhase.BeforeStart ? _held >= needed : _held > needed)
        {
            if (_phase == StreamPhase.BeforeStart)
            {
                RunHeld(ref _monitor, index: -1, isFinal, admitsUnknown: false, events);
                _phase = StreamPhase.Open;
            }
            else
            {
                RunHeld(ref _monitor, index: 0, isFinal, admitsUnknown: false, events);
                HeldSymbols(ref _monitor)[1.._held].CopyTo(HeldSymbols(ref _monitor));
                HeldTimes(ref _monitor)[1.._held].CopyTo(HeldTimes(ref _monitor));
                _held--;
            }

            var delivered = Math.Min(_decidedEarly, TMonitor.Outputs);
            _decidedEarly -= delivered;
            if (!Deliver<TOutput, TSink>(events, _position - _held, delivered, TMonitor.Outputs, ref sink))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Delivers the events among the held items, up to the first that is undecided.</summary>
    private bool DeliverEarly<TOutput, TSink>(ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        Span<ulong> certain = stackalloc ulong[EventWords];
        Span<ulong> possible = stackalloc ulong[EventWords];
        var (strict, lenient) = (_monitor, _monitor);
        var earlierPairs = 0;
        for (var index = _phase == StreamPhase.BeforeStart ? -1 : 0; index < _held; index++)
        {
            RunHeld(ref strict, index, isFinal: false, admitsUnknown: false, certain);
            RunHeld(ref lenient, index, isFinal: false, admitsUnknown: true, possible);
            var (from, to) = (_decidedEarly - earlierPairs, FirstUndecided(certain, possible));
            _decidedEarly = earlierPairs + Math.Max(from, to);
            if (!Deliver<TOutput, TSink>(certain, _position - _held + index + 1, from, to, ref sink))
            {
                return false;
            }

            if (to < TMonitor.Outputs)
            {
                break;
            }

            earlierPairs += TMonitor.Outputs;
        }

        return true;
    }

    /// <summary>Steps a network over one of its held items. An index of -1 gives the events at position 0.</summary>
    private readonly void RunHeld(ref TMonitor monitor, int index, bool isFinal, bool admitsUnknown, Span<ulong> events)
    {
        scoped var symbols = TMonitor.Lookahead == 0 ? default : HeldSymbols(ref monitor)[Math.Max(index, 0).._held];
        var ahead = new ItemsAhead(symbols, isFinal, admitsUnknown);
        var isFirst = _position - _held + index == 0;
        events[0] =
            index < 0
                ? TMonitor.Begin(ahead, Cleared(events))
                : monitor.Step(symbols[0], HeldTimes(ref monitor)[index], isFirst, ahead, Cleared(events));
    }
}
