/* Saved bytes whose checksum is sound and whose contents are not, as the fuzzer has found them. */
#include "support/samples.h"
#include "support/suite.h"

#include <math.h>

/* Puts `forged` in each word of a checkpoint in turn. */
static void forge_checkpoints(npn_preset preset, double forged)
{
    npn_data *data = sample_data(10, 4, preset == NPN_PRESET_DEFAULT);
    npn_options *options = sample_options(preset);
    npn_run *run = NULL;
    size_t refused = 0;

    ASSERT_OK(npn_options_set_setting_count(options, 1));
    ASSERT_OK(npn_options_set_chains(options, 1));
    ASSERT_OK(npn_options_set_threads(options, 1));
    ASSERT_OK(npn_options_set_draws(options, 2));
    ASSERT_OK(npn_run_create(data, options, &run));
    const saved copy = save_run(run);
    npn_run_destroy(run);

    for (size_t at = 24; at + 16 <= copy.count; at += 8) {
        double original = 0;
        memcpy(&original, copy.bytes + at, sizeof original);
        memcpy(copy.bytes + at, &forged, sizeof forged);
        reseal(copy);
        run = NULL;
        if (npn_run_from_bytes(data, options, copy.bytes, copy.count, &run) == NPN_OK)
            ck_assert(npn_run_advance(run) == NPN_OK || *npn_error_message() != '\0');
        refused += run == NULL;
        npn_run_destroy(run);
        memcpy(copy.bytes + at, &original, sizeof original);
    }
    ck_assert_uint_gt(refused, 0);
    free(copy.bytes);
    npn_options_destroy(options);
    npn_data_destroy(data);
}

/* A negative count of edges once sent GSL's gamma draw into a recursion without end. */
START_TEST(a_forged_checkpoint_is_refused_or_ends)
{
    const double numbers[] = {-1e300, NAN, 1e300};

    for (size_t i = 0; i < COUNT(numbers); i++)
        forge_checkpoints(i % 2 ? NPN_PRESET_PAPER : NPN_PRESET_DEFAULT, numbers[i]);
}
END_TEST

TEST_SUITE("forgeries", a_forged_checkpoint_is_refused_or_ends)
