/* If the model holds, the caller's table is exchangeable with those of the second round, and the
 * first round standardises them all alike. So the p-values need no figure to be normal, and hold
 * for all the figures of an aspect at once. They err on the safe side, since the model was fitted
 * to the table. */
#include "analysis/aspects.h"
#include "analysis/statistics.h"
#include "core/watch.h"
#include "predict/synthesise.h"

enum {
    FIRST_ROUND = 21,  /* tables, which give the means and deviations */
    SECOND_ROUND = 99, /* the fewest that allow a p-value of 0.01 */
    TABLES = FIRST_ROUND + SECOND_ROUND,
    LEAST_LISTED = 5
};

typedef struct misfit {
    npn_aspect aspect;
    size_t first, second;
    double observed, expected, z_score, p_value;
} misfit;

struct npn_misfits {
    npn_arena arena;
    size_t count;
    misfit *list;
};

typedef struct check {
    npn_arena arena;
    const npn_result *result;
    npn_new_rows rows;
    npn_aspects aspects;
    npn_rng rng;
    npn_watch watch;
    double *table, *figures;    /* the present ones */
    double *means, *deviations; /* a deviation of 0 marks a figure that cannot vary */
    double largest[NPN_ASPECTS][SECOND_ROUND]; /* absolute z-scores */
} check;

static npn_status measure_drawn_table(check *self)
{
    const size_t draw = npn_draw_index(&self->rng, npn_result_sample_size(self->result));
    const npn_synthesis synthesis = {
        self->result, {NPN_ESTIMATE_DRAWN, .draw = draw}, &self->rng, .latent = true};

    NPN_TRY(npn_synthesise_rows(synthesis, &self->rows, self->table));
    npn_aspects_measure(&self->aspects, self->table, self->figures);
    npn_watch_count(&self->watch);
    return npn_watch_poll(&self->watch);
}

/* A variance from so few tables is too noisy alone, so it is averaged with the mean of its aspect.
 */
static void moderate(double *squares, size_t count)
{
    double sum = 0, varying = 0;

    for (size_t f = 0; f < count; f++) {
        sum += squares[f];
        varying += squares[f] > 0;
    }
    for (size_t f = 0; f < count; f++)
        if (squares[f] > 0)
            squares[f] = sqrt((squares[f] + sum / varying) / 2 / (FIRST_ROUND - 1));
}

/* By Welford's recurrence. */
static npn_status find_moments(check *self)
{
    const size_t *starts = self->aspects.starts;

    for (size_t t = 1; t <= FIRST_ROUND; t++) {
        NPN_TRY(measure_drawn_table(self));
        for (size_t f = 0; f < starts[NPN_ASPECTS]; f++) {
            const double gap = self->figures[f] - self->means[f];
            self->means[f] += gap / (double)t;
            self->deviations[f] += gap * (self->figures[f] - self->means[f]);
        }
    }
    for (size_t a = 0; a < NPN_ASPECTS; a++)
        moderate(self->deviations + starts[a], starts[a + 1] - starts[a]);
    return NPN_OK;
}

static double z_score_of(const check *self, size_t figure)
{
    const double deviation = self->deviations[figure];
    return deviation > 0 ? (self->figures[figure] - self->means[figure]) / deviation : 0;
}

static npn_status find_largest(check *self)
{
    const size_t *starts = self->aspects.starts;

    for (size_t t = 0; t < SECOND_ROUND; t++) {
        NPN_TRY(measure_drawn_table(self));
        for (size_t a = 0; a < NPN_ASPECTS; a++)
            for (size_t f = starts[a]; f < starts[a + 1]; f++)
                if (fabs(z_score_of(self, f)) > self->largest[a][t])
                    self->largest[a][t] = fabs(z_score_of(self, f));
    }
    return NPN_OK;
}

static double p_value_of(const check *self, npn_aspect aspect, size_t figure)
{
    const double size = fabs(z_score_of(self, figure));
    double as_far = 1;

    for (size_t t = 0; t < SECOND_ROUND; t++)
        as_far += self->largest[aspect][t] >= size;
    return as_far / (SECOND_ROUND + 1);
}

static misfit describe(const check *self, npn_aspect aspect, size_t figure)
{
    misfit found = {aspect, .z_score = z_score_of(self, figure),
                    .p_value = p_value_of(self, aspect, figure)};
    const double scale =
        npn_aspects_locate(&self->aspects, aspect, figure, &found.first, &found.second);

    found.observed = scale * self->figures[figure];
    found.expected = scale * self->means[figure];
    return found;
}

static npn_aspect aspect_of(const check *self, size_t figure)
{
    npn_aspect aspect = 0;

    while (figure >= self->aspects.starts[aspect + 1])
        aspect++;
    return aspect;
}

