using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>
/// A pattern as a backtracking engine reads it. Unlike a term it keeps its groups, and its lookarounds are patterns and not formulas.
/// Equal symbols and assertions are the same object.
/// </summary>
internal abstract class Expression(long minLength, long maxLength, bool hasGroups)
{
    /// <summary>Stands for "no bound" in counts and lengths, which saturate at it.</summary>
    public const int Unbounded = int.MaxValue;

    public static readonly Expression Empty = new SequenceExpression([]);

    /// <summary>The fewest symbols in a match, if every assertion holds.</summary>
    public int MinLength { get; } = (int)Math.Min(minLength, Unbounded);

    public int MaxLength { get; } = (int)Math.Min(maxLength, Unbounded);

    /// <summary>Whether it matters which way it matches, and not only where that ends: it has a group, or makes a note.</summary>
    public bool HasGroups { get; } = hasGroups;

    /// <summary>The expressions directly inside it.</summary>
    public virtual IReadOnlyList<Expression> Parts => [];

    /// <summary>Its items if it is a sequence, and otherwise itself.</summary>
    public IReadOnlyList<Expression> Items => this is SequenceExpression ? Parts : [this];

    public static Expression Sequence(IEnumerable<Expression> items)
    {
        Expression[] flat = [.. items.SelectMany(item => item.Items)];
        return flat.Length switch
        {
            0 => Empty,
            1 => flat[0],
            _ => new SequenceExpression(flat),
        };
    }
}

internal sealed class SymbolExpression(SymbolSet set) : Expression(1, 1, false)
{
    public SymbolSet Set { get; } = set;
}

internal sealed class SequenceExpression(Expression[] items)
    : Expression(items.Sum(item => (long)item.MinLength), items.Sum(item => (long)item.MaxLength), items.Any(item => item.HasGroups))
{
    public override IReadOnlyList<Expression> Parts => items;
}

/// <summary>Any of its branches, the earlier ones preferred.</summary>
internal sealed class ChoiceExpression(Expression[] branches)
    : Expression(
        branches.Min(branch => branch.MinLength),
        branches.Max(branch => branch.MaxLength),
        branches.Any(branch => branch.HasGroups)
    )
{
    public override IReadOnlyList<Expression> Parts => branches;
}

internal sealed class RepeatExpression(Expression body, int min, int max, bool isLazy)
    : Expression((long)body.MinLength * min, (long)body.MaxLength * max, body.HasGroups)
{
    public Expression Body { get; } = body;

    public int Min { get; } = min;

    public int Max { get; } = max;

    public bool IsLazy { get; } = isLazy && min != max;

    public override IReadOnlyList<Expression> Parts => [Body];
}

/// <summary>A capturing group. Its slot is its place among the groups of its pattern, in order of number.</summary>
internal sealed class GroupExpression(int slot, Expression body) : Expression(body.MinLength, body.MaxLength, true)
{
    public int Slot { get; } = slot;

    public Expression Body { get; } = body;

    public override IReadOnlyList<Expression> Parts => [Body];
}

/// <summary>The start or the end of a group by itself.</summary>
internal sealed class TagExpression(int tag) : Expression(0, 0, true)
{
    public int Tag { get; } = tag;
}

/// <summary>Only the preferred match of its body.</summary>
internal sealed class AtomicExpression(Expression body) : Expression(body.MinLength, body.MaxLength, body.HasGroups)
{
    public Expression Body { get; } = body;

    public override IReadOnlyList<Expression> Parts => [Body];
}

internal enum NoteUse
{
    Set,
    Equals,
    Differs,
}

/// <summary>Sets or tests a field of the notes that a path carries for backreferences and conditionals.</summary>
internal sealed class NoteExpression(NoteUse use, int mask, int bits) : Expression(0, 0, use == NoteUse.Set)
{
    public NoteUse Use { get; } = use;

    public int Mask { get; } = mask;

    public int Bits { get; } = bits;
}

internal enum AssertionKind
{
    /// <summary>The next symbol is in the set.</summary>
    Ahead,

    /// <summary>The last symbol is in the set.</summary>
    Behind,

    /// <summary>Just one of the two is.</summary>
    Boundary,

    /// <summary>At most a line feed, which is the set, is left.</summary>
    FinalLineFeed,

    /// <summary>The previous match ended here. The set is empty.</summary>
    PreviousEnd,
}

/// <summary>An anchor, a word boundary, or a lookaround of one symbol.</summary>
internal sealed class AssertionExpression(AssertionKind kind, SymbolSet set, bool isNegated) : Expression(0, 0, false)
{
    public AssertionKind Kind { get; } = kind;

    public SymbolSet Set { get; } = set;

    public bool IsNegated { get; } = isNegated;
}

internal sealed class LookaroundExpression(Expression body, bool isBehind, bool isNegated, string text) : Expression(0, 0, body.HasGroups)
{
    public Expression Body { get; } = body;

    public bool IsBehind { get; } = isBehind;

    public bool IsNegated { get; } = isNegated;

    /// <summary>As the user wrote it.</summary>
    public string Text { get; } = text;

    public override IReadOnlyList<Expression> Parts => [Body];
}
