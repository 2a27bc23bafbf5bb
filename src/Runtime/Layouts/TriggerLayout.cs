namespace Mealy.Layouts;

/// <summary>The table of the engines behind a prefilter. The action of a literal is the number of a <see cref="Trigger"/>.</summary>
internal static class TriggerLayout
{
    public enum Field
    {
        EngineCount,

        /// <summary>How many of the first engines have matches that can begin before the history.</summary>
        LongCount,
        LookBack,

        /// <summary>An <see cref="Engine"/> for each. They follow the header.</summary>
        Engines,
        Triggers,
        Count,
    }

    /// <param name="Engine">The one that a literal triggers.</param>
    /// <param name="SuffixMachine">Where the table lies that <see cref="SuffixLayout"/> describes, or 0.</param>
    /// <param name="SuffixWidth">The most units from the literal's window to the end of a match that holds it.</param>
    public readonly record struct Trigger(ushort Engine, ushort SuffixMachine, int SuffixWidth)
    {
        public const int Size = 2;

        public int[] ToWords() => [Engine | (SuffixMachine << 16), SuffixWidth];
    }

    /// <param name="Table">The offset of its table.</param>
    /// <param name="State">The first word of its state.</param>
    /// <param name="Words">The words of its state.</param>
    /// <param name="Prefix">The offset of the match bounds of what can precede its literals in a match.</param>
    /// <param name="Lead">The most units of a literal before its window.</param>
    /// <param name="SuffixWidth">The greatest of its triggers.</param>
    public readonly record struct Engine(int Table, int State, int Words, int Prefix, int Lead, int SuffixWidth)
    {
        public const int Size = 6;

        public int[] ToWords() => [Table, State, Words, Prefix, Lead, SuffixWidth];
    }
}
