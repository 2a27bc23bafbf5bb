namespace Mealy.RuntimeTests.Samples;

public sealed class RedactSampleTests
{
    [Fact]
    public async Task Each_line_comes_out_masked_while_the_input_is_still_open()
    {
        (string Line, string Masked)[] cases =
        [
            ("nothing to hide", "nothing to hide"),
            ("mail ada.l+x@example.co.uk.", "mail [Email]."),
            ("key AKIAIOSFODNN7EXAMPLE used", "key [AwsKey] used"),
            ($"push with ghp_{new string('x', 36)}", "push with [GitHubToken]"),
            ("Authorization: Bearer abc.def.ghi", "Authorization: Bearer [BearerToken]"),
            ("""{"db_password": "a@b.c!d", "user": "ada"}""", """{"db_password": "[Secret]", "user": "ada"}"""),
            ("-----BEGIN PRIVATE KEY-----\nQUJD\n-----END PRIVATE KEY-----", "[PrivateKey]"),
        ];
        using var process = Sample.Start("Redact");

        // The limit only keeps a line that is held back from hanging the run.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using (process.StandardInput)
        {
            foreach (var (line, masked) in cases)
            {
                await process.StandardInput.WriteAsync(line + "\n");
                Assert.Equal(masked, await process.StandardOutput.ReadLineAsync(patience.Token));
            }
        }

        await process.WaitForExitAsync(patience.Token);
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public async Task It_ends_when_nobody_reads_its_output()
    {
        using var process = Sample.Start("Redact");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using (process.StandardInput)
        {
            process.StandardOutput.Close();
            await process.StandardInput.WriteAsync("one line\n");

            // Windows has no signal for a closed pipe.
            if (OperatingSystem.IsWindows())
            {
                process.StandardInput.Close();
            }

            await process.WaitForExitAsync(patience.Token);
        }

        Assert.Empty(await process.StandardError.ReadToEndAsync(patience.Token));
    }
}
