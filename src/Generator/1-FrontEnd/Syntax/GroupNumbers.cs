namespace Mealy.Generator.Syntax;

/// <summary>Gives a pattern's groups the numbers that .NET does.</summary>
internal sealed class GroupNumbers
{
    private readonly List<string> _names = [];
    private readonly HashSet<int> _numbers = [];
    private readonly List<(int Number, SourceSpan Span)> _repeated = [];

    public int Unnamed { get; set; }

    public void AddName(string name) => _names.Add(name);

    public void AddNumber(int number) => _numbers.Add(number);

    /// <summary>Notes a group number with a leading zero, which may only repeat the number of another group.</summary>
    public void Require(int number, SourceSpan span) => _repeated.Add((number, span));

    public GroupSlots Finish()
    {
        // Named groups take the free numbers after the unnamed ones.
        var last = Unnamed;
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

        return new(Enumerable.Range(1, Unnamed).Concat(_numbers), numbersOfNames);
    }
}
