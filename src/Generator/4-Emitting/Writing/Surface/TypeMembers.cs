namespace Mealy.Generator.Writing.Surface;

/// <summary>Lists the methods and the scanner of an annotated type, in the order in which users read them.</summary>
internal static class TypeMembers
{
    public static void Write(SurfaceModel surface)
    {
        ScanMembers.Write(surface);
        TypedMembers.Write(surface);
        if (surface is { HasWindows: true, Typed: { } typed })
        {
            MonitorMembers.WriteRefused(surface, typed);
        }
        else
        {
            ExtentMembers.Write(surface);
        }

        AsyncMembers.Write(surface);
        ScannerWriter.Write(surface);
    }
}
