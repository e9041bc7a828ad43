/* Codes the covariates as numbers. Only rows that have a value in some node decide how, and they
 * are read in the frame's order, so that the caller's order leaves no trace in the rounding. */
#include "spec/layout.h"

#include "core/linalg.h"
#include "spec/warnings.h"

#include <math.h>
#include <string.h>

#define WARN(self, ...)                                                                            \
    npn_warnings_add((self)->warnings, NPN_WARNING_COVARIATE, NULL, NULL, NULL, 0, __VA_ARGS__)

static npn_status leave_out(npn_layout *self, const npn_descriptor *given, bool empty)
{
    return WARN(self, "the covariate \"%.200s\" is %s, so it explains nothing and was left out",
                given->name, empty ? "empty throughout" : "constant");
}

/* Adds a covariate to the coding. Its effects are the last ones. */
static npn_status keep(npn_layout *self, const npn_descriptor *given, npn_covariate covariate)
{
    npn_coding *coding = self->frame->coding;
    const size_t effects = npn_covariate_effect_count(&covariate);

    if (effects > NPN_MAX_EFFECTS - coding->effect_count) {
        npn_record(
            "with \"%.200s\" the covariates have %zu effects, but at most %d can be fitted%s",
            given->name, coding->effect_count + effects, NPN_MAX_EFFECTS,
            effects > 1 ? "; a category of so many levels is better given as subjects" : "");
        return effects > 1 ? npn_suggest_option(NPN_ERROR_LIMIT, "subject") : NPN_ERROR_LIMIT;
    }
    covariate.name = npn_word_copy(&self->frame->arena, given->name);
    covariate.levels = npn_words_copy(&self->frame->arena, &covariate.levels);
    coding->covariates[coding->covariate_count++] = covariate;
    coding->effect_count += effects;
    return self->frame->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

/* The mean and standard deviation, as multiples of the largest magnitude, which is returned. */
static double find_moments(const double *values, size_t count, double *mean, double *deviation)
{
    double largest = 0, sum = 0, squares = 0;

    for (size_t i = 0; i < count; i++)
        largest = npn_max(largest, fabs(values[i]));
    if (largest == 0)
        return *mean = *deviation = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i] / largest - values[0] / largest;
    *mean = values[0] / largest + sum / (double)count;
    for (size_t i = 0; i < count; i++)
        squares += (values[i] / largest - *mean) * (values[i] / largest - *mean);
    *deviation = count > 1 ? sqrt(squares / (double)(count - 1)) : 0;
    return largest;
}

