namespace Mealy.CompilerServices;

/// <summary>The outputs that have an event in an input, each once, in order of number.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TUnit">The unit type, which names the encoding.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly ref struct OutputSpan<TPlan, TUnit, TOutput>
    where TPlan : unmanaged, IPlan
    where TUnit : unmanaged
    where TOutput : unmanaged
{
    private readonly ReadOnlySpan<TUnit> _input;
    private readonly int _outputCount;

    /// <summary>Reads nothing yet. The scan will stop once it has found all of the type's outputs.</summary>
    public OutputSpan(ReadOnlySpan<TUnit> input, int outputCount)
    {
        _input = input;
        _outputCount = outputCount;
    }

    /// <summary>Scans the input.</summary>
    public Enumerator GetEnumerator()
    {
        var sink = new Sink(_outputCount);
        Scanning.Scan<TPlan, TUnit, int, Sink>(_input, ref sink);
        return new(sink.Found);
    }

    /// <summary>All the outputs, in order.</summary>
    public List<TOutput> ToList()
    {
        List<TOutput> outputs = [];
        foreach (var output in this)
        {
            outputs.Add(output);
        }

        return outputs;
    }

    /// <summary>The outputs that a scan has found.</summary>
    public ref struct Enumerator
    {
        private readonly OutputSet.Lease _lease;

        /// <summary>Null if there are none.</summary>
        private readonly List<int>? _outputs;
        private int _next;

        internal Enumerator(OutputSet.Lease found)
        {
            _outputs = found.IsHeld ? found.Get().Members : null;
            _outputs?.Sort();
            _lease = found;
        }

        /// <summary>The output that <see cref="MoveNext"/> moved to.</summary>
        public TOutput Current { readonly get; private set; }

        /// <summary>Moves to the next output.</summary>
        public bool MoveNext()
        {
            _lease.ThrowIfEnded();
            if (_outputs is null || _next == _outputs.Count)
            {
                return false;
            }

            Current = Unsafe.BitCast<int, TOutput>(_outputs[_next++]);
            return true;
        }

        /// <summary>Gives back the working memory. <see langword="foreach"/> does this.</summary>
        public readonly void Dispose() => _lease.Dispose();
    }

    private struct Sink(int outputCount) : IMatchSink<int>
    {
        private OutputSet.Lease _found;

        public readonly OutputSet.Lease Found => _found;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool OnMatch(int output, long end)
        {
            var found = _found.Get();
            if (found.Contains(output))
            {
                return true;
            }

            found.Add(output);
            return found.Members.Count < outputCount;
        }
    }
}
