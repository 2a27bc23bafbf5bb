using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Tagged;

/// <summary>What a pattern's shape tells of where its matches can start.</summary>
internal sealed class StartFacts(Expression pattern, UnitKind bytes)
{
    private const int WidestSymbol = 4;

    private readonly Lazy<Landmark?> _landmark = new(() => Landmark.Best(pattern, bytes));

    public int MinLength => pattern.MinLength;

    public int MaxLength => pattern.MaxLength;

    public bool IsAnchored { get; } = AllBegin(pattern, fromEnd: false, assertion => IsNotAfter(assertion, SymbolSet.All));

    /// <summary>Whether every match starts where the previous one ended.</summary>
    public bool IsContiguous { get; } = AllBegin(pattern, fromEnd: false, assertion => assertion.Kind == AssertionKind.PreviousEnd);

    /// <summary>What stands before every match that is not at the start of the input, if an assertion says so and it is all ASCII.</summary>
    public AsciiFilter? Preceding => PrecedingOf(pattern) is { HasOthers: false } filter ? filter : null;

    /// <summary>Whether every match ends at the end of the input, or before a line feed that ends it.</summary>
    public bool EndsInput { get; } =
        AllBegin(pattern, fromEnd: true, assertion =>
            assertion.Kind == AssertionKind.FinalLineFeed
            || (assertion is { Kind: AssertionKind.Ahead, IsNegated: true } && assertion.Set.Equals(SymbolSet.All))
        );

    /// <summary>The length of the longest input with a match, if every match spans all of it but for a last line feed.</summary>
    public int? MostUnitsOfInput =>
        IsAnchored && EndsInput && 1 + ((long)MaxLength * (Symbols.HasOthers ? WidestSymbol : 1)) is < int.MaxValue and var most
            ? (int)most
            : null;

    /// <summary>All that a match can hold.</summary>
    public AsciiFilter Symbols => Landmark.SymbolsOf(pattern);

    public Landmark? BestLandmark => _landmark.Value;

    public AsciiFilter? FirstSymbols => Landmark.FirstSymbolsOf(pattern);

    /// <summary>
    /// The set of a run without a bound with which every match begins. If a start fails once it has entered that run, so do the later
    /// starts inside the run, since they can only end it at the same places.
    /// </summary>
    public SymbolSet? LeadingRun =>
        LeadingRepeatOf(pattern) is { Max: Expression.Unbounded, Body: SymbolExpression symbol } ? symbol.Set : null;

    /// <summary>
    /// How many symbols of one set every match begins with. If a start fails before it has read so many, so do the starts up to there.
    /// The code for a set of one or two symbols is a literal, which does not say where it failed.
    /// </summary>
    public int LeadingCount => LeadingRepeatOf(pattern) is { Body: SymbolExpression { Set.Count: > 2 } } repeat ? repeat.Min : 0;

    /// <summary>
    /// Whether it begins as <c>(?s).*</c> does, outside any group. Its match then has the same end and groups from every start that has one.
    /// </summary>
    public bool TakesLast =>
        pattern.Items.SkipWhile(item => item is AssertionExpression anchor && IsNotAfter(anchor, SymbolSet.All)).ToList()
            is [RepeatExpression { IsLazy: false, Max: Expression.Unbounded, Body: SymbolExpression any }, _, ..]
        && any.Set.Equals(SymbolSet.All);

    private static bool IsNotAfter(AssertionExpression assertion, SymbolSet set) =>
        assertion is { Kind: AssertionKind.Behind, IsNegated: true } && assertion.Set.Equals(set);

    /// <summary>Whether every match passes such an assertion before it reads a symbol, or after its last.</summary>
    private static bool AllBegin(Expression expression, bool fromEnd, Func<AssertionExpression, bool> isWanted)
    {
        switch (expression)
        {
            case AssertionExpression assertion:
                return isWanted(assertion);
            case SequenceExpression:
                var items = fromEnd ? [.. expression.Parts.Reverse()] : expression.Parts;
                var empty = items.TakeWhile(item => item.MaxLength == 0).Count();
                return items.Take(empty + 1).Any(item => AllBegin(item, fromEnd, isWanted));
            case ChoiceExpression or GroupExpression or AtomicExpression or RepeatExpression { Min: > 0 }:
                return expression.Parts.All(part => AllBegin(part, fromEnd, isWanted));
            default:
                return false;
        }
    }

    private static AsciiFilter PrecedingOf(Expression expression) =>
        expression switch
        {
            AssertionExpression { Kind: AssertionKind.Behind } behind => AsciiFilter.Of(
                behind.IsNegated ? behind.Set.Complement() : behind.Set
            ),
            LookaroundExpression { IsBehind: true, IsNegated: false, Body.MinLength: > 0 } behind => LastSymbolsOf(behind.Body),
            SequenceExpression when expression.Parts.Count > 0 => PrecedingOf(expression.Parts[0]),
            ChoiceExpression or GroupExpression => expression.Parts.Aggregate(default(AsciiFilter), (all, part) => all | PrecedingOf(part)),
            _ => AsciiFilter.All,
        };

    /// <summary>The symbols that can end a match that is not empty.</summary>
    private static AsciiFilter LastSymbolsOf(Expression expression)
    {
        if (expression is SymbolExpression or LookaroundExpression)
        {
            return Landmark.SymbolsOf(expression);
        }

        var fromLast = expression.Parts.Reverse().ToList();
        var candidates = expression is SequenceExpression ? fromLast.TakeWhile(item => item.MinLength == 0).Count() + 1 : fromLast.Count;
        return fromLast.Take(candidates).Aggregate(default(AsciiFilter), (all, part) => all | LastSymbolsOf(part));
    }

    private static RepeatExpression? LeadingRepeatOf(Expression expression) =>
        expression switch
        {
            RepeatExpression { Body: SymbolExpression } repeat => repeat,
            RepeatExpression { Min: > 0, Body.MinLength: > 0 } or GroupExpression => LeadingRepeatOf(expression.Parts[0]),
            SequenceExpression => expression.Parts.FirstOrDefault(item =>
                item is not (AssertionExpression or LookaroundExpression { HasGroups: false })
            )
                is { } first
                ? LeadingRepeatOf(first)
                : null,
            _ => null,
        };
}
