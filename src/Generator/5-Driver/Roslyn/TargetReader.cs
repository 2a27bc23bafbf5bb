using System.Collections.Immutable;
using Mealy.Generator.Specs;
using Microsoft.CodeAnalysis;

namespace Mealy.Generator.Roslyn;

/// <summary>Lists all that a method could parse into. It reports nothing, since a target that no group is bound to may be of any type.</summary>
internal sealed class TargetReader(IMethodSymbol method, InputElement element, Compilation compilation, DeclarationSite site)
{
    private const string CodeAnalysis = "System.Diagnostics.CodeAnalysis.";

    public ParseSpec Read()
    {
        var results = method.Parameters.Skip(1).ToList();
        var parameters = results.Select(result => Target(result, result.Type, CanReturnNull(result), isRequired: true)).ToEquatable();
        var mayHaveParts = parameters is [{ Value: ValueSpec.Parsable or ValueSpec.Refused }];
        var whole = mayHaveParts && ValueReader.NotNull(results[0].Type) is INamedTypeSymbol type ? ReadObject(type) : null;
        return new(whole is null ? parameters.Zip(results, WithAdviceOnObjects).ToEquatable() : parameters, whole);
    }

    private static TargetSpec WithAdviceOnObjects(TargetSpec target, IParameterSymbol result)
    {
        const string Advice =
            " To be made of several groups, it must be the only 'out' parameter, not be abstract, and have a constructor that the method can call.";
        var isObject = result.Type is INamedTypeSymbol { IsRefLikeType: false };
        return isObject && target.Value is ValueSpec.Refused refused
            ? target with
            {
                Value = new ValueSpec.Refused(refused.Reason + Advice),
            }
            : target;
    }

    /// <summary>Without nullable annotations any reference can be null. So can a span, whose default value equals <c>null</c>.</summary>
    private static bool HoldsNull(ITypeSymbol type) =>
        type.IsReferenceType
            ? type.NullableAnnotation != NullableAnnotation.NotAnnotated
            : type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T || type.IsNamed("System.ReadOnlySpan");

    /// <summary>Whether an <c>out</c> parameter can be null when the method returns true.</summary>
    private static bool CanReturnNull(IParameterSymbol result)
    {
        var isDenied = result.HasAttribute(CodeAnalysis + "NotNullAttribute") || HoldsWhenTrue(result, "NotNullWhenAttribute");
        var isAllowed = result.HasAttribute(CodeAnalysis + "MaybeNullAttribute") || HoldsWhenTrue(result, "MaybeNullWhenAttribute");
        return !isDenied && (HoldsNull(result.Type) || (isAllowed && result.Type.IsReferenceType));
    }

    private static bool HoldsWhenTrue(IParameterSymbol result, string attribute) =>
        result.FindAttribute(CodeAnalysis + attribute) is { ConstructorArguments: [{ Value: true }] };

    private static bool AcceptsNull(ISymbol target, ITypeSymbol type) =>
        !target.HasAttribute(CodeAnalysis + "DisallowNullAttribute")
        && (HoldsNull(type) || (type.IsReferenceType && target.HasAttribute(CodeAnalysis + "AllowNullAttribute")));

    private static bool IsForbidden(ISymbol symbol) =>
        symbol.FindAttribute("System.ObsoleteAttribute") is { ConstructorArguments: [_, { Value: true }] };

    private static bool IsOfFramework(ISymbol symbol) => symbol.ContainingNamespace.ToDisplayString().Split('.')[0] == "System";

    /// <summary>
    /// The framework takes bytes as a binary form, never as text, and <c>IPAddress</c> also keeps one in an obsolete number. A group that
    /// has such a name by chance must not go there.
    /// </summary>
    private static bool IsBinaryForm(ISymbol member) =>
        IsOfFramework(member)
        && (
            member.HasAttribute("System.ObsoleteAttribute")
            || (member is IMethodSymbol constructor && constructor.Parameters.Any(parameter => IsBytes(parameter.Type)))
        );

    private static bool IsBytes(ITypeSymbol type) => type.ToCode() is "byte[]" or "global::System.ReadOnlySpan<byte>";

    /// <summary>An override may leave the setter to its base.</summary>
    private static IMethodSymbol? SetterOf(IPropertySymbol? property) =>
        property is null ? null : property.SetMethod ?? SetterOf(property.OverriddenProperty);

