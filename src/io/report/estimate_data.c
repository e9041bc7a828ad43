#include "io/report/estimate_data.h"

#include "io/picture/panels.h"
#include "io/view/graphs.h"
#include "io/view/tables.h"
#include "io/write/json.h"

#include <npn/comparison.h>

#include <math.h>

/* Past this, the centralities other than strength would take longer than all else in the page. */
static const size_t most_central_nodes = 300;

static npn_status tabulate_centralities(const npn_showing *show, npn_records *table)
{
    NPN_TRY(npn_list_nodes(show, table));
    return show->p <= most_central_nodes ? npn_add_centralities(show, table) : NPN_OK;
}

static npn_status list_centralities(const npn_showing *show, panel_list *panels)
{
    return npn_panels_of_nodes(show, tabulate_centralities, panels);
}

static npn_status tabulate_ranks(const npn_showing *show, npn_records *table)
{
    *table = npn_records_begin(show, show->p);
    return npn_add_ranks_and_bridges(show, table);
}

static npn_status list_ranks_and_bridges(const npn_showing *show, panel_list *panels)
{
    return npn_panels_of_nodes(show, tabulate_ranks, panels);
}

static npn_status begin_list(const npn_showing *show, size_t count, panel_list *panels)
{
    *panels = (panel_list){NPN_NEW(show->arena, panel, count), count};
    NPN_REQUIRE_MEMORY(show->arena);
    return NPN_OK;
}

static npn_status list_own_lags(const npn_showing *show, panel_list *panels)
{
    npn_showing temporal = *show;
    temporal.network = NPN_NETWORK_TEMPORAL;
    const bool timed = npn_result_has_network(show->result, temporal.network);
    network_pair *pairs = NPN_NEW(show->arena, network_pair, show->p);
    NPN_TRY(begin_list(show, timed ? npn_shown_lags(&temporal) : 0, panels));

    for (size_t k = 0; k < panels->count; k++) {
        for (size_t j = 0; j < show->p; j++)
            pairs[j] = (network_pair){.from = j, .to = j, .lag = k + 1};
        NPN_TRY(npn_panel_of_pairs(&temporal, pairs, show->p, true, &panels->items[k]));
        panels->items[k].title = npn_arena_print(show->arena, "Lag %zu", k + 1);
    }
    return NPN_OK;
}

/* A row of p estimates for each panel, as one group has them. */
typedef npn_status estimator(const npn_result *result, double level, double *mean, double *lower,
                             double *upper, size_t length);

static npn_status list_term(const npn_showing *show, size_t count, estimator *estimate,
                            panel_list *panels)
{
    const size_t p = show->p;
    NPN_TRY(begin_list(show, count, panels));

    for (size_t g = 0; g < npn_result_group_count(show->result) && count > 0; g++) {
        const npn_estimates all = npn_estimates_new(show->arena, count * p);
        NPN_REQUIRE_MEMORY(show->arena);
        NPN_TRY(estimate(npn_result_group(show->result, g), show->level, all.mean, all.lower,
                         all.upper, count * p));
        for (size_t k = 0; k < count; k++) {
            panel *each = &panels->items[k];
            each->series[each->count++] =
                (npn_estimates){all.mean + k * p, all.lower + k * p, all.upper + k * p};
        }
    }
    return NPN_OK;
}

static npn_status in_strengths(const npn_result *result, double level, double *mean, double *lower,
                               double *upper, size_t length)
{
    return npn_result_temporal_strengths(result, NPN_DIRECTION_IN, level, mean, lower, upper,
                                         length);
}

static npn_status out_strengths(const npn_result *result, double level, double *mean, double *lower,
                                double *upper, size_t length)
{
    return npn_result_temporal_strengths(result, NPN_DIRECTION_OUT, level, mean, lower, upper,
                                         length);
}

/* The spread over subjects of each column's first lag on itself. */
static npn_status add_spread_panel(const npn_showing *show, panel_list *panels)
{
    const size_t p = show->p;
    panel_list rows;
    NPN_TRY(list_term(show, npn_lag_count(show) / p, npn_result_lag_spreads, &rows));

    for (size_t g = 0; g < rows.items->count; g++) {
        const npn_estimates first = rows.items->series[g];
        for (size_t j = 1; j < p; j++) {
            first.mean[j] = rows.items[j].series[g].mean[j];
            first.lower[j] = rows.items[j].series[g].lower[j];
            first.upper[j] = rows.items[j].series[g].upper[j];
        }
    }
    rows.items->title = "Spread of the own lag";
    panels->items[panels->count++] = *rows.items;
    return NPN_OK;
}

