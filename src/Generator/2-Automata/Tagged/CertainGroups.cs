namespace Mealy.Generator.Tagged;

/// <summary>Tells the groups that take part in every match from those that can be missing.</summary>
internal static class CertainGroups
{
    /// <summary>Whether every way through the expression passes the group. It does not ask whether some input takes a way.</summary>
    public static bool AlwaysCaptures(this Expression expression, int slot) =>
        expression switch
        {
            { HasGroups: false } or RepeatExpression { Min: 0 } => false,
            GroupExpression group when group.Slot == slot => true,
            TagExpression edge => edge.Tag == 2 * slot,
            SequenceExpression => expression.Parts.Any(item => item.AlwaysCaptures(slot)),
            _ => expression.Parts.Count > 0 && expression.Parts.All(part => part.AlwaysCaptures(slot)),
        };
}
