using Mealy.Generator.Dfa;
using static Mealy.Layouts.MachineLayout;

namespace Mealy.Generator.Tables;

/// <summary>What the arcs of a machine emit, in the form that <see cref="Layouts.MachineLayout"/> describes.</summary>
internal sealed class EmissionLists
{
    private readonly List<int> _lists = [];
    private readonly List<int> _tests = [FutureTests.False, FutureTests.True];
    private readonly Dictionary<int, int> _testNumbers = new() { [FutureTests.False] = No, [FutureTests.True] = Yes };
    private readonly int[] _numbers;
    private readonly IMachine _machine;

    public EmissionLists(IMachine machine)
    {
        _machine = machine;
        _numbers = [.. machine.Emissions.Select(Add)];
    }

    /// <summary>The number that stands for one of <see cref="IMachine.Emissions"/>.</summary>
    public int this[int emits] => _numbers[emits];

    public IReadOnlyList<int> Lists => _lists;

    /// <summary>The rows of the tests that the lists need.</summary>
    public IEnumerable<int> TestRows()
    {
        for (var number = FirstTest; number < _tests.Count; number++)
        {
            for (var symbolClass = 0; symbolClass < _machine.Alphabet.Count; symbolClass++)
            {
                yield return NumberOf(_machine.Tests.After(_tests[number], symbolClass));
            }

            yield return _machine.Tests.HoldsAtEnd(_tests[number]) ? Yes : No;
        }
    }

    private int Add(Emission[] list)
    {
        if (list is [] or [{ Test: FutureTests.True }])
        {
            return list.Length == 0 ? Nothing : list[0].Output;
        }

        var number = FirstList - _lists.Count;
        _lists.AddRange(list.SelectMany(emission => new[] { emission.Output, NumberOf(emission.Test) }).Append(Nothing));
        return number;
    }

    private int NumberOf(int test)
    {
        if (!_testNumbers.TryGetValue(test, out var number))
        {
            number = _tests.Count;
            _testNumbers[test] = number;
            _tests.Add(test);
        }

        return number;
    }
}
