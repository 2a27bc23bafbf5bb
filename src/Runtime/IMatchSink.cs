namespace Mealy;

/// <summary>Receives events. Implement it on a struct, and the call is inlined into the scan.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public interface IMatchSink<TOutput>
{
    /// <summary>Called for each event, in order of end and then output.</summary>
    /// <param name="output">What matched.</param>
    /// <param name="end">The exclusive end, in the input's own units from its start.</param>
    /// <returns><see langword="false"/> to stop the scan.</returns>
    bool OnMatch(TOutput output, long end);
}
