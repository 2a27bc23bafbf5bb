using Mealy.Generator.Diagnostics;
using Mealy.Generator.Extents;
using Mealy.Generator.Lowering;
using Mealy.Generator.Planning;
using Mealy.Generator.Rewriting;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Tables;
using Mealy.Generator.Terms;
using Mealy.Generator.Writing.Data;
using Mealy.Generator.Writing.Matchers;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>Compiles one declaration. It throws only when it is cancelled: every other failure is a problem in its result.</summary>
internal sealed class Compiler
{
    private readonly DeclarationSpec _spec;
    private readonly PlanOptions _options;
    private readonly MatcherChoice _matcherChoice;
    private readonly CancellationToken _cancellation;
    private readonly ProblemList _problems = new();
    private readonly RuleBuilder _rules;
    private readonly GroupMethodCompiler? _groupMethod;

    private Compiler(DeclarationSpec spec, Kernels kernels, MatcherChoice matcherChoice, CancellationToken cancellation)
    {
        _matcherChoice = matcherChoice;
        (_spec, _options, _cancellation) = (spec, new PlanOptions(spec.Options.Engine, kernels), cancellation);
        _rules = new RuleBuilder(spec, _problems);
        _groupMethod = spec.Method is { UsesGroups: true } method ? new(spec, method, _problems) : null;
    }

    public static CompileResult Compile(DeclarationSpec spec, Kernels kernels, MatcherChoice matcherChoice, CancellationToken cancellation)
    {
        var compiler = new Compiler(spec, kernels, matcherChoice, cancellation);
        var written = compiler.Guarded(compiler.RunPasses) ?? compiler.Guarded(compiler.WriteStub);
        var problems = spec.Regex is null ? compiler._problems.Problems : RegexProblems.Adapt(compiler._problems.Problems);
        return new CompileResult(spec, written?.Source, written?.Tables, problems.ToEquatable());
    }

    /// <summary>The passes, in order. Returns null after an error.</summary>
    private Written? RunPasses()
    {
        List<WrittenPattern> patterns = [];
        foreach (var written in PatternSources.Read(_spec, _rules.Alphabet, _problems))
        {
            patterns.Add(written);
            _cancellation.ThrowIfCancellationRequested();
            try
            {
                Add(written);
            }
            catch (PatternErrorException error)
            {
                _rules.AddBroken(written, error);
            }
        }

        _rules.CheckApproximations();
        if (_problems.HasErrors || _spec.HasErrors)
        {
            return null;
        }

        var surface = new SurfaceModel(_spec, _rules.Build(), isStub: false, _cancellation) { Revision = RevisionOf(patterns) };
        var source = DeepStack.Run(surface.Rules, () => PlanAndWrite(surface));
        return source is null ? null : new Written(source, surface.Tables.Finish());
    }

    /// <summary>The pattern with the groups that are wanted: all, those that a method uses, or none.</summary>
    private ParsedPattern WithGroups(WrittenPattern written, ParsedPattern parsed)
    {
        var withAll = _spec.Options.Groups || _groupMethod is not null ? Parse(written, written.Flags | PatternFlags.KeepsGroups) : parsed;
        return _groupMethod?.KeepUsedGroups(written, withAll) ?? withAll;
    }

    /// <summary>The passes of the front end, for one pattern.</summary>
    private void Add(WrittenPattern written)
    {
        var parsed = Parse(written, written.Flags);
        var rewritten = Rewriter.Rewrite(parsed, _cancellation);
        var lowered = PatternLowering.Lower(rewritten, _rules.Terms, _cancellation);
        if (lowered.Approximated is { } construct && Refusals.NeedOfEvents(_spec) is var (need, advice))
        {
            throw construct.Refuse(written.Text, need, advice);
        }

        var withGroups = WithGroups(written, parsed);
        _rules.Add(written, parsed, lowered, ReferenceEquals(withGroups, parsed) ? rewritten : Rewriter.Rewrite(withGroups, _cancellation));
    }

    private ParsedPattern Parse(WrittenPattern written, PatternFlags flags) =>
        _rules.Alphabet is { } alphabet
            ? TypedPatternParser.Parse(written.Text, alphabet, flags, _cancellation)
            : PatternParser.Parse(written.Text, flags, _cancellation);

    private string RevisionOf(List<WrittenPattern> patterns) =>
        Fingerprint.Of([
            _spec.Id,
            $"{_spec.Options.Engine} {_spec.Options.IsLatin1} {_spec.Options.Groups}",
            .. _spec.Typed?.Predicates.Select(predicate => predicate.Name) ?? [],
            .. MonitorBuilder.IsNeeded(_spec) ? patterns.Select(pattern => $"{_spec.Options.Durable} {pattern.Window:c}") : [],
            .. patterns.Select(pattern =>
                $"{(int)pattern.Flags} {pattern.IsFromFile} {pattern.Name}{RuleIds.Spell(pattern.Id)} {pattern.Text}"
            ),
        ]);

