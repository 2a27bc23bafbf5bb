using static Mealy.Layouts.ShiftOrLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// A rule with gaps needs several literals: one triggers its engine, and the others are its companions. Where one search has seen a whole
/// input, a trigger counts only if its companions were found too, as in RE2's <c>FilteredRE2</c>.
/// </summary>
internal static class Companions
{
    /// <summary>Keeps the windows that must trigger an engine, and returns their number.</summary>
    public static int KeepTriggers(scoped LiteralTable table, Span<ulong> windows, bool isWholeInput)
    {
        var found = default(Found);
        found[0] = 1;
        foreach (var window in windows)
        {
            var role = ShiftOrSearch.RoleOf(table, new FoundWindow(window).Action);
            var companion = role < 0 ? 0 : (byte)role;
            found[companion >> 6] |= 1UL << companion;
        }

        var kept = 0;
        foreach (var window in windows)
        {
            var role = ShiftOrSearch.RoleOf(table, new FoundWindow(window).Action);
            var isAccompanied = !isWholeInput || (found.Has((byte)role) && found.Has((byte)(role >> 8)) && found.Has((byte)(role >> 16)));
            windows[kept] = window;
            kept += (role & Triggers) != 0 && isAccompanied ? 1 : 0;
        }

        return kept;
    }

    /// <summary>A bit for each companion. Number 0 stands for none.</summary>
    [InlineArray((MostCompanions + 1) / 64)]
    private struct Found
    {
        private ulong _first;

        public readonly bool Has(int companion) => ((this[companion >> 6] >> companion) & 1) != 0;
    }
}
