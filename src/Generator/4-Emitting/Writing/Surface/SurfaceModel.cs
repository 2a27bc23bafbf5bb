using Mealy.Generator.Extents;
using Mealy.Generator.Monitors;
using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing.Surface;

/// <summary>
/// What a writer of an annotated type's members is given. Users' names share the type with ours, so all that is not API goes
/// inside the plan struct, by <see cref="InPlan"/>, right after the machine. Bulk data goes to <see cref="Tables"/>.
/// </summary>
internal sealed class SurfaceModel(DeclarationSpec spec, PatternModel patterns, bool isStub, CancellationToken cancellation)
{
    public const string Throw =
        "throw new global::System.InvalidOperationException(\"Mealy reported an error for this declaration, and it was suppressed. Fix that error.\")";

    public const string NoEvents = "throw new global::System.NotSupportedException(\"This type has matches, and no events.\")";

    /// <summary>The static methods that give events.</summary>
    private static readonly string[] EventMethods = ["CountAll", "Scan", "ScanAsync", "ScanWithStart", "Which"];

    private readonly Queue<Action> _inPlan = [];

    public CodeWriter Code { get; } = new();

    public TableWriter Tables { get; } = new(spec);

    /// <summary>A fingerprint of all that the tables and the meaning of a state depend on. Null in a stub.</summary>
    public string? Revision { get; init; }

    public DeclarationSpec Spec => spec;

    public PatternModel Patterns => patterns;

    /// <summary>The rules of ends and of markers. In a stub there is one, which never matches.</summary>
    public RuleSet Rules => patterns.Rules;

    /// <summary>One rule for the end of each pattern, in order, or null if a pattern emits only markers: then there is no <c>Matches</c> or <c>Replace</c>.</summary>
    public RuleSet? WholePatterns => patterns.WholePatterns;

    /// <summary>Null for text.</summary>
    public TypedSpec? Typed => spec.Typed;

    /// <summary>The formulas of typed patterns. Null for text.</summary>
    public TypedAlphabet? Alphabet => patterns.Alphabet;

    /// <summary>What finds the start of an event. Null in a method, and where the rules are past <see cref="Limits.EmptyLoopCopies"/>.</summary>
    public ExtentProgram? Starts { get; set; }

    /// <summary>How match spans are found. Null where none are, or where their NFA is past its limit.</summary>
    public MatcherPlan? Matcher { get; set; }

    /// <summary>Whether the matcher answers <c>IsMatch</c>: it alone can, or every event is a match and no engine was asked for.</summary>
    public bool AnswersByMatcher =>
        Typed is null && (!HasEvents || (spec.Options.Engine == Engine.Auto && WholePatterns?.Rules.Count == Rules.Rules.Count));

    /// <summary>Whether the plan's events are exact. Otherwise any use of a member that gives events is a compile error.</summary>
    public bool HasEvents => patterns.Approximated is null;

    /// <summary>The attribute of a member that the type lacks.</summary>
    public string Lacking =>
        $"[global::System.Obsolete({Escape.Literal($"No machine finds every end of a match of {patterns.Approximated}. This type has IsMatch, Matches, Replace and the members with groups.")}, true)]";

    /// <summary>What the scanner runs, if the type has windows or is durable. Null in a stub.</summary>
    public MonitorNetwork? Monitor { get; set; }

    /// <summary>Whether a pattern has a window. Then there is no plan, and all members run the <see cref="Monitor"/>.</summary>
    public bool HasWindows => Monitor is { HasWindows: true };

    /// <summary>The type arguments with which the runtime's members for a monitor begin.</summary>
    public string MonitorArguments => $"{Plan}.{MonitorWriter.Name}, {Typed?.EventType}";

    /// <summary>Whether an error was reported. The members then exist, so that their uses compile, and throw.</summary>
    public bool IsStub => isStub;

    /// <summary>Whether members that give starts were left out, because their rules are past <see cref="Limits.EmptyLoopCopies"/>.</summary>
    public bool LacksStarts { get; set; }

    /// <summary>The names that the user's own members have taken. Only a stub has any but those of the members that give way.</summary>
    public IReadOnlyCollection<string> TakenNames => spec.Type.TakenNames;

    /// <summary>The accessibility of the type's members: <c>public</c>, unless the type of its events is less visible.</summary>
    public string Access => spec.Type.Access;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The name of the enum of outputs.</summary>
    public string Output => FreeName("Output");

    /// <summary>The name of the struct that holds a match's groups.</summary>
    public string Groups => FreeName("Groups");

