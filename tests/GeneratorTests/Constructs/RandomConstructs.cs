using GeneratorTests.Harness;
using Mealy;

namespace GeneratorTests.Constructs;

/// <summary>Seeded patterns over a few letters, dense in atomic groups, long lookaheads, conditionals, backreferences and <c>\G</c>.</summary>
/// <remarks>All groups have names. .NET misnumbers a plain one after some conditionals, which the naive matcher does not.</remarks>
internal sealed class RandomConstructs
{
    private readonly Random _random;
    private readonly Atoms _atoms;
    private readonly bool _ignoresCase;
    private readonly HashSet<string> _defined = [];
    private readonly HashSet<string> _used = [];

    private RandomConstructs(Random random, PatternOptions options) =>
        (_random, _atoms, _ignoresCase) = (random, new(options), options == PatternOptions.IgnoreCase);

    public static RandomPattern Next(Random random)
    {
        var options = random.OneIn(6) ? PatternOptions.IgnoreCase : PatternOptions.None;
        while (true)
        {
            var builder = new RandomConstructs(random, options);
            var tree = new Node.Sequence(builder.Many(2, 4, 3, isBehind: false));
            if (builder._used.IsSubsetOf(builder._defined) && $"{tree}" is { Length: < 90 } text && HasConstruct(text))
            {
                return new(tree, options);
            }
        }
    }

    private static bool HasConstruct(string text) =>
        new[] { "(?>", "(?(", @"\k", @"\G", "*)", "+)" }.Any(sign => text.Contains(sign, StringComparison.Ordinal));

    private Node[] Many(int least, int below, int depth, bool isBehind) =>
        [.. Enumerable.Range(0, _random.Next(least, below)).Select(_ => Tree(depth - 1, isBehind))];

    private Node Tree(int depth, bool isBehind) =>
        (depth <= 0 ? _random.Next(9) : _random.Next(5, 26)) switch
        {
            < 3 => Symbol(),
            < 5 => Repeat(Symbol()),
            5 => FiniteGroup(),
            6 => new Node.Reference(Use(_random.Pick("p", "q")), IsSame),
            7 => _random.OneIn(2) && !isBehind ? new Node.PreviousEnd() : _random.Pick(_atoms.Anchors),
            8 => _random.OneIn(2) ? FiniteGroup() : new Node.Sequence(),
            < 12 => new Node.Sequence(Many(2, 4, depth, isBehind)),
            < 14 => new Node.Choice(Many(2, 4, depth, isBehind)),
            < 17 => Repeat(Tree(depth - 1, isBehind)),
            < 20 => new Node.Atomic(Tree(depth, isBehind)),
            20 => new Node.Group(Tree(depth - 1, isBehind), _random.OneIn(2) ? "s" : Define("r")),
            < 23 => Look(depth, isBehind),
            23 => new Node.Look(
                new Node.Sequence(new Node.PreviousEnd(), new Node.Repeat(Symbol(), _random.Next(2), 2)),
                isAhead: false,
                _random.OneIn(3)
            )
                is var look
            && !isBehind
                ? look
                : Symbol(),
            _ => new Node.Conditional(Test(depth, isBehind), Tree(depth - 1, isBehind), Tree(depth - 1, isBehind)),
        };

    private Node Test(int depth, bool isBehind) =>
        _random.Next(4) switch
        {
            0 => Look(depth, isBehind),
            1 => new Node.Sequence(Tree(depth - 1, isBehind)),
            _ => new Node.Reference(Use(_random.Pick("p", "q", "r")), IsSame),
        };

    private Node.Look Look(int depth, bool isBehind)
    {
        var isAhead = !_random.OneIn(3);
        return new(Tree(depth, isBehind || !isAhead), isAhead, _random.OneIn(3));
    }

    /// <summary>.NET multiplies a repeat of a repeat into one, which the naive matcher does not, so a group stands between them.</summary>
    private Node.Repeat Repeat(Node body)
    {
        var (min, max) = _random.Pick<(int, int?)>(
            (0, null),
            (0, null),
            (1, null),
            (1, null),
            (0, 1),
            (0, 1),
            (2, 2),
            (1, 2),
            (0, 3),
            (2, null)
        );
        return new(IsRepeat(body) ? new Node.Group(body, "t") : body, min, max, _random.OneIn(4));
    }

    private static bool IsRepeat(Node node) => node is Node.Repeat || (node is Node.Sequence { Parts: var parts } && parts.Any(IsRepeat));

    private Node.Group FiniteGroup()
    {
        Node Letter() => _random.OneIn(2) ? _atoms.Class(false, ('a', 'b')) : _atoms.Literal(_random.Pick('a', 'b', 'é'));
        var body = _random.Next(5) switch
        {
            0 => new Node.Choice(Letter(), new Node.Sequence(Letter(), new Node.Group(Letter(), "u"))),
            1 => new Node.Repeat(Letter(), 0, _random.Next(1, 3), _random.OneIn(3)),
            _ => Letter(),
        };
        return new(body, Define(_random.Pick("p", "p", "q")));
    }

    private Node.Symbol Symbol() =>
        _random.Next(8) switch
        {
            0 => _atoms.Dot,
            1 => _atoms.Class(_random.OneIn(2), ('a', 'b')),
            _ => _atoms.Literal(_random.Pick('a', 'a', 'a', 'b', 'b', 'é')),
        };

    private bool IsSame(int one, int other) =>
        one == other || (_ignoresCase && char.ToLowerInvariant((char)one) == char.ToLowerInvariant((char)other));

    private string Define(string name)
    {
        _defined.Add(name);
        return name;
    }

    private string Use(string name)
    {
        _used.Add(name);
        return name;
    }
}