    /// <summary>Returns null after an error.</summary>
    private string? PlanAndWrite(SurfaceModel surface)
    {
        if (MonitorBuilder.IsNeeded(_spec) && !AddMonitor(surface))
        {
            return null;
        }

        if (surface.HasWindows)
        {
            return TypeWriter.Write(surface, plan: null);
        }

        if (_groupMethod is not null)
        {
            return _groupMethod.PlanAndWrite(surface, _options, _matcherChoice);
        }

        if (_spec.Method is { IsStep: true } step)
        {
            return MethodWriter.WriteStep(surface, step);
        }

        if (_spec.Regex is not null)
        {
            return PlanAndWriteRegex(surface);
        }

        PlanSpans(surface, _matcherChoice);
        if (surface is { Matcher: null, Patterns.Approximated: { } construct })
        {
            _problems.Add(ProblemKind.PatternTooLarge, new Place.Declaration(), Refusals.NothingLeft(construct));
            return null;
        }

        if (_spec.Method is { } onlyCode && IsMatchWriter.NeedsNoPlan(surface.Matcher))
        {
            return MethodWriter.WriteWithoutPlan(surface, onlyCode);
        }

        var plan = Planner.Plan(surface.Rules, _options, _cancellation);
        surface.Matcher = surface.Matcher is { } matcher ? MatcherPlanner.Beside(plan, matcher) : null;
        var source = _spec.Method is { } method ? MethodWriter.WriteScan(surface, method, plan) : TypeWriter.Write(surface, plan);
        if (_spec is { Method: null, Typed: null, Options.Engine: Engine.Auto })
        {
            SlowRuleHints.Report(surface, plan, _rules.PlaceOf, _problems);
        }

        if (surface.LacksStarts)
        {
            _problems.Add(ProblemKind.StartsLeftOut, new Place.Declaration(), Refusals.StartsLeftOut);
        }

        var hasScannerOfPlan = _spec.Method is null && surface is { HasEvents: true, Monitor: null };
        if (hasScannerOfPlan && ScannerWarning.For(plan, surface.Patterns.Outputs) is { } warning)
        {
            _problems.Add(ProblemKind.ScannerTooLarge, new Place.Declaration(), warning);
        }

        return source;
    }

    private string? PlanAndWriteRegex(SurfaceModel surface)
    {
        if (SpanPlan.Of(surface.Patterns.Tagged!, surface.Rules, _options, _matcherChoice, _cancellation) is { } spans)
        {
            return RegexWriter.Write(surface, spans);
        }

        _problems.Add(ProblemKind.PatternTooLarge, new Place.Declaration(), Refusals.GroupsTooLarge);
        return null;
    }

    private bool AddMonitor(SurfaceModel surface)
    {
        surface.Monitor = new MonitorBuilder(_spec, surface.Patterns, _problems, _cancellation).Build(_rules.TypedPatterns);
        if (surface.Monitor is { } monitor && ScannerWarning.For(monitor) is { } warning)
        {
            _problems.Add(ProblemKind.ScannerTooLarge, new Place.Declaration(), warning);
        }

        return surface.Monitor is not null;
    }

    /// <summary>A type finds match spans. Of methods, one that asks for any match of text gets the same code, unless an engine was asked for.</summary>
    private void PlanSpans(SurfaceModel surface, MatcherChoice choice)
    {
        surface.Starts = _spec.Method is null
            ? ExtentCompiler.Compile(new ExtentProgram(surface.Rules, _cancellation), _cancellation)
            : null;
        var isWanted = surface.Starts is not null || (_spec.Method is { Shape: MethodShape.IsMatch } && surface.AnswersByMatcher);
        var matcher =
            isWanted && surface.Patterns.Tagged is { } patterns
                ? MatcherPlanner.Plan(patterns, surface.Rules.Kind, findsSpans: _spec.Method is null, choice, _cancellation)
                : null;
        surface.Matcher =
            matcher is null || _spec.Method is not null
                ? matcher
                : RulePlanner.AddTo(matcher, surface.WholePatterns!, _spec.Options.Groups, _options, _cancellation);
    }

    /// <summary>Writes the members with bodies that throw, so that their uses give no further errors.</summary>
    private Written? WriteStub()
    {
        if (!_spec.Type.IsOpen)
        {
            return null;
        }

        var surface = new SurfaceModel(_spec, _rules.Build().WithoutRules(), isStub: true, _cancellation);
        PlanSpans(surface, MatcherChoice.Backtracker);
        var source = _spec.Method is { } method
            ? MethodWriter.WriteStub(surface, method)
            : TypeWriter.Write(surface, Planner.Plan(surface.Rules, new PlanOptions(Engine.Auto, Kernels.None), _cancellation));
        return new Written(source, surface.Tables.Finish());
    }

    private Written? Guarded(Func<Written?> write)
    {
        try
        {
            return write();
        }
        catch (RuleRefusalException refusal)
        {
            var (kind, message) = Refusals.Explain(refusal.Cause, _spec);
            _problems.Add(kind, _rules.PlaceOf(refusal.Rule), message);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var origin = exception.StackTrace?.Split('\n').FirstOrDefault(frame => frame.Contains("Mealy."))?.Trim();
            _problems.Add(
                ProblemKind.InternalError,
                new Place.Declaration(),
                $"Mealy failed on this declaration. Please report it with the patterns. {exception.GetType().Name}: {exception.Message} {origin}"
            );
        }

        return null;
    }

    private sealed record Written(string Source, TableFile Tables);
}
