#include "cli/report/data.h"

#include "cli/escape.h"
#include "cli/report/curve.h"
#include "cli/report/style.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const char *comma(size_t index)
{
    return index == 0 ? "" : ",";
}

static void put_number(FILE *stream, const char *before, double value, int digits)
{
    fputs(before, stream);
    if (isfinite(value))
        fprintf(stream, "%.*g", digits, value);
    else
        fputs("null", stream);
}

/* Whole numbers are the shortest text, and these need only place a point on a screen. */
static void put_scaled(FILE *stream, const char *key, const double *values, size_t count,
                       double factor)
{
    fprintf(stream, ",\"%s\":[", key);
    for (size_t k = 0; k < count; k++)
        put_number(stream, comma(k), round(factor * values[k]), 9);
    fputc(']', stream);
}

static cli_status put_run(FILE *stream, const network *net)
{
    static const struct {
        const char *key;
        npn_diagnostic which;
    } figures[] = {{"error", NPN_DIAGNOSTIC_ERROR},      {"tolerance", NPN_DIAGNOSTIC_TOLERANCE},
                   {"rhat", NPN_DIAGNOSTIC_RHAT},        {"bulkEss", NPN_DIAGNOSTIC_BULK_ESS},
                   {"tailEss", NPN_DIAGNOSTIC_TAIL_ESS}, {"acceptance", NPN_DIAGNOSTIC_ACCEPTANCE}};
    const npn_result *result = net->subject->result;
    const char *warning = npn_result_warning(result);

    fprintf(stream,
            "\"run\":{\"version\":\"%s\",\"seed\":\"%" PRIu64
            "\",\"rows\":%zu,\"chains\":%zu,\"warmup\":%zu,\"draws\":%zu,\"warning\":",
            npn_version(), npn_result_seed(result), npn_result_row_count(result),
            npn_result_chain_count(result), npn_result_warmup_count(result),
            npn_result_draw_count(result));
    escape_json(stream, warning != NULL ? warning : "");
    for (size_t k = 0; k < CLI_COUNT(figures); k++) {
        double value = NAN;
        CLI_TRY(cli_check(npn_result_diagnostic(result, figures[k].which, &value)));
        fprintf(stream, ",\"%s\":", figures[k].key);
        put_number(stream, "", value, 6);
    }
    fputc('}', stream);
    return CLI_DONE;
}

/* The last entry, which has no name, is for the columns in no group. */
static cli_status put_groups(FILE *stream, const network *net)
{
    fputs("\"groups\":[", stream);
    for (size_t group = 0; group <= net->group_count; group++) {
        fprintf(stream, "%s{\"colour\":\"%s\",\"name\":", comma(group),
                style_group_colour(net, group));
        escape_json(stream, group < net->group_count ? net->group_names[group] : "");
        fputc('}', stream);
    }
    fputs("],\"order\":[", stream);
    for (size_t place = 0; place < net->p; place++)
        fprintf(stream, "%s%zu", comma(place), net->order[place]);
    fputc(']', stream);
    return CLI_DONE;
}

/* x is in thousandths of the column's range, and the latent values are in hundredths. */
static void put_curve(FILE *stream, const curve *shape)
{
    static const char *const kinds[] = {[NPN_KIND_CONTINUOUS] = "continuous",
                                        [NPN_KIND_CENSORED] = "censored",
                                        [NPN_KIND_ORDINAL] = "ordinal",
                                        [NPN_KIND_BINARY] = "binary"};
    double shares[CURVE_POINTS];

    for (size_t k = 0; k < shape->count; k++)
        shares[k] =
            (shape->x[k] / 2 - shape->lowest / 2) / (shape->highest / 2 - shape->lowest / 2);
    fprintf(stream, ",\"kind\":\"%s\"", kinds[shape->kind]);
    put_number(stream, ",\"lowest\":", shape->lowest, 15);
    put_number(stream, ",\"highest\":", shape->highest, 15);
    put_scaled(stream, "x", shares, shape->count, 1000);
    put_scaled(stream, "mean", shape->mean, shape->count, 100);
    put_scaled(stream, "lower", shape->lower, shape->count, 100);
    put_scaled(stream, "upper", shape->upper, shape->count, 100);
}

static cli_status put_columns(FILE *stream, const network *net)
{
    fputs("\"columns\":[", stream);
    for (size_t j = 0; j < net->p; j++) {
        curve shape;
        CLI_TRY(curve_sample(&shape, net->subject->result, j, net->subject->level));
        fprintf(stream, "%s\n{\"group\":%zu,\"name\":", comma(j), net->group_of[j]);
        escape_json(stream, network_name(net, j));
        put_curve(stream, &shape);
        fputc('}', stream);
    }
    fputc(']', stream);
    return CLI_DONE;
}

