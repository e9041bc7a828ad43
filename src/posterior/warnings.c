/* The diagnostics of a result, and the warnings that follow from its contents. They are found anew
 * whenever a result is made or read, so a merge has those of the single run. */
#include "posterior/collinearity.h"
#include "posterior/convergence.h"
#include "posterior/state.h"

#include <math.h>
#include <stdio.h>

enum {
    LEAST_JUDGED = 20, /* draws of a chain */
    NUMBER_SIZE = 32
};

static void warn_of_factor_room(const npn_result *result, npn_warnings *list)
{
    const size_t room = npn_result_factor_room(result);
    const size_t p = npn_result_column_count(result),
                 most = p < NPN_MAX_HIDDEN ? p : NPN_MAX_HIDDEN;
    char more[NUMBER_SIZE];

    if (room == 0 || npn_result_factor_count(result) < room)
        return;
    (void)snprintf(more, sizeof more, "%zu", 2 * room < most ? 2 * room : most);
    (void)npn_warnings_add(list, NPN_WARNING_FACTOR_ROOM, "hidden", more, NULL, 0,
                           "the room for %zu hidden factor%s is all in use, so further hidden "
                           "causes may still make false edges; make more room",
                           room, room == 1 ? "" : "s");
}

static void warn_of_ending(const npn_result *result, npn_warnings *list)
{
    const size_t chains = npn_result_chain_count(result), draws = npn_result_draw_count(result);
    const size_t planned = npn_result_planned_chain_count(result);

    switch (result->contents->origin.ending) {
    case NPN_ENDING_PAUSED:
        (void)npn_warnings_add(list, NPN_WARNING_PARTIAL_RUN, NULL, NULL, NULL, 0,
                               "the run is not finished: this is its result so far, from %zu draws "
                               "of each of %zu of its %zu chains",
                               draws, chains, planned);
        break;
    case NPN_ENDING_OLD_CHECKPOINT:
        (void)npn_warnings_add(
            list, NPN_WARNING_OLD_CHECKPOINT, NULL, NULL, NULL, 0,
            "the checkpoint comes from a release that modelled this table otherwise, so its run "
            "cannot go on: this is its result so far, from %zu draws of each of %zu of its %zu "
            "chains%s; fit anew for the present model",
            draws, chains, planned,
            result->schema->has_terms ? ", with transformations that are only approximate" : "");
        break;
    case NPN_ENDING_TIME_LIMIT:
        (void)npn_warnings_add(list, NPN_WARNING_TIME_LIMIT, "time_limit", NULL, NULL, 0,
                               "the time limit ended the run: this is its result so far, from %zu "
                               "draw%s a chain; allow more time",
                               draws, draws == 1 ? "" : "s");
        break;
    case NPN_ENDING_FINISHED:
    case NPN_ENDING_SETTLED:
        break;
    }
    if (npn_awaits_merge(result->contents))
        (void)npn_warnings_add(
            list, NPN_WARNING_MISSING_CHAINS, NULL, NULL, NULL, 0,
            "this result holds %zu of its run's %zu chains; merge it with the others", chains,
            planned);
}

static size_t count_imprecise_pairs(const npn_contents *contents, double tolerance)
{
    size_t count = 0;

    for (size_t network = 0; network < contents->schema.network_count; network++)
        for (size_t pair = 0; pair < contents->schema.networks[network].pairs; pair++)
            count += sqrt(npn_sums_error_square(&contents->sums, 1, network, pair)) > tolerance;
    return count;
}

static void note_settling(const npn_result *result, const double *found, npn_warnings *list)
{
    const double tolerance = found[NPN_DIAGNOSTIC_TOLERANCE];
    const size_t pairs = count_imprecise_pairs(result->contents, tolerance);
    char value[NPN_OPTION_VALUE_SIZE] = "";

    (void)npn_options_get(result->schema->options, "tolerance", value, sizeof value);
    (void)npn_warnings_add(
        list, NPN_WARNING_SETTLED, "tolerance", value, NULL, 0,
        "the run ended after %zu draws a chain, when its graph had settled: "
        "another seed should keep about 19 edges in 20, or more. The Monte Carlo error "
        "of %zu pair%s is still above %s, and at most %.3g; to go on until none "
        "is, give that tolerance",
        npn_result_draw_count(result), pairs, pairs == 1 ? "" : "s", value,
        found[NPN_DIAGNOSTIC_ERROR]);
}