/* A number, with its two values if it has no others. */
static npn_covariate describe_number(const double *values, size_t count)
{
    double low = values[0], high = values[0];

    for (size_t i = 0; i < count; i++) {
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (values[i] > low && values[i] < high)
            return (npn_covariate){0};
    return (npn_covariate){.values = {low, high}};
}

static npn_status choose_number(npn_layout *self, const npn_descriptor *given, double *values)
{
    npn_coding *coding = self->frame->coding;
    size_t count = 0, empty = 0, first_empty = NPN_NO_INDEX;
    double mean = 0, deviation = 0;

    for (size_t i = 0; i < self->data->n; i++) {
        const size_t source = self->places[i].source;
        if (!self->places[i].filled)
            continue;
        if (!isnan(given->numbers[source]))
            values[count++] = given->numbers[source];
        else if (empty++ == 0 || source < first_empty)
            first_empty = source;
    }
    const double largest = find_moments(values, count, &mean, &deviation);
    if (deviation < 1e-14 || !isnormal(deviation * largest))
        return leave_out(self, given, count == 0);

    NPN_TRY(keep(self, given, describe_number(values, count)));
    coding->centres[coding->effect_count - 1] = mean * largest;
    coding->units[coding->effect_count - 1] = deviation * largest;
    if (empty == 0)
        return NPN_OK;
    return WARN(self,
                "the covariate \"%.200s\" is empty in %zu of %zu rows, first in row %zu; they are "
                "kept, and its value there is estimated from the rest of each row or subject",
                given->name, empty, count + empty, first_empty + 1);
}

static npn_status warn_of_levels(npn_layout *self, const npn_descriptor *given, const size_t *sizes)
{
    const size_t count = given->levels.count, empty = sizes[count];
    size_t lonely = 0, example = 0;

    if (empty > 0)
        NPN_TRY(WARN(self,
                     "the covariate \"%.200s\" is empty in %zu %s kept, as a level \"(empty)\"",
                     given->name, empty, empty == 1 ? "row, which is" : "rows, which are"));
    for (size_t k = 0; k < count; k++)
        if (sizes[k] == 1 && lonely++ == 0)
            example = k;
    if (lonely == 0)
        return NPN_OK;
    return WARN(self,
                "the covariate \"%.200s\" has %zu %s with a single row, such as \"%.100s\"; such a "
                "row is taken up by its own effect and says little of the graph, so consider "
                "joining rare levels",
                given->name, lonely, lonely == 1 ? "level" : "levels",
                given->levels.words[example]);
}

static npn_status choose_category(npn_layout *self, const npn_descriptor *given)
{
    npn_coding *coding = self->frame->coding;
    const size_t count = given->levels.count;
    size_t *sizes = NPN_NEW(&self->scratch, size_t, count + 1); /* the last is of the empty cells */
    npn_words seen = {.words = NPN_NEW(&self->scratch, char *, count)};
    size_t rows = 0;

    if (self->scratch.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < self->data->n; i++) {
        const size_t level = given->codes[self->places[i].source];
        sizes[level == NPN_NO_INDEX ? count : level] += self->places[i].filled;
        rows += self->places[i].filled;
    }
    for (size_t k = 0; k < count; k++)
        if (sizes[k] > 0)
            seen.words[seen.count++] = given->levels.words[k];
    if (seen.count + (sizes[count] > 0) < 2)
        return leave_out(self, given, seen.count == 0);
    if (seen.count > 1 && seen.count == rows - sizes[count])
        return NPN_FAIL(NPN_ERROR_DATA,
                        "the covariate \"%.200s\" has one row in each of its %zu categories, so it "
                        "would explain everything; it looks like an identifier, to be left out",
                        given->name, seen.count);

    NPN_TRY(keep(self, given, (npn_covariate){.levels = seen, .empty_level = sizes[count] > 0}));
    for (size_t k = count, e = coding->effect_count, left = seen.count + (sizes[count] > 0);
         left > 1; k--) {
        if (sizes[k] == 0)
            continue;
        left--;
        coding->centres[--e] = (double)sizes[k] / (double)rows;
        coding->units[e] = 1;
    }
    return given == self->waves ? NPN_OK : warn_of_levels(self, given, sizes);
}

npn_status npn_layout_choose_coding(npn_layout *self)
{
    npn_coding *coding = self->frame->coding;
    const npn_descriptor *first = self->data->parts[NPN_PART_COVARIATES];
    double *values = NPN_NEW(&self->scratch, double, self->data->n);
    size_t filled = 0;

    coding->covariates = NPN_NEW(&self->frame->arena, npn_covariate, NPN_MAX_EFFECTS);
    coding->centres = NPN_NEW(&self->frame->arena, double, NPN_MAX_EFFECTS);
    coding->units = NPN_NEW(&self->frame->arena, double, NPN_MAX_EFFECTS);
    if (self->frame->arena.failed || self->scratch.failed)
        return NPN_OUT_OF_MEMORY();
    for (const npn_descriptor *given = first; given != NULL; given = given->next)
        NPN_TRY(given->numbers != NULL ? choose_number(self, given, values)
                                       : choose_category(self, given));
    if (self->waves != NULL)
        NPN_TRY(choose_category(self, self->waves));

    for (size_t i = 0; i < self->data->n; i++)
        filled += self->places[i].filled;
    if (coding->effect_count > 0 && coding->effect_count + NPN_MIN_ROWS > filled)
        return NPN_FAIL(NPN_ERROR_DATA,
                        "the covariates have %zu effects, which leaves too little of %zu rows for "
                        "a graph; give fewer, or join some levels",
                        coding->effect_count, filled);
    return NPN_OK;
}

static void code_number(const npn_frame *frame, const npn_descriptor *given, double centre,
                        double unit, double *coded)
{
    for (size_t i = 0; i < frame->n; i++) {
        /* Halved, so that the difference cannot overflow. */
        const double value = (given->numbers[i] / 2 - centre / 2) / unit * 2;
        coded[npn_frame_row(frame, i)] = isfinite(value) ? value : 0;
    }
}

/* Without a level to go by, a row is given each level's share. */
static npn_status code_category(npn_layout *self, const npn_descriptor *given,
                                const npn_covariate *covariate, const double *shares, bool new_rows,
                                double *coded)
{
    const npn_frame *frame = self->frame;
    const size_t empty = covariate->empty_level ? covariate->levels.count : NPN_NO_INDEX;
    size_t *levels = NPN_NEW(&self->scratch, size_t, given->levels.count);

    if (levels == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t k = 0; k < given->levels.count; k++)
        levels[k] = npn_words_find(&covariate->levels, given->levels.words[k]);
    for (size_t i = 0; i < frame->n; i++) {
        const size_t code = given->codes[i], level = code == NPN_NO_INDEX ? empty : levels[code];
        double *cells = coded + npn_frame_row(frame, i);
        if (level == NPN_NO_INDEX && code != NPN_NO_INDEX && new_rows)
            return npn_blame_row(NPN_FAIL(NPN_ERROR_DATA,
                                          "row %zu has \"%.100s\" for the covariate \"%.200s\", "
                                          "a level that the fit never saw",
                                          i + 1, given->levels.words[code], given->name),
                                 i);
        if (level == NPN_NO_INDEX)
            for (size_t e = 0; e < npn_covariate_effect_count(covariate); e++)
                cells[e * frame->m] = shares[e];
        else if (level > 0)
            cells[(level - 1) * frame->m] = 1;
    }
    return NPN_OK;
}

static const npn_descriptor *find_covariate(const npn_data *data, const char *name)
{
    const npn_descriptor *given = data->parts[NPN_PART_COVARIATES];

    while (given != NULL && strcmp(given->name, name) != 0)
        given = given->next;
    return given;
}

npn_status npn_layout_code(npn_layout *self, const npn_coding *coding, bool new_rows)
{
    npn_frame *frame = self->frame;

    frame->covariate_count = coding->effect_count;
    frame->covariates =
        npn_arena_allocate(&frame->arena, coding->effect_count, frame->m * sizeof(double));
    frame->given = NPN_NEW(&frame->arena, bool, coding->effect_count);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t c = 0, end = 0; c < coding->covariate_count; c++) {
        const npn_covariate *covariate = &coding->covariates[c];
        const npn_descriptor *given =
            npn_codes_waves(coding, c) ? self->waves : find_covariate(self->data, covariate->name);
        const bool number = covariate->levels.count == 0;
        const size_t first = end;
        double *coded = frame->covariates + first * frame->m;

        for (; end < first + npn_covariate_effect_count(covariate); end++)
            frame->given[end] = given != NULL;
        if (given == NULL)
            continue;
        if (number != (given->numbers != NULL))
            return NPN_FAIL(NPN_ERROR_DATA, "the covariate \"%.200s\" was fitted as %s",
                            given->name,
                            number ? "a number, not a category" : "a category, not a number");
        if (number)
            code_number(frame, given, coding->centres[first], coding->units[first], coded);
        else
            NPN_TRY(
                code_category(self, given, covariate, coding->centres + first, new_rows, coded));
    }
    return NPN_OK;
}
