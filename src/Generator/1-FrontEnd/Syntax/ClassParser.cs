using Mealy.Generator.Diagnostics;
using Mealy.Generator.Symbols;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>
/// Reads the classes of one pattern. A subtraction is always last in its class, so <c>[a-[b-[c]]]</c> is a chain: its links are read
/// in a loop, and subtracted from the inside out.
/// </summary>
internal sealed class ClassParser(Cursor cursor)
{
    // Bounds the time and memory for a pattern of very many different large classes. \w alone has about 800 ranges.
    private const int MostRanges = 2_000_000;

    private readonly Dictionary<(string Text, PatternFlags Flags), SymbolSet> _built = [];
    private int _ranges;

    /// <summary>Whether a class in brackets is being read, or was when an error was thrown.</summary>
    public bool IsInClass { get; private set; }

    /// <summary>Takes a class in brackets, or a named set such as <c>\d</c>.</summary>
    public SymbolSet Take(PatternFlags flags)
    {
        var start = cursor.Position;
        var chain = new List<ClassBuilder>();
        if (cursor.Peek() == '[')
        {
            IsInClass = true;
            TakeChain(chain, flags);
            IsInClass = false;
        }
        else
        {
            chain.Add(new(flags));
            chain[0].TakeNamedSet(cursor);
        }

        var key = (cursor.TextFrom(start), flags);
        if (!_built.TryGetValue(key, out var set))
        {
            set = Build(chain, start);
            _built[key] = set;
        }

        return set;
    }

    private SymbolSet Build(List<ClassBuilder> chain, int start)
    {
        var set = SymbolSet.None;
        for (var link = chain.Count - 1; link >= 0; link--)
        {
            var members = chain[link].Build();
            set = set.IsEmpty ? members : members.Except(set);
            _ranges += members.Ranges.Length;
            if (_ranges > MostRanges)
            {
                throw cursor.Error(
                    PatternErrorKind.PatternTooLarge,
                    start,
                    "The pattern has too many different large classes. Split it into several patterns."
                );
            }
        }

        // No code point reads as a surrogate.
        var isUnreadable = set.IsEmpty || (set.Min >= UnicodeSets.Surrogates.Min && set.Max <= UnicodeSets.Surrogates.Max);
        return isUnreadable && !cursor.ReadsAsRegex ? SymbolSet.None : set;
    }

    private void TakeChain(List<ClassBuilder> chain, PatternFlags flags)
    {
        var start = cursor.Position;
        do
        {
            if (chain.Count > Limits.Nesting)
            {
                throw SyntaxErrors.TooDeep(new(cursor.Position, cursor.Position + 1));
            }

            cursor.Position++;
            chain.Add(new(flags) { IsNegated = cursor.Take('^') });
        } while (TakeMembers(chain[^1], start));

        for (var open = chain.Count; open > 0; open--)
        {
            if (!cursor.Take(']'))
            {
                throw cursor.AtEnd
                    ? Unclosed(start)
                    : cursor.Invalid(cursor.Position, "A subtraction must be last in its class. Move this before the '-['.");
            }
        }
    }

    /// <summary>Reads up to the class's <c>]</c>, or up to the <c>[</c> of a subtraction, and says whether it was a subtraction.</summary>
    private bool TakeMembers(ClassBuilder members, int classStart)
    {
        // In first place, ']' and '-' are ordinary.
        for (var isFirst = true; isFirst || cursor.Peek() != ']'; isFirst = false)
        {
            var start = cursor.Position;
            if (cursor.AtEnd)
            {
                throw Unclosed(classStart);
            }

            if (ClassBuilder.SeesNamedSet(cursor))
            {
                members.TakeNamedSet(cursor);
            }
            else if (!isFirst && cursor.Sees("-["))
            {
                cursor.Position++;
                return true;
            }
            else
            {
                // An escaped hyphen can end a range, but not start one.
                var startsNoRange = cursor.Sees(@"\-");
                var first = Escapes.TakeSymbol(cursor);
                var isRange = !startsNoRange && cursor.Peek() == '-' && cursor.Peek(1) is not (']' or '[' or Cursor.End);
                var last = isRange ? TakeRangeEnd(start) : first;
                members.AddRange(first, last, cursor.SpanFrom(start));
            }
        }

        return false;
    }

    private int TakeRangeEnd(int start)
    {
        cursor.Position++;
        if (ClassBuilder.SeesNamedSet(cursor))
        {
            cursor.Position += 2;
            throw cursor.Invalid(start, @"A range cannot end in a class. Write '\-' for a hyphen.");
        }

        return Escapes.TakeSymbol(cursor);
    }

    private PatternErrorException Unclosed(int start) =>
        cursor.Invalid(start, @"This class is never closed. Add ']', or write '\[' for the character.");
}
