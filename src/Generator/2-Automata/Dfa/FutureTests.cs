using Mealy.Generator.Symbols;

namespace Mealy.Generator.Dfa;

/// <summary>
/// Yes-or-no questions about the symbols still to come, as interned decision diagrams. A test has a branch for each class of the
/// next symbol, and an answer for the end of the input. Equal questions have the same number, so a test is decided exactly when
/// it is <see cref="True"/> or <see cref="False"/>.
/// </summary>
internal sealed class FutureTests
{
    public const int False = 0;
    public const int True = 1;

    private readonly SequenceTable _branches = new();
    private readonly List<int> _depths = [0, 0];
    private readonly Dictionary<(int, int), int> _conjunctions = [];
    private readonly Dictionary<int, int> _negations = [];
    private readonly int _classCount;

    public FutureTests(int classCount)
    {
        _classCount = classCount;
        _branches.Intern(new int[classCount + 1]);
        _branches.Intern([.. Enumerable.Repeat(True, classCount + 1)]);
    }

    /// <summary>The branches made or compared so far, by which a construction bounds its work.</summary>
    public long Work => ((long)_branches.Count + _conjunctions.Count) * (_classCount + 1);

    /// <summary>What is left to ask after a symbol of the class.</summary>
    public int After(int test, int symbolClass) => _branches[test][symbolClass];

    public bool HoldsAtEnd(int test) => _branches[test][_classCount] == True;

    /// <summary>The most symbols that the test reads.</summary>
    public int Depth(int test) => _depths[test];

    /// <summary>The most symbols that any test in some lists reads.</summary>
    public int Depth(IEnumerable<Emission[]> lists) =>
        lists.SelectMany(list => list).Select(emission => Depth(emission.Test)).Append(0).Max();

    /// <summary>Whether the symbol at an offset exists and is of one of the classes.</summary>
    public int Ahead(int offset, int[] classes)
    {
        var branches = new int[_classCount + 1];
        foreach (var symbolClass in classes)
        {
            branches[symbolClass] = True;
        }

        var test = Make(branches);
        for (; offset > 0; offset--)
        {
            branches.AsSpan(0, _classCount).Fill(test);
            test = Make(branches);
        }

        return test;
    }

    public int Not(int test)
    {
        if (test is False or True)
        {
            return test == True ? False : True;
        }

        if (!_negations.TryGetValue(test, out var negation))
        {
            negation = Make(Array.ConvertAll(_branches[test], Not));
            _negations[test] = negation;
        }

        return negation;
    }

    public int Or(int left, int right)
    {
        if (left == False || left == right)
        {
            return right;
        }

        return right == False ? left : Not(And(Not(left), Not(right)));
    }

    public int And(int left, int right)
    {
        (left, right) = (Math.Min(left, right), Math.Max(left, right));
        if (left <= True || left == right)
        {
            return left == False ? False : right;
        }

        if (_conjunctions.TryGetValue((left, right), out var known))
        {
            return known;
        }

        if (Work > MachineBudget.TestWork)
        {
            throw new BudgetExceededException();
        }

        var branches = new int[_classCount + 1];
        for (var branch = 0; branch < branches.Length; branch++)
        {
            branches[branch] = And(_branches[left][branch], _branches[right][branch]);
        }

        return _conjunctions[(left, right)] = Make(branches);
    }

    private int Make(int[] branches)
    {
        var test = _branches.Intern(branches);
        if (test == _depths.Count)
        {
            _depths.Add(1 + branches.Max(branch => _depths[branch]));
        }

        return test;
    }
}
