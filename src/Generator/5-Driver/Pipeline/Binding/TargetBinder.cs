using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Tagged;
using Mealy.Generator.Writing.GroupMethods;

namespace Mealy.Generator.Pipeline;

/// <summary>Chooses the targets of a method that parses, gives each the group of its name, and reports those that do not fit.</summary>
/// <param name="patterns">With at least the groups that have the name of some target.</param>
/// <param name="allGroups">All the groups of each pattern.</param>
/// <param name="problems">Receives the errors, after which the binding is of no use.</param>
internal sealed class TargetBinder(IReadOnlyList<TaggedPattern> patterns, IReadOnlyList<GroupSlots> allGroups, ProblemList problems)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly List<string> _names =
    [
        .. allGroups.SelectMany(groups => groups.InOrder).Where(group => group.IsNamed).Select(group => group.Name).Distinct(),
    ];

    public ParseBinding Bind(ParseSpec parse)
    {
        if (parse.Object is not { } type || !IsMadeOfParts(parse.Parameters[0], type))
        {
            return new(Bind(parse.Parameters, parse.Parameters), [], null);
        }

        var constructor = ChooseConstructor(type, parse.Parameters[0]);
        List<TargetSpec> parameters = [.. constructor.Parameters.Where(parameter => parameter.IsRequired || HasGroup(parameter))];
        List<TargetSpec> members = [.. type.Members.Where(member => IsSet(member, constructor))];
        List<TargetSpec> chosen = [.. parameters, .. members];
        var binding = new ParseBinding(Bind(parameters, chosen), Bind(members, chosen), type);
        if (!problems.HasErrors)
        {
            CheckLeftOver(constructor.Parameters.Concat(type.Members), chosen, parse.Parameters[0]);
        }

        return binding;
    }

    private bool HasGroup(TargetSpec target) => _names.Contains(target.Name, AnyCase);

    /// <summary>A type that can parse itself does so, unless there is no group for the whole and there are some for its parts.</summary>
    private bool IsMadeOfParts(TargetSpec whole, ObjectSpec type)
    {
        var partsHaveGroups = type.AllTargets.Any(HasGroup);
        return whole.Value is ValueSpec.Refused ? partsHaveGroups || !HasGroup(whole) : partsHaveGroups && !HasGroup(whole);
    }

    /// <summary>Of those that lack no group, the one that takes most. If all lack some, the nearest, so that its errors are reported.</summary>
    private ConstructorSpec ChooseConstructor(ObjectSpec type, TargetSpec whole)
    {
        // Every struct can be made without arguments, which would hide a slip in the name of one.
        var isDeclaredMeant = type.Constructors.Any(constructor => constructor.Parameters.Any(HasGroup));
        var candidates = type.Constructors.Where(constructor => !(constructor.IsImplicit && isDeclaredMeant));
        var best = candidates.GroupBy(Rank).OrderByDescending(alike => alike.Key).First();
        if (best.Key.IsComplete && best.Count() > 1)
        {
            problems.Add(
                ProblemKind.AmbiguousBinding,
                whole.Place,
                $"Several constructors of the type of '{whole.Name}' fit the groups equally well. "
                    + "Give their parameters different names, or take the groups as 'out' parameters."
            );
        }

        return best.First();
    }

    private (bool IsComplete, int Taken, int MinusLeft) Rank(ConstructorSpec constructor)
    {
        bool IsTaken(TargetSpec parameter) => HasGroup(parameter) && parameter.Value is not ValueSpec.Refused;

        var taken = constructor.Parameters.Count(IsTaken);
        var isComplete = constructor.Parameters.All(parameter => IsTaken(parameter) || !(parameter.IsRequired || HasGroup(parameter)));
        return (isComplete, taken, taken - constructor.Parameters.Count);
    }

    /// <summary>What the constructor was given is not set again, since it may have changed the value on purpose.</summary>
    private bool IsSet(TargetSpec member, ConstructorSpec constructor) =>
        (member.IsRequired && !constructor.SetsRequiredMembers)
        || (HasGroup(member) && !constructor.Parameters.Any(parameter => AnyCase.Equals(parameter.Name, member.Name)));

    /// <summary>Optional targets and groups may both be left over. Two with nearly the same name are a slip, and so is an object with nothing set.</summary>
    private void CheckLeftOver(IEnumerable<TargetSpec> all, List<TargetSpec> chosen, TargetSpec whole)
    {
        var unused = UnusedNames(chosen);
        var unset = all.Where(target => !HasGroup(target) && target.Value is not ValueSpec.Refused).GroupBy(target => target.Name, AnyCase);
        foreach (var target in unset.Select(alike => alike.First()))
        {
            if (unused.Exists(name => NearestName.AreClose(name, target.Name)))
            {
                ReportNoGroup(target, chosen);
            }
        }

        if (chosen.Count == 0 && !problems.HasErrors)
        {
            problems.Add(
                ProblemKind.TargetLacksGroup,
                whole.Place,
                $"No group has the name of a constructor's parameter or a settable member of '{whole.Name}'. Name the groups after them."
            );
        }
    }

    private List<string> UnusedNames(IReadOnlyList<TargetSpec> chosen) =>
        _names.FindAll(name => !chosen.Any(target => AnyCase.Equals(target.Name, name)));

    private List<BoundTarget> Bind(IEnumerable<TargetSpec> targets, IReadOnlyList<TargetSpec> chosen) =>
        [.. targets.Select(target => Bind(target, chosen))];

    private BoundTarget Bind(TargetSpec target, IReadOnlyList<TargetSpec> chosen)
    {
        List<int?> slots = [.. patterns.Select(pattern => SlotOf(target, pattern))];
        var lacking = Enumerable
            .Range(0, slots.Count)
            .Where(at => slots[at] is not { } slot || !patterns[at].Root.AlwaysCaptures(slot))
            .ToList();
        if (target.Value is ValueSpec.Refused refused)
        {
            problems.Add(ProblemKind.UnsupportedTarget, target.Place, refused.Reason);
        }
        else if (!HasGroup(target))
        {
            ReportNoGroup(target, chosen);
        }
        else if (lacking is [var first, ..] && !target.CanBeNull)
        {
            var pattern = patterns.Count == 1 ? "The pattern" : FormattableString.Invariant($"Pattern {first + 1}");
            problems.Add(
                ProblemKind.TargetCannotBeNull,
                target.Place,
                $"{pattern} can match without the group for '{target.Name}', which cannot be null. Make it nullable, or the group part of every match."
            );
        }

        return new(target, slots, CanBeMissing: lacking.Count > 0);
    }

    /// <summary>Where names differ only in case, the one that is written as the target's.</summary>
    private int? SlotOf(TargetSpec target, TaggedPattern pattern)
    {
        var names = pattern.Groups.Select(group => group.Name).ToList();
        var alike = names.Contains(target.Name) ? [target.Name] : names.FindAll(name => AnyCase.Equals(name, target.Name));
        if (alike.Count > 1)
        {
            problems.Add(
                ProblemKind.AmbiguousBinding,
                target.Place,
                $"The groups '{alike[0]}' and '{alike[1]}' both fit '{target.Name}'. Write one of them as it is written here, or rename the other."
            );
        }

        return alike.Count == 0 ? null : names.IndexOf(alike[0]);
    }

    private void ReportNoGroup(TargetSpec target, IReadOnlyList<TargetSpec> chosen)
    {
        var nearest = NearestName.Of(target.Name, UnusedNames(chosen)) ?? NearestName.Of(target.Name, _names);
        var advice = nearest is null ? $"Name one, as in (?<{target.Name}>...)." : $"The nearest is '{nearest}'.";
        problems.Add(ProblemKind.TargetLacksGroup, target.Place, $"No group is named '{target.Name}'. {advice}");
    }
}
