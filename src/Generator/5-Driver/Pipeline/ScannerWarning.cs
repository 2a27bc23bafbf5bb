using Mealy.Generator.Monitors;
using Mealy.Generator.Planning;
using Mealy.Generator.Writing;
using Mealy.Generator.Writing.Surface;
using static System.FormattableString;

namespace Mealy.Generator.Pipeline;

/// <summary>Says why a type's <c>Scanner</c> is too large to be an array element.</summary>
internal static class ScannerWarning
{
    /// <summary>A rule with fewer positions is not worth blaming: it takes about a hundred bytes.</summary>
    private const int LongRule = 1_000;

    private const int CharactersShown = 80;

    /// <summary>The message, or null if the scanner is small enough.</summary>
    public static string? For(Plan plan, IReadOnlyList<OutputInfo> outputs) => For(ScannerSize.Bytes(plan), () => CauseOf(plan, outputs));

    public static string? For(MonitorNetwork monitor) =>
        For(monitor.ScannerBytes, () =>
            "With Within or Durable, each symbol takes 8 bytes, with counted repeats written out. Lower the counts."
        );

    private static string? For(long bytes, Func<string> cause)
    {
        if (bytes <= Limits.ScannerBytes)
        {
            return null;
        }

        return Invariant($"This type's Scanner has {bytes:N0} bytes. ")
            + "An array element must stay under 64 KB, so an array, List or Dictionary of scanners can throw TypeLoadException. "
            + $"{cause()} Or keep each scanner in a field of a class.";
    }

    private static string CauseOf(Plan plan, IReadOnlyList<OutputInfo> outputs)
    {
        // Only a network keeps a bit for each position. A machine's state is one word, however long its rules are.
        var longest = plan
            .Automata.OfType<NetworkAutomaton>()
            .SelectMany(network => network.Rules)
            .OrderByDescending(rule => rule.Term.Positions)
            .FirstOrDefault();
        if (longest is not { Term.Positions: >= LongRule })
        {
            return Invariant($"Its {plan.Source.Rules.Count:N0} rules each add to the state. Split the type.");
        }

        var pattern = outputs[longest.Output].Joined;
        var shown = pattern.Length > CharactersShown ? pattern.Substring(0, CharactersShown) + "…" : pattern;
        return Invariant(
                $"The largest rule, '{Escape.Comment(shown)}', takes a bit for each of its {longest.Term.Positions:N0} symbols, with counted repeats written out. "
            ) + "Lower the counts, or use '+' or '*'.";
    }
}
