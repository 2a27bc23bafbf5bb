using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using static System.FormattableString;

namespace Mealy.Generator.Rewriting;

/// <summary>Notes that a group has matched, and which of its few strings. Values count from 1, and a group that has not matched has 0.</summary>
internal sealed class NoteNode(SourceSpan span, int group, int value) : Node(span, 1)
{
    public int Group { get; } = group;

    public int Value { get; } = value;
}

/// <summary>Asserts that the last note of a group has a value, or that it has another.</summary>
internal sealed class RecallNode(Construct origin, int group, int value, bool isNegated) : Node(origin.Span, 1)
{
    public Construct Origin { get; } = origin;

    public int Group { get; } = group;

    public int Value { get; } = value;

    public bool IsNegated { get; } = isNegated;
}

/// <summary>The start or the end of a group whose inside has been taken apart.</summary>
internal sealed class GroupEdgeNode(CaptureNode group, bool isEnd) : Node(group.Span, 0)
{
    public CaptureNode Group { get; } = group;

    public bool IsEnd { get; } = isEnd;
}

/// <summary>Packs the notes that a path carries into one number, with a field of bits for each group.</summary>
internal sealed class Notes
{
    private readonly Dictionary<int, (int Shift, int Width)> _fields = [];
    private readonly int _width;

    public Notes(Node root)
    {
        foreach (var group in root.AndInner().OfType<NoteNode>().GroupBy(note => note.Group))
        {
            var most = group.Max(note => note.Value);
            var width = Enumerable.Range(1, 31).First(bits => most >> bits == 0);
            _fields[group.Key] = (_width, width);
            _width += width;
        }
    }

    public bool IsEmpty => _width == 0;

    /// <summary>The backtracker may visit a state once for each combination of notes.</summary>
    public static void CheckRoom(Node root)
    {
        if (new Notes(root)._width > Limits.NoteBits)
        {
            var (kind, span) = root.AndInner()
                .OfType<RecallNode>()
                .Select(recall => recall.Origin)
                .DefaultIfEmpty(new(PatternErrorKind.Backreference, root.Span))
                .First();
            throw SyntaxErrors.At(
                span,
                kind,
                Invariant(
                    $"What the groups that this pattern refers to can have matched takes more than {Limits.NoteBits} bits to remember. "
                ) + $"Refer to fewer groups. {SyntaxErrors.KeepGeneratedRegex}"
            );
        }
    }

    /// <summary>The field of a group, and a value in it. Null if no note has that value.</summary>
    public (int Mask, int Bits)? Pack(int group, int value)
    {
        _fields.TryGetValue(group, out var field);
        return value >> field.Width != 0 ? null : (((1 << field.Width) - 1) << field.Shift, value << field.Shift);
    }
}
