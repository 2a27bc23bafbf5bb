using System.Collections.Concurrent;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Planning;
using Mealy.Generator.Specs;

namespace Mealy.Generator.Roslyn;

/// <summary>
/// Finds a result again when a new declaration has shifted its position, by which the compiler caches. The references are weak,
/// so this keeps nothing alive that the compiler's previous run does not.
/// </summary>
internal sealed class ResultCache(Kernels kernels, MatcherChoice matcherChoice, RecentResults? ofEarlierBuilds)
{
    private readonly ConcurrentDictionary<string, WeakReference<CompileResult>> _latest = new(StringComparer.Ordinal);

    public CompileResult Compile(DeclarationSpec spec, CancellationToken cancellation)
    {
        if (_latest.TryGetValue(spec.Id, out var known) && known.TryGetTarget(out var result) && result.Spec == spec)
        {
            return result;
        }

        result = ofEarlierBuilds?.Find(spec) ?? Compiler.Compile(spec, kernels, matcherChoice, cancellation);
        ofEarlierBuilds?.Keep(result);
        _latest[spec.Id] = new(result);
        return result;
    }
}
