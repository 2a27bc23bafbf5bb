using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using GeneratorTests.Repository;

namespace GeneratorTests.Compatibility;

/// <summary>The released libraries use all that their generator could ask of the runtime.</summary>
public sealed partial class FixtureCoverageTests
{
    /// <summary>The first two are only constraints. The last is named only if lanes are turned off, which a user cannot do.</summary>
    private static readonly string[] NeverNamed = ["IEngine", "IStreamMatch", "DenseEngine.Run"];

    public static TheoryData<string> Versions => [.. Release.Versions];

    [Fact]
    public void The_library_of_1_0_has_every_variant_of_every_table()
    {
        var plans = Layouts10.PlansOf(Assembly.Load(new Release("1.0").Library));

        AssertNoneMissing(Layouts10.Variants.Where(variant => !plans.Exists(variant.IsIn.Invoke)).Select(variant => variant.Name));
    }

    [Fact]
    public void The_library_of_1_1_has_every_new_variant_of_every_table()
    {
        var library = new Release("1.1").Library;
        var tables = Layouts11.TablesOf(Assembly.Load(library));

        AssertNoneMissing(Layouts11.Variants.Where(variant => !variant.IsIn(tables)).Select(variant => variant.Name));
        AssertNoneMissing(Layouts11.OtherMethods.Except(NamesIn(library)));
    }

    /// <summary>What only the code of an earlier generator calls is in the library of that release.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void The_libraries_up_to_a_release_name_every_type_and_static_method_that_it_has_for_generated_code(string version)
    {
        var release = new Release(version);
        var offered = release
            .PublicApi.Select(line => ContractLine().Match(line))
            .Where(line => line.Success)
            .Select(line => string.Join('.', line.Groups["name"].Captures))
            .ToList();
        var named = Release
            .Versions.Where(each => Version.Parse(each) <= Version.Parse(version))
            .SelectMany(each => NamesIn(new Release(each).Library));

        Assert.NotEmpty(offered);
        AssertNoneMissing(offered.Except(named).Except(NeverNamed));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_library_was_bound_to_the_runtime_of_its_release(string version) =>
        Assert.Equal(
            version,
            Assembly.Load(new Release(version).Library).GetReferencedAssemblies().Single(name => name.Name == "Mealy").Version!.ToString(2)
        );

    /// <summary>The analyzer holds the runtime to that file, and this holds the file to the release.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void All_that_a_release_made_public_still_is(string version)
    {
        string[] Listed(string name) => File.ReadAllLines(Path.Combine(Checkout.Root, "src", "Runtime", $"PublicAPI.{name}.txt"));

        AssertNoneMissing(new Release(version).PublicApi.Except(Listed("Shipped")));
        Assert.DoesNotContain(Listed("Unshipped"), line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    private static void AssertNoneMissing(IEnumerable<string> missing) =>
        Assert.True(!missing.Any(), $"Missing:\n{string.Join('\n', missing)}");

    /// <summary>The types of other assemblies that a library refers to, and their members as <c>Type.Member</c>.</summary>
    private static List<string> NamesIn(byte[] library)
    {
        using var image = new PEReader(new MemoryStream(library));
        var metadata = image.GetMetadataReader();

        string NameOf(EntityHandle type)
        {
            if (type.Kind != HandleKind.TypeSpecification)
            {
                return type.Kind == HandleKind.TypeReference
                    ? metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)type).Name).Split('`')[0]
                    : "";
            }

            // An instance of a generic type: two bytes that say so, and then that type.
            var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)type).Signature);
            signature.Offset = 2;
            return NameOf(signature.ReadTypeHandle());
        }

        return
        [
            .. metadata.TypeReferences.Select(type => NameOf(type)),
            .. metadata
                .MemberReferences.Select(metadata.GetMemberReference)
                .Select(member => $"{NameOf(member.Parent)}.{metadata.GetString(member.Name)}"),
        ];
    }

    [GeneratedRegex(
        @"^Mealy\.CompilerServices\.(?<name>\w+)(<[^>]*>)?$|^static Mealy\.CompilerServices\.(?<name>\w+)(<[^>]*>)?\.(?<name>\w+)"
    )]
    private static partial Regex ContractLine();
}
