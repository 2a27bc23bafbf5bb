namespace Mealy.CompilerServices;

/// <summary>A match that is to be replaced.</summary>
internal readonly ref struct Replaced<TElement>(
    ReadOnlySpan<TElement> input,
    int output,
    int pattern,
    int start,
    int end,
    ReadOnlySpan<int> tags
)
{
    public ReadOnlySpan<TElement> Input { get; } = input;

    public int Output { get; } = output;

    /// <summary>Known only where there are <see cref="Tags"/>.</summary>
    public int Pattern { get; } = pattern;

    public ReadOnlySpan<TElement> Text => Input[start..end];

    public ReadOnlySpan<int> Tags { get; } = tags;

    public GroupMatch<TOutput, TGroups> WithGroups<TOutput, TGroups>()
        where TOutput : unmanaged
        where TGroups : unmanaged, IGroups => new(Output, Pattern, in MemoryMarshal.Cast<int, TGroups>(Tags)[0]);
}

/// <summary>Writes what takes the place of a match, in chars or in bytes.</summary>
internal interface IRewriter<TElement>
    where TElement : unmanaged
{
    /// <summary>How many tags it needs of a match, which is 0 if it reads no group.</summary>
    static virtual int TagCount => 0;

    void Write(Replaced<TElement> match, PooledBuffer<TElement> output);
}

/// <summary>Text, or a <see cref="TextReplacer{TOutput}"/>.</summary>
internal readonly struct TextRewriter<TOutput>(object replacement) : IRewriter<char>
    where TOutput : unmanaged
{
    public void Write(Replaced<char> match, PooledBuffer<char> output) =>
        output.Append(
            replacement as string ?? ((TextReplacer<TOutput>)replacement)(Unsafe.BitCast<int, TOutput>(match.Output), match.Text)
        );
}

internal readonly struct BytesRewriter<TOutput>(BytesReplacer<TOutput> replacement) : IRewriter<byte>
    where TOutput : unmanaged
{
    public void Write(Replaced<byte> match, PooledBuffer<byte> output) =>
        output.Append(replacement(Unsafe.BitCast<int, TOutput>(match.Output), match.Text));
}

/// <summary>A template, or a <see cref="TextSubstituter{TOutput, TGroups}"/>.</summary>
internal readonly struct TextGroupRewriter<TOutput, TGroups>(Template<TGroups>? template, TextSubstituter<TOutput, TGroups>? callback)
    : IRewriter<char>
    where TOutput : unmanaged
    where TGroups : unmanaged, IGroups
{
    public static int TagCount => GroupDirectory<TGroups>.TagCount;

    public void Write(Replaced<char> match, PooledBuffer<char> output)
    {
        if (template is null)
        {
            output.Append(callback!(match.WithGroups<TOutput, TGroups>(), match.Input));
            return;
        }

        for (var part = 0; part < template.Count; part++)
        {
            output.Append(template.TextOf(part) is { } text ? text : match.Input[template.RangeOf(part, match.Pattern, match.Tags)]);
        }
    }
}

/// <summary>A template with its texts encoded, or a <see cref="BytesSubstituter{TOutput, TGroups}"/>.</summary>
internal readonly struct BytesGroupRewriter<TOutput, TGroups>(
    Template<TGroups>? template,
    byte[]?[] texts,
    BytesSubstituter<TOutput, TGroups>? callback
) : IRewriter<byte>
    where TOutput : unmanaged
    where TGroups : unmanaged, IGroups
{
    public static int TagCount => GroupDirectory<TGroups>.TagCount;

    public void Write(Replaced<byte> match, PooledBuffer<byte> output)
    {
        if (template is null)
        {
            output.Append(callback!(match.WithGroups<TOutput, TGroups>(), match.Input));
            return;
        }

        for (var part = 0; part < texts.Length; part++)
        {
            output.Append(texts[part] is { } text ? text : match.Input[template.RangeOf(part, match.Pattern, match.Tags)]);
        }
    }
}

/// <summary>Templates that the generator has compiled.</summary>
internal readonly struct CompiledRewriter<TElement, TTemplates> : IRewriter<TElement>
    where TElement : unmanaged
    where TTemplates : struct, ITemplates<TElement>
{
    public static int TagCount => TTemplates.TagCount;

    public void Write(Replaced<TElement> match, PooledBuffer<TElement> output) =>
        TTemplates.Write(match.Pattern, new(match.Input, match.Tags, output));
}