static npn_status list_worst(check *self, npn_misfits *misfits)
{
    const size_t figures = self->aspects.starts[NPN_ASPECTS];
    npn_item *items = NPN_NEW(&self->arena, npn_item, 2 * figures);
    size_t count = 0, listed[NPN_ASPECTS] = {0};
    if (items == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t f = 0; f < figures; f++)
        if (self->deviations[f] > 0)
            items[count++] = (npn_item){-fabs(z_score_of(self, f)), f};
    npn_sort_items(items, count);
    for (size_t i = 0; i < count; i++) {
        const npn_aspect aspect = aspect_of(self, items[i].index);
        if (listed[aspect]++ < LEAST_LISTED ||
            p_value_of(self, aspect, items[i].index) <= NPN_MISFIT_LEVEL)
            items[misfits->count++] = items[i];
    }
    misfits->list = NPN_NEW(&misfits->arena, misfit, misfits->count);
    if (misfits->list == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < misfits->count; i++)
        misfits->list[i] = describe(self, aspect_of(self, items[i].index), items[i].index);
    return NPN_OK;
}

static npn_status run(check *self, const npn_options *work, npn_misfits *misfits)
{
    npn_progress progress = NULL;
    void *user = NULL;

    if (misfits == NULL)
        return NPN_OUT_OF_MEMORY();
    if (self->rows.n < NPN_MIN_ROWS)
        return NPN_FAIL(NPN_ERROR_DATA, "a check needs at least %d rows", NPN_MIN_ROWS);
    NPN_TRY(npn_new_rows_check_cells(&self->rows, self->result));
    NPN_TRY(npn_aspects_prepare(&self->aspects, &self->arena, &self->rows));
    const size_t figures = self->aspects.starts[NPN_ASPECTS];
    self->table = NPN_NEW(&self->arena, double, (self->rows.n * self->rows.p));
    self->figures = NPN_NEW(&self->arena, double, figures);
    self->means = NPN_NEW(&self->arena, double, figures);
    self->deviations = NPN_NEW(&self->arena, double, figures);
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();

    if (work != NULL)
        NPN_TRY(npn_options_progress(work, &progress, &user));
    npn_rng_seed(&self->rng, npn_seed_of_work(work), NPN_ANALYSIS_STREAM);
    npn_watch_start(&self->watch, progress, user);
    NPN_TRY(npn_watch_begin(&self->watch, NPN_PHASE_SUMMARISING, 0, TABLES));
    NPN_TRY(find_moments(self));
    NPN_TRY(find_largest(self));
    npn_aspects_measure(&self->aspects, NULL, self->figures);
    return list_worst(self, misfits);
}

npn_status npn_misfits_create(const npn_result *result, const npn_data *rows,
                              const npn_options *work, npn_misfits **misfits)
{
    NPN_REQUIRE_POINTER(misfits);
    NPN_REQUIRE(!npn_result_has_term(result, NPN_TERM_WEIGHTS),
                "a fit with sampling weights describes the population, which its sample need not "
                "resemble; check a fit without them");
    check self = {.result = result};
    NPN_TRY(npn_new_rows_open(&self.rows, result, rows, SIZE_MAX));

    npn_misfits *made = NPN_NEW_HANDLE(npn_misfits);
    const npn_status status = run(&self, work, made);
    npn_new_rows_close(&self.rows);
    npn_arena_free(&self.arena);
    if (status == NPN_OK)
        *misfits = made;
    else
        npn_misfits_destroy(made);
    return status;
}

void npn_misfits_destroy(npn_misfits *misfits)
{
    if (misfits != NULL)
        npn_arena_free(&misfits->arena);
}

size_t npn_misfits_count(const npn_misfits *misfits)
{
    return misfits == NULL ? 0 : misfits->count;
}

npn_status npn_misfits_place(const npn_misfits *misfits, size_t index, npn_aspect *aspect,
                             size_t *first, size_t *second)
{
    NPN_REQUIRE_POINTER(misfits);
    NPN_REQUIRE_INDEX(index, misfits->count);
    NPN_GIVE(aspect, misfits->list[index].aspect);
    NPN_GIVE(first, misfits->list[index].first);
    NPN_GIVE(second, misfits->list[index].second);
    return NPN_OK;
}

npn_status npn_misfits_figures(const npn_misfits *misfits, size_t index, double *observed,
                               double *expected, double *z_score, double *p_value)
{
    NPN_REQUIRE_POINTER(misfits);
    NPN_REQUIRE_INDEX(index, misfits->count);
    NPN_GIVE(observed, misfits->list[index].observed);
    NPN_GIVE(expected, misfits->list[index].expected);
    NPN_GIVE(z_score, misfits->list[index].z_score);
    NPN_GIVE(p_value, misfits->list[index].p_value);
    return NPN_OK;
}