/* [from, to, probability, partial correlation, lower, upper] */
static cli_status put_pairs(FILE *stream, const network *net)
{
    const size_t cells = net->p * net->p;
    double *lower = CLI_NEW(double, cells), *upper = CLI_NEW(double, cells);
    const cli_status status = cli_check(npn_result_partial_intervals(
        net->subject->result, net->subject->level, lower, upper, cells));

    fputs("\"pairs\":[", stream);
    for (size_t e = 0; status == CLI_DONE && e < net->pair_count; e++) {
        const network_pair *pair = &net->pairs[e];
        const size_t at = pair->from * net->p + pair->to;
        const double figures[] = {pair->probability, pair->partial, lower[at], upper[at]};
        fprintf(stream, "%s\n[%zu,%zu", comma(e), pair->from, pair->to);
        for (size_t k = 0; k < CLI_COUNT(figures); k++)
            put_number(stream, ",", round(1000 * figures[k]) / 1000, 3);
        fputc(']', stream);
    }
    fputc(']', stream);
    free(lower);
    free(upper);
    return status;
}

/* The number of pairs above each stop of the slider. Counting here, before any rounding, gives the
 * page the very graphs that --threshold gives. */
static cli_status put_thresholds(FILE *stream, const network *net)
{
    size_t above[101] = {0};

    for (size_t i = 0; i < net->p; i++) {
        for (size_t j = i + 1; j < net->p; j++) {
            const double probability = net->probabilities[i * net->p + j];
            for (size_t percent = 0; percent < 100 && probability > (double)percent / 100;
                 percent++)
                above[percent]++;
        }
    }
    put_number(stream, "\"level\":", net->subject->level, 15);
    put_number(stream, ",\"threshold\":", net->subject->threshold, 6);
    fprintf(stream, ",\"chosen\":%zu,\"above\":[", npn_graph_edge_count(net->subject->graph));
    for (size_t percent = 0; percent < CLI_COUNT(above); percent++)
        fprintf(stream, "%s%zu", comma(percent), above[percent]);
    fputc(']', stream);
    return CLI_DONE;
}

/* The upper triangle by rows, in the order of the circle and in percent; −k skips k zeros. */
static cli_status put_heat(FILE *stream, const network *net)
{
    size_t written = 0, zeros = 0;

    fputs("\"heat\":[", stream);
    for (size_t row = 0; row < net->p; row++) {
        const double *probabilities = net->probabilities + net->order[row] * net->p;
        for (size_t column = row + 1; column < net->p; column++) {
            const long percent = lround(100 * probabilities[net->order[column]]);
            if (percent == 0) {
                zeros++;
                continue;
            }
            if (zeros > 0)
                fprintf(stream, "%s-%zu", comma(written++), zeros);
            fprintf(stream, "%s%ld", comma(written++), percent);
            zeros = 0;
        }
    }
    fputc(']', stream);
    return CLI_DONE;
}

/* Each trace holds its chains one after another. */
static cli_status put_traces(FILE *stream, const network *net)
{
    static const char *const keys[] = {[NPN_TRACE_EDGES] = "edges",
                                       [NPN_TRACE_STRENGTH] = "strength",
                                       [NPN_TRACE_DENSITY] = "density"};
    const npn_result *result = net->subject->result;
    const size_t count = npn_result_chain_count(result) * npn_result_stored_count(result);
    double *values = CLI_NEW(double, count);
    cli_status status = CLI_DONE;

    fputs("\"traces\":{", stream);
    for (size_t trace = 0; status == CLI_DONE && trace < CLI_COUNT(keys); trace++) {
        status = cli_check(npn_result_trace(result, (npn_trace)trace, values, count));
        fprintf(stream, "%s\n\"%s\":[", comma(trace), keys[trace]);
        for (size_t k = 0; k < count; k++)
            put_number(stream, comma(k), values[k], 6);
        fputc(']', stream);
    }
    fputc('}', stream);
    free(values);
    return status;
}

cli_status data_put(FILE *stream, const network *net)
{
    static cli_status (*const members[])(FILE *, const network *) = {
        put_run, put_groups, put_columns, put_pairs, put_thresholds, put_heat, put_traces};

    for (size_t k = 0; k < CLI_COUNT(members); k++) {
        fputs(k == 0 ? "{" : ",\n", stream);
        CLI_TRY(members[k](stream, net));
    }
    fputc('}', stream);
    return CLI_DONE;
}
