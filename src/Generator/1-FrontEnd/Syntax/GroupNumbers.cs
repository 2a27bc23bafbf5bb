namespace Mealy.Generator.Syntax;

/// <summary>Gives a pattern's groups the numbers that .NET does.</summary>
internal sealed class GroupNumbers
{
    private readonly List<string> _names = [];
    private readonly HashSet<int> _numbers = [];
    private readonly List<(int Number, SourceSpan Span)> _repeated = [];
    private int _unnamed;
    private int _lost;
    private bool _losesNext;

    /// <summary>
    /// After a conditional whose test begins with <c>(?</c>, .NET takes the next plain <c>(</c> for that of the test. It does not capture,
    /// the later ones move up, and the last number is left without a group.
    /// </summary>
    public void LoseNextPlainGroup() => _losesNext = true;

    /// <summary>Notes a plain <c>(</c>. Returns its number, or null if it does not capture.</summary>
    public int? AddPlain(bool mayCapture)
    {
        (var isLost, _losesNext) = (_losesNext, false);
        _unnamed += mayCapture ? 1 : 0;
        _lost += mayCapture && isLost ? 1 : 0;
        return mayCapture && !isLost ? _unnamed - _lost : null;
    }

    public void AddName(string name) => _names.Add(name);

    public void AddNumber(int number) => _numbers.Add(number);

    /// <summary>Notes a group number with a leading zero, which may only repeat the number of another group.</summary>
    public void Require(int number, SourceSpan span) => _repeated.Add((number, span));

    public GroupSlots Finish()
    {
        // Named groups take the free numbers after the unnamed ones.
        var last = _unnamed;
        Dictionary<string, int> numbersOfNames = [];
        foreach (var name in _names.Distinct())
        {
            do
            {
                last++;
            } while (_numbers.Contains(last));

            numbersOfNames[name] = last;
        }

        foreach (var (number, span) in _repeated)
        {
            if (number > last && !_numbers.Contains(number))
            {
                throw SyntaxErrors.Invalid(span, "A group's number cannot start with 0. Remove the zero.");
            }
        }

        return new(Enumerable.Range(1, _unnamed).Concat(_numbers), numbersOfNames);
    }
}
