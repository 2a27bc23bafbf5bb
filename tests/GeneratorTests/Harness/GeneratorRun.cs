using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Basic.Reference.Assemblies;
using Mealy;
using Mealy.Generator.Planning;
using Mealy.Generator.Roslyn;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace GeneratorTests.Harness;

/// <summary>One run of the generator, in a project as strict as a user's can be: C# 12, overflow checks on, unsafe off, no warning allowed.</summary>
internal sealed partial class GeneratorRun
{
    private static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(MealyPatternAttribute).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(GeneratorRun).Assembly.Location),
    ];

    /// <summary>Runs the generator. What it throws is thrown on.</summary>
    public GeneratorRun(
        Compilation input,
        IEnumerable<AdditionalText>? files = null,
        Kernels kernels = Kernels.All,
        MatcherChoice matcher = default,
        CancellationToken cancellation = default
    )
    {
        var result = Driver(files, kernels, matcher)
            .RunGeneratorsAndUpdateCompilation(input, out var output, out var diagnostics, cancellation)
            .GetRunResult()
            .Results[0];
        if (result.Exception is { } exception)
        {
            throw new InvalidOperationException("The generator threw.", exception);
        }

        (Output, Diagnostics, Sources) = (output, diagnostics, result.GeneratedSources);
    }

    public static CSharpParseOptions ParseOptions { get; } =
        new(
            LanguageVersion.CSharp12,
            DocumentationMode.None,
            preprocessorSymbols: ["NET", "NET8_0_OR_GREATER", "NET9_0_OR_GREATER", "NET10_0_OR_GREATER"]
        );

    public static CSharpCompilationOptions CompilationOptions { get; } =
        new(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            checkOverflow: true,
            warningLevel: 9999,
            nullableContextOptions: NullableContextOptions.Enable
        );

    /// <summary>Projects that start from this one share its bound references.</summary>
    private static CSharpCompilation EmptyProject { get; } = CSharpCompilation.Create("Generated", [], References, CompilationOptions);

    /// <summary>The input with the generated files.</summary>
    public Compilation Output { get; }

    /// <summary>What the generator reported.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public ImmutableArray<GeneratedSourceResult> Sources { get; }

    /// <summary>The generated files, joined.</summary>
    public string Text => string.Concat(Sources.Select(source => source.SourceText.ToString()));

    /// <summary>Runs the generator on one source file and any additional files.</summary>
    public static GeneratorRun Of(string source, params (string Path, string Text)[] files) =>
        new(Project([Parse(source)]), files.Select(file => File(file.Path, file.Text)));

    public static SyntaxTree Parse(string source, string path = "Source.cs") =>
        CSharpSyntaxTree.ParseText(source, ParseOptions, path, Encoding.UTF8);

    public static AdditionalText File(string path, string text) => new TextFile(path, SourceText.From(text, Encoding.UTF8));

    /// <summary>A project of the files, with <c>using Mealy;</c> and the SDK's implicit usings.</summary>
    public static CSharpCompilation Project(IEnumerable<SyntaxTree> sources)
    {
        string[] namespaces =
        [
            "Mealy",
            "System",
            "System.Collections.Generic",
            "System.IO",
            "System.Linq",
            "System.Threading",
            "System.Threading.Tasks",
        ];
        var usings = Parse(string.Concat(namespaces.Select(name => $"global using {name};")), "Usings.cs");
        return EmptyProject.AddSyntaxTrees([.. sources, usings]);
    }

    public static GeneratorDriver Driver(
        IEnumerable<AdditionalText>? files = null,
        Kernels kernels = Kernels.All,
        MatcherChoice matcher = default
    ) => CSharpGeneratorDriver.Create([new MealyGenerator(kernels, matcher).AsSourceGenerator()], files, ParseOptions);

    /// <summary>The lines of a generated file's documentation that tell its engines and kernels.</summary>
    public static string PlanOf(GeneratedSourceResult file) =>
        string.Join('\n', PlanLine().Matches(file.SourceText.ToString()).Select(line => line.Groups["text"].Value));

    /// <summary>The assembly's bytes. Throws on any error or warning of the compiler.</summary>
    public static byte[] Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        var faults = compilation
            .Emit(image)
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Take(10)
            .Select(WithLine)
            .ToList();
        return faults.Count == 0
            ? image.ToArray()
            : throw new InvalidOperationException("The code does not compile cleanly:\n" + string.Join('\n', faults));
    }

    /// <summary>Compiles and loads the output. Throws if the generator reported an error.</summary>
    public Assembly Load() =>
        Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error
            ? throw new InvalidOperationException(WithLine(error))
            : Assembly.Load(Emit(Output));

    private static string WithLine(Diagnostic diagnostic)
    {
        var line = diagnostic
            .Location.SourceTree?.GetText()
            .Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start)
            .ToString()
            .Trim()
            ?? "";
        return CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture)
            + "\n    "
            + line[..Math.Min(line.Length, 240)];
    }

    [GeneratedRegex("/// (?<text>.*)<br/>")]
    private static partial Regex PlanLine();

    private sealed class TextFile(string path, SourceText text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }
}
