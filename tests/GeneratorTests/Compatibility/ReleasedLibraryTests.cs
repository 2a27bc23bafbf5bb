using System.Collections.Concurrent;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using GeneratorTests.Regexes;
using Mealy;

namespace GeneratorTests.Compatibility;

/// <summary>What a user built with an earlier release keeps its answers, both as it was compiled then and when it is compiled today.</summary>
public sealed class ReleasedLibraryTests
{
    private const int LongInput = 2500;
    private const int ShortInputs = 12;

    private static readonly ConcurrentDictionary<
        (string Version, string Type),
        List<(Input Input, Dictionary<Question, Lazy<string>> Expected)>
    > Judged = [];

    private readonly List<string> _failures = [];

    public static TheoryData<string> Versions => [.. Release.Versions];

    private delegate long CountItems(ReadOnlySpan<int> items);

    /// <summary>CI runs this at every vector width, since each width reads other parts of a probe's table.</summary>
    [Theory]
    [Trait("Category", "Kernels")]
    [MemberData(nameof(Versions))]
    public void A_released_library_runs_on_this_runtime(string version) => Check(version, new Release(version).Library);

    [Theory]
    [MemberData(nameof(Versions))]
    public void Released_source_and_pattern_files_keep_their_meaning(string version) => Check(version, new Release(version).Rebuild());

    private static IEnumerable<Input> Inputs(Type type, List<DeclaredPattern> patterns)
    {
        var random = Soak.Random(110);
        var encoding = type.GetCustomAttribute<MealyOptionsAttribute>()?.Bytes ?? ByteEncoding.Utf8;
        var shapes = patterns.ConvertAll(each => SampleParser.Parse(each.Pattern));
        List<Sampler> SamplersUpTo(int highest) => shapes.ConvertAll(shape => new Sampler(shape, random) { Highest = highest });

        var (ascii, any) = (SamplersUpTo(0x7F), SamplersUpTo(0x10FFFF));
        List<string> texts =
        [
            "",
            string.Join('\n', any.Select(sampler => sampler.Match())),
            .. Enumerable.Range(0, ShortInputs).Select(_ => random.Pick(any).Snippet()),
            .. Enumerable
                .Range(0, Soak.Scale)
                .SelectMany(_ => new[] { Sampler.Haystack(ascii, LongInput), Sampler.Haystack(any, LongInput) }),
            // Matches far apart, between which a filter does not give way.
            string.Concat(Enumerable.Range(0, 8).Select(_ => $"{random.Pick(any).Match()}\n{new string('~', 300)}\n")),
        ];
        return CallingApp.IsTyped(type)
            ? texts.Select(text => Input.Encode(text, ByteEncoding.Latin1))
            : texts.SelectMany(text => Input.Forms(text, encoding, random));
    }

    private static Array UnitsOf(Type type, Input input) =>
        CallingApp.HasClock(type) ? input.Symbols.Select((letter, index) => letter | (RegexJudge.SecondOf(index) << 8)).ToArray()
        : CallingApp.IsTyped(type) ? input.Symbols
        : input.Bytes ?? (Array)input.Chars!.ToCharArray();

    /// <summary>The positions at which a step method says that a match ends, counted in the units of the input.</summary>
    private static IEnumerable<long> Steps(MethodInfo method, Input input)
    {
        var (state, symbol) = (method.GetParameters()[0].ParameterType.GetElementType()!, method.GetParameters()[1].ParameterType);
        var steps =
            symbol == typeof(Rune)
                ? input.Symbols.Select((value, index) => (Symbol: (object)new Rune(value), End: input.Offsets[index + 1]))
                : UnitsOf(method.DeclaringType!, input).Cast<object>().Select((unit, index) => (Symbol: unit, End: index + 1));
        object?[] arguments = [Activator.CreateInstance(state), null];
        foreach (var step in steps)
        {
            arguments[1] = step.Symbol;
            if ((bool)method.Invoke(null, arguments)!)
            {
                yield return step.End;
            }
        }
    }

    /// <summary>What a method that parses gives, as <c>name=value</c> for each result or each property of its one object.</summary>
    private static (string Expected, string Actual) Parse(MethodInfo method, Input input, Match match)
    {
        var parameters = method.GetParameters();
        var arguments = new object?[parameters.Length];
        arguments[0] = input.Bytes ?? (object)input.Text;
        var isParsed = (bool)method.Invoke(null, arguments)!;
        if (!isParsed || !match.Success)
        {
            return ($"{match.Success}", $"{isParsed}");
        }

        List<(string Name, object? Value)> results = match.Groups.ContainsKey(parameters[1].Name!)
            ? [.. parameters.Zip(arguments, (parameter, value) => (parameter.Name!, value)).Skip(1)]
            :
            [
                .. arguments[1]!
                    .GetType()
                    .GetProperties()
                    .Select(property => (property.Name.ToLowerInvariant(), property.GetValue(arguments[1]))),
            ];
        return (
            string.Join(' ', results.Select(result => $"{result.Name}={match.Groups[result.Name]}")),
            string.Join(' ', results.Select(result => FormattableString.Invariant($"{result.Name}={result.Value}")))
        );
    }

