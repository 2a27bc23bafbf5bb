// What a user of release 1.1 wrote. Library.dll.gz was compiled from this folder, so nothing here may change.
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using Mealy;
using static Mealy.PatternOptions;

namespace Library;

// Matches and groups

[MealyPattern(@"(?<year>[0-9]{4})-(?<5>[0-9][0-9])?", Name = "Number")]
[MealyPattern(@"\b([a-zé]+)=(?:(x)|y)*", Name = "Pair")]
[MealyPattern("#([0-9]+)", Name = "Number")]
[MealyOptions(Groups = true)]
public static partial class CodeWithGroups;

[MealyPattern("(?>(a*)b|a)c", Name = "Atomic")]
[MealyPattern("q(?>(?:j*)*)v", Name = "Kept")]
[MealyPattern("p(?=[^;]*([0-9]))[a-z]{2,}?;", Name = "FarAhead")]
[MealyPattern("(?<open><)?(?:it|em|ul|ol)(?(open)>|!)", Name = "Conditional")]
[MealyPattern("(?:(?<quote>[\"'])k)+\\k<quote>", Name = "Reference")]
[MealyPattern(@"\G(\s)\b", Name = "Contiguous")]
[MealyPattern("(?<=(x)[yé]*)z(?:ab|c)*?(?![0-9])(?m:$)", Name = "FarBehind")]
[MealyPattern(@"(?m:^)w{3}$", Name = "Last")]
[MealyOptions(Groups = true)]
public static partial class Constructs;

[MealyPatternFile("rules.txt")]
[MealyOptions(Groups = true)]
public static partial class EachRule;

[MealyPattern(@"\xFF[a-z\xE9]+\x00", Id = "image/1")]
[MealyPattern("(?:é|te)+;", Id = "text")]
[MealyOptions(Bytes = ByteEncoding.Latin1)]
public static partial class Latin1;

// Code for short input, and each pattern alone in long input
[MealyPattern(@"(user)\s*=\s*([a-z]+)", Name = "User")]
[MealyPattern("BEGIN[^;]*END", Name = "Block")]
[MealyPattern("key([0-9]{2,5})", Name = "Key")]
[MealyPattern("[a-z]+ (keyring)", Name = "Ring")]
[MealyPattern("token.{0,9}?(!)", Name = "Token")]
[MealyOptions(Groups = true)]
public static partial class Sparse;

// Single steps through a stream's tail

[MealyPattern(@"\b(?:Failed password for|Accepted publickey for|Connection closed by) [a-z]+\b")]
public static partial class TriggeredSteps;

[MealyPattern(@"[0-9a-f]{3}(?:;|$)")]
public static partial class StreamsToEnd;

// Typed items

[MealyPattern("(A B+) (C | A)", Name = "Pulse")]
[MealyOptions(Groups = true)]
public static partial class TypedGroups
{
    [MealySymbol] private static bool A(int item) => item == 'A';
    [MealySymbol] private static bool B(int item) => item == 'B';
    [MealySymbol] private static bool C(int item) => item == 'C';
}

[MealyPattern("A (?= [!C]* B)")]
public static partial class TypedFarAhead
{
    [MealySymbol] private static bool A(int item) => item == 'A';
    [MealySymbol] private static bool B(int item) => item == 'B';
    [MealySymbol] private static bool C(int item) => item == 'C';
}

// Monitors. An item has its letter in the low byte, and its time in seconds above that.

[MealyPattern("A B+ C (?! A B)", Name = "Ahead", Within = "00:00:04")]
[MealyPattern("A [!C]{2,16} C", Name = "Rounds", Within = "00:00:12")]
[MealyPattern("^ B | C C $", Name = "Anchored")]
public static partial class Windows
{
    [MealySymbol] private static bool A(int item) => (item & 0xFF) == 'A';
    [MealySymbol] private static bool B(int item) => (item & 0xFF) == 'B';
    [MealySymbol] private static bool C(int item) => (item & 0xFF) == 'C';
    [MealyClock] private static DateTime Time(int item) => DateTime.UnixEpoch.AddSeconds(item >> 8);
}

[MealyPattern("(?<! B) A (A | B B)* C", Name = "Timed", Within = "00:00:05")]
[MealyPattern("C B{2} A", Name = "Untimed")]
[MealyOptions(Durable = true)]
public static partial class Durable
{
    [MealySymbol] private static bool A(int item) => (item & 0xFF) == 'A';
    [MealySymbol] private static bool B(int item) => (item & 0xFF) == 'B';
    [MealySymbol] private static bool C(int item) => (item & 0xFF) == 'C';
    [MealyClock] private static TimeSpan Time(int item) => TimeSpan.FromSeconds(item >> 8);
}

