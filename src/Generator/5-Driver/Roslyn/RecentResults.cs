using Mealy.Generator.Diagnostics;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Specs;

namespace Mealy.Generator.Roslyn;

/// <summary>
/// Keeps the results that were used last, up to some bytes. The compiler's server starts each build with a new generator and no cache, but
/// with this assembly still loaded, so a build after an unrelated edit finds its results here.
/// </summary>
internal sealed class RecentResults(long mostBytes)
{
    /// <summary>Projects of one solution can have declarations of the same name. An editor's earlier versions of one are of little use.</summary>
    private const int MostVersions = 4;

    private readonly Dictionary<string, List<LinkedListNode<CompileResult>>> _versions = new(StringComparer.Ordinal);

    /// <summary>The one that was used last comes last, here and among the versions.</summary>
    private readonly LinkedList<CompileResult> _byUse = [];

    private long _bytes;

    /// <summary>Lives as long as the compiler's server, or the editor.</summary>
    public static RecentResults Shared { get; } = new(64 * 1024 * 1024);

    public CompileResult? Find(DeclarationSpec spec)
    {
        lock (_byUse)
        {
            return NodeOf(spec)?.Value;
        }
    }

    /// <summary>Notes a result as the one used last.</summary>
    public void Keep(CompileResult result)
    {
        // A failure may have come of the moment, as a lack of memory does. A result that cannot fit must not drive out the others.
        if (result.Problems.Any(problem => problem.Kind == ProblemKind.InternalError) || BytesOf(result) > mostBytes)
        {
            return;
        }

        lock (_byUse)
        {
            if (NodeOf(result.Spec) is { } earlier)
            {
                Drop(earlier);
            }

            if (!_versions.TryGetValue(result.Spec.Id, out var versions))
            {
                _versions[result.Spec.Id] = versions = [];
            }

            versions.Add(_byUse.AddLast(result));
            _bytes += BytesOf(result);
            if (versions.Count > MostVersions)
            {
                Drop(versions[0]);
            }

            while (_bytes > mostBytes)
            {
                Drop(_byUse.First);
            }
        }
    }

    private static long BytesOf(CompileResult result)
    {
        var files = result.Spec.Sources.OfType<FileSpec>().SelectMany(file => file.Candidates);
        var chars = (result.Source?.Length ?? 0) + files.Sum(file => (long)(file.Text?.Length ?? 0));
        return (chars * sizeof(char)) + (result.Tables?.Bytes ?? 0);
    }

    private LinkedListNode<CompileResult>? NodeOf(DeclarationSpec spec) =>
        _versions.TryGetValue(spec.Id, out var versions) ? versions.Find(node => node.Value.Spec == spec) : null;

    private void Drop(LinkedListNode<CompileResult> node)
    {
        var id = node.Value.Spec.Id;
        _versions[id].Remove(node);
        if (_versions[id].Count == 0)
        {
            _versions.Remove(id);
        }

        _byUse.Remove(node);
        _bytes -= BytesOf(node.Value);
    }
}
