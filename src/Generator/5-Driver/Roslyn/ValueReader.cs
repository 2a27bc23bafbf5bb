using System.Globalization;
using Mealy.Generator.Specs;
using Microsoft.CodeAnalysis;

namespace Mealy.Generator.Roslyn;

/// <summary>Reads from a target's type how the text of a group becomes a value of it.</summary>
internal static class ValueReader
{
    /// <summary>The type without <c>?</c>, of either kind.</summary>
    public static ITypeSymbol NotNull(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var inner] }
            ? inner
            : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    public static ValueSpec Read(string name, ITypeSymbol declared, IParameterSymbol input, InputElement element)
    {
        var type = NotNull(declared);
        var (readsChars, readsUtf8) = (Implements(type, "System.ISpanParsable"), Implements(type, "System.IUtf8SpanParsable"));
        var span = element == InputElement.Char ? "ReadOnlySpan<char>" : "ReadOnlySpan<byte>";
        return type switch
        {
            { SpecialType: SpecialType.System_String } => new ValueSpec.Text(),
            _ when type.IsNamed("System.Range") => new ValueSpec.Offsets(),
            _ when type.ToCode() == "global::System." + span => input.ScopedKind == ScopedKind.ScopedValue
                ? new ValueSpec.Refused($"'{name}' is a span of '{input.Name}', which is scoped. Remove 'scoped', or take a Range.")
                : new ValueSpec.Slice(type.ToCode()),
            INamedTypeSymbol { EnumUnderlyingType: { } underlying } enumeration => ReadEnum(enumeration, underlying),

            // Only the parser of chars can be told to leave the machine's time zone out.
            _ when readsChars || readsUtf8 => new ValueSpec.Parsable(type.ToCode(), readsChars, readsUtf8 && !IsTime(type)),
            _ => new ValueSpec.Refused(
                $"Mealy cannot parse a group into '{name}', whose type is '{type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}'. "
                    + $"Use string, {span}, Range, an enum, or a type that implements ISpanParsable<T> or IUtf8SpanParsable<T>."
            ),
        };
    }

    private static bool IsTime(ITypeSymbol type) => type.IsNamed("System.DateTime") || type.IsNamed("System.DateTimeOffset");

    /// <summary>A class that only inherits the interface parses into its base, and so does not count.</summary>
    private static bool Implements(ITypeSymbol type, string parsable) =>
        InterfacesOf(type).Any(each => each.IsNamed(parsable) && each.TypeArguments is [var self] && self.IsSameAs(type));

    private static IEnumerable<INamedTypeSymbol> InterfacesOf(ITypeSymbol type) =>
        type is ITypeParameterSymbol parameter
            ? parameter.ConstraintTypes.OfType<INamedTypeSymbol>().SelectMany(constraint => constraint.AllInterfaces.Add(constraint))
            : type.AllInterfaces;

    private static ValueSpec.Enumeration ReadEnum(INamedTypeSymbol type, INamedTypeSymbol underlying)
    {
        var members = type.GetMembers()
            .OfType<IFieldSymbol>()
            .Where(field => field.HasConstantValue)
            .Select(field => new EnumMember(field.Name, Convert.ToString(field.ConstantValue, CultureInfo.InvariantCulture)));
        return new(type.ToCode(), underlying.ToCode(), type.HasAttribute("System.FlagsAttribute"), members.ToEquatable());
    }
}
