/* Which terms a table and its options ask for, and whether they can have them. */
#include "spec/layout.h"
#include "spec/options.h"

/* The first term that is asked for, in words, or NULL. */
static const char *first_term(const npn_data *data, const npn_options *options)
{
    const struct {
        bool wanted;
        const char *words;
    } terms[] = {
        {data->parts[NPN_PART_COVARIATES] != NULL, "covariates"},
        {npn_options_hidden(options) != 0, "hidden factors"},
        {npn_composition_count(data, options) > 0, "compositional rows"},
        {npn_options_robust(options) != 0, "wild rows"},
        {data->parts[NPN_PART_TIMES] != NULL, "time series"},
        {data->parts[NPN_PART_SUBJECTS] != NULL, "subjects"},
        {data->parts[NPN_PART_GROUPS] != NULL, "groups"},
        {data->parts[NPN_PART_WEIGHTS] != NULL, "sampling weights"},
    };

    for (size_t k = 0; k < sizeof terms / sizeof *terms; k++)
        if (terms[k].wanted)
            return terms[k].words;
    return NULL;
}

static npn_status check_not_negative(const npn_data *data, const npn_options *options)
{
    for (size_t d = 0; d < data->p; d++) {
        const double *values = npn_data_column(data, d);
        for (size_t i = 0; i < data->n && npn_composition_of(data, options, d) != NPN_NO_INDEX;
             i++) {
            if (values[i] < 0) {
                npn_record("is %g in row %zu, but compositional rows are counts or shares, which "
                           "cannot be negative; give them as they were before any logarithm",
                           values[i], i + 1);
                return npn_blame_row(npn_blame_column(d, data->names[d]), i);
            }
        }
    }
    return NPN_OK;
}

/* Two of the paper's choices leave no one posterior, so a model with `terms` cannot have them. */
static npn_status check_exact(const npn_options *options, const char *terms)
{
    const bool working =
        npn_transform_options_likelihood(&options->transform) == NPN_LIKELIHOOD_WORKING;
    const bool paper = options->preset == NPN_PRESET_PAPER;
    const char *remedy = working ? "use the exact likelihood" : "leave it off";

    if (!working && !options->rescaling)
        return NPN_OK;
    npn_record(
        "%s%s holds only for independent rows from one distribution, and cannot model %s; %s",
        paper     ? "the paper preset's "
        : working ? "the "
                  : "",
        working ? "working likelihood" : "rescaling", terms,
        paper ? "use the default preset" : remedy);
    return npn_suggest_option(NPN_ERROR_ARGUMENT, paper     ? "preset"
                                                  : working ? "likelihood"
                                                            : "rescaling");
}

npn_status npn_check_terms(const npn_data *data, const npn_options *options)
{
    const npn_descriptor *days = data->parts[NPN_PART_DAYS];
    const char *words = first_term(data, options);

    if (days != NULL && data->parts[NPN_PART_TIMES] == NULL)
        return npn_suggest_option(
            NPN_FAIL(NPN_ERROR_ARGUMENT,
                     "the days in \"%.200s\" need times, to put the rows of a day in order",
                     days->name),
            "time");
    if (words == NULL)
        return NPN_OK;

    NPN_REQUIRE(data->correlations == NULL,
                "a model with %s needs the rows themselves, not their correlations", words);
    NPN_TRY(check_exact(options, words));
    if (data->parts[NPN_PART_GROUPS] != NULL && !npn_prior_has_point_mass(&options->priors[0]))
        return npn_suggest_option(
            NPN_FAIL(NPN_ERROR_ARGUMENT,
                     "groups can be compared only if an absent edge is exactly zero; give the "
                     "spike a variance of 0, as it has by default"),
            "spike");
    NPN_REQUIRE(
        data->parts[NPN_PART_WEIGHTS] == NULL ||
            (data->parts[NPN_PART_TIMES] == NULL && data->parts[NPN_PART_SUBJECTS] == NULL),
        "sampling weights are for independent rows, and do not combine with times or subjects");
    return check_not_negative(data, options);
}
