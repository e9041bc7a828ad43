/* What a result says of its settings and its run. */
#include "posterior/convergence.h"
#include "posterior/state.h"
#include "spec/options.h"

/* NULL for a NULL handle, of which every count is 0. */
static const npn_options *options_of(const npn_result *result)
{
    return result != NULL ? result->schema->options : NULL;
}

size_t npn_result_setting_count(const npn_result *result)
{
    return npn_options_setting_count(options_of(result));
}

size_t npn_result_chosen_setting(const npn_result *result)
{
    return result != NULL ? result->contents->chosen : 0;
}

npn_status npn_result_setting(const npn_result *result, size_t setting, const npn_prior **prior,
                              size_t *edges, double *bic)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_INDEX(setting, npn_result_setting_count(result));
    NPN_GIVE(prior, npn_options_get_prior(options_of(result), setting));
    NPN_GIVE(edges, result->contents->scores[setting].edges);
    NPN_GIVE(bic, result->contents->scores[setting].bic);
    return NPN_OK;
}

const char *npn_result_release(const npn_result *result)
{
    return result != NULL ? result->contents->origin.release : NULL;
}

npn_status npn_result_create_options(const npn_result *result, npn_options **options)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_POINTER(options);
    if (!result->contents->origin.has_all_options)
        return NPN_FAIL(NPN_ERROR_STATE, "release %s did not record all the options of this result",
                        npn_result_release(result));
    NPN_TRY(npn_options_copy(options_of(result), options));
    /* A file does not say what was given. These repeat its run, whether they were or not. */
    (*options)->warmup_given = true;
    (*options)->tolerance_given = result->contents->origin.ending != NPN_ENDING_SETTLED;
    return NPN_OK;
}

uint64_t npn_result_seed(const npn_result *result)
{
    return npn_options_seed(options_of(result));
}

size_t npn_result_chain_count(const npn_result *result)
{
    return result != NULL ? result->contents->chain_count : 0;
}

size_t npn_result_planned_chain_count(const npn_result *result)
{
    return npn_options_chains(options_of(result));
}

size_t npn_result_warmup_count(const npn_result *result)
{
    return npn_options_warmup(options_of(result));
}

size_t npn_result_draw_count(const npn_result *result)
{
    if (result == NULL)
        return 0;
    const npn_contents *contents = result->contents;
    return (size_t)(contents->sums.totals[NPN_SUM_DRAWS] / (double)contents->chain_count);
}

size_t npn_result_stored_count(const npn_result *result)
{
    return result != NULL ? result->contents->stored->count : 0;
}

npn_status npn_result_trace(const npn_result *result, npn_trace trace, double *values,
                            size_t length)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_ENUMERATOR(trace, NPN_TRACES - 1);
    NPN_REQUIRE_BUFFER(values, length, npn_result_sample_size(result));
    npn_write_trace(result->contents->stored, result->contents->chain_count,
                    npn_result_network_index(result, NPN_NETWORK_MAIN), trace, values);
    return NPN_OK;
}

npn_status npn_result_diagnostic(const npn_result *result, npn_diagnostic diagnostic, double *value)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_ENUMERATOR(diagnostic, NPN_DIAGNOSTIC_ACCEPTANCE);
    NPN_REQUIRE_POINTER(value);
    *value = result->whole->diagnostics[diagnostic];
    return NPN_OK;
}

size_t npn_result_warning_count(const npn_result *result)
{
    return result != NULL ? npn_warnings_count(&result->whole->warnings) : 0;
}

const npn_warning *npn_result_warning_at(const npn_result *result, size_t index)
{
    return result != NULL ? npn_warnings_at(&result->whole->warnings, index) : NULL;
}

const char *npn_result_warning(const npn_result *result)
{
    if (result == NULL)
        return NULL;
    return npn_warning_message(npn_result_warning_at(result, result->whole->first_run_warning));
}
