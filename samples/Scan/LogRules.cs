using Mealy;

namespace Scan;

[MealyPatternFile("rules.txt", PatternOptions.Ascii | PatternOptions.Multiline)]
internal static partial class LogRules;
