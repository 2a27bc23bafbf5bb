using Mealy.Generator.Diagnostics;
using Mealy.Generator.Monitors;
using Mealy.Generator.Rewriting;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>A valid pattern, and the output of its end, if it has one.</summary>
internal sealed record AcceptedPattern(WrittenPattern Written, ParsedPattern Parsed, int? EndOutput);

/// <summary>Builds the monitor of a type that has windows or is durable.</summary>
internal sealed class MonitorBuilder(DeclarationSpec spec, PatternModel model, ProblemList problems, CancellationToken cancellation)
{
    public static bool IsNeeded(DeclarationSpec spec) =>
        spec.Options.Durable || spec.Sources.Any(source => source is PatternSpec { Window: not null });

    /// <summary>Returns null after an error.</summary>
    public MonitorNetwork? Build(IReadOnlyList<AcceptedPattern> accepted)
    {
        // Patterns with one hash have the same registers at all times, so they share them.
        var distinct = accepted.GroupBy(HashOf).ToList();
        var registers = 0;
        var numbered = distinct.ConvertAll(alike => Reporting(alike.First(), () => Number(alike.First(), ref registers)));
        if (problems.HasErrors)
        {
            return null;
        }

        var lookahead = numbered.Select(pattern => pattern!.Lookahead).Append(0).Max();
        var networks = distinct
            .Zip(numbered, (alike, pattern) => Reporting(alike.First(), () => Wire(alike, pattern!, lookahead)))
            .ToList();
        var isAnchored = model.Rules.Rules.All(rule => Anchoring.IsAnchored(rule.Term));
        return problems.HasErrors
            ? null
            : new MonitorNetwork([.. networks.OfType<PatternNetwork>().OrderBy(network => network.Source.Hash)], lookahead, isAnchored);
    }

    /// <summary>An id counts itself, since the member that is named after it can depend on the other patterns.</summary>
    private ulong HashOf(AcceptedPattern pattern)
    {
        var written = pattern.Written;
        var name = written.Name ?? written.Id ?? (pattern.EndOutput is { } end ? model.Outputs[end].Name : null);
        return PatternHash.Of(name, written.Text, written.Window);
    }

    /// <summary>Of the patterns that pass the type's limit, only the first is blamed.</summary>
    private NumberedPattern Number(AcceptedPattern pattern, ref int registers)
    {
        // A later release may rewrite a construct in another way, so saved registers cannot follow the rewriting.
        var tree = spec.Options.Durable ? pattern.Parsed : Rewriter.Rewrite(pattern.Parsed, cancellation);
        var numbered = new NumberedPattern(tree, model.Rules.Terms, spec.Options.Durable, cancellation);
        var hadRoom = registers <= Limits.MonitorRegisters;
        registers += hadRoom ? numbered.Registers.Count : 0;
        return hadRoom && registers > Limits.MonitorRegisters ? throw NumberedPattern.TooManyRegisters(numbered.Span) : numbered;
    }

    private PatternNetwork Wire(IGrouping<ulong, AcceptedPattern> alike, NumberedPattern pattern, int lookahead)
    {
        var written = alike.First().Written;
        var source = new MonitoredPattern(alike.Key, written.Text, written.Window, [.. alike.Select(each => each.EndOutput).OfType<int>()]);
        return new PatternNetwork(source, pattern, MonitorNetwork.TruthFor(lookahead), model.Alphabet!.Any, OutputNamed);
    }

    private int OutputNamed(string name) => model.Outputs.TakeWhile(output => output.Name != name).Count();

    private T? Reporting<T>(AcceptedPattern pattern, Func<T> build)
        where T : class
    {
        try
        {
            return build();
        }
        catch (PatternErrorException error)
        {
            problems.Add(error.Problem, pattern.Written.At(error.Start, error.Length), error.Message);
            return null;
        }
    }
}
