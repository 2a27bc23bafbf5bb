namespace Mealy.CompilerServices;

/// <summary>
/// What a monitor's lookahead reads. A test of it is 0 for false, 3 for true, and 1 if its item has not come. So <c>&amp;</c> and
/// <c>|</c> are those of three-valued logic, and <c>3 &gt;&gt; x</c> is its negation.
/// </summary>
public readonly ref struct ItemsAhead
{
    private const ulong False = 0,
        Unknown = 1,
        True = 3;

    private readonly ReadOnlySpan<ulong> _symbols;
    private readonly bool _isFinal;
    private readonly bool _admitsUnknown;

    internal ItemsAhead(ReadOnlySpan<ulong> symbols, bool isFinal, bool admitsUnknown = false)
    {
        _symbols = symbols;
        _isFinal = isFinal;
        _admitsUnknown = admitsUnknown;
    }

    /// <summary>The symbol at an offset, or 0 if there is none.</summary>
    public ulong this[int offset] => offset < _symbols.Length ? _symbols[offset] : 0;

    /// <summary>The truth of a test of the symbol at an offset, which may not exist.</summary>
    public ulong Truth(int offset, bool holds)
    {
        if (offset < _symbols.Length)
        {
            return holds ? True : False;
        }

        return _isFinal ? False : Unknown;
    }

    /// <summary>Whether matches pass a guard of this truth.</summary>
    public bool Admits(ulong truth) => truth >= (_admitsUnknown ? Unknown : True);
}
