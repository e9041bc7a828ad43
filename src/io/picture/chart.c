#include "io/picture/chart.h"

#include "io/picture/label.h"
#include "io/picture/sheet.h"
#include "io/picture/style.h"

#include <math.h>
#include <stdlib.h>

static const double font_size = 12, line_height = 20, margin = 12, gutter = 28;
static const double lone_panel_width = 420, panel_width = 140, series_pitch = 6;
static const double head_height = 48, foot_height = 30; /* a title and ticks; ticks again */

typedef struct chart_row {
    size_t index;
    double total; /* of the first panel's means */
} chart_row;

static int by_falling_total(const void *left, const void *right)
{
    const chart_row *a = left, *b = right;

    if (a->total != b->total)
        return a->total > b->total ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static void order_rows(const chart *self, chart_row *rows)
{
    const panel *first = self->panels.items;

    for (size_t i = 0; i < self->rows; i++) {
        rows[i] = (chart_row){.index = i};
        for (size_t g = 0; g < first->count; g++)
            rows[i].total += isnan(first->series[g].mean[i]) ? 0 : first->series[g].mean[i];
    }
    qsort(rows, self->rows, sizeof *rows, by_falling_total);
}

static double row_pitch(const chart *self)
{
    return 10 + series_pitch * (double)self->panels.items->count;
}

static double width_of_panel(const chart *self)
{
    return self->panels.count == 1 ? lone_panel_width : panel_width;
}

/* Of the panels alone. */
static point size_of(const chart *self)
{
    return (point){(width_of_panel(self) + gutter) * (double)self->panels.count,
                   head_height + row_pitch(self) * (double)self->rows + foot_height};
}

/* It holds 0 and all the intervals, and has a tick at each multiple of `step`. */
typedef struct axis {
    double low, high, step, width;
} axis;

static axis plan_axis(const chart *self, const panel *shown)
{
    axis plan = {-self->reach, self->reach, .width = width_of_panel(self)};

    for (const npn_estimates *each = shown->series; each < shown->series + shown->count; each++)
        for (size_t i = 0; i < self->rows; i++) {
            plan.low = fmin(plan.low, fmin(each->lower[i], each->mean[i]));
            plan.high = fmax(plan.high, fmax(each->upper[i], each->mean[i]));
        }
    if (plan.high == plan.low)
        plan.high = 1;
    const double least_step = (plan.high - plan.low) * 3 * font_size / plan.width;
    const double power = pow(10, ceil(log10(least_step)));
    plan.step = power / (power / 5 >= least_step ? 5 : power / 2 >= least_step ? 2 : 1);
    return plan;
}

static double position(axis plan, double value)
{
    return plan.width * (value - plan.low) / (plan.high - plan.low);
}

static void put_axis(npn_stream *out, npn_arena *arena, axis plan, double depth)
{
    npn_put(out, "<g class=\"axis\" font-size=\"10\" fill=\"#59636e\">\n");
    for (long k = lround(ceil(plan.low / plan.step)); (double)k * plan.step <= plan.high; k++) {
        const double value = (double)k * plan.step, x = position(plan, value);
        const char *text = npn_arena_print(arena, "%s%g", k < 0 ? "\xE2\x88\x92" : "", fabs(value));
        npn_put_format(out, "<path d=\"M%.1f 0v%g\" stroke=\"%s\"/>", x, depth,
                       k == 0 ? "#59636e" : "#d8dde3");
        npn_sheet_put_text(out, (point){x, -9}, TEXT_CENTRED, text);
        npn_sheet_put_text(out, (point){x, depth + 9}, TEXT_CENTRED, text);
    }
    npn_put(out, "</g>\n");
}

static void put_mark(npn_stream *out, double lower, point mean, double upper)
{
    npn_put_format(out, "<path d=\"M%.1f %.1fH%.1f\"/><circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>\n",
                   lower, mean.y, upper, mean.x, mean.y);
}

static void open_series(npn_stream *out, const char *colour)
{
    npn_put_format(out, "<g class=\"series\" fill=\"%s\" stroke=\"%s\" stroke-width=\"1.5\">\n",
                   colour, colour);
}

static void put_panel(npn_stream *out, npn_arena *arena, const chart *self, const panel *shown,
                      const chart_row *rows)
{
    const axis plan = plan_axis(self, shown);

    npn_sheet_put_text(out, (point){plan.width / 2, 18 - head_height}, TEXT_HEADING, shown->title);
    put_axis(out, arena, plan, row_pitch(self) * (double)self->rows);
    for (size_t g = 0; g < shown->count; g++) {
        const npn_estimates series = shown->series[g];
        open_series(out, npn_style_series_colour(g, shown->count));
        for (size_t k = 0; k < self->rows; k++) {
            const size_t i = rows[k].index;
            const double y = row_pitch(self) * (double)k + 5 + series_pitch * ((double)g + 0.5);
            if (!isnan(series.mean[i]))
                put_mark(out, position(plan, series.lower[i]),
                         (point){position(plan, series.mean[i]), y},
                         position(plan, series.upper[i]));
        }
        npn_put(out, "</g>\n");
    }
}

/* The labels end at `corner.x`, where the panels begin. */
static npn_status put_chart(npn_stream *out, npn_arena *arena, const chart *self, point corner)
{
    const double pitch = row_pitch(self), top = corner.y + head_height;
    chart_row *rows = NPN_NEW(arena, chart_row, self->rows);
    NPN_REQUIRE_MEMORY(arena);
    order_rows(self, rows);

    npn_put(out, "<g class=\"chart\">\n<g class=\"labels\">\n");
    for (size_t k = 0; k < self->rows; k++) {
        const double y = top + pitch * (double)k;
        if (k % 2 == 0)
            npn_put_format(out, "<path d=\"M%g %gH%gv%gH%gz\" fill=\"#f4f6f8\"/>", margin / 2, y,
                           corner.x + size_of(self).x, pitch, margin / 2);
        npn_sheet_put_text(out, (point){corner.x, y + pitch / 2}, TEXT_ENDS,
                           self->labels[rows[k].index]);
    }
    npn_put(out, "</g>\n");
    for (size_t k = 0; k < self->panels.count; k++) {
        npn_put_format(out, "<g class=\"panel\" transform=\"translate(%g %g)\">\n",
                       corner.x + gutter / 2 + (width_of_panel(self) + gutter) * (double)k, top);
        put_panel(out, arena, self, &self->panels.items[k], rows);
        npn_put(out, "</g>\n");
    }
    npn_put(out, "</g>\n");
    return NPN_OK;
}

/* A line for each group of the rows, and one that says what is drawn. */
static void put_legend(npn_stream *out, const npn_showing *show, size_t groups, const char *note,
                       double top)
{
    npn_put(out, "<g class=\"legend\">\n");
    for (size_t g = 0; g < groups; g++) {
        const double y = top + line_height * (double)g;
        open_series(out, npn_style_series_colour(g, groups));
        put_mark(out, margin, (point){margin + 12, y}, margin + 24);
        npn_put(out, "</g>");
        npn_sheet_put_text(out, (point){margin + 32, y}, TEXT_STARTS,
                           npn_arena_print(show->arena, "%s: %s",
                                           npn_result_role_name(show->result, NPN_ROLE_GROUP),
                                           npn_result_group_name(show->result, g)));
    }
    npn_sheet_put_text(out, (point){margin, top + line_height * (double)groups}, TEXT_STARTS, note);
    npn_put(out, "</g>\n");
}

npn_status npn_charts_write(npn_stream *out, const npn_showing *show, const chart *charts,
                            size_t count, const char *note)
{
    const bool grouped = npn_result_has_term(show->result, NPN_TERM_GROUPS);
    const size_t groups = grouped ? npn_result_group_count(show->result) : 0;
    point corner = {0, 0}, size = {0, line_height * (double)(groups + 1) + margin};

    note = npn_arena_print(show->arena, "Means and %g%% credible intervals. %s", 100 * show->level,
                           note);
    for (const chart *each = charts; each < charts + count; each++) {
        const double names = font_size * npn_labels_width(each->labels, each->rows);
        corner.x = fmax(corner.x, ceil(margin + names));
        size = (point){fmax(size.x, size_of(each).x), size.y + size_of(each).y};
    }
    size.x = ceil(fmax(corner.x + size.x, margin + font_size * npn_label_width(note)) + margin);

    npn_put(out, SHEET_DECLARATION);
    npn_sheet_open(out, size, show->title);
    npn_put_format(out, "<g font-size=\"%g\">\n", font_size);
    for (const chart *each = charts; each < charts + count; corner.y += size_of(each++).y)
        NPN_TRY(put_chart(out, show->arena, each, corner));
    put_legend(out, show, groups, note, corner.y + line_height / 2);
    npn_put(out, "</g>\n</svg>\n");
    return NPN_OK;
}
