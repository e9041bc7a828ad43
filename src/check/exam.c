#include "check/exam.h"

#include "core/linalg.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_NAMES = 4, /* in a phrase */
    MOST_DECIMALS = 6,
    LONGEST_SCALE = 100
};

static bool is_multiple(double value, double per_unit)
{
    const double scaled = value * per_unit;
    return fabs(scaled - rint(scaled)) <= 4 * DBL_EPSILON * fabs(scaled);
}

static double find_unit(const npn_exam *exam, size_t column)
{
    double per_unit = 1;
    int decimals = 0;

    for (size_t i = 0; i < exam->n; i++) {
        const double value = npn_exam_cell(exam, i, column);
        for (; !isnan(value) && !is_multiple(value, per_unit); per_unit *= 10)
            if (++decimals > MOST_DECIMALS)
                return 0;
    }
    return 1 / per_unit;
}

void npn_exam_narrow(npn_exam *exam, size_t column, double lowest, double highest)
{
    npn_profile *self = &exam->profiles[column];
    const double *values = self->values;
    double sum = 0, squares = 0;

    *self = (npn_profile){self->name, values, .lowest = INFINITY, .highest = -INFINITY};
    for (size_t i = 0; i < exam->n; i++) {
        if (!(values[i] >= lowest && values[i] <= highest))
            continue;
        self->lowest = npn_min(values[i], self->lowest);
        self->highest = npn_max(values[i], self->highest);
        self->count++;
        sum += values[i];
    }
    self->aside = !(self->lowest < self->highest);
    if (self->aside)
        return;

    self->mean = sum / (double)self->count;
    for (size_t i = 0; i < exam->n; i++) {
        const double value = npn_exam_cell(exam, i, column);
        self->at_lowest += value == self->lowest;
        self->at_highest += value == self->highest;
        squares += isnan(value) ? 0 : (value - self->mean) * (value - self->mean);
    }
    self->variance = squares / (double)self->count;
    self->unit = find_unit(exam, column);
}

static void add_column(npn_exam *exam, const char *name, const double *values)
{
    exam->profiles[exam->column_count] = (npn_profile){.name = name, .values = values};
    npn_exam_narrow(exam, exam->column_count++, -DBL_MAX, DBL_MAX);
}

/* The fit draws an empty covariate, but the checks cannot take it out of its row. */
static void set_aside_rows_without(npn_exam *exam, const npn_descriptor *covariate)
{
    const double *numbers = npn_descriptor_numbers(covariate);

    for (size_t i = 0; i < exam->n; i++)
        exam->row_aside[i] |= numbers != NULL ? isnan(numbers[i])
                                              : npn_descriptor_codes(covariate)[i] == NPN_NO_INDEX;
}

npn_status npn_exam_begin(npn_exam *exam)
{
    const npn_descriptor *covariates = npn_data_part(exam->data, NPN_PART_COVARIATES);
    size_t covariate_count = 0;

    exam->n = npn_data_row_count(exam->data);
    exam->p = npn_data_column_count(exam->data);
    exam->counter = NPN_NO_INDEX;
    for (const npn_descriptor *each = covariates; each != NULL; each = npn_descriptor_next(each))
        covariate_count++;
    exam->profiles = NPN_NEW(&exam->arena, npn_profile, exam->p + covariate_count);
    exam->row_aside = NPN_NEW(&exam->arena, bool, exam->n);
    exam->blamed = NPN_NEW(&exam->arena, size_t, exam->p + covariate_count);
    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t d = 0; d < exam->p; d++)
        add_column(exam, npn_data_name(exam->data, d), npn_data_column(exam->data, d));
    for (const npn_descriptor *each = covariates; each != NULL; each = npn_descriptor_next(each)) {
        set_aside_rows_without(exam, each);
        if (npn_descriptor_numbers(each) != NULL)
            add_column(exam, npn_descriptor_name(each), npn_descriptor_numbers(each));
    }
    return NPN_OK;
}

bool npn_is_numeric_covariate(const npn_exam *exam, const char *name)
{
    for (size_t d = exam->p; d < exam->column_count; d++)
        if (strcmp(exam->profiles[d].name, name) == 0)
            return true;
    return false;
}

/* Nine in ten are never negative, and are whole or often 0. Most vary more than Poisson counts, and
 * they do not share the top of a rating scale. */
bool npn_holds_counts(const npn_exam *exam)
{
    size_t nodes = 0, counts = 0, spread = 0, at_top = 0;
    double top = 0;

    for (const npn_profile *node = exam->profiles; node < exam->profiles + exam->p; node++) {
        if (node->aside)
            continue;
        nodes++;
        counts +=
            node->lowest >= 0 && (node->unit == 1 || (node->lowest == 0 && node->at_lowest > 1));
        spread += node->variance > node->mean;
        top = fmax(top, node->highest);
    }
    for (const npn_profile *node = exam->profiles; node < exam->profiles + exam->p; node++)
        at_top += !node->aside && node->highest >= 0.8 * top;
    return 10 * counts >= 9 * nodes && 2 * spread > nodes &&
           (top > LONGEST_SCALE || 2 * at_top < nodes);
}

bool npn_holds_items(const npn_exam *exam)
{
    size_t nodes = 0, items = 0;

    for (size_t d = 0; d < exam->p; d++) {
        nodes += !exam->profiles[d].aside;
        items += npn_is_item(&exam->profiles[d]);
    }
    return 2 * items > nodes && !npn_holds_counts(exam);
}

int npn_compare_values(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The bytes of a name that fit in a phrase, without splitting a character of UTF-8. */
static int shown_length(const char *name)
{
    size_t length = strnlen(name, 80);

    while (length > 0 && ((unsigned char)name[length] & 0xC0) == 0x80)
        length--;
    return (int)length;
}

npn_phrase npn_name_columns(const npn_exam *exam, const size_t *columns, size_t count)
{
    const size_t named = count <= MOST_NAMES ? count : MOST_NAMES - 1;
    npn_phrase phrase = {""};
    size_t used = 0;

    for (size_t i = 0; i < named; i++) {
        const char *name = exam->profiles[columns[i]].name;
        const char *joint = i + 1 == count ? " and " : ", ";
        used += (size_t)snprintf(phrase.text + used, sizeof phrase.text - used, "%s\"%.*s\"",
                                 i > 0 ? joint : "", shown_length(name), name);
        NPN_ASSERT(used < NPN_PHRASE_SIZE);
    }
    if (named < count)
        (void)snprintf(phrase.text + used, sizeof phrase.text - used, " and %zu others",
                       count - named);
    return phrase;
}

const char *npn_list_columns(npn_exam *exam, const size_t *columns, size_t count)
{
    size_t size = 1;

    for (size_t i = 0; i < count; i++) {
        const char *name = exam->profiles[columns[i]].name;
        if (strchr(name, ',') != NULL)
            return NULL;
        size += strlen(name) + 1;
    }
    char *list = NPN_NEW(&exam->arena, char, size);
    for (size_t i = 0, used = 0; list != NULL && i < count; i++)
        used += (size_t)snprintf(list + used, size - used, "%s%s", i > 0 ? "," : "",
                                 exam->profiles[columns[i]].name);
    return list;
}

const char *npn_as_nominal(npn_exam *exam, const char *name)
{
    static const char kind[] = "=nominal";
    char *value = NPN_NEW(&exam->arena, char, strlen(name) + sizeof kind);

    if (value != NULL)
        (void)snprintf(value, strlen(name) + sizeof kind, "%s%s", name, kind);
    return value;
}