    private static (string Expected, string Actual) Call(MethodInfo method, Input input, RegexJudge judge)
    {
        if (method.GetParameters()[^1].IsOut)
        {
            return Parse(method, input, judge.FirstMatch(input.Text));
        }

        if (method.GetParameters().Length == 2)
        {
            return (string.Join(' ', judge.Events(input).Select(hit => hit.End)), string.Join(' ', Steps(method, input)));
        }

        var result = CallingApp.IsTyped(method.DeclaringType!)
            ? method.CreateDelegate<CountItems>()(input.Symbols)
            : method.Invoke(null, [input.Bytes ?? (object)input.Text]);
        return result switch
        {
            bool => ($"{judge.FirstMatch(input.Text).Success}", $"{result}"),
            string text => (judge.Replace(input.Text), text),
            byte[] bytes => (judge.Replace(input.Text), Encoding.UTF8.GetString(bytes)),
            _ => ($"{judge.Events(input).Count}", $"{result}"),
        };
    }

    private static void CheckRegex(MethodInfo method)
    {
        var written = method.GetCustomAttribute<MealyRegexAttribute>()!;
        int? timeout = written.MatchTimeoutMilliseconds < 0 ? null : written.MatchTimeoutMilliseconds;
        var moved = new Moved(new(written.Pattern, written.Options, timeout), (Regex)method.Invoke(null, null)!, Error: null);
        var texts = Inputs(method.DeclaringType!, [new(new(written.Pattern), Output: 0)]).Select(input => input.Text).Distinct().ToList();
        var checks = new RegexChecks(Soak.Random(112));
        checks.CompareAllCalls(moved, texts.Where(text => text.Length < 100));
        checks.CompareLoops(moved, texts);
        checks.AssertNoFailures(leastTextsWithMatches: 1);
    }

    private void Check(string version, byte[] library)
    {
        var (release, app) = (new Release(version), new CallingApp(version, library));
        var all = app.Library.GetExportedTypes().SelectMany(type => type.GetMethods()).ToList();
        var methods = all.FindAll(method => method.IsDefined(typeof(MealyPatternAttribute)));
        Assert.NotEmpty(app.Types);
        Assert.NotEmpty(methods);

        foreach (var type in app.Types)
        {
            CheckType(app, type, Judged.GetOrAdd((version, type.Name), _ =>
                {
                    var patterns = DeclaredPatterns.Of(type, release);
                    var judge = new RegexJudge(patterns);
                    return [.. Inputs(type, patterns).Select(input => (input, judge.Judge(input)))];
                }));
        }

        methods.ForEach(method => CheckMethod(method, DeclaredPatterns.Of(method, release)));
        all.FindAll(method => method.IsDefined(typeof(MealyRegexAttribute))).ForEach(CheckRegex);
        Assert.True(
            _failures.Count == 0,
            $"With MEALY_SEED={Soak.Seed}:\n{string.Join('\n', _failures.DistinctBy(failure => failure.Split(',')[0]))}"
        );
    }

    private void CheckType(CallingApp app, Type type, List<(Input Input, Dictionary<Question, Lazy<string>> Expected)> cases)
    {
        var random = Soak.Random(111);
        Assert.True(cases.Exists(each => each.Expected[Question.IsMatch].Value == $"{true}"), $"No input matches {type}.");
        foreach (var (input, expected) in cases)
        {
            foreach (
                var (question, way, answer) in app.Ask(
                    type,
                    UnitsOf(type, input),
                    chunk: input.Length < 100 ? 3 : random.Next(200, 900)
                ).All
            )
            {
                Compare($"{type.Name}, {way}", input, expected[question].Value, answer);
            }
        }
    }

    private void CheckMethod(MethodInfo method, List<DeclaredPattern> patterns)
    {
        var (type, judge) = (method.DeclaringType!, new RegexJudge(patterns));
        var parameter = method.GetParameters().First(each => !each.ParameterType.IsByRef).ParameterType;
        var readsBytes = CallingApp.IsTyped(type) || parameter == typeof(byte) || parameter == typeof(byte[]);

        // A step method has no way to report a symbol that is cut short before it reads the next, so its input is valid.
        var texts = Inputs(type, patterns).Select(input => input.Text).Distinct();

        // The judge of a method that gives text reads no astral symbols.
        var givesText = method.GetParameters()[^1].IsOut || !method.ReturnType.IsValueType;
        texts = givesText ? texts.Select(text => string.Concat(text.Where(unit => !char.IsSurrogate(unit)))) : texts;
        foreach (
            var input in texts.Select(text =>
                readsBytes ? Input.Encode(text, CallingApp.IsTyped(type) ? ByteEncoding.Latin1 : ByteEncoding.Utf8) : Input.Utf16(text)
            )
        )
        {
            var (expected, actual) = Call(method, input, judge);
            Compare($"{type.Name}.{method.Name}, a call", input, expected, actual);
        }
    }

    private void Compare(string way, Input input, string expected, string actual)
    {
        if (expected != actual)
        {
            var from = Math.Max(0, expected.AsSpan().CommonPrefixLength(actual) - 20);
            string Excerpt(string answer) => answer[from..Math.Min(answer.Length, from + 70)];
            _failures.Add($"{way}: expected [{Excerpt(expected)}] but got [{Excerpt(actual)}] on {input}");
        }
    }
}
