using Mealy.Generator.Diagnostics;

namespace Mealy.Generator.Syntax;

internal enum GroupKind
{
    Plain,
    Capturing,
    Lookahead,
    Lookbehind,
    Atomic,

    /// <summary>Only <c>(?</c> has been read. The test follows, in its own parentheses.</summary>
    Conditional,

    /// <summary>Only <c>(?</c> has been read. Options follow, perhaps none, and then <c>:</c> or <c>)</c>.</summary>
    Options,
}

/// <summary>What opens a group.</summary>
internal readonly record struct GroupHeader(GroupKind Kind, bool IsNegated = false, string? Name = null, int Number = 0)
{
    /// <summary>Takes the header at a <c>(</c>, and refuses the groups that Mealy does not compile.</summary>
    public static GroupHeader Take(Cursor cursor, GroupNumbers groups, bool numbersPlainGroups)
    {
        var start = cursor.Position++;
        if (!cursor.Take('?'))
        {
            return groups.AddPlain(numbersPlainGroups) is { } number ? new(GroupKind.Capturing, Number: number) : new(GroupKind.Plain);
        }

        return cursor.Take('=') ? new(GroupKind.Lookahead)
            : cursor.Take('!') ? new(GroupKind.Lookahead, IsNegated: true)
            : cursor.Take("<=") ? new(GroupKind.Lookbehind)
            : cursor.Take("<!") ? new(GroupKind.Lookbehind, IsNegated: true)
            : cursor.Take('<') || (!cursor.ReadsAsRegex && cursor.Take("P<")) ? TakeName(cursor, groups, start, '>')
            : cursor.Take('\'') ? TakeName(cursor, groups, start, '\'')
            : cursor.Take('>') ? new(GroupKind.Atomic)
            : cursor.Peek() == '(' ? new(GroupKind.Conditional)
            : new(GroupKind.Options);
    }

    private static GroupHeader TakeName(Cursor cursor, GroupNumbers groups, int start, char close)
    {
        var nameStart = cursor.Position;
        int? number = Cursor.IsDigit(cursor.Peek()) ? cursor.TakeNumber() : null;
        var name = number is null ? cursor.TakeWhile(Cursor.IsWord) : null;
        var nameSpan = cursor.SpanFrom(nameStart);
        if (cursor.Take('-') && cursor.TakeWhile(Cursor.IsWord).Length > 0 && cursor.Take(close))
        {
            throw cursor.Error(
                PatternErrorKind.BalancingGroup,
                start,
                "A '-' in a group's name makes a balancing group, which no finite machine can match. "
                    + $"Remove the '-', or write out the nesting to a fixed depth. {SyntaxErrors.KeepGeneratedRegex}"
            );
        }

        if (nameSpan.Length == 0 || number == 0 || cursor.Position != nameSpan.End || !cursor.Take(close))
        {
            cursor.Position++;
            throw cursor.Invalid(
                start,
                $"A group's name is a number above 0, or a word that starts with no digit, and it ends with {close}. Correct the name."
            );
        }

        if (number is null)
        {
            groups.AddName(name!);
        }
        else if (cursor.Text[nameStart] == '0')
        {
            groups.Require(number.Value, nameSpan);
        }
        else
        {
            groups.AddNumber(number.Value);
        }

        return new(GroupKind.Capturing, Name: name, Number: number ?? 0);
    }
}
