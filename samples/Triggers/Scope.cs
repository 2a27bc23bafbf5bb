using Mealy;

namespace Triggers;

/// <summary>An oscilloscope's triggers. They may overlap: a burst is made of glitches, and one low sample can end a pulse and start the next.</summary>
[MealyPattern("Low Between* High{3,} Between* Low", Name = "Pulse")]
[MealyPattern("Low Between{2,} Low", Name = "Runt")]
[MealyPattern("Low High{1,2} Low", Name = "Glitch")]
[MealyPattern("Low (High{1,2} Low{1,2}){2} High{1,2} Low", Name = "Burst")]
internal static partial class Scope
{
    public const float LowBelow = 0.8f;
    public const float HighAbove = 2.0f;

    [MealySymbol]
    private static bool Low(float volts) => volts < LowBelow;

    [MealySymbol]
    private static bool High(float volts) => volts > HighAbove;

    [MealySymbol]
    private static bool Between(float volts) => volts is >= LowBelow and <= HighAbove;
}
