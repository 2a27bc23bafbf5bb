using Mealy.Generator.Diagnostics;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>
/// What text and typed patterns share: branches, sequences, quantifiers, groups, comments and markers. It descends once for each
/// group and loops over all else, so <see cref="Limits.Nesting"/> bounds its stack and that of every later pass.
/// </summary>
internal abstract class StructureParser(string text, PatternFlags flags, CancellationToken cancellation)
{
    private readonly List<MarkerNode> _markers = [];
    private int _depth;

    /// <summary>The groups around the cursor that can hold no marker.</summary>
    private int _sealedGroups;

    /// <summary>Whether the innermost group is a conditional that tests a pattern. .NET allows no options directly inside one.</summary>
    private bool _refusesOptions;

    private bool _needsRewriting;
    private bool _mayRefer;

    protected Cursor Cursor { get; } = new(text) { ReadsAsRegex = (flags & PatternFlags.AsRegex) != 0 };

    protected GroupNumbers Groups { get; } = new();

    /// <summary>The options in force. A group restores them when it closes.</summary>
    protected PatternFlags Flags { get; set; } = flags;

    /// <summary>The pattern's groups, in a second reading. They decide whether <c>\12</c> is octal, and whether <c>(?(a)</c> tests a group.</summary>
    protected GroupSlots? KnownGroups { get; init; }

    protected bool Has(PatternFlags flag) => (Flags & flag) != 0;

    /// <summary>Reads the pattern. If it may refer to its groups, a parser that knows them reads it again.</summary>
    protected ParsedPattern ParsePattern(Func<GroupSlots, ParsedPattern> readAgain)
    {
        var root = ParseChoice();
        if (!Cursor.AtEnd)
        {
            throw Cursor.Invalid(Cursor.Position, "This ')' closes no group. Remove it, or add the '(' that it belongs to.");
        }

        var slots = Groups.Finish();
        return _mayRefer && KnownGroups is null
            ? readAgain(slots)
            : new(Cursor.Text, root, _markers)
            {
                Groups = Has(PatternFlags.KeepsGroups) ? slots : GroupSlots.None,
                NeedsRewriting = _needsRewriting,
            };
    }

    /// <summary>Notes a construct that the later passes do not know.</summary>
    protected T ToRewrite<T>(T node)
        where T : Node
    {
        _needsRewriting = true;
        return node;
    }

    /// <summary>Takes a group's number or name, and returns its number. That is null if the pattern lacks it, and in a first reading.</summary>
    protected int? TakeGroupReference()
    {
        _mayRefer = true;
        if (!Cursor.IsDigit(Cursor.Peek()))
        {
            var name = Cursor.TakeWhile(Cursor.IsWord);
            return KnownGroups?.NumberOf(name);
        }

        var number = Cursor.TakeNumber();
        return KnownGroups?.Has(number) == true ? number : null;
    }

    /// <summary>Reads something that is not a group, a marker or a quantifier.</summary>
    protected abstract Node ParseAtom();

    /// <summary>Reads the letters of <c>(?imnsx-imnsx</c> into <see cref="Flags"/>.</summary>
    protected abstract void ParseOptions();

    protected virtual void OnLazyQuantifier(int start) { }

    protected virtual bool IsSpace(int unit) => unit is ' ' or '\t' or '\n' or '\f' or '\r';

    private static T Bounded<T>(T node)
        where T : Node => node.Size <= Limits.Positions ? node : throw SyntaxErrors.TooLarge(node.Span);

    private Node ParseChoice()
    {
        var start = Cursor.Position;
        var size = 0L;
        var branches = new List<Node>();
        do
        {
            var branch = ParseSequence(start, ref size);
            branches.AddRange(branch is ChoiceNode choice ? choice.Branches : [branch]);
        } while (Cursor.Take('|'));

        return branches.Count == 1 ? branches[0] : new ChoiceNode(Cursor.SpanFrom(start), [.. branches]);
    }

    // The size runs on through the branches of a choice, so that a huge pattern is refused before all of it is read.
    private Node ParseSequence(int choiceStart, ref long size)
    {
        var start = Cursor.Position;
        var items = new List<Node>();
        for (SkipBlanks(); Cursor.Peek() is not (Cursor.End or '|' or ')'); SkipBlanks())
        {
            cancellation.ThrowIfCancellationRequested();
            if (ParseItem() is { } item)
            {
                items.AddRange(item is SequenceNode sequence ? sequence.Items : [item]);
                size += item.Size;
            }

            if (size > Limits.ListPositions)
            {
                throw SyntaxErrors.TooLarge(Cursor.SpanFrom(choiceStart));
            }
        }

        return items.Count == 1 ? items[0] : new SequenceNode(Cursor.SpanFrom(start), [.. items]);
    }

