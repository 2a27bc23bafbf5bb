using Benchmarks.Measuring;
using Mealy;

namespace Benchmarks.Commands;

/// <summary>An oscilloscope's pulse trigger and a time window, beside the code that one would write by hand.</summary>
internal static partial class TypedCommand
{
    private const float LowBelow = 0.8f,
        HighAbove = 2.0f;

    public static bool Run(Settings settings)
    {
        (string Name, float[] Samples)[] signals = [("clean", Signal(noise: 0.1)), ("noisy", Signal(noise: 0.9))];
        (string Name, Func<float[], Tally> Run)[] ways = [("Scan", Scan), ("Step", Step)];
        var heats =
            from way in ways
            from signal in signals
            where settings.Includes(signal.Name, way.Name)
            select new Heat(
                $"{way.Name}, {signal.Name}",
                signal.Samples.Length,
                new(() => way.Run(signal.Samples)),
                new(() => ByHand(signal.Samples))
            );
        return Race.Run(settings, "M items/s", ["Mealy", "By hand"], heats.Concat(WindowHeats.Of(settings)));
    }

    /// <summary>Levels of 0 V and 3 V that last 1 to 40 samples, with Gaussian noise of the given deviation.</summary>
    private static float[] Signal(double noise)
    {
        var random = new Random(1);
        double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        var levels = Enumerable.InfiniteSequence(0, 1).SelectMany(run => Enumerable.Repeat(run % 2 * 3.0, random.Next(1, 41)));
        return [.. levels.Take(1_000_000).Select(level => (float)(level + (noise * Gaussian())))];
    }

    private static Tally Scan(float[] samples)
    {
        var sink = new TallySink<Scope.Output>();
        Scope.Scan(samples, ref sink);
        return sink.Tally;
    }

    private static Tally Step(float[] samples)
    {
        var (scanner, tally) = (new Scope.Scanner(), new Tally());
        foreach (var volts in samples)
        {
            foreach (var found in scanner.Step(volts))
            {
                tally.Add((int)found.Output, found.End);
            }
        }

        return tally;
    }

    private static Tally ByHand(float[] samples)
    {
        var tally = new Tally();
        var highsSinceLow = -1;
        for (var index = 0; index < samples.Length; index++)
        {
            if (samples[index] < LowBelow)
            {
                if (highsSinceLow >= 3)
                {
                    tally.Add(0, index + 1);
                }

                highsSinceLow = 0;
            }
            else
            {
                highsSinceLow = samples[index] > HighAbove && highsSinceLow >= 0 ? highsSinceLow + 1 : -1;
            }
        }

        return tally;
    }

    [MealyPattern("Low High{3,} Low", Name = "Pulse")]
    private static partial class Scope
    {
        [MealySymbol]
        private static bool Low(float volts) => volts < LowBelow;

        [MealySymbol]
        private static bool High(float volts) => volts > HighAbove;
    }
}
