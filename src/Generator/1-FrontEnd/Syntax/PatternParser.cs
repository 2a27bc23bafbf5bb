using Mealy.Generator.Diagnostics;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax.Dialects;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>Parses .NET's regex syntax over code points. <c>Regex</c> decides what is valid and what it means, but for <c>(?P&lt;name&gt;</c> and <c>\_</c>.</summary>
internal sealed class PatternParser : StructureParser
{
    private readonly ClassParser _classes;
    private readonly MisreadingFinder _misreadings;

    private PatternParser(string text, PatternFlags flags, CancellationToken cancellation)
        : base(text, flags, cancellation)
    {
        _classes = new ClassParser(Cursor);
        _misreadings = new MisreadingFinder(text);
    }

    /// <exception cref="PatternErrorException">The pattern is invalid, unsupported or past a limit.</exception>
    public static ParsedPattern Parse(string text, PatternFlags flags = PatternFlags.None, CancellationToken cancellation = default)
    {
        ParsedPattern Read(GroupSlots? groups) =>
            new PatternParser(text, flags, cancellation) { KnownGroups = groups }.ParseAndExplain(Read);
        return (flags & PatternFlags.Literal) != 0 ? ParseLiteral(text, flags) : Read(null);
    }

    protected override Node ParseAtom()
    {
        var atom = TakeAtom();
        _misreadings.CheckAtom(atom.Span);
        return atom;
    }

    protected override void OnLazyQuantifier(int start) => _misreadings.CheckLazyQuantifier(start);

    private ParsedPattern ParseAndExplain(Func<GroupSlots, ParsedPattern> readAgain)
    {
        try
        {
            return ParsePattern(readAgain) with { Misreadings = _misreadings.Found };
        }
        catch (PatternErrorException error)
        {
            throw RefusedConstructs.Explain(error, Cursor.Text, _classes.IsInClass, _misreadings.Found) ?? error;
        }
    }

    private Node TakeAtom()
    {
        var start = Cursor.Position;
        if (Cursor.Peek() == '[' || ClassBuilder.SeesNamedSet(Cursor))
        {
            var set = _classes.Take(Flags);
            return new SetNode(Cursor.SpanFrom(start), set, Has(PatternFlags.IgnoreCase));
        }

        if (Cursor.Take('.'))
        {
            return new SetNode(Cursor.SpanFrom(start), Has(PatternFlags.Singleline) ? SymbolSet.All : UnicodeSets.NotLineFeed);
        }

        if (TakeAnchor() is { } anchor)
        {
            return new AnchorNode(Cursor.SpanFrom(start), anchor);
        }

        if (Cursor.Take(@"\G"))
        {
            return ToRewrite(new AnchorNode(Cursor.SpanFrom(start), Anchor.PreviousEnd));
        }

        if (Cursor.Take(@"\b") || Cursor.Take(@"\B"))
        {
            var word = Has(PatternFlags.Ascii) ? UnicodeSets.AsciiWord : UnicodeSets.BoundaryWord;
            return new BoundaryNode(
                Cursor.SpanFrom(start),
                Cursor.ReadsAsRegex ? UnicodeSets.OfUnits(word) : word,
                isNegated: Cursor.Text[start + 1] == 'B'
            );
        }

        if (Cursor.Take('\\') && TakeBackreference(start) is { } reference)
        {
            return ToRewrite(reference);
        }

        Cursor.Position = start;
        var symbol = Escapes.TakeSymbol(Cursor);
        return Character(Cursor.SpanFrom(start), symbol, Flags);
    }

    protected override void ParseOptions()
    {
        if (Cursor.Peek() != ':')
        {
            _misreadings.CheckOptions(Cursor.Position - "(?".Length, Flags);
        }

        for (var turnsOn = true; ; Cursor.Position++)
        {
            var option = Cursor.Peek() switch
            {
                'i' or 'I' => PatternFlags.IgnoreCase,
                'm' or 'M' => PatternFlags.Multiline,
                'n' or 'N' => PatternFlags.ExplicitCapture,
                's' or 'S' => PatternFlags.Singleline,
                'x' or 'X' => PatternFlags.IgnorePatternWhitespace,
                _ => PatternFlags.None,
            };
            if (option != PatternFlags.None)
            {
                Flags = turnsOn ? Flags | option : Flags & ~option;
            }
            else if (Cursor.Peek() is '+' or '-')
            {
                turnsOn = Cursor.Peek() == '+';
            }
            else
            {
                return;
            }
        }
    }

    private static ParsedPattern ParseLiteral(string text, PatternFlags flags)
    {
        var cursor = new Cursor(text);
        var misreadings = new MisreadingFinder(text);
        var characters = new List<Node>(Math.Min(text.Length, Limits.Positions));
        while (!cursor.AtEnd)
        {
            var start = cursor.Position;
            if (characters.Count >= Limits.Positions)
            {
                throw SyntaxErrors.TooLarge(new(0, text.Length));
            }

            var symbol = cursor.TakeSymbol();
            characters.Add(Character(cursor.SpanFrom(start), symbol, flags));
            misreadings.CheckLiteralCharacter(start);
        }

        return new(text, new SequenceNode(cursor.SpanFrom(0), [.. characters]), []) { Misreadings = misreadings.Found };
    }

    private static CharacterNode Character(SourceSpan span, int symbol, PatternFlags flags) =>
        UnicodeSets.Surrogates.Contains(symbol) && (flags & PatternFlags.AsRegex) == 0
            ? throw SyntaxErrors.Surrogate(span)
            : new(span, symbol, ClassBuilder.FoldingOf(flags).Fold(symbol));

    private Anchor? TakeAnchor()
    {
        Anchor? anchor = (Cursor.Peek(), Cursor.Peek(1)) switch
        {
            ('^', _) => Has(PatternFlags.Multiline) ? Anchor.LineStart : Anchor.Start,
            ('$', _) => Has(PatternFlags.Multiline) ? Anchor.LineEnd : Anchor.EndOrFinalLineFeed,
            ('\\', 'A') => Anchor.Start,
            ('\\', 'z') => Anchor.End,
            ('\\', 'Z') => Anchor.EndOrFinalLineFeed,
            _ => null,
        };
        if (anchor is not null)
        {
            Cursor.Position += Cursor.Peek() == '\\' ? 2 : 1;
        }

        return anchor;
    }

    /// <summary>Reads what follows a backslash. If that is no backreference, it leaves the cursor anywhere.</summary>
    private ReferenceNode? TakeBackreference(int start)
    {
        int? number;
        if (Cursor.Peek() is >= '1' and <= '9' and var firstDigit)
        {
            number = TakeGroupReference();
            var mayBeOctal = Cursor.Position > start + @"\1".Length && firstDigit <= '7';
            if (number is null && mayBeOctal)
            {
                return null;
            }
        }
        else
        {
            // \<name> and \'name' are older spellings of \k<name>. When incomplete, they are just escaped characters.
            Cursor.Take('k');
            var close = Cursor.Peek() == '<' ? '>' : '\'';
            if (!(Cursor.Take('<') || Cursor.Take('\'')) || !Cursor.IsWord(Cursor.Peek()))
            {
                return null;
            }

            number = TakeGroupReference();
            if (!Cursor.Take(close))
            {
                return null;
            }
        }

        return number is null && KnownGroups is not null
            ? throw SyntaxErrors.NoSuchGroup(Cursor.SpanFrom(start))
            : new(Cursor.SpanFrom(start), number ?? 0, ClassBuilder.FoldingOf(Flags));
    }
}
