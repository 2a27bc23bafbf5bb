using Mealy.Generator.Prefilters;
using static Mealy.Layouts.ShiftOrLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a shift-or probe, as <see cref="Layouts.ShiftOrLayout"/> describes.</summary>
internal sealed class ShiftOrTable
{
    private const int FilterBitsForLiteral = 16;

    /// <summary>A larger filter would push the table of pairs out of the first cache.</summary>
    private const int MostFilterBitsLog = 16;

    private readonly IReadOnlyList<Literal> _literals;
    private readonly ShiftOrProbe _probe;
    private readonly ulong[] _keyMasks = [.. Enumerable.Repeat(ulong.MaxValue, BucketCount)];

    public ShiftOrTable(IReadOnlyList<Literal> literals, ShiftOrProbe probe)
    {
        (_literals, _probe) = (literals, probe);
        for (var index = 0; index < literals.Count; index++)
        {
            _keyMasks[probe.Buckets[index]] &= WindowKey.Load(literals[index], 0, unit => unit.Mask);
        }
    }

    /// <summary>Hashes the window of a literal exactly as the search hashes the text.</summary>
    public ulong HashOf(int index) =>
        HashKey(WindowKey.Load(_literals[index], 0) & _keyMasks[_probe.Buckets[index]], _probe.Buckets[index]);

    public TableBuilder Build()
    {
        var table = new TableBuilder();
        table.Header((int)Field.Count);
        table.Section((int)Field.KeyMasks, "for each bucket, the bits of a window that are hashed");
        table.UInt64s(_keyMasks);
        table.Section((int)Field.Roles, "for each action, an output, or else what it triggers or accompanies");
        table.Int32s(_probe.Roles);
        AddFilter(table);
        table.Section((int)Field.Pairs, "for each pair of bytes and each offset, the buckets that cannot have it there");
        table.UInt64s(AllowedByPair().SelectMany(allowed => new[] { 0UL, ~allowed }).Append(0UL));
        return table;
    }

    private void AddFilter(TableBuilder table)
    {
        var log = Math.Min(MostFilterBitsLog, Symbols.Bits.Highest((ulong)(_literals.Count + 1) * FilterBitsForLiteral) + 1);
        var words = new int[1 << (log - 5)];
        for (var index = 0; index < _literals.Count; index++)
        {
            var bit = (int)(HashOf(index) >> (64 - log));
            words[bit >> 5] |= 1 << bit;
        }

        table.SetField((int)Field.FilterShift, 64 - log);
        table.Section((int)Field.Filter, "a bit for the hash of each window");
        table.Int32s(words);
    }

    private ulong[] AllowedByPair()
    {
        // What follows the end of a literal can be anything.
        var byPair = new ulong[SecondBytes * RowLength];
        var byFirstByte = new ulong[RowLength];
        var always = 0UL;
        for (var index = 0; index < _literals.Count; index++)
        {
            for (var offset = 0; offset < Window; offset++)
            {
                var bit = 1UL << ((8 * (Window - 1 - offset)) + _probe.Buckets[index]);
                var (first, second) = (_literals[index].At(offset), _literals[index].At(offset + 1));
                always |= first is null ? bit : 0;
                foreach (var value in first?.Bytes.Select(each => each % FirstBytes) ?? [])
                {
                    byFirstByte[value] |= second is null ? bit : 0;
                    foreach (var next in second?.Bytes ?? [])
                    {
                        byPair[value + (next % SecondBytes * RowLength)] |= bit;
                    }
                }
            }
        }

        return [.. byPair.Select((allowed, pair) => allowed | byFirstByte[pair % RowLength] | always)];
    }
}