    /// <summary>Reads an atom or group and its quantifier. Inline options give no node.</summary>
    private Node? ParseItem()
    {
        var start = Cursor.Position;
        if (Quantifier.Take(Cursor) is not null)
        {
            throw Cursor.Invalid(
                start,
                $"'{Cursor.TextFrom(start)}' has nothing to repeat. Put it after a symbol or group, or escape it with '\\' in text."
            );
        }

        if (MarkerSyntax.Take(Cursor) is { } marker)
        {
            return Accept(marker);
        }

        var body = Cursor.Peek() == '(' ? ParseGroup(mayCapture: !Has(PatternFlags.ExplicitCapture)) : ParseAtom();
        SkipBlanks();
        var quantifierStart = Cursor.Position;
        if (body is null || Quantifier.Take(Cursor) is not var (min, max))
        {
            return body;
        }

        var end = Cursor.Position;
        SkipBlanks();
        var isLazy = Cursor.Take('?');
        if (isLazy)
        {
            OnLazyQuantifier(quantifierStart);
        }

        var span = new SourceSpan(start, isLazy ? Cursor.Position : end);
        RefuseQuantifier(
            PatternErrorKind.InvalidSyntax,
            "A quantifier cannot follow another, and none is possessive. To repeat a repeat, group it: (?:a+)*."
        );

        // The limit on size does not bound the count of empty groups, which are the same once as many times.
        (min, max) = body.Size == 0 ? (Math.Min(min, 1), Math.Min(max, 1)) : (min, max);
        return Bounded(new RepeatNode(span, body, min, max, isLazy));
    }

    private MarkerNode Accept(MarkerNode marker)
    {
        if (_sealedGroups > 0)
        {
            throw SyntaxErrors.At(
                marker.Span,
                PatternErrorKind.InvalidMarker,
                "A marker cannot be inside a lookaround, an atomic group or a conditional. Move it before or after that."
            );
        }

        RefuseQuantifier(
            PatternErrorKind.InvalidMarker,
            "A quantifier cannot follow a marker. Put it before the marker, or repeat a group that holds the marker."
        );
        _markers.Add(marker);
        return marker;
    }

    private void RefuseQuantifier(PatternErrorKind kind, string message)
    {
        SkipBlanks();
        var start = Cursor.Position;
        if (Quantifier.Take(Cursor) is not null)
        {
            throw Cursor.Error(kind, start, message);
        }
    }

    private Node? ParseGroup(bool mayCapture)
    {
        var start = Cursor.Position;
        var outerFlags = Flags;
        var header = GroupHeader.Take(Cursor, Groups, numbersPlainGroups: mayCapture);
        if (header.Kind == GroupKind.Options)
        {
            var isEmpty = Cursor.Peek() == ')';
            if (!_refusesOptions)
            {
                ParseOptions();
            }

            if (!isEmpty && Cursor.Take(')'))
            {
                return null;
            }

            if (!Cursor.Take(':'))
            {
                Cursor.Position++;
                throw Cursor.Invalid(
                    start,
                    _refusesOptions
                        ? "This is not a kind of group that a conditional can hold directly. If it sets options, put it inside (?:...)."
                        : "This is not a kind of group. Use (...), (?:...), (?<name>...), a lookaround, or in text the options i, m, n, s and x."
                );
            }
        }

        var opening = Cursor.SpanFrom(start);
        if (++_depth > Limits.Nesting)
        {
            throw SyntaxErrors.TooDeep(opening);
        }

        var (outerRefusal, seals) = (_refusesOptions, header.Kind is GroupKind.Plain or GroupKind.Capturing or GroupKind.Options ? 0 : 1);
        _refusesOptions = false;
        _sealedGroups += seals;
        var body = header.Kind == GroupKind.Conditional ? ParseConditional(start) : ParseChoice();
        _sealedGroups -= seals;
        _depth--;
        (Flags, _refusesOptions) = (outerFlags, outerRefusal);

        return Cursor.Take(')')
            ? NodeOf(header, Cursor.SpanFrom(start), body)
            : throw SyntaxErrors.Invalid(opening, "This group is never closed. Add ')', or in text write '\\(' for the character.");
    }

