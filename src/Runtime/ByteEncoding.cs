namespace Mealy;

/// <summary>How bytes are read as symbols.</summary>
public enum ByteEncoding
{
    /// <summary>UTF-8. Invalid bytes read as U+FFFD.</summary>
    Utf8,

    /// <summary>Each byte is U+0000 to U+00FF, which suits binary data.</summary>
    Latin1,
}
