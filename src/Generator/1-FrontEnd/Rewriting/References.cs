using Mealy.Generator.Diagnostics;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Unicode;
using static System.FormattableString;

namespace Mealy.Generator.Rewriting;

/// <summary>
/// Makes a reference to a group a matter of finite state. The group becomes a choice of its strings, each followed by a note, and a
/// backreference a choice of the same strings, each behind a recall of that note. A conditional becomes a choice of two guarded branches.
/// </summary>
internal sealed class References
{
    private readonly AtomicGroups _atomicGroups;
    private readonly ILookup<int, ReferenceNode> _backreferences;
    private readonly HashSet<int> _tested;

    /// <summary>For each group that has a backreference, its strings in the order of their values.</summary>
    private readonly Dictionary<int, List<SymbolSet[]>> _strings = [];

    private References(Node root, AtomicGroups atomicGroups)
    {
        List<ReferenceNode> tests =
        [
            .. root.AndInner().OfType<ConditionalNode>().Where(each => each.AsksGroup).Select(each => (ReferenceNode)each.Test),
        ];
        _atomicGroups = atomicGroups;
        _tested = [.. tests.Select(test => test.Number)];
        _backreferences = root.AndInner().OfType<ReferenceNode>().Except(tests).ToLookup(reference => reference.Number);
    }

    /// <exception cref="PatternErrorException">A backreference names a group that has too many strings.</exception>
    public static Node ToNotes(Node root, AtomicGroups atomicGroups)
    {
        // A backreference may stand before its group, so all strings are found first.
        var references = new References(root, atomicGroups);
        return references.Recall(references.Note(root, isBackward: false), isBackward: false);
    }

    private Node Note(Node node, bool isBackward)
    {
        var inner = node.Map(part => Note(part, Nodes.ReadsBackward(node, isBackward)));
        return inner switch
        {
            CaptureNode group when _backreferences.Contains(group.Number) => NoteEachString(group, isBackward),
            CaptureNode group when _tested.Contains(group.Number) => Nodes.InTurn(
                group.Span,
                isBackward,
                group,
                new NoteNode(group.Span, group.Number, 1)
            ),
            _ => inner,
        };
    }

    private Node NoteEachString(CaptureNode group, bool isBackward)
    {
        // Where all backreferences ignore case, the cases of a letter need not be told apart.
        var foldings = _backreferences[group.Number].Select(reference => reference.Folding).Distinct().ToList();
        var paths = new GroupPaths(foldings is [var only] ? only : CaseFolding.None, isBackward).Of(
            group.Map(body => _atomicGroups.Rewrite(body, isBackward))
        ) ?? throw TooManyStrings(group.Number);
        return Nodes.AnyOf(
            group.Span,
            paths.Select(path =>
                Nodes.InTurn(group.Span, isBackward, path.Node, new NoteNode(group.Span, group.Number, ValueOf(group.Number, path.Text)))
            )
        );
    }

    private PatternErrorException TooManyStrings(int group) =>
        SyntaxErrors.Backreference(
            _backreferences[group].First().Span,
            Invariant(
                $"A backreference needs a group that matches one of at most {Limits.GroupStrings} fixed strings, and that refers to no group itself."
            )
        );

    private int ValueOf(int group, SymbolSet[] text)
    {
        var strings = _strings.TryGetValue(group, out var known) ? known : _strings[group] = [];
        if (!strings.Exists(each => each.SequenceEqual(text)))
        {
            strings.Add(text);
        }

        return 1 + strings.FindIndex(each => each.SequenceEqual(text));
    }

    private Node Recall(Node node, bool isBackward) =>
        node switch
        {
            ConditionalNode conditional => Branch(conditional, isBackward),
            ReferenceNode reference => Spell(reference, isBackward),
            _ => node.Map(part => Recall(part, Nodes.ReadsBackward(node, isBackward))),
        };

    /// <summary>Group 0 never has a capture while its match is under way, and so no string.</summary>
    private Node Spell(ReferenceNode reference, bool isBackward)
    {
        var (span, origin) = (reference.Span, new Construct(PatternErrorKind.Backreference, reference.Span));
        var strings = _strings.TryGetValue(reference.Number, out var known) ? known : [];
        return Nodes.AnyOf(
            span,
            strings.Select(
                (text, index) =>
                {
                    var symbols = new SequenceNode(span, [.. text.Select(set => new SetNode(span, reference.Folding.Fold(set)))]);
                    return Nodes.InTurn(span, isBackward, new RecallNode(origin, reference.Number, index + 1, isNegated: false), symbols);
                }
            )
        );
    }

    private Node Branch(ConditionalNode conditional, bool isBackward)
    {
        var (span, origin) = (conditional.Span, new Construct(PatternErrorKind.Conditional, conditional.Span));
        var test = conditional.AsksGroup ? conditional.Test : Recall(conditional.Test, isBackward);
        Node Guard(bool holds) =>
            conditional.AsksGroup
                ? new RecallNode(origin, ((ReferenceNode)test).Number, 0, isNegated: holds)
                : new LookaroundNode(test.Span, test, isBackward, isNegated: !holds) { Origin = origin };

        var branches = Nodes.AnyOf(
            span,
            Nodes.InTurn(span, isBackward, Guard(holds: true), Recall(conditional.Yes, isBackward)),
            Nodes.InTurn(span, isBackward, Guard(holds: false), Recall(conditional.No, isBackward))
        );

        // Each test stands twice, so tests inside tests double at each level.
        return branches.Size <= Limits.Positions ? branches : throw SyntaxErrors.TooLarge(span);
    }
}
