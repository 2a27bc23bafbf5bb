namespace Mealy.Layouts;

/// <summary>
/// The table of a tagged NFA, which the backtracker interprets. It is all 32-bit words, and an address is the number of a word.
/// </summary>
/// <remarks>
/// An instruction has its opcode in the low bits of its first word and an operand in the rest, and falls through unless it says
/// otherwise. A filter is the ASCII of a set as 16 bytes, one for each low nibble with a bit for each high one, and then a
/// <see cref="BeyondAscii"/>. A set is a filter and then a bit for each code, or for each formula.
/// </remarks>
internal static class NfaLayout
{
    public const int OpcodeBits = 5;

    public const int FilterWords = 5;

    /// <summary>The operand of <see cref="NfaOpcode.Lookaround"/> has this bit if the body saves tags.</summary>
    public const int SavesTags = 2;

    /// <summary>It has this one if the body can read ahead without bound, or nearly so.</summary>
    public const int LooksFar = 4;

    /// <summary>And this one if the body makes a note.</summary>
    public const int MakesNotes = 8;

    /// <summary>The bits of a path's notes. A word that names a field of them has its mask in the high half, and a value in the low one.</summary>
    public const int NoteBits = 16;

    /// <summary>The operand of an assertion has this bit if it is negated. The address of its set follows in the next word.</summary>
    public const int Negated = 1;

    public const int Unbounded = int.MaxValue;

    public enum Field
    {
        Root,

        /// <summary>The filter of the symbols that a match can begin with.</summary>
        RootFilter,

        /// <summary>How many steps the backtracker may take for each unit before it starts to memoise.</summary>
        StepsPerUnit,

        /// <summary>The most symbols before a match that a stream must keep for it.</summary>
        History,

        /// <summary>The addresses at which a lookbehind can pass out of that history, and their number.</summary>
        Crossings,
        CrossingCount,

        /// <summary>Whether a group can lie before that history.</summary>
        HasFarGroups,

        /// <summary>Whether an atomic group or a note can.</summary>
        HasFarPaths,

        /// <summary>A state can depend on the end of the previous match if it is fewer than so many symbols after it.</summary>
        AnchorReach,

        /// <summary>Whether every match starts at the end of the previous one.</summary>
        IsContiguous,

        /// <summary>The address of a <see cref="RuleLayout.Rule"/> for each pattern. With those, the patterns have no root in common.</summary>
        Rules,
        RuleCount,

        /// <summary>The address of the first pattern of each output, and the number of those.</summary>
        FirstOfOutput,
        OutputCount,

        /// <summary>Whether the plan that says where to look reports patterns, and not outputs.</summary>
        HasHeadPlan,

        /// <summary>Whether the type's own plan is so slow that the members that go rule by rule do better without its events.</summary>
        SkipsScan,

        /// <summary>Whether the plan that says where to look must read an input from its start.</summary>
        HeadsLookFarBehind,

        /// <summary>The addresses of a few bounds, which between them hold for all heads, and their number.</summary>
        SharedBounds,
        SharedBoundsCount,
        Count,
    }

    public enum NfaOpcode
    {
        /// <summary>Reads a symbol whose code is the operand.</summary>
        Code,

        /// <summary>Reads a symbol of a set.</summary>
        Symbol,

        /// <summary>Reads a symbol of a set backwards.</summary>
        SymbolBefore,

        /// <summary>Reads a symbol. So many codes as the operand follow in order, and then an address for each.</summary>
        Switch,

        /// <summary>Reads as many symbols of a set as the next word says.</summary>
        Exactly,

        /// <summary>Reads up to as many symbols of a set as the next word says, most first. The third word is the filter of what follows.</summary>
        Greedy,

        /// <summary>The same, fewest first.</summary>
        Lazy,

        /// <summary>
        /// Tries the address in the next word, whose filter is the operand, and then the one in the third. The fourth is 1 if that
        /// second way leads back here.
        /// </summary>
        Split,
        Jump,

        /// <summary>Sets a tag to the position. Group <c>n</c> has the tags <c>2n</c> and <c>2n + 1</c>.</summary>
        Save,

        /// <summary>Asserts that the next symbol is in a set.</summary>
        Ahead,

        /// <summary>Asserts that the last symbol is in a set.</summary>
        Behind,

        /// <summary>Asserts that just one of the two is.</summary>
        Boundary,

        /// <summary>Asserts that at most a line feed is left.</summary>
        FinalLineFeed,

        /// <summary>Asserts that the body, whose address is the next word, reaches a match.</summary>
        Lookaround,

        /// <summary>Asserts that the previous match ended here.</summary>
        PreviousEnd,

        /// <summary>Sets the field of the notes that the next word names.</summary>
        Note,

        /// <summary>Asserts that this field has that value.</summary>
        Recall,

        /// <summary>Takes the preferred match of the body in the next word. Goes to the address in the third if that is empty, or else the fourth.</summary>
        Atomic,

        /// <summary>Ends a match of the pattern whose number is the operand.</summary>
        Match,
    }

    /// <summary>How many of the symbols beyond ASCII a filter admits.</summary>
    public enum BeyondAscii
    {
        None,
        Some,
        All,
    }
}
