#include "io/report/data.h"

#include "io/picture/style.h"
#include "io/report/analysis_data.h"
#include "io/report/estimate_data.h"
#include "io/report/graph_data.h"
#include "io/view/curve.h"
#include "io/view/facts.h"
#include "io/view/graphs.h"
#include "io/view/remarks.h"
#include "io/write/escape.h"
#include "io/write/json.h"

#include <inttypes.h>
#include <math.h>

/* Whole numbers are the shortest text, and these need only place a point on a screen. */
static void put_scaled(npn_stream *out, const char *key, const double *values, size_t count,
                       double factor)
{
    npn_put_format(out, ",\"%s\":[", key);
    for (size_t k = 0; k < count; k++)
        npn_json_number(out, npn_json_comma(k), round(factor * values[k]), 9);
    npn_put(out, "]");
}

static npn_status put_run(npn_stream *out, const network *net)
{
    static const struct {
        const char *key;
        npn_diagnostic which;
    } figures[] = {{"error", NPN_DIAGNOSTIC_ERROR},      {"tolerance", NPN_DIAGNOSTIC_TOLERANCE},
                   {"rhat", NPN_DIAGNOSTIC_RHAT},        {"bulkEss", NPN_DIAGNOSTIC_BULK_ESS},
                   {"tailEss", NPN_DIAGNOSTIC_TAIL_ESS}, {"acceptance", NPN_DIAGNOSTIC_ACCEPTANCE}};
    const npn_result *result = net->show->result;
    const char *warning = npn_result_warning(result);

    npn_put_format(out,
                   "\"run\":{\"version\":\"%s\",\"seed\":\"%" PRIu64
                   "\",\"rows\":%zu,\"chains\":%zu,\"warmup\":%zu,\"draws\":%zu,\"warning\":",
                   npn_version(), npn_result_seed(result), npn_result_row_count(result),
                   npn_result_chain_count(result), npn_result_warmup_count(result),
                   npn_result_draw_count(result));
    npn_escape_json(out, warning != NULL ? warning : "");
    for (size_t k = 0; k < NPN_COUNT(figures); k++) {
        double value = NAN;
        NPN_TRY(npn_result_diagnostic(result, figures[k].which, &value));
        npn_put_format(out, ",\"%s\":", figures[k].key);
        npn_json_number(out, "", value, 6);
    }
    npn_json_number(out, "},\"level\":", net->show->level, 15);
    npn_put_format(out, ",\"layout\":%d", (int)net->show->layout);
    npn_put_format(out, ",\"doubted\":%d,\"ofCorrelations\":%d", npn_model_is_doubted(result),
                   npn_result_is_of_correlations(result));
    return NPN_OK;
}

/* The last entry, which has no name, is for the columns in no group. */
static npn_status put_groups(npn_stream *out, const network *net)
{
    npn_put(out, "\"groups\":[");
    for (size_t group = 0; group <= net->group_count; group++) {
        npn_put_format(out, "%s{\"colour\":\"%s\",\"name\":", npn_json_comma(group),
                       npn_style_group_colour(net, group));
        npn_escape_json(out, group < net->group_count ? net->group_names[group] : "");
        npn_json_text(out, ",\"label\":", group < net->group_count ? net->group_labels[group] : "");
        npn_put(out, "}");
    }
    npn_put(out, "],\"order\":[");
    for (size_t place = 0; place < net->p; place++)
        npn_put_format(out, "%s%zu", npn_json_comma(place), net->order[place]);
    npn_put(out, "]");
    return NPN_OK;
}

/* x is in thousandths of the column's range, and the latent values are in hundredths. */
static npn_status put_curve(npn_stream *out, const npn_showing *show, size_t column)
{
    const npn_column_facts facts = npn_facts_of_column(show->result, column);
    npn_curve_points points;

    NPN_TRY(npn_curve_trace(show, column, (npn_curve_steps){16, 16}, NPN_SCALE_STANDARD, &points));
    for (size_t k = 0; k < points.count; k++)
        points.x[k] = (points.x[k] / 2 - facts.lowest / 2) / (facts.highest / 2 - facts.lowest / 2);
    npn_json_text(out, ",\"kind\":", npn_kind_word(facts.kind));
    npn_json_number(out, ",\"lowest\":", facts.lowest, 15);
    npn_json_number(out, ",\"highest\":", facts.highest, 15);
    put_scaled(out, "x", points.x, points.count, 1000);
    put_scaled(out, "mean", points.mean, points.count, 100);
    put_scaled(out, "lower", points.lower, points.count, 100);
    put_scaled(out, "upper", points.upper, points.count, 100);
    return NPN_OK;
}

