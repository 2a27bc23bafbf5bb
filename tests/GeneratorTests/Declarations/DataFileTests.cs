using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using Mealy.CompilerServices;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Roslyn;
using Mealy.Generator.Specs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;
using Mealy.Generator.Unicode;
using Mealy.Generator.Writing;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Declarations;

/// <summary>The files of tables and of Unicode data.</summary>
public sealed class DataFileTests
{
    [Fact]
    public void Methods_for_many_words_share_their_Unicode_data()
    {
        var words = Enumerable.Range(0, 6).Select(Word).ToList();
        var methods = words.Select(
            (word, i) => $"""[MealyPattern(@"\b{word}\b", PatternOptions.IgnoreCase)] public static partial int M{i}(string text);"""
        );
        var text = string.Join(
            " ",
            words.SelectMany((word, i) => Enumerable.Repeat($"{word.ToUpperInvariant()} 語{word} {word}ё {word}—", 1 + (i % 3)))
        );

        var run = GeneratorRun.Of($"partial class C {{ {string.Concat(methods)} }}");

        Assert.Single(run.Sources, file => file.HintName.StartsWith("Mealy.Unicode.", StringComparison.Ordinal));
        Assert.Equal(
            words.Select(word => Regex.Count(text, $@"\b{word}\b", RegexOptions.IgnoreCase)),
            (int[])run.Evaluate($"new[] {{ {string.Join(", ", words.Select((_, i) => $"C.M{i}(\"{text}\")"))} }}")!
        );
    }

    [Fact]
    public void Alphabets_that_share_a_table_keep_their_codes_and_add_little_to_it()
    {
        var random = Soak.Random(1);
        var alphabets = Enumerable
            .Range(0, 100)
            .Select(_ => Enumerable.Range(0, 4).Select(_ => SymbolSet.Of(random.Next(0x100, 0x2B0))).Append(UnicodeSets.Digit))
            .Select(sets => new CodeAlphabet(sets, CancellationToken.None))
            .ToList();

        var table = Assert.Single(
            CodeTable.Pack(alphabets.Select(codes => new CodeRuns(codes)).Where(runs => runs.LogBits == 2), CancellationToken.None)
        );
        var bytes = table.ToTable().ToArray();

        Assert.InRange(bytes.Length, 0, 100 * 1500);
        foreach (var (codes, number) in alphabets.Where(codes => codes.Count > 132).Select((codes, number) => (codes, number)))
        {
            var map = bytes[(number * CodeTable.HeaderBytes)..];
            int[] symbols = [.. Enumerable.Range(0, 0x800), .. Enumerable.Range(0, 200).Select(_ => random.Next(0x110000))];
            var (nearPages, near) = (BitConverter.ToInt32(map, 20), BitConverter.ToInt32(map, 24));
            Assert.DoesNotContain(symbols, symbol => Part.CodeOf(map, symbol) != codes.Alphabet.ClassOf(symbol));
            Assert.DoesNotContain(symbols[..0x800], symbol =>
                map[near + (map[nearPages + (symbol / 64)] * 64) + (symbol % 64)] != codes.Alphabet.ClassOf(symbol)
            );
        }
    }

    [Theory]
    [InlineData(20_001, 419)]
    [InlineData(131_073, 63)]
    public void Tables_leave_the_string_heap_alone_once_their_budget_is_spent(int length, int fitting)
    {
        // The larger table has every char.
        byte[] bytes = [.. Enumerable.Range(0, length).Select(at => (byte)(at % 2 == 0 ? at / 2 : at / 512))];
        var spec = new DeclarationSpec("T", "T", TypeSpec.Closed, null, new([]), new OptionsSpec(), null, HasErrors: false);
        var (tables, table) = (new TableWriter(spec), new TableBuilder());
        table.Bytes(bytes);
        var read = tables.Add("Data", "", table) + ".ToArray()";
        var result = new CompileResult(spec, Source: null, tables.Finish(), new([]));

        var files = GeneratedFiles.Of([.. Enumerable.Repeat(result, 1000)]);

        foreach (var (number, isString) in new[] { (fitting - 1, true), (fitting, false) })
        {
            var project = GeneratorRun.Project([GeneratorRun.Parse(files[number].Write(CancellationToken.None))]);
            using var reader = new PEReader(new MemoryStream(GeneratorRun.Emit(project)));
            Assert.Equal(isString, reader.GetMetadataReader().GetHeapSize(HeapIndex.UserString) > bytes.Length);
            Assert.Equal(bytes, (byte[])Project.Evaluate(project, read)!);
        }
    }

    [Fact]
    public void A_member_named_Tables_does_not_take_a_file_away()
    {
        var run = GeneratorRun.Of(
            """[MealyPattern("a")] partial class C { [MealyPattern("b")] public static partial bool Tables(string text); }"""
        );

        Assert.Equal((true, true), run.Evaluate("""(C.IsMatch("a"), C.Tables("b"))"""));
    }

    /// <summary>A changed constant is an edit that hot reload answers with a restart.</summary>
    [Theory]
    [InlineData("a[ab]", "b[ab]", true)]
    [InlineData("None", "IgnoreCase", true)]
    [InlineData("Table", "Network", true)]
    [InlineData("Before", "After", false)]
    public void An_edit_of_the_patterns_and_no_other_changes_a_constant(string before, string after, bool changes)
    {
        const string Source =
            """[MealyPattern("a[ab]c", PatternOptions.None), MealyOptions(Engine = MealyEngine.Table)] partial class C { string Note => "Before"; }""";
        static object? Revision(string source) =>
            GeneratorRun
                .Of(source)
                .Output.GetTypeByMetadataName("C+MealyPlan")!
                .GetMembers()
                .OfType<IFieldSymbol>()
                .Single(field => field.IsConst)
                .ConstantValue;

        Assert.Equal(changes, !Equals(Revision(Source), Revision(Source.Replace(before, after, StringComparison.Ordinal))));
    }

    private static string Word(int number) => "сло" + "бгж"[number % 3] + "пр"[number / 3];
}
