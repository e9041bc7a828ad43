#include "support/checked.h"

#include <stdio.h>

static npn_checks *latest;
static const npn_warning *first;

const char *warnings_of(npn_data *data, npn_options *options)
{
    static char text[4096];
    char *end = text;

    npn_checks_destroy(latest);
    latest = NULL;
    first = NULL;
    ASSERT_OK(npn_checks_create(data, options, &latest));
    npn_data_destroy(data);
    npn_options_destroy(options);

    *end = '\0';
    for (size_t i = 0; i < npn_checks_warning_count(latest); i++) {
        const npn_warning *warning = npn_checks_warning_at(latest, i);
        if (npn_warning_severity(warning) == NPN_SEVERITY_NOTICE)
            continue;
        end += sprintf(end, "%s%s", first != NULL ? "; " : "",
                       npn_warning_name(npn_warning_get_code(warning)));
        if (npn_warning_option(warning) != NULL)
            end += sprintf(end, " %s", npn_warning_option(warning));
        if (npn_warning_value(warning) != NULL)
            end += sprintf(end, " %.200s", npn_warning_value(warning));
        first = first != NULL ? first : warning;
    }
    return text;
}

const npn_warning *first_warning(void)
{
    ck_assert_ptr_nonnull(first);
    return first;
}

const npn_warning *latest_warning(npn_warning_code code)
{
    for (size_t i = 0; i < npn_checks_warning_count(latest); i++)
        if (npn_warning_get_code(npn_checks_warning_at(latest, i)) == code)
            return npn_checks_warning_at(latest, i);
    return NULL;
}

example items_example(size_t n, size_t p, unsigned long seed)
{
    const example e = path_example(n, p, 0.5, seed);

    set_margins(e, (margin *[]){five_point}, 1);
    return e;
}

const char *const *labels_in_runs(size_t n, size_t run, size_t count)
{
    char(*texts)[32] = (char(*)[32])zeros(4 * n);
    const char **labels = (const char **)zeros(n);

    for (size_t i = 0; i < n; i++) {
        (void)snprintf(texts[i], sizeof *texts, "L%zu", i / run % count);
        labels[i] = texts[i];
    }
    return labels;
}

void shift_runs(example e, size_t run, size_t count, double deviation, unsigned long seed)
{
    gsl_rng *rng = twister(seed);
    double *shifts = zeros(count * e.p);

    for (size_t k = 0; k < count * e.p; k++)
        shifts[k] = gsl_ran_gaussian(rng, deviation);
    for (size_t i = 0; i < e.n; i++)
        for (size_t j = 0; j < e.p; j++)
            *cell(e, i, j) += shifts[i / run % count * e.p + j];
}
