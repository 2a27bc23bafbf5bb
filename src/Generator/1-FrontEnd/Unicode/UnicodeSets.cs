using System.Collections.Concurrent;
using Mealy.Generator.Symbols;

namespace Mealy.Generator.Unicode;

/// <summary>The sets that patterns name. Each is decoded from the checked-in tables on first use, so the host's Unicode version never matters.</summary>
internal static class UnicodeSets
{
    public static readonly SymbolSet Ascii = SymbolSet.Range(0, 0x7F);
    public static readonly SymbolSet Surrogates = SymbolSet.Range(0xD800, 0xDFFF);
    public static readonly SymbolSet Astral = SymbolSet.Range(0x10000, SymbolSet.MaxSymbol);
    public static readonly SymbolSet NotLineFeed = SymbolSet.Of('\n').Complement();

    private const string CategoryNames = "Cc Cf Cn Co Cs Ll Lm Lo Lt Lu Mc Me Mn Nd Nl No Pc Pd Pe Pf Pi Po Ps Sc Sk Sm So Zl Zp Zs";

    private static readonly string[] Categories = CategoryNames.Split(' ');
    private static readonly ConcurrentDictionary<string, SymbolSet> Decoded = new();

    /// <summary><c>\w</c>.</summary>
    public static SymbolSet Word => Decoded.GetOrAdd("Word", DecodeCategory);

    /// <summary><c>\d</c>.</summary>
    public static SymbolSet Digit => Decoded.GetOrAdd("Nd", DecodeCategory);

    /// <summary><c>\s</c>.</summary>
    public static SymbolSet Space => Decoded.GetOrAdd("Space", DecodeCategory);

    /// <summary>What <c>\b</c> and group names take for a word: <c>\w</c> and the two zero-width joiners.</summary>
    public static SymbolSet BoundaryWord => Decoded.GetOrAdd("BoundaryWord", _ => Word.Union(SymbolSet.Range(0x200C, 0x200D)));

    public static SymbolSet AsciiWord { get; } = Decode("30-39 41-5A 5F 61-7A");

    public static SymbolSet AsciiDigit { get; } = Decode("30-39");

    public static SymbolSet AsciiSpace { get; } = Decode("9-D 20");

    /// <summary>What each of <c>Lu</c>, <c>Ll</c> and <c>Lt</c> means when case is ignored.</summary>
    public static SymbolSet CasedLetter =>
        Decoded.GetOrAdd("CasedLetter", _ => Category("Lu")!.Union(Category("Ll")!).Union(Category("Lt")!));

    /// <summary>A general category such as <c>Lu</c>, or a family of them such as <c>L</c>.</summary>
    public static SymbolSet? Category(string name)
    {
        var members = Array.FindAll(Categories, category => name.Length == 1 ? category[0] == name[0] : category == name);
        return members.Length == 0 ? null : Decoded.GetOrAdd(name, _ => SymbolSet.UnionOf(members.Select(DecodeCategory)));
    }

    /// <summary>A block such as <c>IsGreek</c>.</summary>
    public static SymbolSet? Block(string name) =>
        BlockData.RangesOf(name) is { } ranges ? Decoded.GetOrAdd(name, _ => Decode(ranges)) : null;

    /// <summary>
    /// A set for input that is read as UTF-16 units, and so has no astral symbol. Those all go with U+FFFF: then complements keep their
    /// meaning, and no set has so few of them that a search would spell them as pairs.
    /// </summary>
    public static SymbolSet OfUnits(SymbolSet set) => set.Contains(char.MaxValue) ? set.Union(Astral) : set.Except(Astral);

    private static SymbolSet DecodeCategory(string name) => Decode(CategoryData.RangesOf(name)!);

    private static SymbolSet Decode(string ranges) =>
        SymbolSet.Of(
            ranges
                .Split(' ')
                .Select(range => range.Split('-'))
                .Select(ends => new SymbolRange(Convert.ToInt32(ends[0], 16), Convert.ToInt32(ends[^1], 16)))
        );
}
