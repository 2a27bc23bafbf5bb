namespace Mealy.CompilerServices;

/// <summary>A hit of a search for triggers. In place of an output it has the literal's action and, above that, where the literal ends.</summary>
internal readonly struct FoundWindow(ulong hit)
{
    private const int ActionBits = 32 - Layouts.LiteralLayout.EntryShift;

    /// <summary>Only a literal that is a whole match can be longer, and nobody asks where that ends.</summary>
    private const int Longest = int.MaxValue >> ActionBits;

    public int Start => Hits.End(hit);

    public int Action => Hits.Output(hit) & ((1 << ActionBits) - 1);

    public int EndOfLiteral => Start + (Hits.Output(hit) >> ActionBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref Hits windows, int start, LiteralEntry literal) =>
        windows.Add(start, literal.Action | (Math.Min(Longest, literal.Length - literal.Lead) << ActionBits));
}
