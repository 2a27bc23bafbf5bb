/* PCRE2's JIT on UTF-16, as the other engines read it. The loop over matches is native, so that it pays for no managed transition. */
#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre2.h>
#include <stdlib.h>

typedef struct { long long events, checksum; } tally;
typedef struct { pcre2_code *code; pcre2_match_data *data; pcre2_match_context *context; } regex;
enum job { IS_MATCH, MATCHES, GROUPS };

/* Returns null if PCRE2 refuses the pattern. */
regex *prepare(PCRE2_SPTR pattern, int length, unsigned options)
{
    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile(pattern, length, options, &error, &offset, 0);
    if (!code || pcre2_jit_compile(code, PCRE2_JIT_COMPLETE))
        return 0;

    regex *made = malloc(sizeof *made);
    *made = (regex){ code, pcre2_match_data_create_from_pattern(code, 0), pcre2_match_context_create(0) };
    pcre2_jit_stack_assign(made->context, 0, pcre2_jit_stack_create(1 << 15, 1 << 26, 0));
    return made;
}

static void add(tally *sum, long long length, long long end)
{
    sum->events++;
    sum->checksum += end * (length + 1);
}

/* The texts lie one after another. Returns PCRE2's error, or 0. */
int search(const regex *regex, PCRE2_SPTR text, const int *lengths, int count, enum job job, tally *sum)
{
    const PCRE2_SIZE *ends = pcre2_get_ovector_pointer(regex->data);
    for (; count > 0; count--, text += *lengths++)
        for (PCRE2_SIZE at = 0; at <= *lengths; at = ends[1] + (ends[0] == ends[1]))
        {
            int groups = pcre2_jit_match(regex->code, text, *lengths, at, 0, regex->data, regex->context);
            if (groups == PCRE2_ERROR_NOMATCH)
                break;
            if (groups < 0)
                return groups;
            if (job == IS_MATCH)
            {
                add(sum, 0, *lengths);
                break;
            }
            for (int group = 0; group < (job == GROUPS ? groups : 1); group++)
                if (ends[2 * group] != PCRE2_UNSET)
                    add(sum, ends[2 * group + 1] - ends[2 * group], ends[2 * group + 1]);
        }
    return 0;
}
