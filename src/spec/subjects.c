/* Which terms the subjects of a table to fit can have: levels, which may span the groups, and lags
 * of their own. */
#include "spec/layout.h"

#include "spec/warnings.h"

enum {
    LEAST_PAIRS = 5 /* of rows, for each subject on average, to tell the subjects' lags apart */
};

#define NOTE(self, ...)                                                                            \
    npn_warnings_add((self)->warnings, NPN_WARNING_REPEATED_MEASURES, NULL, NULL, NULL, 0,         \
                     __VA_ARGS__)

static void drop_levels(npn_frame *frame)
{
    frame->subject_count = 0;
    for (size_t g = 0; g <= frame->group_count; g++)
        frame->group_subjects[g] = 0;
    frame->coding->subject_labels = (npn_words){0};
    frame->coding->paired = false;
}

/* A lone subject's level is its group's mean, so it needs no term. */
static npn_status drop_lone_subjects(npn_layout *self)
{
    drop_levels(self->frame);
    return npn_warnings_add(self->warnings, NPN_WARNING_FEW_SUBJECTS, NULL, NULL, NULL, 0,
                            "\"%.200s\" has only one subject%s, whose level is the mean; there is "
                            "no graph between subjects",
                            self->subjects->name, self->groups != NULL ? " in each group" : "");
}

static npn_status drop_levels_of_short_panel(npn_layout *self, size_t waves)
{
    drop_levels(self->frame);
    return NOTE(
        self,
        "no subject of \"%.200s\" has more than %zu rows, which cannot tell a lasting level "
        "from autocorrelation; so the subjects have no levels and no graph between them, "
        "and the lags include whatever lasts. One more wave would separate the two",
        self->subjects->name, waves);
}

/* Gives the most rows with values that any subject has. */
static size_t list_subjects(const npn_layout *self)
{
    npn_coding *coding = self->frame->coding;
    size_t most = 0;

    for (size_t i = 0, seen = 0; i < self->frame->n; i++) {
        const npn_row_place *place = &self->places[i];
        seen += npn_layout_starts_subject(self, i);
        npn_subject *subject = &coding->subjects[coding->paired ? place->subject : seen - 1];
        if (subject->groups == 0)
            *subject = (npn_subject){.label = place->subject, .group = place->group};
        subject->groups |= (size_t)1 << place->group;
        subject->size += place->filled;
        most = subject->size > most ? subject->size : most;
    }
    return most;
}

static npn_status note_pairing(npn_layout *self)
{
    const npn_coding *coding = self->frame->coding;
    size_t count = 0;

    for (size_t s = 0; s < coding->subject_labels.count; s++)
        count += coding->subjects[s].groups != (size_t)1 << coding->subjects[s].group;
    return NOTE(
        self,
        "%zu of the %zu subjects %s rows in several groups of \"%.200s\", and the same level "
        "in each; if the groups number their subjects apart, give them distinct labels",
        count, coding->subject_labels.count, count == 1 ? "has" : "have", self->groups->name);
}

static npn_status decide_lags(npn_layout *self)
{
    npn_frame *frame = self->frame;

    if (frame->lags == 0 || self->shared_lags)
        return NPN_OK;
    frame->coding->subject_lags = frame->coding->pairs >= LEAST_PAIRS * frame->subject_count;
    if (frame->coding->subject_lags)
        return NPN_OK;
    return NOTE(self,
                "the subjects have fewer than %d pairs of successive rows on average, too few for "
                "lags of their own, so all share one set",
                LEAST_PAIRS);
}

npn_status npn_layout_model_subjects(npn_layout *self)
{
    npn_frame *frame = self->frame;
    npn_coding *coding = frame->coding;

    if (frame->subject_count == frame->group_count)
        return drop_lone_subjects(self);
    coding->paired = frame->subject_count > self->subjects->levels.count;
    coding->subject_labels = npn_words_copy(&frame->arena, &self->subjects->levels);
    coding->subjects = NPN_NEW(&frame->arena, npn_subject, self->subjects->levels.count);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();

    const size_t most = list_subjects(self);
    if (most < 2)
        return NPN_FAIL(NPN_ERROR_DATA,
                        "no subject of \"%.200s\" has more than one row with values, so their own "
                        "levels cannot be told from the rows; fit without subjects",
                        self->subjects->name);
    if (self->as_before)
        return NPN_OK;
    if (most <= frame->lags + 1)
        return drop_levels_of_short_panel(self, most);
    if (coding->paired)
        NPN_TRY(note_pairing(self));
    return decide_lags(self);
}
