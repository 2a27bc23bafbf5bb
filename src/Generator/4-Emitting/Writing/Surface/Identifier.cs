using System.Globalization;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes users' names as C# identifiers.</summary>
internal static class Identifier
{
    /// <summary>Metadata allows a name 1,023 bytes of UTF-8.</summary>
    private const int LongestName = 341;

    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit "
            + "extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out "
            + "override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw "
            + "true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue"
        ).Split(' '),
    ];

    public static string Escape(string name) => Keywords.Contains(name) ? "@" + name : name;

    /// <summary>Any lower-case word may be a keyword where a type is named, as <c>record</c> and <c>file</c> have become.</summary>
    public static string EscapeType(string name) => name.All(c => c is >= 'a' and <= 'z') ? "@" + name : Escape(name);

    /// <summary>Whether an enum can have a member of this name. Invisible characters are refused, because the compiler would drop them.</summary>
    public static bool CanNameOutput(string name) =>
        name is { Length: > 0 and <= LongestName } and not "value__" && (name[0] == '_' || IsLetter(name[0])) && name.All(CanContinue);

    /// <summary>Whether a character can stand in an identifier after its first.</summary>
    public static bool CanContinue(char c) => IsLetter(c) || IsLaterPart(c);

    private static bool IsLetter(char c) => char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.LetterNumber;

    private static bool IsLaterPart(char c) =>
        char.GetUnicodeCategory(c)
            is UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.ConnectorPunctuation
                or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark;
}
