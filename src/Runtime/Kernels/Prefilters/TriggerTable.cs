using static Mealy.Layouts.TriggerLayout;

namespace Mealy.CompilerServices;

/// <summary>Reads the table of a <see cref="FilterGroup"/>, which <see cref="Layouts.TriggerLayout"/> describes.</summary>
internal static class TriggerTable
{
    public static int CountOf(scoped Part group) => group.Table[(int)Field.EngineCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Engine EngineOf(Part group, int number) =>
        ref Unsafe.Add(ref group.Table.Section<Engine>((int)Field.Engines), (uint)number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Part PartOf(Part group, int number)
    {
        ref var engine = ref EngineOf(group, number);
        return new(new TableView(group.Table.At(engine.Table)), group.Codes, ref Unsafe.Add(ref group.State, (uint)engine.State));
    }

    /// <summary>No match of an idle engine that ends after the start begins before this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FloorOf<TUnit>(scoped Part group, Text<TUnit> text, int start)
        where TUnit : unmanaged
    {
        var lookBack = group.Table[(int)Field.LookBack];
        return lookBack == 0 || start == 0 ? start : Reader.StartOf(text.Units, Math.Max(0, start - lookBack));
    }
}