// Kernels

public static partial class Counts
{
    [MealyPattern("Sherlock|Watson|Moriarty|Lestrade")] public static partial long LongNames(byte[] text);
    [MealyPattern("Шерлок|Ватсон|Мориарти|Лестрейд")] public static partial long LongWideNames(byte[] text);
    [MealyPattern("Tom|Sid|Huck|Joe|Amy")] public static partial long ShortNames(string text);
    [MealyPattern("Ян|Юг|Zoë|Щи")] public static partial long ShortWideNames(byte[] text);
    [MealyPattern(@"\b(?:AK|GH|XO)[0-9]{6}[a-z]+;")] public static partial long ClassesAfter(byte[] text);
    [MealyPattern(@"Mozilla.{1,90}Duck/[0-9]+[a-zя]{20}")] public static partial long Suffix(byte[] text);
    [MealyPattern("[ab]*a[ab]{11}c")] public static partial bool Cut(string text);
    [MealyPattern("[aeiou][b-df-hj-np-tv-z]{2}[aeiou]")] public static partial long BitStreams(string text);
}

// Landmarks, skips and cut code

public static partial class Replacing
{
    [MealyPattern("he(l)m", Replacement = "$1")] public static partial byte[] Values(byte[] text);
    [MealyPattern("(?i)kiss|holmes|(w)atson", Replacement = "<$1>")] public static partial byte[] Buckets(byte[] text);
    [MealyPattern("(?i)Шерлок|(Холмс)", Replacement = "é$1")] public static partial string WideBuckets(string text);
    [MealyPattern(@"(\p{L}{5,9})\d", Replacement = "$1$$")] public static partial byte[] Codes(byte[] text);
    [MealyPattern("[a-z]{20}([0-9])?", Replacement = "$1$&")] public static partial byte[] Run(byte[] text);
    [MealyPattern(@"[a-z]{3}\s+[\s\S]{0,6}(Re)sult", Replacement = "$1")] public static partial string Legs(string text);
    [MealyPattern("(?s).+(b+)Z", Replacement = "$`|$1|$'")] public static partial string FromEnd(string text);
    [MealyPattern("<[^>]*>|(<)", Replacement = "$1")] public static partial string NotedRun(string text);
    [MealyPattern("([ab]*)a[ab]{11}c", Replacement = "$1")] public static partial byte[] Cut(byte[] text);

    [MealyPattern(@"(?<![а-я])(\w+)@", Replacement = "$1")]
    [MealyPattern("(?i)(to)day", Replacement = "$1night")]
    public static partial byte[] Several(byte[] text);
}

// Parsing. Each value prints as the text of its group.

public enum Verb { Get, Post }

public sealed record Request(Verb Verb, string Path, int? Status);

public readonly record struct Word(string Text) : IUtf8SpanParsable<Word>
{
    public static Word Parse(ReadOnlySpan<byte> text, IFormatProvider? provider) => new(Encoding.UTF8.GetString(text));

    public static bool TryParse(ReadOnlySpan<byte> text, IFormatProvider? provider, out Word result)
    {
        result = Parse(text, provider);
        return true;
    }

    public override string ToString() => Text;
}

public static partial class Parsing
{
    [MealyPattern("(?<verb>Get|Post) (?<path>/[a-zé/]*)(?: (?<status>[1-5][0-9]{2}))?")]
    public static partial bool Record(byte[] text, [NotNullWhen(true)] out Request? request);

    [MealyPattern(@"(?m)^(?<word>[a-zя]+):(?<count>[1-9][0-9]{0,8})(?:;(?<note>[a-z ]+))?")]
    public static partial bool Values(string text, out Word word, out long count, out string? note);

    [MealyPattern(@"^v(?<version>[1-9]\.[0-9])")]
    public static partial bool Anchored(byte[] text, out decimal version);

    [MealyPattern(@"^(?=.*[0-9])[a-z0-9]{4,}$")] public static partial bool IsPassword(string text);
}

// Behind a Regex

public static partial class Regexes
{
    [MealyRegex(@"\b(?<stem>\w+)ing\b")] public static partial Regex Stems();
    [MealyRegex(@"(qu)(?<7>[^é\n]*)Xy|^\s*$", RegexOptions.Multiline, 60_000)] public static partial Regex Lines();
    [MealyRegex(@"\G(?:(\d+)|[a-z]+),?", RegexOptions.IgnoreCase)] public static partial Regex Tokens();
}
