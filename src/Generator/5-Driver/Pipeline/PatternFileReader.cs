using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing;

namespace Mealy.Generator.Pipeline;

/// <summary>Cuts a pattern file into its patterns, with the same result however the file was saved.</summary>
internal static class PatternFileReader
{
    private const string SaveAsUnicode = "Save it as UTF-8, or as UTF-16 with a byte-order mark.";

    public static List<WrittenPattern> Read(FileSpec file, int attribute, TypedAlphabet? alphabet, ProblemList problems)
    {
        if (Choose(file, new Place.Argument(attribute), problems) is not { Text: { } text } content)
        {
            return [];
        }

        var lines = Lines(text, new Place.InFile(attribute, content.Path, 0, 0, 0, 0));
        if (!IsUnicode(content, lines, problems))
        {
            // The lines still name the outputs, but nothing else in them is to be trusted.
            var garbled = lines.Select(line => new WrittenPattern(line.Text, file.Flags, null, line.Place) { IsGarbled = true });
            return [.. garbled.Select(line => RuleIds.TakeFromLine(line, new ProblemList()))];
        }

        var isLiteral = file.Flags.HasFlag(PatternFlags.Literal);
        var spacesCount = isLiteral || !file.Flags.HasFlag(PatternFlags.IgnorePatternWhitespace);
        var patterns = new List<WrittenPattern>();
        foreach (var (line, place) in lines)
        {
            if (string.IsNullOrWhiteSpace(line) || PatternLine.IsComment(line, file.Flags))
            {
                continue;
            }

            var pattern = RuleIds.TakeFromLine(new WrittenPattern(line, file.Flags, null, place), problems);
            patterns.Add(pattern);
            if (MisreadLines.Find(pattern.Text, file.Flags, alphabet, hasId: pattern.Id is not null) is { } misreading)
            {
                problems.Add(misreading.Kind, pattern.At(misreading.Span.Start, misreading.Span.Length), misreading.Message);
            }

            if (spacesCount)
            {
                CheckTrailingSpaces(line, isLiteral, place, problems);
            }
        }

        if (patterns.Count == 0)
        {
            problems.Add(
                ProblemKind.EmptyFile,
                new Place.Argument(attribute),
                $"'{content.Path}' has no patterns. Write one on each line."
            );
        }

        return patterns;
    }

    private static Place.InFile Within(Place.InFile line, int column, int length) => line with { Column = column, Length = length };

    private static FileContent? Choose(FileSpec file, Place place, ProblemList problems)
    {
        switch (file)
        {
            case { Candidates: [{ Text: not null } only] }:
                return only;
            case { Candidates: [var unreadable] }:
                problems.Add(
                    ProblemKind.FileNotUnicode,
                    place,
                    $"'{unreadable.Path}' cannot be read as text. Check that it exists. {SaveAsUnicode}"
                );
                break;
            case { Candidates.Count: > 1 }:
                var paths = string.Join(" and ", file.Candidates.Select(candidate => $"'{candidate.Path}'"));
                problems.Add(ProblemKind.FileAmbiguous, place, $"'{file.Path}' fits {paths}. Give more of the path.");
                break;
            case { Path: { } path }:
                problems.Add(
                    ProblemKind.FileNotFound,
                    place,
                    $"No additional file has a path that ends in '{path}'. Add <AdditionalFiles Include=\"{path}\" /> to an ItemGroup of the project."
                );
                break;
        }

        return null;
    }

    /// <summary>Only CR, LF and CRLF end a line. The compiler's own lines also end at U+0085 and U+2028, which a pattern may hold.</summary>
    private static IEnumerable<(string Text, Place.InFile Place)> Lines(string text, Place.InFile file)
    {
        char[] breaks = ['\r', '\n'];
        for (int start = 0, line = 0; start < text.Length; line++)
        {
            // Files that were joined have a byte-order mark at each seam.
            start += text[start] == '\uFEFF' ? 1 : 0;
            var lineBreak = text.IndexOfAny(breaks, start);
            var end = lineBreak >= 0 ? lineBreak : text.Length;
            yield return (text.Substring(start, end - start), file with { Line = line, LineOffset = start, Length = end - start });
            start = end + (string.CompareOrdinal(text, end, "\r\n", 0, 2) == 0 ? 2 : 1);
        }
    }

    /// <summary>The compiler decodes any bytes without complaint: by a code page, with U+FFFD, or UTF-16 as if it were UTF-8, NULs and all.</summary>
    private static bool IsUnicode(FileContent content, IEnumerable<(string Text, Place.InFile Place)> lines, ProblemList problems)
    {
        var hasNul = content.Text!.IndexOf('\0') >= 0;
        foreach (var (line, place) in lines)
        {
            for (var column = 0; column < line.Length; column += char.IsSurrogatePair(line, column) ? 2 : 1)
            {
                if (hasNul ? line[column] == '\0' : IsMisdecoded(line, column, content))
                {
                    var (cause, escape) = hasNul
                        ? ("has a NUL, as UTF-16 without a byte-order mark does", @"NUL, write \0")
                        : ("is not valid Unicode", @"U+FFFD, write \uFFFD");
                    problems.Add(
                        ProblemKind.FileNotUnicode,
                        Within(place, column, 1),
                        $"Line {CodeWriter.Number(place.Line + 1)} of the file {cause}. {SaveAsUnicode} To match {escape}."
                    );
                    return false;
                }
            }
        }

        return true;
    }

    private static bool IsMisdecoded(string line, int column, FileContent content)
    {
        var unit = line[column];
        var isLoneSurrogate = char.IsSurrogate(unit) && !char.IsSurrogatePair(line, column);
        return unit == '\uFFFD' || isLoneSurrogate || (content.IsCodePage && unit > '\x7F');
    }

    private static void CheckTrailingSpaces(string line, bool isLiteral, Place.InFile place, ProblemList problems)
    {
        var end = line.TrimEnd().Length;
        var isEscaped = end < line.Length && !isLiteral && (end - line.Substring(0, end).TrimEnd('\\').Length) % 2 == 1;
        end += isEscaped ? 1 : 0;
        if (end < line.Length)
        {
            problems.Add(
                ProblemKind.TrailingSpaces,
                Within(place, end, line.Length - end),
                $"The line ends in white space, which is part of the pattern. Remove it{(isLiteral ? "" : ", or write [ ] if it is meant")}."
            );
        }
    }
}
