namespace Mealy.CompilerServices;

/// <summary>A large set has kilobytes of state. Clearing them all would take longer than scanning a line.</summary>
internal static class PlanState
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start<TPlan>(out TPlan plan)
        where TPlan : unmanaged, IPlan
    {
        Unsafe.SkipInit(out plan);
        var state = MemoryMarshal.CreateSpan(ref Unsafe.As<TPlan, ulong>(ref plan), Unsafe.SizeOf<TPlan>() / sizeof(ulong));
        Bounds.Poison(state);
        TPlan.Clear(state);
    }
}
