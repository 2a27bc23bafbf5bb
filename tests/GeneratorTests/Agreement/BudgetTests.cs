using Mealy.CompilerServices;

namespace GeneratorTests.Agreement;

/// <summary>A filter that gives way too soon still finds every match, so the other tests cannot see it.</summary>
public sealed class BudgetTests
{
    [Fact]
    public void A_filter_gives_way_for_what_it_spends_and_not_for_reading_before_the_start()
    {
        var budget = new Budget(start: 100, stop: 103, plainCost: 500_000);
        Assert.False(budget.IsSpentAt(90));

        budget.Spend((int)budget.Left + 600_000);
        Assert.True(budget.IsSpentAt(101));
        Assert.False(budget.IsSpentAt(102));
    }

    [Fact]
    public void A_few_candidates_at_the_edge_of_a_chunk_do_not_wake_hundreds_of_engines()
    {
        var budget = new Budget(start: 100, stop: 103, plainCost: 500_000);

        budget.Spend(100 * Budget.Comparison);

        Assert.False(budget.IsSpentAt(90));
    }
}
