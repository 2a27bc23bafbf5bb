using Mealy.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace Mealy.Generator.Roslyn;

/// <summary>The id, title and severity of every diagnostic. Each also has an entry in <c>docs/diagnostics.md</c> and in the analyzer releases.</summary>
internal static class DiagnosticDescriptors
{
    private const string Category = "Mealy";

    /// <summary>The code that finds a problem knows its particulars, and words the whole message.</summary>
    private const string Message = "{0}";

    public static readonly DiagnosticDescriptor InvalidSyntax = new("MEALY001", "The pattern is not valid", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor Backreference = new(
        "MEALY002",
        "The backreference is not supported here",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor BalancingGroup = new(
        "MEALY003",
        "Balancing groups are not supported",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor Conditional = new(
        "MEALY004",
        "The conditional is not supported here",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor AtomicGroup = new(
        "MEALY005",
        "The atomic group is not supported here",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor ContiguousAnchor = new(
        "MEALY006",
        "The contiguous-match anchor is not supported here",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor Surrogate = new(
        "MEALY007",
        "The pattern has half a surrogate pair",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor UnboundedLookahead = new(
        "MEALY008",
        "The lookahead has no bound",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor LookaheadTooLong = new(
        "MEALY009",
        "The lookahead is too long",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidMarker = new("MEALY010", "The marker is not valid", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor NestingTooDeep = new(
        "MEALY011",
        "Groups are nested too deeply",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor PatternTooLarge = new(
        "MEALY012",
        "The pattern is too large",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor UnknownSymbol = new("MEALY013", "The symbol is unknown", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor TooManyFormulas = new(
        "MEALY014",
        "There are too many formulas",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidName = new(
        "MEALY015",
        "The output's name is not valid",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor TooManyOutputs = new(
        "MEALY016",
        "There are too many outputs",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor MachineTooLarge = new(
        "MEALY020",
        "The machine is too large",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor TooManyPredicates = new(
        "MEALY021",
        "A machine cannot read this many symbols",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor StepLooksAhead = new(
        "MEALY022",
        "A step method cannot look ahead",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor StateTooNarrow = new(
        "MEALY023",
        "The state does not fit its type",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor NotPartial = new("MEALY030", "The type is not partial", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "MEALY031",
        "The type cannot be given members",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor MemberClash = new(
        "MEALY032",
        "A name clashes with a generated member",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidMethod = new(
        "MEALY033",
        "The method cannot be generated",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidSymbol = new(
        "MEALY034",
        "The method cannot be a symbol",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidArgument = new(
        "MEALY035",
        "An attribute's argument is not valid",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor LanguageTooOld = new(
        "MEALY036",
        "The language version is too old",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor RuntimeTooOld = new(
        "MEALY039",
        "The runtime is older than the generator",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor FileNotFound = new(
        "MEALY040",
        "The pattern file is not in AdditionalFiles",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor FileAmbiguous = new(
        "MEALY041",
        "The path fits several files",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor FileNotUnicode = new(
        "MEALY042",
        "The pattern file is not Unicode text",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidId = new("MEALY043", "The rule's id is not valid", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor TargetLacksGroup = new(
        "MEALY050",
        "No group has the name of the target",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor TargetCannotBeNull = new(
        "MEALY051",
        "The group can be missing, and its target cannot be null",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor UnsupportedTarget = new(
        "MEALY052",
        "Mealy cannot parse into the target",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor AmbiguousBinding = new(
        "MEALY053",
        "Several groups or constructors fit",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidReplacement = new(
        "MEALY054",
        "The replacement is not valid",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidRegexMember = new(
        "MEALY060",
        "The member cannot give a Regex",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor UnsupportedRegexOption = new(
        "MEALY061",
        "The option of Regex is not supported",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor UnsupportedCulture = new(
        "MEALY062",
        "The culture is not supported",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InvalidWindow = new("MEALY070", "The window is not valid", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor ClockMissing = new("MEALY071", "The window has no clock", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor InvalidClock = new("MEALY072", "The clock is not valid", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor MonitorMisplaced = new(
        "MEALY073",
        "Within and Durable need a type with typed patterns",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor DurableLooksAhead = new(
        "MEALY074",
        "A durable pattern looks ahead",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor MonitorTooLarge = new(
        "MEALY075",
        "The monitor is too large",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor MonitorConstruct = new(
        "MEALY076",
        "The construct cannot be saved",
        Message,
        Category,
        Error,
        true
    );
    public static readonly DiagnosticDescriptor InternalError = new("MEALY099", "Mealy failed", Message, Category, Error, true);
    public static readonly DiagnosticDescriptor MatchesEverywhere = new(
        "MEALY101",
        "The pattern matches everywhere",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor NeverMatches = new(
        "MEALY102",
        "The pattern can never match",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor DuplicateRule = new(
        "MEALY103",
        "The pattern is a duplicate",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor TrailingSpaces = new(
        "MEALY104",
        "The line ends in white space",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor EmptyFile = new(
        "MEALY105",
        "The pattern file has no patterns",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor OptionIgnored = new(
        "MEALY106",
        "The option has no effect",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor StartsLeftOut = new(
        "MEALY107",
        "Members that give starts are left out",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor ScannerTooLarge = new(
        "MEALY108",
        "The scanner is too large to be an array element",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor ForeignSyntax = new(
        "MEALY109",
        "The syntax is another dialect's",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor HiddenCharacter = new(
        "MEALY110",
        "A character is not what it looks like",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor CommentIsPattern = new(
        "MEALY111",
        "The comment is read as a pattern",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor NameIgnored = new(
        "MEALY112",
        "The group does not name the line's output",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor SubstitutionIsText = new(
        "MEALY113",
        "Replace writes the substitution as text",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor PossibleForeignSyntax = new(
        "MEALY201",
        "The syntax may be another dialect's",
        Message,
        Category,
        Info,
        true
    );
    public static readonly DiagnosticDescriptor PossibleHiddenCharacter = new(
        "MEALY202",
        "A character may not be what it looks like",
        Message,
        Category,
        Info,
        true
    );
    public static readonly DiagnosticDescriptor PossibleComment = new(
        "MEALY203",
        "The pattern may be meant as a comment",
        Message,
        Category,
        Info,
        true
    );
    public static readonly DiagnosticDescriptor PossibleName = new(
        "MEALY204",
        "The group may be meant to name the line's output",
        Message,
        Category,
        Info,
        true
    );
    public static readonly DiagnosticDescriptor SpaceAfterId = new(
        "MEALY122",
        "White space after an id is part of the pattern",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor IdHasNoMember = new(
        "MEALY123",
        "The id gets no member of Output",
        Message,
        Category,
        Warning,
        true
    );
    public static readonly DiagnosticDescriptor SlowRule = new("MEALY205", "The rule slows its set", Message, Category, Info, true);
    public static readonly DiagnosticDescriptor RepeatedId = new(
        "MEALY206",
        "An earlier rule has the same id",
        Message,
        Category,
        Info,
        true
    );

    /// <summary>Each kind has the field of its name. They are fields because the analyzer that checks the releases finds no other form.</summary>
    public static DiagnosticDescriptor Of(ProblemKind kind) =>
        (DiagnosticDescriptor)typeof(DiagnosticDescriptors).GetField(kind.ToString()).GetValue(null);

    public static Diagnostic Create(ProblemKind kind, Location location, string message) => Diagnostic.Create(Of(kind), location, message);
}
