using System.Reflection;
using System.Text.RegularExpressions;
using GeneratorTests.Declarations;
using GeneratorTests.Harness;
using Mealy;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GeneratorTests.Regexes;

/// <summary>Where <c>[MealyRegex]</c> can stand, what it takes, and what it says when it cannot.</summary>
public class RegexDeclarationTests
{
    private const string Using = "using System.Text.RegularExpressions; ";

    [Fact]
    public void The_attribute_has_the_constructors_and_properties_of_GeneratedRegex()
    {
        object[] values = ["a", RegexOptions.Multiline, 7, "de"];
        IEnumerable<string> Shapes(Type attribute) =>
            from constructor in attribute.GetConstructors()
            let parameters = constructor.GetParameters()
            let instance = constructor.Invoke([
                .. parameters.Select(each => each.Name == "cultureName" ? values[3] : values[each.Position]),
            ])
            from property in attribute.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            select $"({string.Join(", ", parameters.AsEnumerable())}) {property} = {property.GetValue(instance)}";

        Assert.Equal(Shapes(typeof(GeneratedRegexAttribute)).Order(), Shapes(typeof(MealyRegexAttribute)).Order());
    }

    [Fact]
    public void Methods_and_properties_of_any_type_give_one_instance_each()
    {
        var output = Project.Run(
            GeneratorRun.ParseOptions.WithLanguageVersion(LanguageVersion.CSharp13),
            Using
                + """
                namespace App;
                [MealyOptions(Bytes = ByteEncoding.Latin1)]
                partial struct Outer<T>
                {
                    [MealySymbol] static bool Low(float volts) => volts < 1;
                    /// <summary>A <see cref="Regex"/>.</summary>
                    [MealyRegex("^a\"\\\\\u2028")] public static partial Regex @class { get; }
                    [MealyRegex("^b", RegexOptions.None, 250)] public readonly partial Regex? Timed { get; }
                    [MealyRegex(cultureName: "", options: RegexOptions.IgnoreCase, pattern: "^c")] internal partial Regex Named();
                    public partial interface IInner { [MealyRegex("^d", RegexOptions.None, -1, "")] public static partial Regex Endless(); }
                }
                """
        );
        const string All =
            "new[] { App.Outer<int>.@class, new App.Outer<int>().Timed!, new App.Outer<int>().Named(), App.Outer<int>.IInner.Endless() }";

        var (first, second) = ((Regex[], Regex[]))Project.Evaluate(output, $"({All}, {All})")!;

        Assert.All(first.Zip(second), pair => Assert.Same(pair.First, pair.Second));
        Assert.Equal(["^a\"\\\\\u2028", "^b", "^c", "^d"], first.Select(regex => $"{regex}"));
        Assert.Equal([-1, 250, -1, -1], first.Select(regex => regex.MatchTimeout.TotalMilliseconds));
        Assert.Equal([false, false, true, false], first.Select(regex => regex.IsMatch("C")));
    }

    [Theory]
    [InlineData("MEALY001", false, """[MealyRegex(matchTimeoutMilliseconds: 5, options: 0, pattern: @"a«\_»")] partial Regex R();""")]
    [InlineData("MEALY003", true, """[MealyRegex("(?<a>x)«(?<-a>»y)")] partial Regex R();""")]
    [InlineData("MEALY012", true, """[MealyRegex("«a{999999}»")] partial Regex R();""")]
    [InlineData("MEALY035", false, """[«MealyRegex(null!)»] partial Regex R();""")]
    [InlineData("MEALY035", false, """[«MealyRegex("a", 0, 0)»] partial Regex R();""")]
    [InlineData("MEALY035", false, """[«MealyRegex("a", 0, -2)»] partial Regex R();""")]
    [InlineData("MEALY035", false, """[«MealyRegex("a", 0, null!)»] partial Regex R();""")]
    [InlineData("MEALY060", false, """[MealyRegex("a")] partial Regex «R»(int x);""")]
    [InlineData("MEALY060", false, """[MealyRegex("a")] partial bool «R»();""")]
    [InlineData("MEALY060", false, """[MealyRegex("a")] Regex «R»() => null!;""")]
    [InlineData("MEALY060", false, """[MealyRegex("a")] Regex? «R» { get; set; }""")]
    [InlineData("MEALY061", true, """[«MealyRegex("a", RegexOptions.RightToLeft)»] partial Regex R();""")]
    [InlineData("MEALY061", true, """[«MealyRegex("a", RegexOptions.ECMAScript | RegexOptions.IgnoreCase)»] partial Regex R();""")]
    [InlineData("MEALY062", true, """[«MealyRegex("i", RegexOptions.IgnoreCase, "tr-TR")»] partial Regex R();""")]
    public void A_mistake_gets_one_error_and_no_other(string id, bool suitsGeneratedRegex, string member)
    {
        var run = Project.AssertReports(id, $"{Using}partial class C {{ {member.Replace("] ", "] public ", StringComparison.Ordinal)} }}");

        Assert.Equal(
            suitsGeneratedRegex,
            run.Diagnostics[0].Message().Contains("keep [GeneratedRegex]", StringComparison.OrdinalIgnoreCase)
        );
        Assert.Empty(run.Output.GetDeclarationDiagnostics());
    }

    [Fact]
    public void What_would_be_a_warning_is_at_most_information()
    {
        var run = GeneratorRun.Of(RegexDeclaration.Source([new("^[[:alpha:]]"), new("^a^b"), new("^a*|$")]));

        var diagnostic = Assert.Single(run.Diagnostics);
        Assert.Equal(("MEALY201", DiagnosticSeverity.Info), (diagnostic.Id, diagnostic.Severity));
    }
}
