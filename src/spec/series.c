/* Cuts the sorted rows into series, and fills their short gaps with empty rows. */
#include "spec/layout.h"

#include "core/linalg.h"
#include "spec/warnings.h"

#include <stdio.h>

typedef struct walk {
    npn_frame *frame;
    const npn_row_place *places;
    const npn_cadence *cadence;
    bool keeps_empty; /* a series may begin and end with an empty row */
    size_t length;    /* of the series so far */

    size_t series, pairs, missed, untimed, alone;
    size_t followers[NPN_MAX_GROUPS]; /* filled rows that have all their lags */
    double shortest, longest;         /* of the pairs */
} walk;

/* Whether a lag could join two successive places, if they are near enough in time. */
static bool may_join(const npn_row_place *a, const npn_row_place *b)
{
    return a->group == b->group && a->subject == b->subject && a->day == b->day &&
           a->day != NPN_NO_INDEX;
}

static npn_gap gap_after(const npn_row_place *place)
{
    return (npn_gap){place[0].time, place[1].time};
}

/* Whether a series can begin or end here. A row with values but no time is one by itself. */
static bool is_anchor(const walk *self, const npn_row_place *place)
{
    return place->filled || (place->day != NPN_NO_INDEX && self->keeps_empty);
}

/* The next anchor, if the series reaches it; otherwise `from`. */
static size_t next_anchor(const walk *self, size_t from)
{
    size_t steps = 0;

    for (size_t i = from; i + 1 < self->frame->n; i++) {
        if (!may_join(&self->places[i], &self->places[i + 1]))
            break;
        steps += npn_cadence_steps(self->cadence, gap_after(&self->places[i]));
        if (steps > NPN_LONGEST_BRIDGE)
            break;
        if (is_anchor(self, &self->places[i + 1]))
            return i + 1;
    }
    return from;
}

static void add_row(npn_frame *frame, size_t source, npn_row_role role)
{
    if (source != NPN_NO_INDEX)
        frame->rows[source] = frame->m;
    frame->sources[frame->m] = source;
    frame->roles[frame->m++] = (unsigned char)role;
}

/* Adds a place, or for NULL an inserted row, to the series. */
static void extend(walk *self, const npn_row_place *place)
{
    const bool follows = self->length++ >= self->frame->lags;

    add_row(self->frame, place == NULL ? NPN_NO_INDEX : place->source,
            follows ? NPN_ROW_FOLLOWS : NPN_ROW_OPENS);
    if (place == NULL || !place->filled)
        self->missed++;
    else if (follows)
        self->followers[place->group]++;
}

/* Goes on from a place to the one after it. */
static void advance(walk *self, const npn_row_place *place)
{
    const size_t steps = npn_cadence_steps(self->cadence, gap_after(place));

    for (size_t k = 1; k < steps; k++)
        extend(self, NULL);
    extend(self, place + 1);
    if (steps == 1 && place[0].filled && place[1].filled) {
        const double length = npn_cadence_length(self->cadence, gap_after(place));
        self->shortest = self->pairs++ == 0 ? length : npn_min(self->shortest, length);
        self->longest = npn_max(self->longest, length);
    }
}

/* Lays out the series that starts at a place, and gives its last place. */
static size_t add_series(walk *self, size_t first)
{
    size_t last = first;

    self->series++;
    self->length = 0;
    self->frame->starts[self->frame->m] = true;
    extend(self, &self->places[first]);
    for (size_t next = next_anchor(self, last); next != last; next = next_anchor(self, last))
        for (; last < next; last++)
            advance(self, &self->places[last]);
    return last;
}

static npn_status lay_out(walk *self)
{
    npn_frame *frame = self->frame;
    size_t room = frame->n;

    for (size_t i = 0; i + 1 < frame->n; i++)
        if (may_join(&self->places[i], &self->places[i + 1]))
            room += npn_cadence_steps(self->cadence, gap_after(&self->places[i])) - 1;
    frame->rows = NPN_NEW(&frame->arena, size_t, frame->n);
    frame->sources = NPN_NEW(&frame->arena, size_t, room);
    frame->roles = NPN_NEW(&frame->arena, unsigned char, room);
    frame->starts = NPN_NEW(&frame->arena, bool, room);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < frame->n; i++) {
        if (self->places[i].day == NPN_NO_INDEX)
            ++*(self->places[i].filled ? &self->alone : &self->untimed);
        if (is_anchor(self, &self->places[i]))
            i = add_series(self, i);
        else
            add_row(frame, self->places[i].source, NPN_ROW_IDLE);
    }
    NPN_ASSERT(frame->m <= room);
    if (frame->m > NPN_MAX_ROWS)
        return NPN_FAIL(NPN_ERROR_LIMIT, "with its missed steps the table has over %d rows",
                        NPN_MAX_ROWS);
    return NPN_OK;
}

npn_status npn_layout_follow_series(npn_layout *self, const npn_cadence *cadence)
{
    return lay_out(&(walk){
        .frame = self->frame, .places = self->places, .cadence = cadence, .keeps_empty = true});
}

