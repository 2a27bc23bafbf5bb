using System.Runtime.InteropServices;
using Mealy;
using Triggers;

WatchSignal();
Console.WriteLine();
WatchLogins();

// The scanner carries its state from block to block, so a pulse may lie across any number of them.
static void WatchSignal()
{
    const int BlockSize = 16;
    var samples = Signal.Generate(seed: 1);
    var scanner = new Scope.Scanner();
    List<MatchEvent<Scope.Output>> events = [];
    foreach (var block in samples.Chunk(BlockSize))
    {
        scanner.Feed(block, events);
    }

    scanner.Finish(events);

    Console.WriteLine($"{scanner.Position} samples, fed in blocks of {BlockSize}:");
    events.ForEach(found => Console.WriteLine($"  {found.Output} at sample {found.End}"));
    Console.WriteLine();
    Chart.Draw(samples, events);
}

// A scanner is a small struct whose default value is the start, so a dictionary can hold one for each key.
static void WatchLogins()
{
    Login[] logins =
    [
        new("ada", Succeeded: false, KnownDevice: true),
        new("bob", Succeeded: false, KnownDevice: true),
        new("ada", Succeeded: false, KnownDevice: true),
        new("eve", Succeeded: false, KnownDevice: false),
        new("bob", Succeeded: true, KnownDevice: true),
        new("ada", Succeeded: false, KnownDevice: true),
        new("eve", Succeeded: true, KnownDevice: false),
        new("ada", Succeeded: true, KnownDevice: true),
    ];

    Console.WriteLine($"{logins.Length} logins, with a scanner for each user:");
    Dictionary<string, Logins.Scanner> scanners = [];
    foreach (var login in logins)
    {
        ref var scanner = ref CollectionsMarshal.GetValueRefOrAddDefault(scanners, login.User, out _);
        foreach (var found in scanner.Step(login))
        {
            Console.WriteLine($"  {found.Output} by {login.User}, at their login {found.End}");
        }
    }
}
