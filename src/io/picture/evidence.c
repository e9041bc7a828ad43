/* A matrix for each graph, in the order of the circle, with a cell for the evidence on each pair.
 */
#include "io/picture/label.h"
#include "io/picture/plots.h"
#include "io/picture/sheet.h"
#include "io/view/facts.h"
#include "io/view/graphs.h"

#include <math.h>

static const double most_side = 900, most_cell = 22, heading_height = 34, key_height = 44,
                    key_entry = 150, margin = 12;

/* A cell holds 0, or 1 more than its place here; of several lags, the highest. The colours darken
 * in turn, so that a grey print keeps them apart. */
static const struct {
    npn_evidence evidence;
    const char *colour;
} classes[] = {{NPN_EVIDENCE_ABSENT, "#f5ecd7"},
               {NPN_EVIDENCE_UNDECIDED, "#aab2bb"},
               {NPN_EVIDENCE_PRESENT, "#1760a5"}};

typedef struct matrix_plan {
    double cell, font_size;
    point corner, size; /* of the cells, and of the whole drawing */
} matrix_plan;

static matrix_plan plan_matrix(const network *net)
{
    const double cell = fmin(most_cell, most_side / (double)net->p), side = cell * (double)net->p;
    const double font_size = fmin(12, 0.9 * cell);
    const double names = font_size * (npn_labels_width(net->labels, net->p) + 0.5);
    const size_t entries = NPN_COUNT(classes);
    const double width = ceil(fmax(names + side, key_entry * (double)entries) + 2 * margin);

    return (matrix_plan){cell,
                         font_size,
                         {(width + names - side) / 2, heading_height + names},
                         {width, ceil(heading_height + names + side + key_height)}};
}

/* Fills the p × p cells, and counts the pairs of each class. A column's own lags are no pairs. */
static npn_status classify(const npn_showing *show, unsigned char *cells, size_t *counts)
{
    npn_pairs all;
    NPN_TRY(npn_pairs_above(show, -1, NPN_WITH_EVIDENCE, &all));

    for (size_t e = 0; e < all.count; e++) {
        if (all.from[e] == all.to[e])
            continue;
        size_t k = 0;
        while (k + 1 < NPN_COUNT(classes) && classes[k].evidence != (npn_evidence)all.evidence[e])
            k++;
        counts[k]++;
        unsigned char *cell = &cells[all.from[e] * show->p + all.to[e]];
        *cell = *cell > k ? *cell : (unsigned char)(k + 1);
        if (show->network != NPN_NETWORK_TEMPORAL)
            cells[all.to[e] * show->p + all.from[e]] = *cell;
    }
    return NPN_OK;
}

/* One path, in units of cells, with a rectangle for each run of the class within a row. */
static void put_class(npn_stream *out, const network *net, const unsigned char *cells, size_t k)
{
    npn_put_format(out, "<path class=\"%s\" fill=\"%s\" d=\"M0 0",
                   npn_evidence_word(classes[k].evidence), classes[k].colour);
    for (size_t i = 0; i < net->p; i++) {
        const unsigned char *row = cells + net->order[i] * net->p;
        for (size_t start = 0, end = 0; start < net->p; start = ++end) {
            while (end < net->p && row[net->order[end]] == k + 1)
                end++;
            if (end > start)
                npn_put_format(out, "M%zu %zuH%zuv1H%zuz", start, i, end, start);
        }
    }
    npn_put(out, "\"/>\n");
}

static void put_cells(npn_stream *out, const network *net, const matrix_plan *plan,
                      const unsigned char *cells)
{
    npn_put_format(out, "<g transform=\"scale(%g)\">\n", plan->cell);
    for (size_t k = 0; k < NPN_COUNT(classes); k++)
        put_class(out, net, cells, k);
    npn_put(out, "<path stroke=\"#fff\" stroke-width=\".06\" d=\"");
    for (size_t k = 1; k < net->p; k++)
        npn_put_format(out, "M0 %zuh%zuM%zu 0v%zu", k, net->p, k, net->p);
    npn_put(out, "\"/>\n</g>\n");
}

/* Along the left side, and turned a quarter along the top. */
static void put_names(npn_stream *out, const network *net, const matrix_plan *plan)
{
    for (int side = -1; side <= 1; side += 2) {
        npn_put_format(out, "<g class=\"labels\" font-size=\"%.3g\"%s>\n", plan->font_size,
                       side > 0 ? " transform=\"rotate(-90)\"" : "");
        for (size_t k = 0; k < net->p; k++)
            npn_sheet_put_text(out,
                               (point){side * plan->font_size / 2, plan->cell * ((double)k + 0.5)},
                               side > 0 ? TEXT_STARTS : TEXT_ENDS, net->labels[net->order[k]]);
        npn_put(out, "</g>\n");
    }
}

static void put_key(npn_stream *out, const network *net, point size, const size_t *counts)
{
    const double y = size.y - key_height / 2;

    npn_put(out, "<g class=\"legend\" font-size=\"13\">\n");
    for (size_t k = 0; k < NPN_COUNT(classes); k++) {
        const double x = size.x / 2 + key_entry * (0.6 - (double)k);
        npn_put_format(out, "<rect x=\"%g\" y=\"%g\" width=\"12\" height=\"12\" fill=\"%s\"/>", x,
                       y - 6, classes[k].colour);
        npn_sheet_put_text(out, (point){x + 18, y}, TEXT_STARTS,
                           npn_arena_print(net->show->arena, "%zu %s", counts[k],
                                           npn_evidence_word(classes[k].evidence)));
    }
    npn_put(out, "</g>\n");
}

static void put_heading(npn_stream *out, const npn_showing *show, double width)
{
    const char *title = npn_graph_title(show);

    if (show->network == NPN_NETWORK_TEMPORAL)
        title = npn_arena_print(show->arena, "%s, from row to column", title);
    npn_sheet_put_text(out, (point){width / 2, heading_height / 2},
                       TEXT_HEADING " font-size=\"15\"",
                       title != NULL ? title : "Evidence for an edge");
}

/* What takes every pair is large, and so has an arena that lasts no longer than it must. */
static npn_status draw_matrix(npn_stream *out, const network *net, const void *user)
{
    const matrix_plan *plan = user;
    npn_arena scratch = {0};
    npn_showing show = *net->show;
    size_t counts[NPN_COUNT(classes)] = {0};
    unsigned char *cells = NPN_NEW(&scratch, unsigned char, (net->p * net->p));

    if (cells == NULL)
        return npn_arena_abandon(&scratch);
    show.arena = &scratch;
    NPN_TRY(npn_arena_keep_if(&scratch, classify(&show, cells, counts)));
    put_heading(out, net->show, plan->size.x);
    npn_put_format(out, "<g transform=\"translate(%.1f %.1f)\">\n", plan->corner.x, plan->corner.y);
    put_cells(out, net, plan, cells);
    put_names(out, net, plan);
    npn_put(out, "</g>\n");
    put_key(out, net, plan->size, counts);
    npn_arena_free(&scratch);
    return NPN_OK;
}

npn_status npn_write_evidence_plot(npn_stream *out, const npn_showing *show)
{
    network_set set;
    NPN_TRY(npn_networks_open(show, NETWORK_EDGES_ALONE, &set));
    const matrix_plan plan = plan_matrix(&set.joined);

    npn_put(out, SHEET_DECLARATION);
    return npn_sheet_put_graphs(out, &set, plan.size, draw_matrix, &plan);
}
