using Mealy.Generator.Diagnostics;
using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing.GroupMethods;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>The passes that only a method that parses or replaces has.</summary>
internal sealed class GroupMethodCompiler(DeclarationSpec spec, MethodSpec method, ProblemList problems)
{
    /// <summary>Of each pattern, as written.</summary>
    private readonly List<GroupSlots> _allGroups = [];
    private readonly List<IReadOnlyList<BoundPart>> _templates = [];

    /// <summary>Is given each pattern in turn. A group that nothing reads needs no tags, and its automaton is smaller without them.</summary>
    public ParsedPattern KeepUsedGroups(WrittenPattern written, ParsedPattern pattern)
    {
        if (pattern.Markers is [var marker, ..])
        {
            problems.Add(
                ProblemKind.InvalidMarker,
                written.At(marker.Span.Start, marker.Span.Length),
                "A method that parses or replaces has no events, so a marker means nothing to it. Remove it, or write an empty group."
            );
        }

        _allGroups.Add(pattern.Groups);
        if (method.Parse is { } parse)
        {
            var names = new HashSet<string>(parse.AllTargets.Select(target => target.Name), StringComparer.OrdinalIgnoreCase);
            return pattern with { Groups = pattern.Groups.Only(group => names.Contains(group.Name)) };
        }

        var (used, template) = new TemplateBinder(spec, ((Place.Argument)written.Place).Attribute, problems).Bind(pattern.Groups);
        _templates.Add(template);
        return pattern with { Groups = used };
    }

    /// <summary>Returns null after an error.</summary>
    public string? PlanAndWrite(SurfaceModel surface, PlanOptions options, MatcherChoice choice)
    {
        var (patterns, cancellation) = (surface.Patterns.Tagged!, surface.Cancellation);
        var binding = method.Parse is { } parse ? new TargetBinder(patterns, _allGroups, problems).Bind(parse) : null;
        if (problems.HasErrors)
        {
            return null;
        }

        if (SpanPlan.Of(patterns, surface.Rules, options, choice, cancellation) is not { } spans)
        {
            problems.Add(ProblemKind.PatternTooLarge, new Place.Declaration(), Refusals.GroupsTooLarge);
            return null;
        }

        var writer = new GroupMethodWriter(surface, method, spans);
        return binding is null ? writer.WriteReplace(_templates) : writer.WriteParse(binding);
    }
}
