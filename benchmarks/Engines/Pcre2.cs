using System.Runtime.InteropServices;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Mealy;

namespace Benchmarks.Engines;

/// <summary>PCRE2's JIT, through a shim that is built on first use. Its patterns live as long as the process.</summary>
internal static unsafe partial class Pcre2
{
    private const string Shim = "pcre2_shim";
    private const uint Caseless = 0x8,
        DotAll = 0x20,
        Multiline = 0x400,
        UnicodeClasses = 0x20000,
        Utf = 0x80000,
        CaretAfterLastLineFeed = 0x200000;

    private static readonly Lazy<bool> IsBuilt = new(() => NativeShim.TryLoad(Shim, "pcre2-16", "PCRE2", "libpcre2-dev"));

    /// <summary>
    /// It gets the fastest mode that gives the right result: ASCII classes, then Unicode's, then surrogate pairs too. Null without PCRE2,
    /// or if it refuses the pattern or gives up.
    /// </summary>
    public static Contender? Prepare(Search search, Tally expected)
    {
        if (!IsBuilt.Value)
        {
            return null;
        }

        uint[] modes = [0, UnicodeClasses, UnicodeClasses | Utf];
        var runs = modes.Select(mode => TryRun(search, mode)).OfType<Func<Tally?>>().Where(run => run() is not null);
        var chosen = runs.FirstOrDefault(run => run() == expected) ?? runs.LastOrDefault();
        return chosen is null ? null : new(() => chosen()!.Value);
    }

    private static Func<Tally?>? TryRun(Search search, uint mode)
    {
        var regex = Compile(
            search.Pattern.Text,
            search.Pattern.Text.Length,
            mode | CaretAfterLastLineFeed | FlagsOf(search.Pattern.Options)
        );
        if (regex == 0)
        {
            return null;
        }

        var joined = string.Concat(search.Texts);
        int[] lengths = [.. search.Texts.Select(text => text.Length)];
        return () =>
        {
            Tally tally = default;
            return Run(regex, joined, lengths, lengths.Length, search.Job, &tally) == 0 ? tally : null;
        };
    }

    private static uint FlagsOf(PatternOptions options) =>
        (options.HasFlag(PatternOptions.IgnoreCase) ? Caseless : 0)
        | (options.HasFlag(PatternOptions.Singleline) ? DotAll : 0)
        | (options.HasFlag(PatternOptions.Multiline) ? Multiline : 0);

    [LibraryImport(Shim, EntryPoint = "prepare", StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint Compile(string pattern, int length, uint options);

    [LibraryImport(Shim, EntryPoint = "search", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int Run(nint regex, string texts, int[] lengths, int count, SearchJob job, Tally* tally);
}
