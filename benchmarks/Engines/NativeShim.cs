using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Benchmarks.Engines;

/// <summary>A C file beside the program, which keeps a native engine's loop over its matches native.</summary>
internal static class NativeShim
{
    /// <summary>Builds and loads it, or says which of Debian's packages is missing.</summary>
    public static bool TryLoad(string name, string library, string engine, string package)
    {
        var (source, built) = (Path.Combine(AppContext.BaseDirectory, $"{name}.c"), Path.Combine(AppContext.BaseDirectory, $"{name}.so"));
        try
        {
            if (File.GetLastWriteTimeUtc(built) < File.GetLastWriteTimeUtc(source))
            {
                string[] arguments = ["-O2", "-shared", "-fPIC", source, $"-l{library}", "-o", built];
                using var gcc = Process.Start(new ProcessStartInfo("gcc", arguments) { RedirectStandardError = true })!;
                gcc.StandardError.ReadToEnd();
                gcc.WaitForExit();
            }

            NativeLibrary.Load(built);
            return true;
        }
        catch (Exception exception) when (exception is Win32Exception or DllNotFoundException)
        {
            Console.WriteLine($"{engine} is left out: it needs gcc and the library's headers ({package} on Debian).\n");
            return false;
        }
    }
}
