using System.Diagnostics;

namespace Mealy.CompilerServices;

/// <summary>
/// Tells the build in <c>tests/CheckedRuntime</c> where tables and input lie, and what vector loads read. That build also checks each use
/// of <see cref="Unsafe"/>. In the shipped build the compiler drops the calls with their arguments.
/// </summary>
internal static partial class Bounds
{
    /// <summary>Reads that start from a reference into this table must stay in it.</summary>
    [Conditional("CHECK_BOUNDS")]
    public static void NoteTable(ReadOnlySpan<byte> table) => OnTable(table);

    /// <summary>Reads that start from a reference into this input must stay in it.</summary>
    [Conditional("CHECK_BOUNDS")]
    public static void NoteInput<T>(ref T first, int length) => OnInput(ref first, length);

    /// <summary>Checks a read of <paramref name="count"/> elements, <paramref name="offset"/> elements after the origin.</summary>
    [Conditional("CHECK_BOUNDS")]
    public static void Check<T>(ref T origin, long offset, long count) => OnRead(ref origin, offset, count);

    /// <summary>Fills words that must not be read with what no table has room for.</summary>
    [Conditional("CHECK_BOUNDS")]
    public static void Poison(Span<ulong> words) => words.Fill(int.MaxValue);

    static partial void OnTable(ReadOnlySpan<byte> table);

    static partial void OnInput<T>(ref T first, int length);

    static partial void OnRead<T>(ref T origin, long offset, long count);
}