static npn_status find_cadence(npn_layout *self, npn_cadence *cadence)
{
    npn_gap *gaps = NPN_NEW(&self->scratch, npn_gap, self->data->n);
    size_t count = 0;

    if (gaps == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i + 1 < self->data->n; i++)
        if (may_join(&self->places[i], &self->places[i + 1]))
            gaps[count++] = gap_after(&self->places[i]);
    if (count == 0)
        return NPN_FAIL(NPN_ERROR_DATA,
                        "no row follows another in \"%.200s\": no %s has more than one",
                        self->times->name, self->days != NULL ? "day" : "subject");
    return npn_cadence_find(gaps, count, self->data->clock, self->days != NULL, cadence);
}

static npn_status check_followers(const npn_layout *self, const walk *done, const char *step)
{
    const size_t groups = self->groups == NULL ? 1 : self->groups->levels.count;
    const size_t lags = self->frame->lags;
    char where[160] = "";

    for (size_t g = 0; g < groups; g++) {
        if (done->followers[g] >= NPN_MIN_ROWS)
            continue;
        if (self->groups != NULL)
            (void)snprintf(where, sizeof where, " in the group \"%.100s\"",
                           self->groups->levels.words[g]);
        npn_record("the series are too short: with a step of %s in \"%.200s\", the rows%s that "
                   "follow %zu earlier %s number %zu, where %d are needed",
                   step, self->times->name, where, lags, lags == 1 ? "row" : "rows",
                   done->followers[g], NPN_MIN_ROWS);
        return lags > 1 ? npn_suggest_option(NPN_ERROR_DATA, "lags") : NPN_ERROR_DATA;
    }
    return NPN_OK;
}

static const char *day_boundary(const npn_layout *self, const npn_cadence *cadence)
{
    if (self->days != NULL)
        return "a change of day, ";
    return cadence->nights ? "a night (4 hours or more, across 4 a.m.), " : "";
}

static npn_status report(const npn_layout *self, const walk *done, const char *step)
{
    char shortest[NPN_DURATION_SIZE], longest[NPN_DURATION_SIZE];
    char spread[3 * NPN_DURATION_SIZE] = "", missed[100] = "", untimed[100] = "";
    size_t filled = 0;

    if (done->longest - done->shortest > 0.15 * done->cadence->step) {
        npn_cadence_spell(done->cadence, done->shortest, shortest);
        npn_cadence_spell(done->cadence, done->longest, longest);
        (void)snprintf(spread, sizeof spread, ", from %s to %s apart", shortest, longest);
    }
    if (done->missed > 0)
        (void)snprintf(missed, sizeof missed, "; %zu missed %s taken as empty", done->missed,
                       done->missed == 1 ? "step is" : "steps are");
    if (done->untimed > 0)
        (void)snprintf(untimed, sizeof untimed, "; %zu %s neither a time nor a value",
                       done->untimed, done->untimed == 1 ? "row has" : "rows have");
    const char *boundary = day_boundary(self, done->cadence);
    NPN_TRY(npn_warnings_add(
        self->warnings, NPN_WARNING_TIME_STEP, NULL, NULL, NULL, 0,
        "one step of \"%.200s\" is %s, which gives %zu pairs of rows in %zu series%s%s%s; no lag "
        "crosses %s%s%smore than %d missed steps",
        self->times->name, step, done->pairs, done->series, spread, missed, untimed,
        self->subjects != NULL ? "two subjects, " : "", boundary,
        self->subjects != NULL || boundary[0] != '\0' ? "or " : "", NPN_LONGEST_BRIDGE - 1));

    /* A step that leaves so few pairs may not be the one that was meant. */
    for (size_t i = 0; i < self->data->n; i++)
        filled += self->places[i].filled;
    if (4 * done->pairs < filled)
        npn_warnings_set_severity(self->warnings, NPN_SEVERITY_CHOICE);
    return NPN_OK;
}

npn_status npn_layout_find_series(npn_layout *self)
{
    npn_coding *coding = self->frame->coding;
    walk state = {.frame = self->frame, .places = self->places, .cadence = &coding->cadence};
    char step[NPN_DURATION_SIZE];

    NPN_TRY(find_cadence(self, &coding->cadence));
    NPN_TRY(lay_out(&state));
    coding->lags = self->frame->lags;
    coding->pairs = state.pairs;
    npn_cadence_spell(&coding->cadence, coding->cadence.step, step);
    NPN_TRY(check_followers(self, &state, step));
    NPN_TRY(report(self, &state, step));
    if (state.alone == 0)
        return NPN_OK;
    return npn_warnings_add(self->warnings, NPN_WARNING_TIME_STEP, NULL, NULL, NULL, 0,
                            "%zu %s values and a day but no \"%.200s\"; such a row is kept, but no "
                            "lag joins it to another",
                            state.alone, state.alone == 1 ? "row has" : "rows have",
                            self->times->name);
}