    private Node NodeOf(GroupHeader header, SourceSpan span, Node body) =>
        header switch
        {
            { Kind: GroupKind.Lookahead or GroupKind.Lookbehind } => new LookaroundNode(
                span,
                body,
                header.Kind == GroupKind.Lookbehind,
                header.IsNegated
            ),
            { Kind: GroupKind.Atomic } => ToRewrite(new AtomicNode(span, body)),
            { Kind: not GroupKind.Capturing } => body,
            { Name: { } name } when KnownGroups is not null => new CaptureNode(span, name, KnownGroups.NumberOf(name)!.Value, body),
            _ when KnownGroups is not null || Has(PatternFlags.KeepsGroups) => new CaptureNode(span, header.Name, header.Number, body),
            { Name: { } name } => new NamedGroupNode(span, name, body),
            _ when body is RepeatNode repeat => new RepeatNode(repeat.Span, repeat.Body, repeat.Min, repeat.Max, repeat.IsLazy)
            {
                IsCaptured = true,
            },
            _ => body,
        };

    /// <summary>Reads from the test up to the closing parenthesis.</summary>
    private ConditionalNode ParseConditional(int start)
    {
        var group = TakeTestedGroup();
        _refusesOptions = group is null;
        var test = group ?? ParseTest();
        var size = test.Size;
        var yes = ParseSequence(start, ref size);
        var no = Cursor.Take('|') ? ParseSequence(start, ref size) : new SequenceNode(Cursor.SpanFrom(Cursor.Position), []);
        return Cursor.Peek() == '|'
            ? throw Cursor.Invalid(Cursor.Position, "A conditional has at most two branches. Put the others in a group.")
            : ToRewrite(new ConditionalNode(new(start, Cursor.Position + 1), test, asksGroup: group is not null, yes, no));
    }

    /// <summary>Takes <c>(1)</c>, or <c>(name)</c> if that is a group's name.</summary>
    private ReferenceNode? TakeTestedGroup()
    {
        var start = Cursor.Position++;
        var isNumber = Cursor.IsDigit(Cursor.Peek());
        var number = Cursor.IsWord(Cursor.Peek()) ? TakeGroupReference() : null;
        var isClosed = Cursor.Take(')');
        if (isNumber && !isClosed)
        {
            throw Cursor.Invalid(start, "A test that starts with a digit is a group's number. Close it with ')', or write (?(?=...)...).");
        }

        if (isClosed && (number is not null || (isNumber && KnownGroups is null)))
        {
            return new(Cursor.SpanFrom(start), number ?? 0, CaseFolding.None);
        }

        if (isNumber)
        {
            throw SyntaxErrors.NoSuchGroup(Cursor.SpanFrom(start));
        }

        // In a first reading, a name may be that of a group and make no sense as a pattern.
        var mayBeName = isClosed && KnownGroups is null && Cursor.Position > start + "()".Length;
        Cursor.Position = mayBeName ? Cursor.Position : start;
        return mayBeName ? new(Cursor.SpanFrom(start), 0, CaseFolding.None) : null;
    }

    private Node ParseTest()
    {
        var isNamed = Cursor.Sees("(?'") || Cursor.Sees("(?P<") || (Cursor.Sees("(?<") && Cursor.Peek(3) is not ('=' or '!'));
        if (isNamed || Cursor.Sees("(?#"))
        {
            throw Cursor.Invalid(Cursor.Position, "The test of a conditional cannot be a named group or a comment. Put it inside (?=...).");
        }

        // That is a slip of .NET's, but groups must have the numbers that Regex gives them.
        Groups.LoseNextPlainGroup();

        // Only options give no node, and they are refused here.
        return ParseGroup(mayCapture: false)!;
    }

    private void SkipBlanks()
    {
        while (true)
        {
            var start = Cursor.Position;
            if (Has(PatternFlags.IgnorePatternWhitespace) && IsSpace(Cursor.Peek()))
            {
                Cursor.Position++;
            }
            else if (Has(PatternFlags.IgnorePatternWhitespace) && Cursor.Take('#'))
            {
                Cursor.TakeWhile(unit => unit != '\n');
            }
            else if (Cursor.Peek() == '(' && !MarkerSyntax.SeesCommentForm(Cursor) && Cursor.Take("(?#"))
            {
                Cursor.TakeWhile(unit => unit != ')');
                if (!Cursor.Take(')'))
                {
                    throw Cursor.Invalid(start, "This comment is never closed. Add ')'.");
                }
            }
            else
            {
                return;
            }
        }
    }
}
