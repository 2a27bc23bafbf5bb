namespace GeneratorTests.Harness;

/// <summary>The tests' own tree for a pattern, which shares nothing with the generator. <c>ToString</c> gives the pattern's text.</summary>
public abstract class Node
{
    /// <summary>One code point out of a set.</summary>
    public sealed class Symbol(string text, Func<int, bool> contains) : Node
    {
        public Func<int, bool> Contains => contains;

        public override string ToString() => text;
    }

    /// <summary>A test of the position before <c>symbols[index]</c>.</summary>
    public sealed class Anchor(string text, Func<int[], int, bool> holds) : Node
    {
        public Func<int[], int, bool> Holds => holds;

        public override string ToString() => text;
    }

    public sealed class Sequence(params IReadOnlyList<Node> parts) : Node
    {
        public IReadOnlyList<Node> Parts => parts;

        public override string ToString() => string.Concat(parts.Select(part => part is Choice ? $"(?:{part})" : $"{part}"));
    }

    public sealed class Choice(params IReadOnlyList<Node> branches) : Node
    {
        public IReadOnlyList<Node> Branches => branches;

        public override string ToString() => string.Join('|', branches);
    }

    public sealed class Repeat(Node body, int min, int? max, bool isLazy = false) : Node
    {
        public Node Body => body;

        public int Min => min;

        public int? Max => max;

        public bool IsLazy => isLazy;

        public override string ToString() =>
            (body is Symbol or Group or Atomic ? $"{body}" : $"(?:{body})")
            + (min, max) switch
            {
                (0, null) => "*",
                (1, null) => "+",
                (0, 1) => "?",
                _ when min == max => $"{{{min}}}",
                _ => $"{{{min},{max}}}",
            }
            + (isLazy ? "?" : "");
    }

    /// <summary>A capturing group. Its name is a word, a number or null.</summary>
    public sealed class Group(Node body, string? name) : Node
    {
        public Node Body => body;

        public string? Name => name;

        public override string ToString() => name is null ? $"({body})" : $"(?<{name}>{body})";
    }

    public sealed class Atomic(Node body) : Node
    {
        public Node Body => body;

        public override string ToString() => $"(?>{body})";
    }

    /// <summary>A backreference to the group with a name. <paramref name="isSame"/> compares two symbols.</summary>
    public sealed class Reference(string name, Func<int, int, bool> isSame) : Node
    {
        public string Name => name;

        public Func<int, int, bool> IsSame => isSame;

        public override string ToString() => $@"\k<{name}>";
    }

    /// <summary>Its test is a lookaround, a <see cref="Reference"/> for whether that group has matched, or any other pattern.</summary>
    public sealed class Conditional(Node test, Node yes, Node no) : Node
    {
        public Node Test => test;

        public Node Yes => yes;

        public Node No => no;

        public override string ToString() =>
            $"(?{test switch { Reference group => $"({group.Name})", Look => $"{test}", _ => $"(?:{test})" }}{new Sequence(yes)}|{new Sequence(no)})";
    }

    public sealed class PreviousEnd : Node
    {
        public override string ToString() => @"\G";
    }

    public sealed class Look(Node body, bool isAhead, bool isNegative) : Node
    {
        public Node Body => body;

        public bool IsAhead => isAhead;

        public bool IsNegative => isNegative;

        public override string ToString() => $"(?{(isAhead ? "" : "<")}{(isNegative ? '!' : '=')}{body})";
    }
}
