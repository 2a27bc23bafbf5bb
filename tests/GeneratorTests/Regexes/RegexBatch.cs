using System.Reflection;
using System.Text.RegularExpressions;
using GeneratorTests.Declarations;
using GeneratorTests.Harness;
using Mealy.Generator.Planning;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Regexes;

/// <summary>What became of a <c>[MealyRegex]</c>: a <see cref="Regex"/>, or else an error.</summary>
internal sealed record Moved(RegexDeclaration Declaration, Regex? Regex, string? Error);

internal static class RegexBatch
{
    /// <summary>Compiles the declarations into one assembly. None may get a warning.</summary>
    public static List<Moved> Compile(IReadOnlyList<RegexDeclaration> declarations, MatcherChoice matcher = default)
    {
        var run = new GeneratorRun(GeneratorRun.Project([GeneratorRun.Parse(RegexDeclaration.Source(declarations))]), matcher: matcher);
        Assert.DoesNotContain(run.Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning);
        var errors = run
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ToLookup(error => error.Location.GetLineSpan().StartLinePosition.Line, error => $"{error.Id} {error.Message()}");
        var assembly = Assembly.Load(GeneratorRun.Emit(run.Output));
        return
        [
            .. declarations.Select(
                (declaration, index) =>
                    errors[index].FirstOrDefault() is { } error
                        ? new Moved(declaration, null, error)
                        : new Moved(declaration, RegexDeclaration.Instance(assembly, index), null)
            ),
        ];
    }
}
