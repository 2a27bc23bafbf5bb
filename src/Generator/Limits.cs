namespace Mealy.Generator;

/// <summary>The limits that users can meet. <c>docs/limits.md</c> lists them; raising one is never a break, lowering one is.</summary>
internal static class Limits
{
    /// <summary>Groups inside groups. Passes recurse over the tree, on whatever stack the compiler's thread has left.</summary>
    public const int Nesting = 250;

    /// <summary>Symbols in one pattern, with counted repeats written out. Each is a bit of the scanner's state.</summary>
    public const int Positions = 200_000;

    /// <summary>The same in a pattern that is one list of alternatives, which the planner divides between rules.</summary>
    public const int ListPositions = 10 * Positions;

    /// <summary>Symbols around a list that is divided. Each piece repeats them.</summary>
    public const int AroundList = 512;

    /// <summary>Symbols that a lookahead may read. A scanner holds that many back, inside its struct.</summary>
    public const int Lookahead = 1_000;

    /// <summary>Ways through a group that has a backreference. Each is written out.</summary>
    public const int GroupStrings = 128;

    /// <summary>Bits that a backtracked path carries for the groups that are referred to. Its memo can grow with each.</summary>
    public const int NoteBits = Layouts.NfaLayout.NoteBits;

    /// <summary>States of one pattern's machine before minimization, where an engine or a <c>ref int</c> step asks for a machine.</summary>
    public const int States = 20_000;

    /// <summary>Outputs of one type. A step packs an output into 20 bits.</summary>
    public const int Outputs = 1_000_000;

    /// <summary>Predicates whose truth values fit a byte, so that machines can run on them. More need a network.</summary>
    public const int NarrowPredicates = 8;

    /// <summary>Distinct symbols and formulas in the patterns of a type with more than <see cref="NarrowPredicates"/>: a bit each, beside "any".</summary>
    public const int WideFormulas = 62;

    /// <summary>Copies of subpatterns that finding starts may need: one for each repeat around them whose body can be empty.</summary>
    public const int EmptyLoopCopies = 500_000;

    /// <summary>Symbols in all patterns of a type with windows or a durable scanner. Each is a word of a struct that is copied on the stack.</summary>
    public const int MonitorRegisters = 16_000;

    /// <summary>Gates for one such pattern. Each is a local variable of one method.</summary>
    public const int MonitorGates = 20_000;

    /// <summary>Bytes of a scanner that gets no warning. An array element has at most 65,535, and a dictionary's entry also holds a key.</summary>
    public const int ScannerBytes = 65_000;
}
