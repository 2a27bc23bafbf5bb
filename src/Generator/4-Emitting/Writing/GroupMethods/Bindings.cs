using Mealy.Generator.Specs;
using Mealy.Layouts;

namespace Mealy.Generator.Writing.GroupMethods;

/// <summary>A target and its group.</summary>
/// <param name="Target">What is given the value.</param>
/// <param name="Slots">The group's slot in each pattern, or null where the pattern lacks it.</param>
/// <param name="CanBeMissing">Whether there can be a match without the group.</param>
internal sealed record BoundTarget(TargetSpec Target, IReadOnlyList<int?> Slots, bool CanBeMissing);

/// <summary>What a method that parses does with the groups.</summary>
/// <param name="Parameters">Of the method, or of the constructor of <paramref name="Object"/>.</param>
/// <param name="Members">Those that are set after the constructor.</param>
/// <param name="Object">Null if the groups go to the method's own parameters.</param>
internal sealed record ParseBinding(IReadOnlyList<BoundTarget> Parameters, IReadOnlyList<BoundTarget> Members, ObjectSpec? Object);

/// <summary>A part of a replacement, with the slot of its group if it stands for one.</summary>
internal sealed record BoundPart(TemplatePart Part, int? Slot);