static npn_status list_dynamics(const npn_showing *show, panel_list *panels)
{
    static const struct {
        const char *title;
        estimator *estimate;
    } strengths[] = {{"In-strength", in_strengths}, {"Out-strength", out_strengths}};

    NPN_TRY(begin_list(show, NPN_COUNT(strengths) + 1, panels));
    panels->count = 0;
    for (size_t k = 0; k < NPN_COUNT(strengths) && npn_lag_count(show) > 0; k++) {
        panel_list one;
        NPN_TRY(list_term(show, 1, strengths[k].estimate, &one));
        one.items->title = strengths[k].title;
        panels->items[panels->count++] = *one.items;
    }
    return npn_result_has_subject_lags(show->result) ? add_spread_panel(show, panels) : NPN_OK;
}

static npn_status list_effects(const npn_showing *show, panel_list *panels)
{
    const npn_result *result = show->result;
    NPN_TRY(list_term(show, npn_result_effect_count(result), npn_result_effects, panels));

    for (size_t k = 0; k < panels->count; k++) {
        const char *level = npn_result_effect_level(result, k);
        panels->items[k].title = npn_result_effect_covariate(result, k);
        panels->items[k].detail =
            level != NULL
                ? npn_arena_print(show->arena, "%s against %s", level,
                                  npn_result_effect_reference(result, k))
                : npn_arena_print(show->arena, "a rise of %.3g", npn_result_effect_unit(result, k));
    }
    return NPN_OK;
}

static npn_status list_loadings(const npn_showing *show, panel_list *panels)
{
    NPN_TRY(list_term(show, npn_result_factor_count(show->result), npn_result_loadings, panels));
    for (size_t k = 0; k < panels->count; k++)
        panels->items[k].title = npn_arena_print(show->arena, "Factor %zu", k + 1);
    return NPN_OK;
}

static npn_status list_strength_differences(const npn_showing *show, panel_list *panels)
{
    const npn_result *result = show->result;
    NPN_TRY(begin_list(show, npn_result_group_count(result) - 1, panels));

    for (size_t g = 1; g <= panels->count; g++) {
        const npn_estimates gap = npn_estimates_new(show->arena, show->p);
        NPN_REQUIRE_MEMORY(show->arena);
        NPN_TRY(npn_result_strength_differences(result, 0, g, show->level, gap.mean, gap.lower,
                                                gap.upper, show->p));
        panels->items[g - 1] =
            (panel){npn_result_group_name(result, g),
                    npn_arena_print(show->arena, "less %s", npn_result_group_name(result, 0)),
                    1,
                    {gap}};
    }
    return NPN_OK;
}

static void put_series(npn_stream *out, npn_estimates values, size_t p)
{
    for (size_t j = 0; j < p; j++) {
        npn_json_thousandths(out, j > 0 ? ",[" : "[", values.mean[j]);
        npn_json_thousandths(out, ",", values.lower[j]);
        npn_json_thousandths(out, ",", values.upper[j]);
        npn_put(out, "]");
    }
}

static void put_panel(npn_stream *out, const panel *self, size_t p)
{
    npn_json_text(out, "{\"title\":", self->title);
    npn_json_text(out, ",\"detail\":", self->detail);
    npn_put(out, ",\"series\":[");
    for (size_t g = 0; g < self->count; g++) {
        npn_put_format(out, "%s\n[", npn_json_comma(g));
        put_series(out, self->series[g], p);
        npn_put(out, "]");
    }
    npn_put(out, "]}");
}

npn_status npn_report_put_estimates(npn_stream *out, const npn_showing *show)
{
    static const struct {
        const char *id;
        npn_status (*list)(const npn_showing *, panel_list *);
    } sections[] = {{"own-lags", list_own_lags},         {"dynamics", list_dynamics},
                    {"centralities", list_centralities}, {"strengths", list_strength_differences},
                    {"ranks", list_ranks_and_bridges},   {"effects", list_effects},
                    {"loadings", list_loadings}};

    for (size_t s = 0; s < NPN_COUNT(sections); s++) {
        panel_list panels;
        NPN_TRY(sections[s].list(show, &panels));
        npn_put_format(out, "%s\"%s\":[", s == 0 ? "{" : ",", sections[s].id);
        for (size_t k = 0; k < panels.count; k++) {
            npn_put(out, npn_json_comma(k));
            put_panel(out, &panels.items[k], show->p);
        }
        npn_put(out, "]");
    }
    npn_put(out, "}");
    return NPN_OK;
}
