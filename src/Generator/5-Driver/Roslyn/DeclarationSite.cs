using Mealy.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Mealy.Generator.Roslyn;

/// <summary>Where a declaration is. Its locations are in real syntax trees, without which <c>#pragma</c> would not apply to them.</summary>
/// <param name="name">The name of the type or method.</param>
/// <param name="attributes">Its pattern attributes, in the order of the spec's sources.</param>
internal sealed class DeclarationSite(Location name, IReadOnlyList<SyntaxReference> attributes)
{
    private readonly List<Diagnostic> _found = [];
    private readonly List<Location> _targets = [];

    public Location Name => name;

    public bool HasErrors => _found.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>Notes a problem that shows while the declaration is read.</summary>
    public void Report(ProblemKind kind, Location location, string message) =>
        _found.Add(DiagnosticDescriptors.Create(kind, location, message));

    /// <summary>Notes where a target is, and gives a place for it that a spec can hold.</summary>
    public Place.Target AddTarget(Location location)
    {
        _targets.Add(location);
        return new(_targets.Count - 1);
    }

    /// <summary>The problems found by reading the declaration, and then those found by compiling it.</summary>
    public IEnumerable<Diagnostic> Diagnose(IEnumerable<Problem> problems) =>
        _found.Concat(
            problems
                .Where(problem => !IsDisabledAtAttribute(problem) && !IsEscapedInSource(problem))
                .Select(problem => DiagnosticDescriptors.Create(problem.Kind, Locate(problem.Place), problem.Message))
        );

    private Location Locate(Place place) =>
        place switch
        {
            Place.Argument at => FirstArgument(at.Attribute).GetLocation(),
            Place.NameArgument at => NamedArgument(at.Attribute, "Name").GetLocation(),
            Place.InReplacement at => LiteralSpans.Locate(NamedArgument(at.Attribute, "Replacement"), at.Start, at.Length),
            Place.Target at => _targets[at.Number],
            Place.InPattern at => LiteralSpans.Locate(FirstArgument(at.Attribute), at.Start, at.Length),
            Place.InFile at => Location.Create(
                at.Path,
                new TextSpan(at.LineOffset + at.Column, at.Length),
                new LinePositionSpan(new(at.Line, at.Column), new(at.Line, at.Column + at.Length))
            ),
            _ => name,
        };

    private SeparatedSyntaxList<AttributeArgumentSyntax> Arguments(int attribute) =>
        ((AttributeSyntax)attributes[attribute].GetSyntax()).ArgumentList!.Arguments;

    private ExpressionSyntax NamedArgument(int attribute, string property) =>
        Arguments(attribute).First(argument => argument.NameEquals?.Name.Identifier.ValueText == property).Expression;

    private ExpressionSyntax FirstArgument(int attribute) =>
        Arguments(attribute)
            .First(argument => argument is { NameEquals: null, NameColon: null or { Name.Identifier.ValueText: "pattern" or "path" } })
            .Expression;

    /// <summary>A character that the C# literal writes as an escape is not hidden.</summary>
    private bool IsEscapedInSource(Problem problem) =>
        problem is { Kind: ProblemKind.HiddenCharacter or ProblemKind.PossibleHiddenCharacter, Place: Place.InPattern }
        && Locate(problem.Place) is { SourceTree: { } tree } location
        && tree.GetText().ToString(location.SourceSpan).All(unit => unit < 0x80);

    /// <summary>A pattern file cannot hold a <c>#pragma</c>, so its warnings obey those around the attribute that names it.</summary>
    private bool IsDisabledAtAttribute(Problem problem)
    {
        if (problem is not { IsError: false, Place: Place.InFile place })
        {
            return false;
        }

        var attribute = attributes[place.Attribute];
        var id = DiagnosticDescriptors.Of(problem.Kind).Id;
        var isDisabled = false;
        var directive = attribute.SyntaxTree.GetRoot().GetFirstDirective();
        for (; directive?.SpanStart < attribute.Span.Start; directive = directive.GetNextDirective())
        {
            if (
                directive is PragmaWarningDirectiveTriviaSyntax { IsActive: true } pragma
                && (pragma.ErrorCodes.Count == 0 || pragma.ErrorCodes.Any(code => code.ToString() == id))
            )
            {
                isDisabled = pragma.DisableOrRestoreKeyword.IsKind(SyntaxKind.DisableKeyword);
            }
        }

        return isDisabled;
    }
}
