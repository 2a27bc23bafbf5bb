using System.Globalization;
using System.Text.RegularExpressions;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Surface;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mealy.Generator.Roslyn;

/// <summary>Reads and checks <c>Within</c>, <c>Durable</c> and <c>[MealyClock]</c>.</summary>
internal static class MonitorReader
{
    /// <summary>Hours, minutes and seconds must all be there. <see cref="TimeSpan"/> alone would read "60" as days, and "1:30" as hours.</summary>
    private static readonly Regex WindowShape = new(@"\A([0-9]+\.)?[0-9]+:[0-9]+:[0-9]+(\.[0-9]+)?\z", RegexOptions.CultureInvariant);

    public static TimeSpan? ReadWindow(AttributeData pattern, DeclarationSite site)
    {
        if (AttributeReader.Named(pattern, "Within").Value is not string text)
        {
            return null;
        }

        if (WindowShape.IsMatch(text) && TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out var window))
        {
            return window;
        }

        site.Report(
            ProblemKind.InvalidWindow,
            LocationOf(pattern, "Within"),
            "This is not a window. Write [d.]hh:mm:ss[.fffffff], as in \"00:01:30\" for 90 seconds and \"1.00:00:00\" for a day."
        );
        return null;
    }

    /// <summary>Reports the settings that the declaration cannot have, and adds the clock to the predicates of a type.</summary>
    public static TypedSpec? Read(
        ISymbol declared,
        IEnumerable<AttributeData> patterns,
        TypedSpec? typed,
        Compilation compilation,
        DeclarationSite site
    )
    {
        var windows = patterns.Where(pattern => AttributeReader.Named(pattern, "Within").Value is string).ToList();
        if (declared is not INamedTypeSymbol type || typed is null)
        {
            var durable = declared
                .GetAttributes()
                .Where(options => options.Is(AttributeNames.Options) && AttributeReader.Named(options, "Durable").Value is true);
            var advice =
                declared is INamedTypeSymbol
                    ? "is for typed patterns, and this type's are over text, since it has no [MealySymbol] method."
                    : "is not for a partial method. Put the pattern on a type with [MealySymbol] methods, and use its Scan or Scanner.";
            foreach (var (attribute, name) in windows.Select(each => (each, "Within")).Concat(durable.Select(each => (each, "Durable"))))
            {
                site.Report(ProblemKind.MonitorMisplaced, LocationOf(attribute, name), $"{name} {advice}");
            }

            return typed;
        }

        var clocks = SymbolReader.MethodsWith(type, AttributeNames.Clock).ToList();
        if (clocks.Count == 0 && windows.Count > 0)
        {
            site.Report(
                ProblemKind.ClockMissing,
                LocationOf(windows[0], "Within"),
                "Within needs the time of each item. Mark a static method that takes an item and returns a DateTimeOffset, DateTime or TimeSpan with [MealyClock]."
            );
        }

        return typed with
        {
            Clock = ReadClock(type, clocks, compilation, site),
        };
    }

    private static ClockSpec? ReadClock(INamedTypeSymbol type, List<IMethodSymbol> clocks, Compilation compilation, DeclarationSite site)
    {
        foreach (var method in clocks)
        {
            var fault = ReferenceEquals(method, clocks[0])
                ? FaultOf(method, SymbolReader.EventTypeOf(type), compilation)
                : "is the type's second. Remove one";
            if (fault is not null)
            {
                site.Report(ProblemKind.InvalidClock, method.Locations[0], $"The clock '{method.Name}' {fault}.");
            }
        }

        return clocks is [var clock, ..] && KindOf(clock.ReturnType) is { } kind
            ? new ClockSpec(
                $"{type.ToCode()}.{Identifier.Escape(clock.Name)}",
                TakesIn: clock.Parameters is [{ RefKind: RefKind.In }],
                kind
            )
            : null;
    }

    private static string? FaultOf(IMethodSymbol method, ITypeSymbol? eventType, Compilation compilation) =>
        method switch
        {
            _ when SymbolReader.FaultOfCall(method, compilation) is { } fault => fault,
            _ when KindOf(method.ReturnType) is null => "must return DateTimeOffset, DateTime or TimeSpan",
            { Parameters: [var only] } when eventType is not null && !only.Type.IsSameAs(eventType) =>
                $"takes {only.Type}, and must take {eventType}, as the symbols do",
            _ => null,
        };

    private static ClockKind? KindOf(ITypeSymbol type) =>
        Enum.GetValues(typeof(ClockKind)).Cast<ClockKind?>().FirstOrDefault(kind => type.ToDisplayString() == $"System.{kind}");

    private static Location LocationOf(AttributeData attribute, string name) =>
        (attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)
            ?.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)
            ?.Expression.GetLocation()
        ?? attribute.Location();
}
