#include "support/samples.h"

#include "core/archive.h"

#include <math.h>
#include <string.h>

static void *allocate(size_t bytes)
{
    void *block = calloc(1, bytes);
    if (block == NULL)
        abort();
    return block;
}

static double mixed_cell(double latent, size_t row, size_t column)
{
    if (column % 2 == 0 && row == column % 4)
        return NAN;
    switch (column % 4) {
    case 0:
        return exp(latent);
    case 1:
        return fmax(latent, -0.5);
    case 2:
        return fmax(fmin(round(latent), 1), -1);
    default:
        return latent > 0;
    }
}

npn_data *sample_data(size_t n, size_t p, bool mixed)
{
    double *values = allocate(n * p * sizeof *values);
    npn_rng *rng = NULL;
    npn_data *data = NULL;

    MUST(npn_rng_create(1, 0, &rng));
    MUST(npn_rng_normal(rng, values, n * p));
    for (size_t at = n; at < n * p; at++)
        values[at] = 0.6 * values[at - n] + 0.8 * values[at];
    for (size_t at = 0; mixed && at < n * p; at++)
        values[at] = mixed_cell(values[at], at % n, at / n);
    MUST(npn_data_create(values, n, p, 1, n, &data));
    for (size_t column = 1; mixed && column < p; column += 4)
        MUST(npn_data_set_kind(data, column, NPN_KIND_CENSORED));
    npn_rng_destroy(rng);
    free(values);
    return data;
}

npn_options *sample_options(npn_preset preset)
{
    npn_options *options = NULL;

    MUST(npn_options_create(preset, &options));
    MUST(npn_options_set_setting_count(options, preset == NPN_PRESET_PAPER ? 2 : 1));
    MUST(npn_options_set_threads(options, 2));
    MUST(npn_options_set_chains(options, SAMPLE_CHAINS));
    MUST(npn_options_set_warmup(options, 2));
    MUST(npn_options_set_draws(options, SAMPLE_DRAWS));
    MUST(npn_options_set_stored_draws(options, SAMPLE_DRAWS));
    MUST(npn_transform_options_set_basis_sizes(npn_options_transform(options), 4, 5));
    return options;
}

npn_result *sample_fit(const npn_data *data, const npn_options *options)
{
    npn_result *result = NULL;
    MUST(npn_fit(data, options, &result));
    return result;
}

saved save_result(const npn_result *result)
{
    const size_t count = npn_result_byte_count(result);
    const saved copy = {allocate(count), count};
    MUST(npn_result_to_bytes(result, copy.bytes, count));
    return copy;
}

saved save_run(const npn_run *run)
{
    const size_t count = npn_run_byte_count(run);
    const saved copy = {allocate(count), count};
    MUST(npn_run_to_bytes(run, copy.bytes, count));
    return copy;
}

/* Both formats have their length at byte 16, and end with a checksum of the rest. */
void reseal(saved copy)
{
    const uint64_t length = copy.count;
    if (length < 32)
        return;
    memcpy(copy.bytes + 16, &length, sizeof length);
    const uint64_t checksum = npn_checksum(0, copy.bytes, copy.count - sizeof checksum);
    memcpy(copy.bytes + copy.count - sizeof checksum, &checksum, sizeof checksum);
}

static uint64_t take_checksum(saved copy)
{
    uint64_t checksum = 0;
    memcpy(&checksum, copy.bytes + copy.count - sizeof checksum, sizeof checksum);
    free(copy.bytes);
    return checksum;
}

uint64_t digest_of_result(const npn_result *result)
{
    return take_checksum(save_result(result));
}

uint64_t digest_of_run(const npn_run *run)
{
    return take_checksum(save_run(run));
}

uint64_t digest_of_fit(const npn_data *data, const npn_options *options)
{
    npn_result *result = sample_fit(data, options);
    const uint64_t digest = digest_of_result(result);
    npn_result_destroy(result);
    return digest;
}