/* The words of a column's levels from the lowest up, if it has any. */
static void put_level_names(npn_stream *out, const npn_result *result, size_t column)
{
    npn_put(out, ",\"levels\":[");
    for (size_t k = 0, written = 0; k < npn_result_level_count(result, column); k++) {
        double value = NAN;
        const char *name = NULL;
        (void)npn_result_level(result, column, k, &value, &name);
        if (name == NULL)
            continue;
        npn_json_number(out, written++ > 0 ? ",[" : "[", value, 15);
        npn_json_text(out, ",", name);
        npn_put(out, "]");
    }
    npn_put(out, "]");
}

static npn_status put_columns(npn_stream *out, const network *net)
{
    npn_put(out, "\"columns\":[");
    for (size_t j = 0; j < net->p; j++) {
        npn_put_format(out, "%s\n{\"group\":%zu,\"name\":", npn_json_comma(j), net->group_of[j]);
        npn_escape_json(out, npn_network_name(net, j));
        npn_json_text(out, ",\"label\":", net->labels[j]);
        NPN_TRY(put_curve(out, net->show, j));
        put_level_names(out, net->show->result, j);
        npn_put(out, "}");
    }
    npn_put(out, "]");
    return NPN_OK;
}

/* Each trace holds its chains one after another. */
static npn_status put_traces(npn_stream *out, const npn_result *result, double *values,
                             size_t count)
{
    static const char *const keys[] = {[NPN_TRACE_EDGES] = "edges",
                                       [NPN_TRACE_STRENGTH] = "strength",
                                       [NPN_TRACE_DENSITY] = "density"};

    for (size_t trace = 0; trace < NPN_COUNT(keys); trace++) {
        NPN_TRY(npn_result_trace(result, (npn_trace)trace, values, count));
        npn_put_format(out, ",\n\"%s\":[", keys[trace]);
        for (size_t k = 0; k < count; k++)
            npn_json_number(out, npn_json_comma(k), values[k], 6);
        npn_put(out, "]");
    }
    return NPN_OK;
}

/* The groups of the rows, with their traces and analyses. Without groups there is one, which has
 * no name. */
static npn_status put_row_groups(npn_stream *out, const network *net)
{
    const npn_result *result = net->show->result;
    const size_t count = npn_result_chain_count(result) * npn_result_stored_count(result);
    double *values = NPN_NEW(net->show->arena, double, count);

    NPN_REQUIRE_MEMORY(net->show->arena);
    npn_put(out, "\"rowGroups\":[");
    for (size_t g = 0; g < npn_result_group_count(result); g++) {
        npn_json_text(out, g > 0 ? ",{\"name\":" : "{\"name\":", npn_result_group_name(result, g));
        const npn_showing group = npn_show_group(net->show, g);
        NPN_TRY(put_traces(out, group.result, values, count));
        NPN_TRY(npn_report_put_analyses(out, &group));
        npn_put(out, "}");
    }
    npn_put(out, "]");
    return NPN_OK;
}

npn_status npn_report_put_data(npn_stream *out, const network_set *set)
{
    static npn_status (*const members[])(npn_stream *, const network *) = {
        put_run, put_groups, put_columns, put_row_groups};

    for (size_t k = 0; k < NPN_COUNT(members); k++) {
        npn_put(out, k == 0 ? "{" : ",\n");
        NPN_TRY(members[k](out, &set->joined));
    }
    npn_put(out, ",\n\"graphs\":[");
    for (size_t k = 0; k < set->count; k++) {
        npn_put(out, npn_json_comma(k));
        NPN_TRY(npn_report_put_graph(out, &set->graphs[k]));
    }
    npn_put(out, "],\n\"estimates\":");
    NPN_TRY(npn_report_put_estimates(out, set->joined.show));
    npn_put(out, "}");
    return NPN_OK;
}
