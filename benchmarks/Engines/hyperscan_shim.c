/* Keeps Hyperscan's callback and its loop over chunks native, so that it pays for no managed transition. */
#include <hs/hs.h>
#include <string.h>

typedef struct { long long events, checksum; } tally;

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context)
{
    tally *sum = context;
    sum->events++;
    sum->checksum += to * (id + 1);
    return 0;
}

/* Scans each line as a block of its own. */
static int scan_lines(const hs_database_t *database, hs_scratch_t *scratch, const char *input, unsigned length, tally *sum)
{
    hs_error_t error = 0;
    for (const char *end = input + length, *stop; input < end && !error; input = stop + 1)
    {
        stop = memchr(input, '\n', end - input);
        stop = stop ? stop : end;
        error = hs_scan(database, input, stop - input, 0, scratch, on_match, sum);
    }
    return error;
}

/* A chunk length of 0 asks for block mode, and -1 for that a line at a time. */
int scan(const hs_database_t *database, hs_scratch_t *scratch, const char *input, unsigned length, int chunk, tally *sum)
{
    if (chunk < 0)
        return scan_lines(database, scratch, input, length, sum);
    if (chunk == 0)
        return hs_scan(database, input, length, 0, scratch, on_match, sum);

    hs_stream_t *stream;
    hs_error_t error = hs_open_stream(database, 0, &stream);
    for (unsigned at = 0; at < length && !error; at += chunk)
        error = hs_scan_stream(stream, input + at, length - at < chunk ? length - at : chunk, 0, scratch, on_match, sum);
    return error ? error : hs_close_stream(stream, scratch, on_match, sum);
}
