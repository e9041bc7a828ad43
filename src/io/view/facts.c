#include "io/view/facts.h"

#include "io/base/buffer.h"

#include <npn/terms.h>

#include <math.h>
#include <string.h>

npn_column_facts npn_facts_of_column(const npn_result *result, size_t column)
{
    npn_column_facts facts = {0};
    (void)npn_result_column(result, column, &facts.kind, &facts.basis_size, &facts.lowest,
                            &facts.highest);
    return facts;
}

npn_setting_facts npn_facts_of_setting(const npn_result *result, size_t setting)
{
    npn_setting_facts facts = {0};
    const npn_prior *prior = NULL;
    (void)npn_result_setting(result, setting, &prior, &facts.edges, &facts.bic);
    (void)npn_prior_spike_and_slab(prior, &facts.spike, &facts.slab_shape, &facts.slab_scale);
    return facts;
}

double npn_diagnostic_of(const npn_result *result, npn_diagnostic diagnostic)
{
    double value = NAN;
    (void)npn_result_diagnostic(result, diagnostic, &value);
    return value;
}

size_t npn_count_of_kind(const npn_result *result, npn_kind kind)
{
    size_t count = 0;
    for (size_t j = 0; j < npn_result_column_count(result); j++)
        count += npn_facts_of_column(result, j).kind == kind;
    return count;
}

const char *npn_covariate_list(const npn_result *result, const char *joint, npn_arena *arena)
{
    const char *list = NULL, *last = NULL;

    for (size_t e = 0; e < npn_result_effect_count(result); e++) {
        const char *name = npn_result_effect_covariate(result, e);
        if (last == NULL)
            list = name;
        else if (strcmp(name, last) != 0)
            list = npn_arena_print(arena, "%s%s%s", list, joint, name);
        last = name;
    }
    return list;
}

const char *npn_level_name(const npn_result *result, size_t column, double value)
{
    for (size_t k = 0; k < npn_result_level_count(result, column); k++) {
        double level = NAN;
        const char *name = NULL;
        (void)npn_result_level(result, column, k, &level, &name);
        if (level == value)
            return name;
    }
    return NULL;
}

bool npn_has_level_names(const npn_result *result)
{
    const char *name = NULL;
    for (size_t j = 0; j < npn_result_column_count(result); j++)
        for (size_t k = 0; k < npn_result_level_count(result, j) && name == NULL; k++)
            (void)npn_result_level(result, j, k, NULL, &name);
    return name != NULL;
}

const char *npn_evidence_word(npn_evidence evidence)
{
    static const char *const words[] = {[NPN_EVIDENCE_UNDECIDED] = "undecided",
                                        [NPN_EVIDENCE_PRESENT] = "present",
                                        [NPN_EVIDENCE_ABSENT] = "absent"};
    return words[evidence];
}

const char *npn_kind_word(npn_kind kind)
{
    static const char *const words[] = {"auto", "continuous", "censored", "ordinal", "binary"};
    return words[kind];
}
