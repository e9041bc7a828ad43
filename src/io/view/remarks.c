#include "io/view/remarks.h"

#include <string.h>

bool npn_warning_is_of_run(const npn_warning *warning)
{
    const npn_warning_code code = npn_warning_get_code(warning);
    return code == NPN_WARNING_CONVERGENCE || code == NPN_WARNING_MISSING_CHAINS ||
           code == NPN_WARNING_PARTIAL_RUN || code == NPN_WARNING_OLD_CHECKPOINT ||
           code == NPN_WARNING_TIME_LIMIT;
}

bool npn_model_is_doubted(const npn_result *result)
{
    for (size_t k = 0; k < npn_result_warning_count(result); k++) {
        const npn_warning *warning = npn_result_warning_at(result, k);
        if (!npn_warning_is_of_run(warning) && npn_warning_severity(warning) == NPN_SEVERITY_FAULT)
            return true;
    }
    return false;
}

bool npn_run_is_doubted(const npn_result *result)
{
    for (size_t k = 0; k < npn_result_warning_count(result); k++)
        if (npn_warning_get_code(npn_result_warning_at(result, k)) == NPN_WARNING_CONVERGENCE)
            return true;
    return false;
}

const char *npn_spell_remedy(const npn_showing *show, const npn_warning *warning)
{
    const char *option = npn_warning_option(warning), *value = npn_warning_value(warning);
    if (option == NULL)
        return NULL;

    /* Numbers are a category only with a kind that says so. */
    if (strcmp(option, "covariates") == 0 && value != NULL &&
        strstr(npn_warning_message(warning), "make it a nominal covariate") != NULL)
        return npn_arena_print(
            show->arena, "%s, %s", npn_spell(show, option, value),
            npn_spell(show, "kind", npn_arena_print(show->arena, "%s=nominal", value)));
    if (npn_warning_get_code(warning) != NPN_WARNING_CONVERGENCE)
        return npn_spell(show, option, value);

    /* Its message gives the number of draws already, and may offer a second way. */
    const char *first = npn_spell(show, option, NULL);
    if (strstr(npn_warning_message(warning), "warm-up") == NULL)
        return first;
    return npn_arena_print(show->arena, "%s, %s", first, npn_spell(show, "warmup", NULL));
}
