using Mealy.Generator.Symbols;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>
/// Gathers the members of one class, less its subtraction. As in .NET, ignoring case widens characters, ranges and blocks
/// before the class is negated, and leaves categories and shorthands alone.
/// </summary>
internal sealed class ClassBuilder(PatternFlags flags)
{
    private readonly List<SymbolRange> _ranges = [];

    // A set that is named twice is kept once, so a class costs no more than its distinct members.
    private readonly HashSet<(SymbolSet Set, bool IsNegated, bool Folds)> _named = [];

    public bool IsNegated { get; init; }

    private bool IsAscii => (flags & PatternFlags.Ascii) != 0;

    private bool HoldsUnits => (flags & PatternFlags.AsRegex) != 0;

    public static CaseFolding FoldingOf(PatternFlags flags) =>
        (flags & PatternFlags.IgnoreCase) == 0 ? CaseFolding.None
        : (flags & PatternFlags.Ascii) != 0 ? CaseFolding.Ascii
        : CaseFolding.Invariant;

    public static bool SeesNamedSet(Cursor cursor) =>
        cursor.Peek() == '\\' && cursor.Peek(1) is 'd' or 'D' or 's' or 'S' or 'w' or 'W' or 'p' or 'P';

    public void AddRange(int first, int last, SourceSpan span)
    {
        var spansSurrogates = first <= UnicodeSets.Surrogates.Min && last >= UnicodeSets.Surrogates.Max && last <= char.MaxValue;
        if (!HoldsUnits && !spansSurrogates && (UnicodeSets.Surrogates.Contains(first) || UnicodeSets.Surrogates.Contains(last)))
        {
            throw SyntaxErrors.Surrogate(span);
        }

        if (first > last)
        {
            throw SyntaxErrors.Invalid(span, @"This range is in reverse order. Swap its ends, or write '\-' for a hyphen.");
        }

        _ranges.Add(new(first, last));
        if (spansSurrogates)
        {
            _ranges.AddRange(UnicodeSets.Astral.Ranges);
        }
    }

    /// <summary>Takes <c>\d</c>, <c>\s</c>, <c>\w</c>, <c>\p{..}</c> or the negation of one.</summary>
    public void TakeNamedSet(Cursor cursor)
    {
        var start = cursor.Position;
        var letter = cursor.Peek(1);
        cursor.Position += 2;
        var (set, folds) = letter switch
        {
            'd' or 'D' => (IsAscii ? UnicodeSets.AsciiDigit : UnicodeSets.Digit, false),
            's' or 'S' => (IsAscii ? UnicodeSets.AsciiSpace : UnicodeSets.Space, false),
            'w' or 'W' => (IsAscii ? UnicodeSets.AsciiWord : UnicodeSets.Word, false),
            _ => TakeProperty(cursor, start),
        };
        _named.Add((set, IsNegated: letter <= 'Z', folds));
    }

    public SymbolSet Build()
    {
        var folding = FoldingOf(flags);
        var members = folding.Fold(SymbolSet.Of(_ranges));
        foreach (var (set, isNegated, folds) in _named)
        {
            var part = isNegated ? set.Complement() : set;
            members = members.Union(folds ? folding.Fold(part) : part);
        }

        members = HoldsUnits ? UnicodeSets.OfUnits(members) : members;
        return IsNegated ? members.Complement() : members;
    }

    private (SymbolSet Set, bool Folds) TakeProperty(Cursor cursor, int start)
    {
        var name = cursor.Take('{') ? cursor.TakeWhile(unit => unit == '-' || Cursor.IsWord(unit)) : null;
        if (name is null || !cursor.Take('}'))
        {
            throw cursor.Invalid(start, @"Write a category or block in braces, as in \p{Lu} or \p{IsGreek}.");
        }

        var category = UnicodeSets.Category(name);
        var set = category
            ?? UnicodeSets.Block(name)
            ?? throw cursor.Invalid(
                start,
                $"'{name}' is not a Unicode category or block that .NET knows. Use a name such as L, Lu or IsGreek; case matters."
            );
        if (!HoldsUnits && set.Min >= UnicodeSets.Surrogates.Min && set.Max <= UnicodeSets.Surrogates.Max)
        {
            throw SyntaxErrors.Surrogate(cursor.SpanFrom(start));
        }

        if (name is "Lu" or "Ll" or "Lt" && (flags & PatternFlags.IgnoreCase) != 0)
        {
            return (IsAscii ? CaseFolding.Ascii.Fold(set) : UnicodeSets.CasedLetter, Folds: false);
        }

        return (set, Folds: category is null);
    }
}
