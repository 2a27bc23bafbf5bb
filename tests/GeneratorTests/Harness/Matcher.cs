using System.Reflection;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Harness;

/// <summary>A compiled pattern set, and the ways to run it on an <see cref="Input"/>.</summary>
public sealed class Matcher(PatternSet set, IReadOnlyList<Diagnostic> diagnostics, string plan, Assembly assembly, string @namespace)
{
    public PatternSet Set => set;

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    /// <summary>What the generated file says of its engines and kernels.</summary>
    public string Plan => plan;

    /// <summary>The error for which the generator refused the set, if it did.</summary>
    public Diagnostic? Refusal { get; } = diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>Whether the type has the members that give events. Otherwise it has only matches.</summary>
    public bool HasEvents => Refusal is null && TypeOf("Patterns+Scanner").GetCustomAttribute<ObsoleteAttribute>() is null;

    /// <summary>A type of the set's namespace: <c>Patterns</c>, or one of the batch's extra source.</summary>
    public Type TypeOf(string name) =>
        Refusal is null
            ? assembly.GetType($"{@namespace}.{name}", throwOnError: true)!
            : throw new InvalidOperationException($"{set} was refused: {Refusal}");

    /// <summary>An instance of a class of the batch's extra source. <typeparamref name="T"/> must be public.</summary>
    public T Create<T>(string name) => (T)Activator.CreateInstance(TypeOf(name))!;

    public Surface<char> Chars() => Create<Surface<char>>(nameof(Chars));

    public Surface<byte> Bytes() => Create<Surface<byte>>(nameof(Bytes));

    public bool IsMatch(Input input) => input.Bytes is null ? Chars().IsMatch(input.Chars) : Bytes().IsMatch(input.Bytes);

    public long CountAll(Input input) => input.Bytes is null ? Chars().CountAll(input.Chars) : Bytes().CountAll(input.Bytes);

    /// <summary>The events, pushed to a sink.</summary>
    public List<Hit> Scan(Input input) => Run(input, chars => chars.Scan(input.Chars), bytes => bytes.Scan(input.Bytes));

    /// <summary>The events, pulled by <see langword="foreach"/>.</summary>
    public List<Hit> Enumerate(Input input) => Run(input, chars => chars.Enumerate(input.Chars), bytes => bytes.Enumerate(input.Bytes));

    /// <summary>The events of a scanner that is fed chunks of the given lengths, and then finished.</summary>
    public List<Hit> Feed(Input input, Func<int> nextLength) =>
        Run(input, chars => Feed(chars, input.Chars, nextLength), bytes => Feed(bytes, input.Bytes, nextLength));

    /// <summary>The events of a scanner that steps over each unit, and is then finished.</summary>
    public List<Hit> Step(Input input) => Run(input, chars => Step(chars, input.Chars), bytes => Step(bytes, input.Bytes));

    public override string ToString() => set.ToString();

    private static void Feed<TUnit>(Surface<TUnit> surface, ReadOnlySpan<TUnit> units, Func<int> nextLength)
    {
        while (!units.IsEmpty)
        {
            // A copy, so that reading outside the chunk cannot give the right answer.
            var chunk = units[..Math.Min(units.Length, nextLength())].ToArray();
            surface.Feed(chunk);
            units = units[chunk.Length..];
        }

        surface.Finish();
    }

    private static void Step<TUnit>(Surface<TUnit> surface, ReadOnlySpan<TUnit> units)
    {
        foreach (var unit in units)
        {
            surface.StepOver(unit);
        }

        surface.Finish();
    }

    private static List<Hit> Run<TUnit>(Surface<TUnit> surface, Action<Surface<TUnit>> run)
    {
        run(surface);
        return surface.Events;
    }

    private List<Hit> Run(Input input, Action<Surface<char>> onChars, Action<Surface<byte>> onBytes) =>
        input.Bytes is null ? Run(Chars(), onChars) : Run(Bytes(), onBytes);
}
