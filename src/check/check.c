#include "check/check.h"

#include "check/looks.h"
#include "core/blas.h"

static npn_status (*const cell_checks[])(npn_exam *) = {
    npn_look_for_codes,        npn_look_for_identifiers, npn_look_for_weights,
    npn_look_for_copies,       npn_look_for_dummies,     npn_look_for_row_sums,
    npn_look_for_totals,       npn_look_for_skips,       npn_look_for_unseen_pairs,
    npn_look_for_rare_columns, npn_look_for_non_detects, npn_look_for_waves,
};

static npn_status (*const sample_checks[])(npn_exam *, npn_sample *) = {
    npn_look_for_drift,         npn_look_for_cycles,         npn_look_beyond_the_lags,
    npn_look_for_replicates,    npn_look_for_labels,         npn_look_for_autocorrelation,
    npn_look_for_partial_depth, npn_look_for_shallow_counts, npn_look_for_depth,
    npn_look_for_low_rank,      npn_look_for_outliers,
};

static npn_status run_checks(npn_exam *exam, npn_watch *watch)
{
    npn_sample sample = {0};

    NPN_TRY(npn_exam_begin(exam));
    for (size_t i = 0; i < sizeof cell_checks / sizeof *cell_checks; i++) {
        NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(cell_checks[i](exam));
    }
    NPN_TRY(npn_sample_draw(&sample, exam));
    for (size_t i = 0; i < sizeof sample_checks / sizeof *sample_checks && sample.p > 0; i++) {
        NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(sample_checks[i](exam, &sample));
    }
    return exam->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_examine(const npn_data *data, const npn_options *options, const npn_frame *frame,
                       npn_watch *watch, npn_warnings *warnings)
{
    npn_exam exam = {.data = data, .options = options, .frame = frame, .warnings = warnings};

    if (npn_data_correlations(data) != NULL)
        return NPN_OK;
    NPN_TRY(npn_refuse_matrix(data));
    NPN_TRY(npn_blas_prepare());
    const npn_status status = run_checks(&exam, watch);
    npn_arena_free(&exam.arena);
    return status;
}
