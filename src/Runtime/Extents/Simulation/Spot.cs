namespace Mealy.CompilerServices;

/// <summary>A position that a simulation steps over, with the symbol after it if there is one.</summary>
internal readonly ref struct Spot<TUnit>
    where TUnit : unmanaged
{
    public readonly ExtentProgram Program;
    public readonly Text<TUnit> Text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spot(ExtentProgram program, Text<TUnit> text, int at)
    {
        Program = program;
        Text = text;
        At = at;
        HasSymbol = at < text.Units.Length;
        Symbol = HasSymbol ? program.Read(text.Units, ref at) : 0;
        After = HasSymbol ? at : at + 1;
    }

    public int At { get; }

    /// <summary>The next position, which at the end of the units is past them.</summary>
    public int After { get; }

    public bool HasSymbol { get; }

    public ulong Symbol { get; }

    /// <summary>Whether the symbol has yet to arrive.</summary>
    public bool Waits => !HasSymbol && !Text.IsFinal;
}
