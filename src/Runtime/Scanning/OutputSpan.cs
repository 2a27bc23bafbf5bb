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
        sink.Found?.Members.Sort();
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
        /// <summary>Null if there are none.</summary>
        private readonly OutputSet? _found;
        private readonly int _returns;
        private int _next;

        internal Enumerator(OutputSet? found) => (_found, _returns) = (found, found?.Returns ?? 0);

        /// <summary>The output that <see cref="MoveNext"/> moved to.</summary>
        public TOutput Current { readonly get; private set; }

        /// <summary>Moves to the next output.</summary>
        public bool MoveNext()
        {
            if (_found is not null && _found.Returns != _returns)
            {
                throw new ObjectDisposedException(null, "The enumerator, or a copy of it, has been disposed.");
            }

            if (_found is null || _next == _found.Members.Count)
            {
                return false;
            }

            Current = Unsafe.BitCast<int, TOutput>(_found.Members[_next++]);
            return true;
        }

        /// <summary>Gives back the working memory. <see langword="foreach"/> does this.</summary>
        public readonly void Dispose()
        {
            if (_found?.Returns == _returns)
            {
                _found.Return();
            }
        }
    }

    private struct Sink(int outputCount) : IMatchSink<int>
    {
        public OutputSet? Found { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool OnMatch(int output, long end)
        {
            var found = Found ??= OutputSet.Rent();
            if (found.Contains(output))
            {
                return true;
            }

            found.Add(output);
            return found.Members.Count < outputCount;
        }
    }
}