    /// <summary>Whether a property is stored, and not computed from others.</summary>
    private static bool HoldsData(IPropertySymbol property) =>
        SetterOf(property) is not null
        || property
            .ContainingType.GetMembers()
            .Any(member => member is IFieldSymbol field && SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, property));

    /// <summary>Of the members with one name that the method can see, only that of the most derived type.</summary>
    private IEnumerable<ISymbol> MembersOf(INamedTypeSymbol owner)
    {
        HashSet<string> names = [];
        for (var type = owner; type is not null; type = type.BaseType)
        {
            foreach (var member in type.GetMembers().Where(member => member.CanBeReferencedByName && CanSee(member, owner)))
            {
                if (names.Add(member.Name) && !member.IsStatic)
                {
                    yield return member;
                }
            }
        }
    }

    private ObjectSpec? ReadObject(INamedTypeSymbol type)
    {
        if (type.IsTupleType)
        {
            var elements = type.TupleElements.Select(item => Target(item, item.Type, HoldsNull(item.Type), isRequired: true));
            return new(new([new(new([]), IsImplicit: true, SetsRequiredMembers: false)]), elements.ToEquatable(), RefusesByThrowing: false);
        }

        // Numbers and spans have constructors too, but nobody means to bind groups to them.
        var isPrimitive = type.SpecialType is not (SpecialType.None or SpecialType.System_DateTime);
        var isSpan = type.IsNamed("System.ReadOnlySpan") || type.IsNamed("System.Span");
        if (isPrimitive || isSpan || type is not { TypeKind: TypeKind.Class or TypeKind.Struct, IsAbstract: false })
        {
            return null;
        }

        var constructors = type.InstanceConstructors.Where(constructor => CanCall(constructor, type)).Select(ReadConstructor).ToEquatable();
        var members = MembersOf(type).Where(member => CanUse(member, type)).Select(member => ReadMember(member, type)).OfType<TargetSpec>();
        return constructors.Count == 0 ? null : new(constructors, members.ToEquatable(), RefusesByThrowing: IsOfFramework(type));
    }

    /// <summary>A constructor that takes its own type only copies.</summary>
    private bool CanCall(IMethodSymbol constructor, INamedTypeSymbol type) =>
        CanUse(constructor, type)
        && constructor.Parameters.All(parameter => parameter.RefKind is RefKind.None or RefKind.In)
        && !(constructor.Parameters is [var only] && only.Type.IsSameAs(type));

    private bool CanSee(ISymbol member, INamedTypeSymbol type) => compilation.IsSymbolAccessibleWithin(member, method.ContainingType, type);

    private bool CanUse(ISymbol member, INamedTypeSymbol type) => CanSee(member, type) && !IsForbidden(member) && !IsBinaryForm(member);

    private ConstructorSpec ReadConstructor(IMethodSymbol constructor) =>
        new(
            constructor
                .Parameters.Select(parameter =>
                    Target(parameter, parameter.Type, AcceptsNull(parameter, parameter.Type), !parameter.IsOptional && !parameter.IsParams)
                )
                .ToEquatable(),
            constructor.IsImplicitlyDeclared && constructor.ContainingType.IsValueType,
            constructor.HasAttribute(CodeAnalysis + "SetsRequiredMembersAttribute")
        );

    /// <summary>A private field is no target, even for a method of its own type: it mostly lies behind a property of the same name.</summary>
    private TargetSpec? ReadMember(ISymbol member, INamedTypeSymbol owner)
    {
        var (type, isRequired, canSet) = member switch
        {
            IPropertySymbol property when HoldsData(property) => (
                property.Type,
                property.IsRequired,
                SetterOf(property) is { } setter && CanUse(setter, owner)
            ),
            IFieldSymbol field when field.IsRequired || field.DeclaredAccessibility != Accessibility.Private => (
                field.Type,
                field.IsRequired,
                !field.IsReadOnly
            ),
            _ => default((ITypeSymbol?, bool, bool)),
        };
        if (type is null)
        {
            return null;
        }

        var target = Target(member, type, AcceptsNull(member, type), isRequired);
        var reason =
            $"A group has the name of '{member.Name}', which '{method.Name}' cannot set. Add 'init', or take it in the constructor.";
        return canSet ? target : target with { Value = new ValueSpec.Refused(reason) };
    }

    private TargetSpec Target(ISymbol target, ITypeSymbol type, bool canBeNull, bool isRequired) =>
        new(
            target.Name,
            site.AddTarget(Locate(target.Locations)),
            ValueReader.Read(target.Name, type, method.Parameters[0], element),
            canBeNull,
            isRequired
        );

    /// <summary>The errors of a type from another project go to the <c>out</c> parameter.</summary>
    private Location Locate(ImmutableArray<Location> locations) =>
        locations.FirstOrDefault(location => location.SourceTree is { } tree && compilation.ContainsSyntaxTree(tree))
        ?? method.Parameters[1].Locations[0];
}
