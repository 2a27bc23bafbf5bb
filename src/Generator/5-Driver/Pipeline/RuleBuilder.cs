using System.Text.RegularExpressions;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Lowering;
using Mealy.Generator.Specs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Tagged;
using Mealy.Generator.Terms;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>Gathers the patterns of one declaration into rules, each with its output.</summary>
internal sealed class RuleBuilder
{
    /// <summary>Finds what look like markers in a pattern that does not parse.</summary>
    private static readonly Regex LooseMarker = new(@"(?:⟨|\(\?#<)(\w+)", RegexOptions.CultureInvariant);

    private readonly ProblemList _problems;
    private readonly SymbolKind _kind;
    private readonly bool _tellsOutputsApart;
    private readonly OutputNumbers _outputs;
    private readonly RuleWarnings _warnings;
    private readonly SetNames _setNames = new();
    private readonly List<Rule> _rules = [];
    private readonly List<Place> _places = [];
    private readonly List<ExplainedPattern> _explained = [];
    private readonly ExpressionBuilder _expressions = new();
    private readonly List<TaggedPattern> _tagged = [];
    private List<Rule>? _wholePatterns = [];
    private (WrittenPattern Pattern, Construct Construct)? _approximated;
    private bool _hasMarkers;
    private int _patternCount;

    public RuleBuilder(DeclarationSpec spec, ProblemList problems)
    {
        Alphabet = spec.Typed is { } typed ? new TypedAlphabet([.. typed.Predicates.Select(predicate => predicate.Name)]) : null;
        _kind = Alphabet?.Kind ?? (spec.Options.IsLatin1 ? SymbolKind.Latin1Text : SymbolKind.Utf8Text);
        _tellsOutputsApart = spec.Method is null or { Shape: MethodShape.CountInt or MethodShape.CountLong };
        _warnings = new RuleWarnings(_kind, spec.Method?.Shape, problems);
        (_problems, _outputs) = (problems, new OutputNumbers(problems));
    }

    public TermFactory Terms { get; } = new();

    /// <summary>Null for text.</summary>
    public TypedAlphabet? Alphabet { get; }

    /// <summary>The typed patterns so far, with their trees as written.</summary>
    public List<AcceptedPattern> TypedPatterns { get; } = [];

    /// <summary>Adds a pattern. The tree of <paramref name="withGroups"/> keeps its groups, if they were asked for.</summary>
    public void Add(WrittenPattern written, ParsedPattern parsed, LoweredPattern lowered, ParsedPattern withGroups)
    {
        var first = _rules.Count;
        var markers = lowered.Markers.Select(marker => (marker.Name, marker.Term, written.At(marker.Span.Start, marker.Span.Length)));
        var endOutput = AddOutputs(written, [.. markers]);
        TypedPatterns.AddRange(Alphabet is null ? [] : [new AcceptedPattern(written, parsed, endOutput)]);
        if (endOutput is { } end)
        {
            var isApproximate = lowered.Approximated is not null;
            AddRule(lowered.Whole, end, written.Place, isApproximate);
            _wholePatterns?.Add(_rules[^1]);
            _tagged.Add(_expressions.Build(withGroups, _rules[^1].Output) with { IsApproximated = isApproximate });
        }

        _hasMarkers |= lowered.Markers.Count > 0;
        _approximated ??= lowered.Approximated is { } construct ? (written, construct) : null;
        _setNames.Add(parsed);
        _warnings.Check(written, parsed, lowered, _rules.GetRange(first, _rules.Count - first));
        if (_explained.Count < HoverWriter.PatternsShown)
        {
            _explained.Add(new ExplainedPattern(written.Text, Explanation.Of(parsed)));
        }
    }

    /// <summary>Reports the error, and keeps the outputs that the pattern seems to have, so that code which names them gets no second error.</summary>
    public void AddBroken(WrittenPattern written, PatternErrorException error)
    {
        if (!written.IsGarbled)
        {
            Report(written, error, RuleIds.HintFor(written));
        }

        var names = LooseMarker
            .Matches(written.Text)
            .Cast<Match>()
            .Select(marker => marker.Groups[1].Value)
            .Where(Identifier.CanNameOutput);
        AddOutputs(written, [.. names.Select(name => (name, Terms.Never, written.Place))]);
    }

    /// <summary>A marker gives only events, and one pattern without exact events takes them from all.</summary>
    public void CheckApproximations()
    {
        if (_hasMarkers && _approximated is var (written, construct))
        {
            Report(written, construct.Refuse(written.Text, "The markers of the other patterns need", "Move this pattern to another type."));
        }
    }

    public Place PlaceOf(int rule) => _places.ElementAtOrDefault(rule) ?? new Place.Declaration();

    public PatternModel Build()
    {
        var rules = new RuleSet(Terms, _rules, _kind) { SetName = _setNames.NameOf };
        rules = Alphabet is { } typed
            ? rules with
            {
                SetName = set => typed.NameOf(set.Intersect(typed.Any)),
                Universe = typed.Any,
            }
            : rules;
        var model = new PatternModel(
            rules,
            _wholePatterns is null ? null : rules with { Rules = _wholePatterns },
            _outputs.Finish(),
            _patternCount,
            _explained,
            Alphabet
        )
        {
            Tagged = _wholePatterns is null ? null : _tagged,
            Approximated = _approximated?.Construct.NameIn(_approximated.Value.Pattern.Text),
        };
        return _rules.Count == 0 ? model.WithoutRules() : model;
    }

    private void Report(WrittenPattern written, PatternErrorException error, string hint = "") =>
        _problems.Add(error.Problem, written.At(error.Start, error.Length), error.Message + hint);

    /// <summary>Numbers a pattern's outputs as they are written, and adds the rules of its markers. Returns the output of its end, if it has one.</summary>
    private int? AddOutputs(WrittenPattern written, List<(string Name, Term Term, Place Place)> markers)
    {
        _patternCount++;
        int? end =
            written.Id is not null ? _outputs.OfId(written)
            : written.IsFromFile && PatternLine.NameOf(written.Text, written.Flags, Alphabet) is { } group
                ? _outputs.Of(group, written, written.At(written.Text.IndexOf(group, StringComparison.Ordinal), group.Length))
            : null;
        foreach (var (name, term, place) in markers)
        {
            AddRule(term, _outputs.Of(name, written, place), place);
        }

        end ??=
            written is { Name: not null, Place: Place.Argument argument }
                ? _outputs.Of(written.Name, written, new Place.NameArgument(argument.Attribute))
            : markers.Count == 0 ? _outputs.Of(written.IsFromFile ? null : "Match", written, written.Place)
            : null;
        _wholePatterns = end is null ? null : _wholePatterns;
        return end;
    }

    /// <summary>A method that returns bool needs one output only, which makes its machine smaller.</summary>
    private void AddRule(Term term, int output, Place place, bool isApproximate = false)
    {
        _rules.Add(new Rule(term, _tellsOutputsApart ? output : 0) { IsApproximate = isApproximate });
        _places.Add(place);
    }
}
