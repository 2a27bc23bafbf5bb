namespace Mealy;

/// <summary>The form that patterns are compiled to. All give the same results.</summary>
public enum MealyEngine
{
    /// <summary>The generator picks, for each pattern, and says in the generated file what it picked.</summary>
    Auto,

    /// <summary>The minimal machine as a <see langword="switch"/>.</summary>
    Switch,

    /// <summary>The minimal machine as a dense table.</summary>
    Table,

    /// <summary>The minimal machine as a table that failure arcs keep small.</summary>
    FailureTable,

    /// <summary>A Boolean network, whose size is linear in the pattern.</summary>
    Network,
}
