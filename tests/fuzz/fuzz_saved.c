/* Any bytes give a saved result or a checkpoint that is safe to use, or a message. The length and
 * the checksum are mended first, or no input would get past them. */
#include "support/samples.h"

#include <math.h>
#include <string.h>

int LLVMFuzzerInitialize(const int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed);

enum {
    N = 10,
    P = 4,
    DRAWS = 3,
    NAME_BYTES = 16, /* the signature and the version */
    FRAME_BYTES = 32,
    ROOM = 1024
};

/* For each preset: a result, its first chain alone, and a checkpoint. */
static saved seeds[2][3];
static npn_data *tables[2];
static npn_options *settings[2];
static npn_result *last_chains[2];
static double out[4][ROOM];

static npn_result *fit_chain(unsigned preset, size_t chain)
{
    MUST(npn_options_set_only_chain(settings[preset], chain));
    return sample_fit(tables[preset], settings[preset]);
}

static saved save_chain(unsigned preset, size_t chain)
{
    npn_result *result = fit_chain(preset, chain);
    const saved copy = save_result(result);
    npn_result_destroy(result);
    return copy;
}

int LLVMFuzzerInitialize(const int *count, char ***arguments)
{
    (void)count, (void)arguments;
    for (unsigned preset = 0; preset < 2; preset++) {
        npn_run *run = NULL;
        tables[preset] = sample_data(N, P, preset == NPN_PRESET_DEFAULT);
        settings[preset] = sample_options(preset);
        MUST(npn_options_set_threads(settings[preset], 1));
        MUST(npn_options_set_draws(settings[preset], DRAWS));
        last_chains[preset] = fit_chain(preset, 1);
        seeds[preset][0] = save_chain(preset, 0);
        seeds[preset][1] = save_chain(preset, NPN_NO_INDEX);
        MUST(npn_run_create(tables[preset], settings[preset], &run));
        seeds[preset][2] = save_run(run);
        npn_run_destroy(run);
    }
    return 0;
}

/* The seeds are made here, and so never fall behind the format. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed)
{
    const saved *fresh = &seeds[seed % 2][seed % 3];

    if ((size < FRAME_BYTES || seed % 101 == 0) && fresh->count <= room) {
        memcpy(bytes, fresh->bytes, fresh->count);
        return fresh->count;
    }
    return LLVMFuzzerMutate(bytes, size, room);
}

static void require(bool promise)
{
    if (!promise)
        abort();
}

static void use_columns(const npn_result *result)
{
    const double x[] = {-1e300, -1, 0, 0.5, 2, 1e300};
    const size_t count = sizeof x / sizeof *x;

    for (size_t column = 0; column < npn_result_column_count(result); column++) {
        npn_kind kind = NPN_KIND_AUTO;
        MUST(npn_result_column(result, column, &kind, NULL, out[0], out[1]));
        require(kind != NPN_KIND_AUTO && kind <= NPN_KIND_BINARY);
        require(strlen(npn_result_column_name(result, column)) > 0);
        for (unsigned scale = 0; scale <= NPN_SCALE_MODEL; scale++) {
            npn_result_transform(result, column, scale, x, count, 0.9, out[0], out[1], out[2]);
            npn_result_inverse(result, column, scale, x, count, out[0]);
            npn_result_stored_transform(result, 0, 0, column, scale, x, count, out[0]);
        }
    }
}

static void use_summaries(const npn_result *result)
{
    npn_graph *graph = NULL;
    const npn_prior *prior = NULL;

    for (unsigned matrix = 0; matrix <= NPN_MATRIX_PRECISION; matrix++)
        npn_result_matrix(result, matrix, out[0], ROOM);
    for (unsigned figure = 0; figure <= NPN_DIAGNOSTIC_ACCEPTANCE; figure++)
        MUST(npn_result_diagnostic(result, figure, out[0]));
    for (unsigned trace = 0; trace <= NPN_TRACE_DENSITY; trace++)
        npn_result_trace(result, trace, out[0], ROOM);
    npn_result_partial_intervals(result, 0.9, out[0], out[1], ROOM);
    npn_result_strengths(result, 0.9, out[0], out[1], out[2], ROOM);
    npn_result_latent_means(result, out[0], ROOM);
    npn_result_stored_precision(result, npn_result_chain_count(result) - 1,
                                npn_result_stored_count(result) - 1, out[0], ROOM);
    npn_result_create_graph(result, &graph);
    npn_graph_destroy(graph);
    MUST(npn_result_setting(result, npn_result_chosen_setting(result), &prior, NULL, out[0]));
    MUST(npn_prior_spike_and_slab(prior, out[0], out[1], out[2]));
    require(npn_result_warning(result) == NULL || strlen(npn_result_warning(result)) > 0);
}

static void use_model(const npn_result *result)
{
    static size_t rows[ROOM], columns[ROOM];
    const double row[P] = {NAN, 0.5, NAN, 1};
    npn_rng *rng = NULL;

    if (npn_result_empty_cells(result, rows, columns, ROOM) == NPN_OK)
        for (size_t i = 0; i < npn_result_empty_count(result); i++)
            require(rows[i] < npn_result_row_count(result) &&
                    columns[i] < npn_result_column_count(result));
    npn_result_impute(result, 0.9, out[0], out[1], out[2], out[3], ROOM);
    npn_result_to_latent(result, row, 1, P, P, 1, out[0], ROOM);
    npn_result_predict(result, row, 1, P, P, 1, 0.9, out[0], out[1], out[2], out[3], ROOM);
    MUST(npn_rng_create(1, 0, &rng));
    npn_result_synthesise(result, 2, rng, out[0], ROOM);
    npn_rng_destroy(rng);
}

static void use_and_destroy(npn_result *result)
{
    if (result == NULL) {
        require(*npn_error_message() != '\0');
        return;
    }
    use_columns(result);
    use_summaries(result);
    use_model(result);
    free(save_result(result).bytes);
    npn_result_destroy(result);
}

static void open_as_result(const uint8_t *bytes, size_t size)
{
    npn_result *result = NULL;

    npn_result_from_bytes(bytes, size, &result);
    for (unsigned preset = 0; result != NULL && preset < 2; preset++) {
        npn_result *merged = NULL;
        npn_result_merge((const npn_result *[]){result, last_chains[preset]}, 2, &merged);
        use_and_destroy(merged);
    }
    use_and_destroy(result);
}

static void open_as_checkpoint(const uint8_t *bytes, size_t size, unsigned preset)
{
    npn_run *run = NULL;
    npn_result *result = NULL;

    if (npn_run_from_bytes(tables[preset], settings[preset], bytes, size, &run) == NPN_OK &&
        npn_run_advance(run) == NPN_OK)
        npn_run_result(run, &result);
    npn_run_destroy(run);
    use_and_destroy(result);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    uint8_t *mended = size > 0 ? malloc(size) : NULL;
    if (mended == NULL)
        return 0;
    memcpy(mended, bytes, size);
    reseal((saved){mended, size});
    open_as_result(mended, size);
    /* Opening a checkpoint prepares the table first, which is too slow to do in vain. */
    for (unsigned preset = 0; preset < 2; preset++)
        if (size >= FRAME_BYTES && memcmp(mended, seeds[preset][2].bytes, NAME_BYTES) == 0)
            open_as_checkpoint(mended, size, preset);
    free(mended);
    return 0;
}
