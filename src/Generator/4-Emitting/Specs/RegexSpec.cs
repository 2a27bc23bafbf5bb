using System.Text.RegularExpressions;

namespace Mealy.Generator.Specs;

/// <summary>What a <c>[MealyRegex]</c> has beside its pattern.</summary>
/// <param name="Options">As written, which is how the <c>Regex</c> reports them.</param>
/// <param name="TimeoutMilliseconds">Null for the app's default, and -1 for none.</param>
internal sealed record RegexSpec(RegexOptions Options, int? TimeoutMilliseconds);
