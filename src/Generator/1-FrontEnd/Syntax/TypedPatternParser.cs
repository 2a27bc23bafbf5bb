using Mealy.Generator.Diagnostics;
using Mealy.Generator.Unicode;
using static System.FormattableString;

namespace Mealy.Generator.Syntax;

/// <summary>Parses a pattern over the names of predicates. Events have no case, lines or words, so no option applies.</summary>
internal sealed class TypedPatternParser : StructureParser
{
    private readonly TypedAlphabet _alphabet;

    private TypedPatternParser(string text, TypedAlphabet alphabet, PatternFlags flags, CancellationToken cancellation)
        : base(text, PatternFlags.IgnorePatternWhitespace | (flags & PatternFlags.KeepsGroups), cancellation) => _alphabet = alphabet;

    /// <exception cref="PatternErrorException">The pattern is invalid, unsupported or past a limit.</exception>
    public static ParsedPattern Parse(
        string text,
        TypedAlphabet alphabet,
        PatternFlags flags = PatternFlags.None,
        CancellationToken cancellation = default
    )
    {
        ParsedPattern Read(GroupSlots? groups) =>
            new TypedPatternParser(text, alphabet, flags, cancellation) { KnownGroups = groups }.ParsePattern(Read);
        return Read(null) with { Alphabet = alphabet };
    }

    public static bool IsSeparator(int unit) => UnicodeSets.Space.Contains(unit);

    protected override bool IsSpace(int unit) => IsSeparator(unit);

    protected override void ParseOptions()
    {
        // Typed patterns have none, so all but "(?:" is refused as an unknown kind of group.
    }

    protected override Node ParseAtom()
    {
        var start = Cursor.Position;
        if (Cursor.Take('.'))
        {
            return new SetNode(Cursor.SpanFrom(start), _alphabet.Any);
        }

        if (Cursor.Take('^') || Cursor.Take(@"\A"))
        {
            return new AnchorNode(Cursor.SpanFrom(start), Anchor.Start);
        }

        if (Cursor.Take('$') || Cursor.Take(@"\z") || Cursor.Take(@"\Z"))
        {
            return new AnchorNode(Cursor.SpanFrom(start), Anchor.End);
        }

        return Cursor.Peek() == '[' || Cursor.IsWord(Cursor.Peek()) ? ParseFormula() : throw Unexpected();
    }

    private SetNode ParseFormula()
    {
        var start = Cursor.Position;
        var set = _alphabet.SetOf(new FormulaParser(Cursor, _alphabet).Take())
            ?? throw Cursor.Error(
                PatternErrorKind.TooManyFormulas,
                start,
                Invariant(
                    $"A type with more than {Limits.NarrowPredicates} predicates can use at most {Limits.WideFormulas} different symbols and formulas. "
                ) + "Join alternatives into one formula, as in [A | B], or move patterns to another type."
            );
        return new(Cursor.SpanFrom(start), set);
    }

    private PatternErrorException Unexpected()
    {
        var start = Cursor.Position;
        var symbol = Cursor.TakeSymbol();
        if (symbol == '\\' && !Cursor.AtEnd)
        {
            Cursor.TakeSymbol();
        }

        return Cursor.Invalid(
            start,
            symbol switch
            {
                '!' or '&' => "Put a formula in brackets, as in [Hot & !Open].",
                '{' => "Write counts as {3}, {3,} or {3,5}, with no spaces.",
                _ =>
                    $"'{Cursor.TextFrom(start)}' has no meaning in a typed pattern. Use the names of [MealySymbol] methods, with spaces between them.",
            }
        );
    }
}