static void warn_of_convergence(const npn_result *result, const double *found, npn_warnings *list)
{
    const double error = found[NPN_DIAGNOSTIC_ERROR], rhat = found[NPN_DIAGNOSTIC_RHAT];
    const double tolerance = found[NPN_DIAGNOSTIC_TOLERANCE], excess = error / tolerance;
    const size_t draws = npn_result_draw_count(result);
    const bool finished = result->contents->origin.ending == NPN_ENDING_FINISHED;
    const bool fixed = npn_options_draws(result->schema->options) > 0;
    const char *option = fixed ? "draws" : "max_draws";
    const char *remedy = fixed ? "ask for more draws" : "raise the cap on the draws";
    char needed[NUMBER_SIZE];

    if (!finished) {
        option = NULL;
        remedy = "take more draws";
    }
    (void)snprintf(needed, sizeof needed, "%.0f", 100 * ceil((double)draws * excess * excess / 80));
    if (isnan(error) || draws < LEAST_JUDGED)
        (void)npn_warnings_add(list, NPN_WARNING_CONVERGENCE, option, NULL, NULL, 0,
                               "the run is too short to judge convergence; %s", remedy);
    else if (excess > 1)
        (void)npn_warnings_add(
            list, NPN_WARNING_CONVERGENCE, option, finished ? needed : NULL, NULL, 0,
            "after %zu draws a chain, an edge probability still has a Monte Carlo error "
            "of %.3g, above the tolerance of %g; %s, to about %s",
            draws, error, tolerance, remedy, needed);
    else if (rhat > NPN_MOST_RHAT)
        (void)npn_warnings_add(
            list, NPN_WARNING_CONVERGENCE, option, NULL, NULL, 0,
            "after %zu draws a chain, the chains still disagree: R-hat is %.3f, above "
            "%g; %s, or lengthen the warm-up",
            draws, rhat, NPN_MOST_RHAT, remedy);
}

npn_status npn_posterior_diagnose(npn_posterior *self)
{
    const npn_contents *contents = &self->contents;
    const npn_schema *schema = &contents->schema;
    const double *totals = contents->sums.totals, proposed = totals[NPN_SUM_PROPOSED];
    const bool settled = contents->origin.ending == NPN_ENDING_SETTLED;
    double *found = self->diagnostics;

    found[NPN_DIAGNOSTIC_ERROR] = npn_largest_error(&contents->sums, 1, schema);
    found[NPN_DIAGNOSTIC_TOLERANCE] = npn_options_tolerance(schema->options);
    found[NPN_DIAGNOSTIC_ACCEPTANCE] = proposed > 0 ? totals[NPN_SUM_ACCEPTED] / proposed : NAN;
    NPN_TRY(npn_diagnose_traces(contents->stored, contents->chain_count, schema,
                                &found[NPN_DIAGNOSTIC_RHAT], &found[NPN_DIAGNOSTIC_BULK_ESS],
                                &found[NPN_DIAGNOSTIC_TAIL_ESS]));

    NPN_TRY(npn_warnings_append(&self->warnings, &schema->warnings));
    NPN_TRY(npn_warn_of_collinearity(self->views, &self->warnings));
    warn_of_factor_room(self->views, &self->warnings);
    if (settled) /* which casts no doubt on the run */
        note_settling(self->views, found, &self->warnings);
    self->first_run_warning = npn_warnings_count(&self->warnings);
    warn_of_ending(self->views, &self->warnings);
    if (!settled && !npn_awaits_merge(contents))
        warn_of_convergence(self->views, found, &self->warnings);
    return npn_warnings_status(&self->warnings);
}
