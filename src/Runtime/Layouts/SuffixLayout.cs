namespace Mealy.Layouts;

/// <summary>
/// The table of a suffix machine, in cells of 16 bits. It has a byte with the column of each ASCII symbol and then of all other units, and
/// after those a row for each state. A cell is the number of the first cell of the next row, or else a verdict.
/// </summary>
internal static class SuffixLayout
{
    public const int Fails = 0;
    public const int MayMatch = 1;

    /// <summary>The index of the column for units beyond ASCII.</summary>
    public const int Other = 0x80;

    public const int FirstRow = (Other / sizeof(ushort)) + 1;

    /// <summary>The tables of a group are found by their distance from its triggers, in units of so many bytes.</summary>
    public const int Alignment = 16;
}
