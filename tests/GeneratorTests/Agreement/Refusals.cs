using GeneratorTests.Harness;

namespace GeneratorTests.Agreement;

/// <summary>The diagnostics that the agreement tests tell apart.</summary>
internal static class Refusals
{
    public const string InvalidSyntax = "MEALY001";
    public const string MachineTooLarge = "MEALY020";
    public const string InternalError = "MEALY099";

    /// <summary>Whether the matcher can be run. Only a forced machine that does not fit may be refused; any other refusal is recorded.</summary>
    public static bool Accepts(this Disagreements disagreements, Matcher matcher)
    {
        var mayNotFit = matcher.Set.Engine is not (Mealy.MealyEngine.Auto or Mealy.MealyEngine.Network);
        if (matcher.Refusal is { } refusal && !(mayNotFit && refusal.Id == MachineTooLarge))
        {
            disagreements.Add($"{matcher} was refused: {refusal}");
        }

        return matcher.Refusal is null;
    }
}
