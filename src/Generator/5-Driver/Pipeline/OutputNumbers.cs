using Mealy.Generator.Diagnostics;
using Mealy.Generator.Writing;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>Numbers outputs in order of first appearance, and notes which patterns emit each. Patterns with the same name or id share one.</summary>
internal sealed class OutputNumbers(ProblemList problems)
{
    private readonly List<OutputInfo> _outputs = [];
    private readonly Dictionary<string, int> _named = new(StringComparer.Ordinal);
    private readonly Dictionary<string, (int Number, WrittenPattern First)> _identified = new(StringComparer.Ordinal);
    private string? _lastId;
    private bool _isFinished;

    /// <summary>The number of the output with this name, or a new one for no name. A name that C# cannot spell is reported, at the given place.</summary>
    public int Of(string? name, WrittenPattern pattern, Place place)
    {
        name = Checked(name, pattern, place);
        var number = name is not null && _named.TryGetValue(name, out var known) ? known : Add(name, place);
        return Note(number, pattern);
    }

    /// <summary>The number of the output of a pattern that has an id, and perhaps a name too.</summary>
    public int OfId(WrittenPattern pattern)
    {
        var (id, place) = (pattern.Id!, RuleIds.PlaceOf(pattern));
        if (!RuleIds.IsValid(id) && !pattern.IsGarbled)
        {
            problems.Add(
                ProblemKind.InvalidId,
                place,
                $"{Quote(id)} cannot be an id. An id is not empty, has no control or invisible characters, and no white space at its ends."
            );
        }

        var number = _identified.TryGetValue(id, out var earlier)
            ? Repeat(earlier.Number, earlier.First, pattern, place)
            : Identify(pattern, place);
        _lastId = id;
        return Note(number, pattern);
    }

    /// <summary>The outputs, by number. Those with only an id are named now, so that no name depends on the order of the rules.</summary>
    public IReadOnlyList<OutputInfo> Finish()
    {
        if (!_isFinished)
        {
            _isFinished = true;
            NameAfterIds();
        }

        return _outputs;
    }

    private static string Quote(string text) => $"'{Escape.Comment(text)}'";

    private string? Checked(string? name, WrittenPattern pattern, Place place)
    {
        if (name is null || Identifier.CanNameOutput(name))
        {
            return name;
        }

        if (!pattern.IsGarbled)
        {
            var otherwise = place is Place.NameArgument && RuleIds.IsValid(name) ? " For any other text, set Id." : "";
            problems.Add(
                ProblemKind.InvalidName,
                place,
                $"'{name}' cannot name a member of the Output enum. Use letters, digits and underscores, and do not begin with a digit.{otherwise}"
            );
        }

        return null;
    }

    private int Add(string? name, Place place)
    {
        var number = _outputs.Count;
        _outputs.Add(new OutputInfo(name, []));
        if (name is not null)
        {
            _named[name] = number;
        }

        if (number == Limits.Outputs)
        {
            PatternSources.ReportTooMany(place, problems);
        }

        return number;
    }

    private int Note(int number, WrittenPattern pattern)
    {
        var output = _outputs[number];
        output.IsFromFiles &= pattern.IsFromFile;
        if (output.Patterns.LastOrDefault() != pattern.Text)
        {
            output.Patterns.Add(pattern.Text);
        }

        return number;
    }

    private int OfName(WrittenPattern pattern) =>
        Of(pattern.Name, pattern, pattern.Place is Place.Argument argument ? new Place.NameArgument(argument.Attribute) : pattern.Place);

    /// <summary>Gives a new id to the output of the pattern's name.</summary>
    private int Identify(WrittenPattern pattern, Place place)
    {
        var number = OfName(pattern);
        if (_outputs[number].Id is { } other)
        {
            problems.Add(
                ProblemKind.InvalidId,
                place,
                $"The output '{pattern.Name}' has the id {Quote(other)} already. Give this pattern that id, or another name."
            );
        }

        _outputs[number] = _outputs[number] with { Id = pattern.Id };
        _identified[pattern.Id!] = (number, pattern);
        return number;
    }

    /// <summary>Neighbours with one id are the patterns of one rule. Apart, they may be a slip.</summary>
    private int Repeat(int number, WrittenPattern first, WrittenPattern pattern, Place place)
    {
        var where = $"The id {Quote(pattern.Id!)} is also in {first.Where}";
        if (pattern.Name is not null && pattern.Name != _outputs[number].Name)
        {
            problems.Add(
                ProblemKind.InvalidId,
                place,
                $"{where}, without the name '{pattern.Name}'. Give both the same name, or change an id."
            );
            return OfName(pattern);
        }

        if (pattern.Id != _lastId && !pattern.IsGarbled)
        {
            problems.Add(ProblemKind.RepeatedId, place, $"{where}, so both patterns emit one output. To tell them apart, change an id.");
        }

        return number;
    }

    private void NameAfterIds()
    {
        var nameless = _identified.Values.Where(each => _outputs[each.Number].Name is null).OrderBy(each => each.Number);
        foreach (var rivals in nameless.GroupBy(each => RuleIds.MemberName(each.First.Id!)).Where(rivals => rivals.Key is not null))
        {
            var isWritten = _named.ContainsKey(rivals.Key!);
            var first = rivals.First();
            if (!isWritten && rivals.Count() == 1)
            {
                _outputs[first.Number] = _outputs[first.Number] with { Name = rivals.Key };
                continue;
            }

            var cause = isWritten ? "another output has that name" : $"so would {Quote(first.First.Id!)}. Neither gets a member";
            foreach (var (_, pattern) in rivals.Skip(isWritten ? 0 : 1))
            {
                problems.Add(
                    ProblemKind.IdHasNoMember,
                    RuleIds.PlaceOf(pattern),
                    $"The id {Quote(pattern.Id!)} would be Output.{rivals.Key}, but {cause}. The outputs stay apart, and IdOf gives their ids. To get a member, change an id."
                );
            }
        }
    }
}
