using Mealy.Generator.Dfa;
using Mealy.Generator.Symbols;
using static Mealy.Layouts.SuffixLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a suffix machine, as <see cref="Layouts.SuffixLayout"/> describes. The first output is a verdict, so nothing after it is kept.</summary>
internal sealed class SuffixTable
{
    private readonly Machine _machine;
    private readonly int _dead;
    private readonly List<int> _asciiClasses;
    private readonly List<int> _states = [0];

    private SuffixTable(Machine machine)
    {
        _machine = machine;
        _dead = machine.DeadState;
        _asciiClasses = [.. Enumerable.Range(0, Other).Select(machine.Alphabet.ClassOf).Distinct()];
    }

    public static TableBuilder Of(Machine machine) => new SuffixTable(machine).Build();

    private TableBuilder Build()
    {
        var table = new TableBuilder();
        table.Bytes(Enumerable.Range(0, Other).Select(symbol => (byte)_asciiClasses.IndexOf(_machine.Alphabet.ClassOf(symbol))));
        table.UInt16(_asciiClasses.Count);
        for (var row = 0; row < _states.Count; row++)
        {
            var state = _states[row];
            table.UInt16s([.. _asciiClasses.Select(symbolClass => CellOf(state, symbolClass)), CellBeyondAscii(state)]);
        }

        return table;
    }

    private int CellOf(int state, int symbolClass)
    {
        var arc = (state * _machine.ClassCount) + symbolClass;
        return _machine.Emits[arc] != 0 ? MayMatch
            : _machine.Next[arc] == _dead ? Fails
            : RowOf(_machine.Next[arc]);
    }

    /// <summary>Such symbols are not decoded. Only a state that they do not leave can read each of their units as one.</summary>
    private int CellBeyondAscii(int state)
    {
        var arcs = _machine.Alphabet.ClassesOf(CodeAlphabet.NonAscii).Select(symbolClass => (state * _machine.ClassCount) + symbolClass);
        var live = arcs.Where(arc => _machine.Emits[arc] != 0 || _machine.Next[arc] != _dead).ToList();
        return live.Count == 0 ? Fails
            : live.TrueForAll(arc => _machine.Emits[arc] == 0 && _machine.Next[arc] == state) ? RowOf(state)
            : MayMatch;
    }

    private int RowOf(int state)
    {
        if (!_states.Contains(state))
        {
            _states.Add(state);
        }

        return FirstRow + (_states.IndexOf(state) * (_asciiClasses.Count + 1));
    }
}