    /// <summary>The name of the struct that implements <c>IPlan</c>.</summary>
    public string Plan => spec.Method?.PlanName ?? FreeName("MealyPlan");

    /// <summary>The type arguments by which the runtime finds matches: the plan that says where to look, and the matcher.</summary>
    public string PlanAndMatcher => $"{Plan}{(Matcher?.Rules?.Heads is null ? "" : ".Heads")}, {Plan}.{MatcherWriter.Name}";

    /// <summary>The name of the struct that holds a stream's state, in its private field <c>_state</c> of type <see cref="StreamState"/>.</summary>
    public string Scanner => FreeName("Scanner");

    public string StreamState =>
        Monitor is not null
            ? $"{CodeWriter.Runtime}MonitorState<{MonitorArguments}>"
            : $"{CodeWriter.Runtime}StreamState<{Plan}, {Plan}.Tail>";

    public string Event => $"global::Mealy.MatchEvent<{Output}>";

    /// <summary>What follows the parameters of a method that is generic in <c>TSink</c>.</summary>
    public string SinkConstraint => $"where TSink : global::Mealy.IMatchSink<{Output}>";

    /// <summary>Chars and bytes for a type, one of them for a method, and nothing for typed patterns.</summary>
    public IReadOnlyList<InputForm> Inputs =>
        spec switch
        {
            { Typed: not null } => [],
            { Method: null } => [InputForm.Utf16, InputForm.OfBytes(Rules.Kind)],
            { Method.Element: InputElement.Char } => [InputForm.Utf16],
            _ => [InputForm.OfBytes(Rules.Kind)],
        };

    /// <summary>The unit type that the plan reads typed events as.</summary>
    public string TypedUnit => Rules.Kind == SymbolKind.Formulas ? "ulong" : InputForm.Latin1.Unit;

    /// <summary>Writes a static method of the annotated type. In a stub it throws, or is left out if the user has taken its name.</summary>
    /// <param name="summary">Its documentation, as XML.</param>
    /// <param name="returns">Its return type.</param>
    /// <param name="name">Its bare name.</param>
    /// <param name="parameters">All that follows the name: type parameters, parameters and constraints.</param>
    /// <param name="body">An expression.</param>
    public void StaticMethod(string summary, string returns, string name, string parameters, string body)
    {
        if (TakenNames.Contains(name))
        {
            return;
        }

        var signature = $"{Access} static {returns} {name}{parameters}";
        if (HasEvents || !EventMethods.Contains(name))
        {
            Member(summary, signature, body);
            return;
        }

        Summary("This type has no events.");
        Code.Line(Lacking);
        Code.Line($"{signature} => {NoEvents};");
    }

    /// <summary>Writes a method or property whose body is an expression. In a stub it throws.</summary>
    public void Member(string summary, string signature, string body, bool inline = false)
    {
        Summary(summary);
        if (inline && !IsStub)
        {
            Code.Line(CodeWriter.Inline);
        }

        using var indented = Code.Indented(signature + " =>");
        foreach (var line in $"{(IsStub ? Throw : body)};".Split('\n'))
        {
            Code.Line(line);
        }
    }

    /// <summary>Starts a member with its documentation, given as XML.</summary>
    public void Summary(string summary)
    {
        Code.Blank();
        Code.Line($"/// <summary>{summary}</summary>");
    }

    /// <summary>Has <paramref name="write"/> called later, when <see cref="Code"/> is inside the plan struct.</summary>
    public void InPlan(Action write) => _inPlan.Enqueue(write);

    /// <summary>Writes what <see cref="InPlan"/> has put off so far.</summary>
    public void WriteDeferred()
    {
        while (_inPlan.Count > 0)
        {
            Code.Blank();
            _inPlan.Dequeue()();
        }
    }

    /// <summary>Writes what is still put off, and then the revision.</summary>
    public void FinishPlan()
    {
        WriteDeferred();
        if (Revision is not null)
        {
            RevisionWriter.Write(Code, Revision);
        }
    }

    /// <summary>An identifier for an output. A method that tests, parses or replaces has one output for all its patterns.</summary>
    public string OutputName(int output) =>
        spec.Method is { Shape: MethodShape.IsMatch } or { UsesGroups: true }
            ? "Match"
            : patterns.Outputs.ElementAtOrDefault(output)?.Name ?? "Output" + CodeWriter.Number(output);

    private string FreeName(string name) => TakenNames.Contains(name) ? name + "_" : name;
}
