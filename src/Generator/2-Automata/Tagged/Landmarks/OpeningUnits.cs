using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Tagged;

/// <summary>What can stand at an offset of an opening, in some encoding.</summary>
/// <param name="Values">The units. Null if there are too many to list, or the offset may hold anything.</param>
/// <param name="HasManyWide">Whether chars past U+00FF can stand there too, which are not listed.</param>
/// <param name="OwnShare">For a set without ASCII, the share of each of its units in a text in its own script.</param>
internal sealed record UnitSet(IReadOnlyList<int>? Values, bool HasManyWide = false, double OwnShare = 0)
{
    public static readonly UnitSet Any = new(Values: null);
}

/// <summary>Spells an opening in units, as far as their offsets are fixed.</summary>
internal static class OpeningUnits
{
    /// <summary>What input that is not valid reads as. It has no fixed spelling, and a search must not stop inside a symbol that it begins.</summary>
    private const int Replacement = 0xFFFD;

    private const int MostListed = 40;
    private const double ShareOfLeadByte = 0.3;
    private const double ShareOfMiddleByte = 0.03;

    private static readonly SymbolSet Latin1 = SymbolSet.Range(0, byte.MaxValue);
    private static readonly SymbolSet AsciiOnly = SymbolSet.Range(0, CodeAlphabet.Ascii - 1);

    /// <summary>No match with this opening has fewer units than the result.</summary>
    public static List<UnitSet> Of(Opening opening, UnitKind kind)
    {
        List<UnitSet> units = [];
        var isFixed = true;
        foreach (var set in opening.Symbols)
        {
            isFixed &= !set.IsEmpty && !set.Contains(Replacement);
            if (!isFixed)
            {
                units.Add(UnitSet.Any);
                continue;
            }

            var width = TermWidth.Of(set.Min, kind);
            isFixed = width == TermWidth.Of(set.Max, kind);
            for (var index = 0; index < (isFixed ? width : 1); index++)
            {
                units.Add(kind == UnitKind.Utf8 ? InUtf8(set, index, width) : InSingleUnits(set, index, kind));
            }
        }

        return units;
    }

    private static double OwnShareOf(SymbolSet set) => set.Min < CodeAlphabet.Ascii ? 0 : Frequency.Of(set.Max);

    private static UnitSet InSingleUnits(SymbolSet set, int index, UnitKind kind)
    {
        var (narrow, wide) = (set.Intersect(Latin1), set.Except(Latin1));
        if (kind == UnitKind.Latin1 || wide.IsEmpty)
        {
            return new([.. narrow.Members]);
        }

        return wide.Count > MostListed
            ? new([.. narrow.Members], HasManyWide: true, OwnShare: set.Min < CodeAlphabet.Ascii ? 0 : ShareOfLeadByte)
            : new(
                [.. set.Members.Select(symbol => symbol <= char.MaxValue ? symbol : char.ConvertFromUtf32(symbol)[index])],
                OwnShare: OwnShareOf(set)
            );
    }

    private static UnitSet InUtf8(SymbolSet set, int index, int width)
    {
        var others = set.Except(AsciiOnly);
        var share =
            set.Min < CodeAlphabet.Ascii ? 0
            : index == 0 ? ShareOfLeadByte
            : index < width - 1 ? ShareOfMiddleByte
            : OwnShareOf(set);
        if (others.Count <= MostListed)
        {
            return new([.. set.Members.Select(symbol => ByteOf(symbol, index)).Distinct()], OwnShare: share);
        }

        return index > 0
            ? UnitSet.Any
            : new(
                [.. set.Intersect(AsciiOnly).Members, .. SymbolSet.Range(ByteOf(others.Min, 0), ByteOf(others.Max, 0)).Members],
                OwnShare: share
            );
    }

    /// <summary>A surrogate is spelt as its neighbours are, though valid input has none.</summary>
    private static int ByteOf(int symbol, int index)
    {
        var following = TermWidth.Of(symbol, UnitKind.Utf8) - 1;
        var bits = symbol >> (6 * (following - index));
        return following == 0 ? symbol
            : index > 0 ? 0x80 | (bits & 0x3F)
            : (0xFF & (0xFF80 >> following)) | bits;
    }
}
