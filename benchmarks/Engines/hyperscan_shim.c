/* Keeps Hyperscan's callback and its loop over chunks native, so that it pays for no managed transition. */
#include <hs/hs.h>

typedef struct { long long events, checksum; } tally;

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context)
{
    tally *sum = context;
    sum->events++;
    sum->checksum += to * (id + 1);
    return 0;
}

/* A chunk length of 0 asks for block mode. */
int scan(const hs_database_t *database, hs_scratch_t *scratch, const char *input, unsigned length, unsigned chunk, tally *sum)
{
    if (chunk == 0)
        return hs_scan(database, input, length, 0, scratch, on_match, sum);

    hs_stream_t *stream;
    hs_error_t error = hs_open_stream(database, 0, &stream);
    for (unsigned at = 0; at < length && !error; at += chunk)
        error = hs_scan_stream(stream, input + at, length - at < chunk ? length - at : chunk, 0, scratch, on_match, sum);
    return error ? error : hs_close_stream(stream, scratch, on_match, sum);
}
