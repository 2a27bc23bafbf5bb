using System.Reflection;
using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GeneratorTests.Repository;

/// <summary>
/// Each <c>csharp</c> block of the manual is a whole program or library. One with <c>// prints:</c> comments is run, and must print just those.
/// A pattern file that it names is the <c>text</c> block before it.
/// </summary>
public partial class ExampleTests
{
    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md")
                .Select(file => $"docs/{Path.GetFileName(file)}")
                .Order()
                .Prepend("README.md")
                .Append("src/Runtime/Package/README.md")
                .Where(page => Examples(page).Any()),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_compile_and_print_what_they_say(string page) => Assert.All(Examples(page), example =>
        {
            var printed = Prints().Matches(example.Code).Select(match => match.Groups["text"].Value).ToList();
            var program = Compile(example.Code, example.TextBefore);
            if (printed.Count > 0)
            {
                // A comment in a loop lists several lines, with commas between.
                Assert.Equal(string.Join(", ", printed), Run(program).TrimEnd().ReplaceLineEndings(", "));
            }
        });

    [Fact]
    public void The_diagram_in_the_README_is_the_one_that_its_example_gives()
    {
        var example = Examples("README.md")
            .First()
            .Code.Replace(
                "static partial class Trigger",
                "[MealyOptions(Describe = true)] static partial class Trigger",
                StringComparison.Ordinal
            );
        var diagram = (string)Compile(example, "").GetType("Trigger")!.GetField("Diagram")!.GetValue(null)!;
        Assert.Contains(
            $"```mermaid\n{diagram}```",
            File.ReadAllText(Path.Combine(Checkout.Root, "README.md")).ReplaceLineEndings("\n"),
            StringComparison.Ordinal
        );
    }

    private static IEnumerable<(string Code, string TextBefore)> Examples(string page)
    {
        var textBefore = "";
        foreach (Match block in Block().Matches(File.ReadAllText(Path.Combine(Checkout.Root, page)).ReplaceLineEndings("\n")))
        {
            var (language, body) = (block.Groups["language"].Value, block.Groups["body"].Value);
            textBefore = language == "text" ? body : textBefore;
            if (language == "csharp")
            {
                yield return (body, textBefore);
            }
        }
    }

    private static Assembly Compile(string code, string patternFile)
    {
        var tree = GeneratorRun.Parse(code);
        var project = GeneratorRun.Project([tree, GeneratorRun.Parse($"global using Console = {typeof(ExampleConsole).FullName};")]);
        var isProgram = tree.GetRoot().ChildNodes().OfType<GlobalStatementSyntax>().Any();
        var run = new GeneratorRun(
            project.WithOptions(
                project.Options.WithOutputKind(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary)
            ),
            PatternFile()
                .Matches(code)
                .Select(match => match.Groups["path"].Value)
                .Distinct()
                .Select(path => GeneratorRun.File($"/app/{path}", patternFile))
        );
        Assert.Empty(run.Diagnostics);
        return run.Load();
    }

    private static string Run(Assembly program)
    {
        using var output = ExampleConsole.Capture();
        program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        return output.ToString();
    }

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<body>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("// prints: (?<text>.*)")]
    private static partial Regex Prints();

    [GeneratedRegex(@"MealyPatternFile\(""(?<path>[^""]+)""")]
    private static partial Regex PatternFile();
}
