/* The waves of a panel: a few times at which many subjects were seen. Each has a mean of its own,
 * since a change that all share would otherwise pass for memory. They are coded as a category,
 * after the caller's covariates. */
#include "spec/layout.h"

#include "spec/warnings.h"

#include <math.h>

enum {
    LEAST_WAVE_ROWS = 10 /* on average, in each group */
};

/* The first wave that is not before `time`. */
static size_t find_wave(const npn_waves *waves, double time)
{
    size_t wave = 0;

    while (wave < waves->count && waves->times[wave] < time)
        wave++;
    return wave;
}

/* The times of the rows with values, or none if they are too many or too thinly filled. */
static npn_waves list_waves(const npn_layout *self)
{
    npn_waves waves = {0};
    size_t rows = 0;

    for (const npn_row_place *place = self->places; place < self->places + self->data->n; place++) {
        const size_t wave = find_wave(&waves, place->time);
        rows += place->filled;
        if (!place->filled || (wave < waves.count && waves.times[wave] == place->time))
            continue;
        if (waves.count == NPN_MOST_WAVES)
            return (npn_waves){0};
        for (size_t later = waves.count++; later > wave; later--)
            waves.times[later] = waves.times[later - 1];
        waves.times[wave] = place->time;
    }
    return rows >= LEAST_WAVE_ROWS * waves.count * self->frame->group_count ? waves
                                                                            : (npn_waves){0};
}

static double value_of(const npn_descriptor *covariate, size_t source)
{
    if (covariate->numbers != NULL)
        return covariate->numbers[source];
    return covariate->codes[source] != NPN_NO_INDEX ? (double)covariate->codes[source] : NAN;
}

/* Whether a covariate changes from wave to wave, and never within one. The caller has then said how
 * the mean moves, and further means would leave that covariate's effect unknown. */
static bool follows_waves(const npn_layout *self, const npn_waves *waves,
                          const npn_descriptor *covariate)
{
    double values[NPN_MOST_WAVES] = {0}, first = NAN;
    bool seen[NPN_MOST_WAVES] = {0}, changes = false;

    for (const npn_row_place *place = self->places; place < self->places + self->data->n; place++) {
        const double value = value_of(covariate, place->source);
        if (!place->filled || isnan(value))
            continue;
        const size_t wave = find_wave(waves, place->time);
        if (seen[wave] && values[wave] != value)
            return false;
        seen[wave] = true;
        values[wave] = value;
        first = isnan(first) ? value : first;
        changes |= value != first;
    }
    return changes;
}

npn_status npn_layout_label_waves(npn_layout *self, const npn_waves *waves)
{
    static char *labels[NPN_MOST_WAVES] = {"1", "2", "3", "4", "5", "6"};

    if (waves->count == 0 || self->times == NULL)
        return NPN_OK;
    npn_descriptor *made = NPN_NEW(&self->scratch, npn_descriptor, 1);
    size_t *codes = NPN_NEW(&self->scratch, size_t, self->data->n);
    if (self->scratch.failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < self->data->n; i++) {
        const double time = self->times->numbers[i];
        const size_t wave = find_wave(waves, time);
        codes[i] = wave < waves->count && waves->times[wave] == time ? wave : NPN_NO_INDEX;
    }
    *made = (npn_descriptor){.name = self->times->name,
                             .n = self->data->n,
                             .codes = codes,
                             .levels = {waves->count, labels}};
    self->waves = made;
    return NPN_OK;
}

npn_status npn_layout_find_waves(npn_layout *self)
{
    if (self->subjects == NULL || self->times == NULL || self->days != NULL || self->as_before)
        return NPN_OK;
    const npn_waves waves = list_waves(self);
    if (waves.count == 0)
        return NPN_OK;
    for (const npn_descriptor *given = self->data->parts[NPN_PART_COVARIATES]; given != NULL;
         given = given->next)
        if (follows_waves(self, &waves, given))
            return NPN_OK;

    self->frame->coding->waves = waves;
    NPN_TRY(npn_layout_label_waves(self, &waves));
    return npn_warnings_add(self->warnings, NPN_WARNING_REPEATED_MEASURES, NULL, NULL, NULL, 0,
                            "\"%.200s\" has %zu waves, and each has a mean of its own",
                            self->times->name, waves.count);
}
