using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Mealy;

namespace Benchmarks.Engines;

/// <summary>Hyperscan, through a shim that is built on first use. Its databases live as long as the process.</summary>
internal static unsafe partial class Hyperscan
{
    /// <summary>Stands for a chunk length: each line is a block of its own.</summary>
    public const int ByLine = -1;

    private const string Shim = "hyperscan_shim";
    private const uint Caseless = 1,
        DotAll = 2,
        Multiline = 4,
        Utf8 = 32,
        BlockMode = 1,
        StreamMode = 2;

    private static readonly Lazy<bool> IsBuilt = new(BuildShim);

    /// <summary>
    /// Null without Hyperscan. It gets its faster byte mode wherever that happens to give the right result, and UTF-8 mode elsewhere.
    /// </summary>
    /// <param name="chunk">The length of a stream's chunks, 0 for one block, or <see cref="ByLine"/>.</param>
    public static Contender? Prepare(Workload workload, int chunk, Tally expected)
    {
        if (!IsBuilt.Value)
        {
            return null;
        }

        return
            workload.Set.Patterns.All(pattern => Ascii.IsValid(pattern.Text))
            && Scanner(workload, chunk, 0) is var onBytes
            && onBytes() == expected
            ? new(onBytes)
            : new(Scanner(workload, chunk, Utf8));
    }

    /// <summary>Whether it compiles a pattern by itself, as bytes. Without Hyperscan all are taken to.</summary>
    public static bool Accepts(Pattern pattern)
    {
        if (!IsBuilt.Value)
        {
            return true;
        }

        var file = Path.Combine(
            AppContext.BaseDirectory,
            $"{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{pattern}")), 0, 8)}.hsok"
        );
        if (!File.Exists(file))
        {
            var error = Compile([pattern.Text], [FlagsOf(pattern.Options)], [0], 1, BlockMode, 0, out _, out _);
            File.WriteAllBytes(file, error == 0 ? [1] : []);
        }

        return new FileInfo(file).Length > 0;
    }

    private static Func<Tally> Scanner(Workload workload, int chunk, uint encoding)
    {
        var patterns = workload.Set.Patterns;
        var database = Database(
            [.. patterns.Select(pattern => pattern.Options.HasFlag(PatternOptions.Literal) ? $@"\Q{pattern.Text}\E" : pattern.Text)],
            [.. patterns.Select(pattern => encoding | FlagsOf(pattern.Options))],
            chunk <= 0 ? BlockMode : StreamMode
        );
        nint scratch = 0;
        Check(AllocateScratch(database, ref scratch));
        var haystack = workload.Haystack;
        return () =>
        {
            Tally tally = default;
            Check(Scan(database, scratch, haystack, haystack.Length, chunk, &tally));
            return tally;
        };
    }

    private static uint FlagsOf(PatternOptions options) =>
        (options.HasFlag(PatternOptions.IgnoreCase) ? Caseless : 0)
        | (options.HasFlag(PatternOptions.Singleline) ? DotAll : 0)
        | (options.HasFlag(PatternOptions.Multiline) ? Multiline : 0);

    /// <summary>Large sets take Hyperscan many seconds, so databases are kept beside the program.</summary>
    private static nint Database(string[] expressions, uint[] flags, uint mode)
    {
        var key = SHA256.HashData(Encoding.UTF8.GetBytes($"{mode}\n{string.Join(' ', flags)}\n{string.Join('\n', expressions)}"));
        var file = Path.Combine(AppContext.BaseDirectory, $"{Convert.ToHexString(key, 0, 8)}.hsdb");
        if (File.Exists(file) && File.ReadAllBytes(file) is var saved && Deserialize(saved, saved.Length, out var database) == 0)
        {
            return database;
        }

        var ids = Enumerable.Range(0, expressions.Length).ToArray();
        if (Compile(expressions, flags, ids, ids.Length, mode, 0, out database, out var message) != 0)
        {
            throw new InvalidOperationException($"Hyperscan refused a pattern: {Marshal.PtrToStringUTF8(*message)}");
        }

        Check(Serialize(database, out var bytes, out var length));
        File.WriteAllBytes(file, new ReadOnlySpan<byte>(bytes, (int)length));
        NativeMemory.Free(bytes);
        return database;
    }

    private static bool BuildShim()
    {
        var isLoaded = NativeShim.TryLoad(Shim, "hs", "Hyperscan", "libhyperscan-dev");
        if (isLoaded)
        {
            Console.WriteLine($"Hyperscan {Marshal.PtrToStringUTF8(Version())}\n");
        }

        return isLoaded;
    }

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new InvalidOperationException($"Hyperscan gave error {error}.");
        }
    }

    [LibraryImport(Shim, EntryPoint = "scan")]
    private static partial int Scan(nint database, nint scratch, byte[] input, int length, int chunk, Tally* tally);

    [LibraryImport(Shim, EntryPoint = "hs_compile_multi", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Compile(
        string[] expressions,
        uint[] flags,
        int[] ids,
        int count,
        uint mode,
        nint platform,
        out nint database,
        out nint* message
    );

    [LibraryImport(Shim, EntryPoint = "hs_alloc_scratch")]
    private static partial int AllocateScratch(nint database, ref nint scratch);

    [LibraryImport(Shim, EntryPoint = "hs_serialize_database")]
    private static partial int Serialize(nint database, out byte* bytes, out nint length);

    [LibraryImport(Shim, EntryPoint = "hs_deserialize_database")]
    private static partial int Deserialize(byte[] bytes, nint length, out nint database);

    [LibraryImport(Shim, EntryPoint = "hs_version")]
    private static partial nint Version();
}
