using Mealy;

namespace Startup;

[MealyPatternFile("rules.txt")]
internal static partial class Engine;
