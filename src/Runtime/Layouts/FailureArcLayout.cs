namespace Mealy.Layouts;

/// <summary>
/// The table of a machine with failure arcs. It has an array of cells, each with three roles, a key and a value. A state is
/// the address of its head cell, whose value is the state that it fails to; the start is 0. A state finds its arc for a class
/// <list type="bullet">
/// <item>in the cell at state + 1 + class, if that is an arc whose key is the class (rows overlap, and only one can claim a cell so);</item>
/// <item>or else in its head, if that has an arc whose key is the class. Such an arc leads to the next cell.</item>
/// </list>
/// An arc leads straight to a state, or to a note that holds an emission or a distant target. Every failure path is short,
/// and ends in a state that has all its arcs.
/// </summary>
internal static class FailureArcLayout
{
    /// <summary>The roles are the lowest bits of a cell, and the key follows.</summary>
    public const int RoleBits = 3;

    /// <summary>Where the value begins in a cell of 32 bits.</summary>
    public const int NarrowValueShift = RoleBits + 8;

    /// <summary>Where it begins in a cell of 64 bits.</summary>
    public const int WideValueShift = 32;

    public enum Field
    {
        CellSize,
        Dead,
        Resume,
        Cells,
        Count,
    }

    [Flags]
    public enum Roles
    {
        None = 0,
        Arc = 1,
        HeadWithArc = 2,
        ViaNote = 4,
    }

    /// <summary>What a note says. It is the key of the note's cell.</summary>
    public enum Note
    {
        Jump,

        /// <summary>The target is in the next cell.</summary>
        EmitThenJump,

        /// <summary>The arc goes where the failure arc of its state would take the symbol.</summary>
        EmitThenFail,
    }
}
