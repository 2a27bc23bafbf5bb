using Mealy.Generator.FailureArcs;
using static Mealy.Layouts.FailureArcLayout;

namespace Mealy.Generator.Tables;

/// <summary>
/// Gives each state of a failure machine an address, and fills the cells. States with several arcs are overlaid as sparse rows. The
/// others follow in runs, each state just before its target where it can be, so that most states of a word list take one cell.
/// </summary>
internal sealed class FailurePlacement
{
    private const int Unplaced = -1;

    private readonly FailureMachine _machine;
    private readonly Func<int, int> _emissionId;
    private readonly Dictionary<(int Target, int Emission), int> _sharedNotes = [];

    public FailurePlacement(FailureMachine machine, Func<int, int> emissionId)
    {
        _machine = machine;
        _emissionId = emissionId;
        Addresses = [.. States.Select(_ => Unplaced)];

        RowsEnd = PlaceRows();
        Cells = [.. new FailureCell[PlaceRuns(RowsEnd)]];
        foreach (var state in States)
        {
            if (IsRow(state))
            {
                FillRow(state);
            }
            else
            {
                FillRunState(state);
            }
        }

        // A step looks for an arc in the row of any state, also of the last.
        Cells.AddRange(new FailureCell[Math.Max(0, Addresses.Max() + 1 + machine.Alphabet.Count - Cells.Count)]);
    }

    public int[] Addresses { get; }

    public List<FailureCell> Cells { get; }

    /// <summary>The address at which the runs begin.</summary>
    public int RowsEnd { get; }

    private IEnumerable<int> States => Enumerable.Range(0, _machine.Failures.Length);

    private bool IsRow(int state) => _machine.Arcs[state].Length > 1 || _machine.Failures[state] == FailureMachine.None;

    /// <summary>The start has all its arcs and the lowest number, so it comes first.</summary>
    private int PlaceRows()
    {
        var packer = new RowPacker();
        foreach (var state in States.Where(IsRow).OrderByDescending(state => _machine.Arcs[state].Length))
        {
            Addresses[state] = packer.Place(_machine.KeptClasses(state));
        }

        return packer.Length;
    }

    private int PlaceRuns(int address)
    {
        foreach (var first in States)
        {
            for (var state = first; Addresses[state] == Unplaced; )
            {
                Addresses[state] = address++;
                if (_machine.Arcs[state] is not [var kept])
                {
                    break;
                }

                var arc = ArcOf(state, kept);
                if (arc.Emission != 0 || Addresses[arc.Target] != Unplaced)
                {
                    address += NoteFor(arc).Length;
                    break;
                }

                state = arc.Target;
            }
        }

        return address;
    }

    private void FillRow(int state)
    {
        Cells[Addresses[state]] = new FailureCell(Roles.None, 0, FailureAddress(state));
        foreach (var kept in _machine.Arcs[state])
        {
            var symbolClass = kept.SymbolClass;
            var arc = ArcOf(state, kept);
            Cells[Addresses[state] + 1 + symbolClass] =
                arc.Emission == 0
                    ? new FailureCell(Roles.Arc, symbolClass, Addresses[arc.Target])
                    : new FailureCell(Roles.Arc | Roles.ViaNote, symbolClass, SharedNote(arc));
        }
    }

    private void FillRunState(int state)
    {
        var address = Addresses[state];
        var head = new FailureCell(Roles.None, 0, FailureAddress(state));
        if (_machine.Arcs[state] is [var kept])
        {
            var arc = ArcOf(state, kept);
            var note = arc.Emission == 0 && Addresses[arc.Target] == address + 1 ? [] : NoteFor(arc);
            head = head with { Roles = Roles.HeadWithArc | (note.Length > 0 ? Roles.ViaNote : 0), Key = kept.SymbolClass };
            for (var i = 0; i < note.Length; i++)
            {
                Cells[address + 1 + i] = note[i];
            }
        }

        Cells[address] = head;
    }

    private int SharedNote(Arc arc)
    {
        var key = (arc.FailureKnowsTarget ? FailureMachine.None : arc.Target, arc.Emission);
        if (!_sharedNotes.TryGetValue(key, out var address))
        {
            address = Cells.Count;
            _sharedNotes[key] = address;
            Cells.AddRange(NoteFor(arc));
        }

        return address;
    }

    private FailureCell[] NoteFor(Arc arc)
    {
        var jump = FailureCell.OfNote(Note.Jump, Addresses[arc.Target]);
        return arc switch
        {
            { Emission: 0 } => [jump],
            { FailureKnowsTarget: true } => [FailureCell.OfNote(Note.EmitThenFail, arc.Emission)],
            _ => [FailureCell.OfNote(Note.EmitThenJump, arc.Emission), jump],
        };
    }

    private int FailureAddress(int state) => _machine.Failures[state] == FailureMachine.None ? 0 : Addresses[_machine.Failures[state]];

    private Arc ArcOf(int state, KeptArc kept)
    {
        var failure = _machine.Failures[state];
        return new Arc(
            kept.Target,
            kept.Emits == 0 ? 0 : _emissionId(kept.Emits),
            kept.Emits != 0 && failure != FailureMachine.None && _machine.Follow(failure, kept.SymbolClass).Target == kept.Target
        );
    }

    /// <summary>An arc that is kept. The last arc of a word is usually kept only for its emission, and then need not store its target.</summary>
    private readonly record struct Arc(int Target, int Emission, bool FailureKnowsTarget);
}
