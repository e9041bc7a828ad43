/* Checkpoints whose checksum is sound and whose contents are not, as the fuzzer has found them. */
#include "support/samples.h"
#include "support/suite.h"

#include <math.h>

enum {
    CHAINS = 2,
    DRAWS = 2,
    WORD = 8,
    EDGE_BYTES = 6 /* of each chain, which shift the words after them */
};

/* Whether the checkpoint opens. If its run then gives a result, no stored draw is missing. */
static bool resumes(const npn_data *data, const npn_options *options, saved copy)
{
    npn_run *run = NULL;
    npn_result *result = NULL;
    double omega[4 * 4];

    const bool opened = npn_run_from_bytes(data, options, copy.bytes, copy.count, &run) == NPN_OK;
    if (opened && npn_run_advance(run) == NPN_OK && npn_run_result(run, &result) == NPN_OK)
        for (size_t chain = 0; chain < CHAINS; chain++) {
            ASSERT_OK(npn_result_stored_precision(
                result, chain, npn_result_stored_count(result) - 1, omega, COUNT(omega)));
            ck_assert_uint_ge(npn_result_draw_count(result), DRAWS);
        }
    npn_result_destroy(result);
    npn_run_destroy(run);
    return opened;
}

/* Puts `forged` in turn in each word of the second chain that follows the edges of `chains`. */
static void forge(npn_preset preset, const void *forged, size_t chains)
{
    npn_data *data = sample_data(10, 4, preset == NPN_PRESET_DEFAULT);
    npn_options *options = sample_options(preset);
    npn_run *run = NULL;
    size_t refused = 0;

    ASSERT_OK(npn_options_set_setting_count(options, 1));
    ASSERT_OK(npn_options_set_chains(options, CHAINS));
    ASSERT_OK(npn_options_set_threads(options, 1));
    ASSERT_OK(npn_options_set_warmup(options, 0));
    ASSERT_OK(npn_options_set_draws(options, DRAWS));
    ASSERT_OK(npn_run_create(data, options, &run));
    const saved copy = save_run(run);
    npn_run_destroy(run);

    const size_t middle = copy.count / 2 / WORD * WORD + chains * EDGE_BYTES;
    for (size_t at = middle; at + WORD < copy.count; at += WORD) {
        char original[WORD];
        memcpy(original, copy.bytes + at, WORD);
        memcpy(copy.bytes + at, forged, WORD);
        reseal(copy);
        refused += !resumes(data, options, copy);
        memcpy(copy.bytes + at, original, WORD);
    }
    reseal(copy);
    ck_assert(refused > 0 && resumes(data, options, copy));
    free(copy.bytes);
    npn_options_destroy(options);
    npn_data_destroy(data);
}

/* A negative count of edges would send GSL's gamma draw into a recursion without end, and a huge
 * number of draws would overflow its integer. */
START_TEST(impossible_numbers_are_refused_or_harmless)
{
    forge(NPN_PRESET_DEFAULT, &(double){-1e300}, 1);
    forge(NPN_PRESET_DEFAULT, &(double){1e60}, 2);
    forge(NPN_PRESET_PAPER, &(double){NAN}, 1);
}
END_TEST

/* A chain that claimed one sweep more than it had stored would leave a hole among the draws. */
START_TEST(false_counts_are_refused_or_harmless)
{
    forge(NPN_PRESET_DEFAULT, (char[WORD]){1}, 1);
}
END_TEST

TEST_SUITE("forgeries", impossible_numbers_are_refused_or_harmless,
           false_counts_are_refused_or_harmless)
