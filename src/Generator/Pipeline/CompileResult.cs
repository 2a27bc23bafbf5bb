using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;

namespace Mealy.Generator.Pipeline;

/// <summary>What became of a spec. There is no source if the declaration cannot be added to.</summary>
internal sealed record CompileResult(DeclarationSpec Spec, string? Source, EquatableArray<Problem> Problems);
