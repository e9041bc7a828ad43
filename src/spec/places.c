/* Puts the caller's rows in order of group, subject, day and time. */
#include "spec/layout.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static size_t code(const npn_descriptor *part, size_t source)
{
    return part == NULL ? 0 : part->codes[source];
}

static bool is_empty(const npn_descriptor *part, size_t source)
{
    if (part == NULL)
        return false;
    return part->numbers != NULL ? isnan(part->numbers[source])
                                 : part->codes[source] == NPN_NO_INDEX;
}

/* Blames the first row that lacks this part, and counts the others. */
static npn_status check_given(const npn_layout *self, const npn_descriptor *part, const char *what,
                              bool only_if_filled)
{
    size_t count = 0, first = 0;
    char others[64] = "";

    for (size_t i = 0; part != NULL && i < self->data->n; i++)
        if (is_empty(part, i) && (self->places[i].filled || !only_if_filled) && count++ == 0)
            first = i;
    if (part == NULL || count == 0)
        return NPN_OK;
    if (count > 1)
        (void)snprintf(others, sizeof others, ", as in %zu more %s", count - 1,
                       count == 2 ? "row" : "rows");
    return npn_blame_row(NPN_FAIL(NPN_ERROR_DATA,
                                  "row %zu has %sno %s: its \"%.200s\" is empty%s; fill that in, "
                                  "or remove the %s",
                                  first + 1, only_if_filled ? "values but " : "", what, part->name,
                                  others, count == 1 ? "row" : "rows"),
                         first);
}

/* A missed prompt may lack its day and time, since it has nothing to place. A diary's row that
 * has only its day stands alone, as series.c describes. */
static npn_status read_places(npn_layout *self)
{
    NPN_TRY(check_given(self, self->groups, "group", false));
    NPN_TRY(check_given(self, self->subjects, "subject", false));
    if (self->days == NULL)
        NPN_TRY(check_given(self, self->times, "time", true));
    NPN_TRY(check_given(self, self->days, "day", true));

    for (size_t i = 0; i < self->data->n; i++) {
        npn_row_place *place = &self->places[i];
        const bool timed = !is_empty(self->days, i) && !is_empty(self->times, i);
        place->source = i;
        place->group = code(self->groups, i);
        place->subject = code(self->subjects, i);
        place->day = timed ? code(self->days, i) : NPN_NO_INDEX;
        place->time = timed && self->times != NULL ? self->times->numbers[i] : 0;
    }
    return NPN_OK;
}

static int compare_moments(const npn_row_place *a, const npn_row_place *b)
{
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    if (a->subject != b->subject)
        return a->subject < b->subject ? -1 : 1;
    if (a->day != b->day)
        return a->day < b->day ? -1 : 1;
    return (a->time > b->time) - (a->time < b->time);
}

static int compare_places(const void *first, const void *second)
{
    const npn_row_place *a = first, *b = second;
    const int order = compare_moments(a, b);

    return order != 0 ? order : (a->source > b->source) - (a->source < b->source);
}

static npn_status blame_repeat(const npn_layout *self, const npn_row_place *first,
                               const npn_row_place *second)
{
    const npn_descriptor *subjects = self->subjects, *days = self->days;
    char whose[160] = "", when[160] = "";

    if (subjects != NULL)
        (void)snprintf(whose, sizeof whose, ", for the subject \"%.100s\"",
                       subjects->levels.words[first->subject]);
    if (days != NULL)
        (void)snprintf(when, sizeof when, ", on the day \"%.100s\"",
                       days->levels.words[first->day]);
    npn_record("row %zu repeats the time of row %zu in \"%.100s\"%s%s. If the times start again "
               "for each %s, say which column tells them apart",
               second->source + 1, first->source + 1, self->times->name, whose, when,
               subjects == NULL ? "subject or day" : "day or period");
    return npn_suggest_option(npn_blame_row(NPN_ERROR_DATA, second->source),
                              subjects == NULL ? "subject" : "day");
}

static bool is_copy(const npn_data *data, size_t first, size_t second)
{
    for (size_t d = 0; d < data->p; d++) {
        const double a = npn_data_column(data, d)[first], b = npn_data_column(data, d)[second];
        if (a != b && !(isnan(a) && isnan(b)))
            return false;
    }
    return true;
}

/* Blames the first repeat in the caller's order. Where most are copies, no column could tell
 * them apart. */
static npn_status check_times_distinct(const npn_layout *self)
{
    const npn_row_place *repeat = NULL, *copy = NULL;
    size_t repeats = 0, copies = 0;

    for (size_t i = 1; i < self->data->n; i++) {
        const npn_row_place *place = &self->places[i];
        if (place->day == NPN_NO_INDEX || compare_moments(place - 1, place) != 0)
            continue;
        repeats++;
        if (repeat == NULL || place->source < repeat->source)
            repeat = place;
        if (!place->filled || !is_copy(self->data, place[-1].source, place->source))
            continue;
        copies++;
        if (copy == NULL || place->source < copy->source)
            copy = place;
    }
    if (copy == NULL || 2 * copies <= repeats)
        return repeat == NULL ? NPN_OK : blame_repeat(self, repeat - 1, repeat);
    npn_record(
        "row %zu is a copy of row %zu, with the same time and values. The table has %zu such "
        "cop%s; keep one of each row",
        copy->source + 1, copy[-1].source + 1, copies, copies > 1 ? "ies" : "y");
    return npn_blame_row(NPN_ERROR_DATA, copy->source);
}

npn_status npn_layout_sort(npn_layout *self)
{
    const size_t n = self->data->n;

    self->places = NPN_NEW(&self->scratch, npn_row_place, n);
    if (self->places == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t d = 0; d < self->data->p; d++) {
        const double *values = npn_data_column(self->data, d);
        for (size_t i = 0; i < n; i++)
            if (!isnan(values[i]))
                self->places[i].filled = true;
    }
    NPN_TRY(read_places(self));
    qsort(self->places, n, sizeof *self->places, compare_places);
    return self->times == NULL ? NPN_OK : check_times_distinct(self);
}
