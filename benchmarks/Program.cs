using System.CommandLine;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Benchmarks;
using Benchmarks.Commands;
using Benchmarks.Workloads;

var root = new RootCommand("Scans the shared workloads beside Hyperscan. The commands measure everything else.");
Settings.AddOptionsTo(root);
Handle(root, settings => HyperscanCommands.Blocks(SharedWorkloads.Load(settings), settings));
Add("own", "Our own workloads, on generated haystacks, beside Hyperscan", settings =>
    HyperscanCommands.Blocks(OwnWorkloads.Load(settings), settings)
);
Add("own-lines", "Those a line at a time", settings => HyperscanCommands.Lines(OwnWorkloads.Load(settings), settings));
Add("own-stream", "Those in chunks of 1,500 bytes, beside Hyperscan's stream mode", settings =>
    HyperscanCommands.Streams(OwnWorkloads.Load(settings), settings)
);
Add("stream", "The shared workloads in such chunks", settings => HyperscanCommands.Streams(SharedWorkloads.Load(settings), settings));
Add("matches", "Matches on strings beside [GeneratedRegex] and NonBacktracking", MatchesCommand.Run);
Add("matches-regex", "[MealyRegex] on the same strings beside [GeneratedRegex]", MatchesCommand.RunRegex);
Add("everyday", "Published patterns on short strings beside [GeneratedRegex]", EverydayCommand.Run);
Add("everyday-regex", "The same with [MealyRegex]", EverydayCommand.RunRegex);
Add("everyday-build", "The time to build those patterns beside [GeneratedRegex]", EverydayCommand.Build);
Add("rebar", "The curated search benchmarks of rebar beside compiled Regex, NonBacktracking and PCRE2", SearchCommands.Rebar);
Add("shapes", "Shapes that such a set hides, beside the same", SearchCommands.Shapes);
Add("rules", "Published rule sets beside Hyperscan, Regex and Mealy's own Scan", RulesCommand.Run);
Add("validators", "IsMatch on short strings beside [GeneratedRegex]", ValidatorsCommand.Run);
Add("parse", "Lines of an access log into records, beside [GeneratedRegex] with Groups and Parse", ParseCommand.Run);
Add("foreach", "foreach over Scan beside the sink", SelfCommands.Foreach);
Add("chars", "The same text as UTF-16 beside UTF-8", SelfCommands.Chars);
Add("planner", "The planner's choice beside each forced kernel", SelfCommands.Planner);
Add("worst", "The worst input for each kernel, at two lengths, with prefilters and without", WorstCommand.Run);
Add("typed", "A trigger on float samples beside a hand-written state machine", TypedCommand.Run);
Add("generator", "The generator's time and memory, and the size of what it adds", GeneratorCommand.Run);
Add("memory", "The speed of merely reading, which no scan can pass", MemoryCommand.Run);
return root.Parse(args).Invoke();

void Add(string name, string description, Func<Settings, bool> run) => root.Add(Handle(new Command(name, description), run));

// A command returns whether all results were as they must be.
static Command Handle(Command command, Func<Settings, bool> run)
{
    command.SetAction(parsed =>
    {
        var bits =
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 0;
        Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {bits}-bit vectors\n");
        return run(new Settings(parsed)) ? 0 : 1;
    });
    return command;
}
