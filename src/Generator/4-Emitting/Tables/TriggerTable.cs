using Mealy.Generator.Dfa;
using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;
using Mealy.Layouts;
using static Mealy.Layouts.TriggerLayout;
using Engine = Mealy.Layouts.TriggerLayout.Engine;

namespace Mealy.Generator.Tables;

/// <summary>Lays out the engines behind a prefilter, as <see cref="Layouts.TriggerLayout"/> describes.</summary>
internal static class TriggerTable
{
    /// <param name="part">The group.</param>
    /// <param name="kind">What its symbols are.</param>
    /// <param name="tableOf">Lays out an engine's automaton, given its number.</param>
    public static TableBuilder Of(PrefilteredPart part, SymbolKind kind, Func<Automaton, int, TableBuilder> tableOf)
    {
        var table = new TableBuilder();
        table.Header((int)Field.Count + (part.Engines.Count * Engine.Size));
        table.SetField((int)Field.EngineCount, part.Engines.Count);
        table.SetField((int)Field.LongCount, part.LongCount);
        table.SetField((int)Field.LookBack, part.LookBack);
        table.SetField((int)Field.Engines, (int)Field.Count * sizeof(int));

        var triggers = AddTriggers(table, part);
        var leads = part
            .Searches.Bytes.Literals.Concat(part.Searches.Chars.Literals)
            .Where(literal => literal.Action < triggers.Count)
            .ToLookup(literal => (int)triggers[literal.Action].Engine, literal => literal.Lead);
        var prefixOffsets = new Dictionary<string, int>();
        var state = part.ActiveWords;
        for (var number = 0; number < part.Engines.Count; number++)
        {
            var (automaton, factors, _) = part.Engines[number];
            var prefixBounds = HorizonTable.OfPrefixes([.. factors.Select(factor => factor.Before).Distinct()], kind);
            var key = Convert.ToBase64String(prefixBounds.ToArray());
            if (!prefixOffsets.TryGetValue(key, out var prefix))
            {
                prefix = table.Section("what can precede a literal");
                prefixOffsets[key] = prefix;
                table.Append(prefixBounds);
            }

            var more = automaton.Rules.Count > 1 ? " and more" : "";
            var offset = table.Section($"engine {number}: {TermText.Of(automaton.Rules[0].Term)}{more}");
            table.Append(tableOf(automaton, number));

            var lead = leads[number].Append(0).Max();
            var suffixWidth = factors.Max(factor => TermWidth.Max(factor.Onward, UnitKind.Utf8));
            var engine = new Engine(offset, state, automaton.Words, prefix, lead, suffixWidth);
            table.SetFields((int)Field.Count + (number * Engine.Size), engine.ToWords());
            state += automaton.Words;
        }

        return table;
    }

    private static List<Trigger> AddTriggers(TableBuilder table, PrefilteredPart part)
    {
        var first = table.Section("for each trigger, its engine, its suffix machine and its suffix width");
        table.SetField((int)Field.Triggers, first);
        table.Int32s(new int[part.Engines.Sum(engine => engine.Factors.Count) * Trigger.Size]);

        List<Trigger> triggers = [];
        Dictionary<Machine, ushort> places = [];
        foreach (var engine in part.Engines.Select((each, number) => (each.Factors, each.Suffixes, Number: checked((ushort)number))))
        {
            triggers.AddRange(
                engine.Factors.Zip(engine.Suffixes, (factor, suffix) =>
                    new Trigger(engine.Number, suffix is null ? default : PlaceOf(suffix), TermWidth.Max(factor.Onward, UnitKind.Utf8))
                )
            );
        }

        table.SetFields(first / sizeof(int), [.. triggers.SelectMany(trigger => trigger.ToWords())]);
        return triggers;

        // Those that would lie out of reach are left out.
        ushort PlaceOf(Machine suffix)
        {
            var place = (table.Length - first + SuffixLayout.Alignment - 1) / SuffixLayout.Alignment;
            if (!places.TryGetValue(suffix, out var known) && place <= ushort.MaxValue)
            {
                table.Bytes(new byte[first + (place * SuffixLayout.Alignment) - table.Length]);
                table.Note("a suffix machine");
                table.Append(SuffixTable.Of(suffix));
                places[suffix] = known = (ushort)place;
            }

            return known;
        }
    }
}
