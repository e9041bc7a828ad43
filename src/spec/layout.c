/* Builds the frame of a table to fit, or of new rows for a fitted model. */
#include "spec/layout.h"

#include "spec/options.h"
#include "spec/warnings.h"

/* Without times, each source is one row. */
static npn_status keep_rows(npn_layout *self)
{
    npn_frame *frame = self->frame;

    frame->m = frame->n;
    frame->roles = NPN_NEW(&frame->arena, unsigned char, frame->n);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();
    if (self->groups == NULL && self->subjects == NULL)
        return NPN_OK;

    frame->sources = NPN_NEW(&frame->arena, size_t, frame->n);
    frame->rows = NPN_NEW(&frame->arena, size_t, frame->n);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < frame->n; i++) {
        frame->sources[i] = self->places[i].source;
        frame->rows[frame->sources[i]] = i;
    }
    return NPN_OK;
}

static npn_status find_ranges(npn_layout *self)
{
    npn_frame *frame = self->frame;
    size_t subjects = 0;

    for (size_t i = 0; i < frame->n; i++)
        subjects += npn_layout_starts_subject(self, i);
    frame->subject_labels = NPN_NEW(&frame->arena, size_t, subjects);
    frame->subject_rows = NPN_NEW(&frame->arena, size_t, subjects + 1);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < frame->n; i++) {
        const size_t row = npn_frame_row(frame, self->places[i].source);
        if (self->places[i].group == frame->group_count) {
            frame->group_rows[frame->group_count] = row;
            frame->group_subjects[frame->group_count++] = frame->subject_count;
        }
        if (npn_layout_starts_subject(self, i)) {
            frame->subject_labels[frame->subject_count] = self->places[i].subject;
            frame->subject_rows[frame->subject_count++] = row;
        }
    }
    frame->group_rows[frame->group_count] = frame->m;
    frame->group_subjects[frame->group_count] = subjects;
    frame->subject_rows[subjects] = frame->m;
    return NPN_OK;
}

static npn_status name_groups(npn_layout *self)
{
    npn_coding *coding = self->frame->coding;
    const npn_descriptor *groups = self->groups;
    size_t filled[NPN_MAX_GROUPS] = {0};

    if (groups == NULL) {
        coding->group_sizes[0] = self->data->n;
        return NPN_OK;
    }
    const size_t count = groups->levels.count;
    if (count < 2 || count > NPN_MAX_GROUPS)
        return NPN_FAIL(NPN_ERROR_DATA, "\"%.200s\" has %zu %s, but a comparison takes 2 to %d",
                        groups->name, count, count == 1 ? "group" : "groups", NPN_MAX_GROUPS);
    for (size_t i = 0; i < self->data->n; i++) {
        coding->group_sizes[self->places[i].group]++;
        filled[self->places[i].group] += self->places[i].filled;
    }
    for (size_t g = 0, first = 0; g < count; first += coding->group_sizes[g++])
        if (filled[g] < NPN_MIN_ROWS)
            return npn_blame_row(NPN_FAIL(NPN_ERROR_DATA,
                                          "the group \"%.100s\" of \"%.200s\" has too few rows "
                                          "with values: %zu, where %d are needed",
                                          groups->levels.words[g], groups->name, filled[g],
                                          NPN_MIN_ROWS),
                                 self->places[first].source);
    coding->groups = npn_words_copy(&self->frame->arena, &groups->levels);
    return self->frame->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static bool is_described(const npn_data *data)
{
    for (size_t part = 0; part < NPN_PART_LABELS; part++)
        if (data->parts[part] != NULL)
            return true;
    return false;
}

static npn_status lay_out_plain(npn_layout *self)
{
    npn_frame *frame = self->frame;

    frame->group_count = 1;
    frame->group_rows[1] = frame->m = frame->n;
    frame->roles = NPN_NEW(&frame->arena, unsigned char, frame->n);
    return frame->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status lay_out_described(npn_layout *self)
{
    npn_frame *frame = self->frame;

    frame->coding = NPN_NEW(&frame->arena, npn_coding, 1);
    for (size_t part = NPN_PART_GROUPS; part <= NPN_PART_TIMES && !frame->arena.failed; part++)
        if (self->data->parts[part] != NULL)
            frame->coding->names[part] =
                npn_word_copy(&frame->arena, self->data->parts[part]->name);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();

    NPN_TRY(npn_layout_sort(self));
    NPN_TRY(name_groups(self));
    NPN_TRY(self->times != NULL ? npn_layout_find_series(self) : keep_rows(self));
    NPN_TRY(find_ranges(self));
    if (self->subjects != NULL)
        NPN_TRY(npn_layout_model_subjects(self));
    NPN_TRY(npn_layout_weigh(self));
    NPN_TRY(npn_layout_find_waves(self));
    if (self->data->parts[NPN_PART_COVARIATES] == NULL && self->waves == NULL)
        return NPN_OK;
    NPN_TRY(npn_layout_choose_coding(self));
    NPN_TRY(npn_layout_code(self, frame->coding, false));
    return npn_layout_measure_covariates(self);
}

static npn_status lay_out_table(npn_layout *self)
{
    if (self->data->shrinkage > 0) {
        NPN_TRY(
            npn_warnings_add(self->warnings, NPN_WARNING_COLLINEARITY, NULL, NULL, NULL, 0,
                             "the matrix falls short of positive semidefinite by no more than "
                             "its rounding explains, so its correlations were shrunk by %.2g%%; "
                             "the graph of so nearly singular a matrix hangs on its last digits",
                             100 * self->data->shrinkage));
        npn_warnings_set_severity(self->warnings, NPN_SEVERITY_CHOICE);
    }
    return is_described(self->data) ? lay_out_described(self) : lay_out_plain(self);
}

static npn_status begin(npn_layout *self, const npn_data *data, size_t lags)
{
    *self = (npn_layout){.frame = NPN_NEW_HANDLE(npn_frame),
                         .data = data,
                         .groups = data->parts[NPN_PART_GROUPS],
                         .subjects = data->parts[NPN_PART_SUBJECTS]};
    if (self->frame == NULL)
        return NPN_OUT_OF_MEMORY();
    self->frame->n = data->n;
    if (lags > 0 && data->parts[NPN_PART_TIMES] != NULL) {
        self->frame->lags = lags;
        self->times = data->parts[NPN_PART_TIMES];
        self->days = data->parts[NPN_PART_DAYS];
    }
    return NPN_OK;
}

static npn_status finish(npn_layout *self, npn_status status, npn_frame **frame)
{
    npn_arena_free(&self->scratch);
    NPN_TRY(npn_arena_keep_if(&self->frame->arena, status));
    *frame = self->frame;
    return NPN_OK;
}

static npn_status create(const npn_data *data, const npn_options *options, bool as_before,
                         struct npn_warnings *warnings, npn_frame **frame)
{
    npn_layout layout;

    NPN_ASSERT(options != NULL && warnings != NULL);
    NPN_TRY(npn_check_terms(data, options));
    NPN_TRY(begin(&layout, data, npn_options_lags(options)));
    layout.warnings = warnings;
    layout.shared_lags = options->shared_lags;
    layout.as_before = as_before;
    return finish(&layout, lay_out_table(&layout), frame);
}

npn_status npn_frame_create(const npn_data *data, const npn_options *options,
                            struct npn_warnings *warnings, npn_frame **frame)
{
    return create(data, options, false, warnings, frame);
}

npn_status npn_frame_create_as_before(const npn_data *data, const npn_options *options,
                                      struct npn_warnings *warnings, npn_frame **frame)
{
    return create(data, options, true, warnings, frame);
}

/* Every label must be one of the fit's, which also bounds their number. */
static npn_status match_groups(npn_layout *self, const npn_coding *coding)
{
    const npn_descriptor *groups = self->groups;

    self->frame->fitted_groups[0] = coding->groups.count == 0 ? 0 : NPN_NO_INDEX;
    for (size_t i = 0; groups != NULL && i < self->data->n; i++) {
        const npn_row_place *place = &self->places[i];
        const char *label = groups->levels.words[place->group];
        const size_t fitted = npn_words_find(&coding->groups, label);
        if (fitted == NPN_NO_INDEX)
            return npn_blame_row(NPN_FAIL(NPN_ERROR_DATA,
                                          "row %zu is in the group \"%.100s\", which the fit "
                                          "never saw",
                                          place->source + 1, label),
                                 place->source);
        self->frame->fitted_groups[place->group] = fitted;
    }
    return NPN_OK;
}

static npn_status match_subjects(npn_layout *self, const npn_coding *coding)
{
    npn_frame *frame = self->frame;
    size_t *numbers = NPN_NEW(&self->scratch, size_t, coding->subject_labels.count);

    frame->fitted_subjects = NPN_NEW(&frame->arena, size_t, frame->subject_count);
    if (frame->arena.failed || self->scratch.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t s = 0; s < coding->subject_labels.count; s++)
        numbers[coding->subjects[s].label] = s;
    for (size_t i = 0, count = 0; i < frame->n; i++) {
        if (!npn_layout_starts_subject(self, i))
            continue;
        const npn_row_place *place = &self->places[i];
        const char *name = self->subjects->levels.words[place->subject];
        const size_t label = npn_words_find(&coding->subject_labels, name);
        const size_t fitted = label == NPN_NO_INDEX ? NPN_NO_INDEX : numbers[label];
        frame->fitted_subjects[count++] = fitted;
        if (fitted != NPN_NO_INDEX && self->groups != NULL && !coding->paired &&
            coding->subjects[fitted].group != frame->fitted_groups[place->group])
            return npn_blame_row(
                NPN_FAIL(NPN_ERROR_DATA,
                         "row %zu puts the subject \"%.100s\" in another group than the fit did",
                         place->source + 1, name),
                place->source);
    }
    return NPN_OK;
}

static npn_status lay_out_new_rows(npn_layout *self, const npn_coding *coding)
{
    static const char *const clocks[] = {"counts", "dates", "dates with a time of day"};
    const npn_cadence cadence = coding->cadence;

    if (coding->groups.count == 0)
        self->groups = NULL;
    if (self->times != NULL && self->data->clock != cadence.clock)
        return NPN_FAIL(NPN_ERROR_DATA, "the times in \"%.200s\" are %s, but the fit's were %s",
                        self->times->name, clocks[self->data->clock], clocks[cadence.clock]);
    if (self->times != NULL && self->days == NULL && coding->names[NPN_PART_DAYS] != NULL)
        return NPN_FAIL(NPN_ERROR_DATA,
                        "the rows have times but no days, which the fit took from \"%.200s\"",
                        coding->names[NPN_PART_DAYS]);
    NPN_TRY(npn_layout_sort(self));
    NPN_TRY(match_groups(self, coding));
    NPN_TRY(self->times != NULL ? npn_layout_follow_series(self, &cadence) : keep_rows(self));
    NPN_TRY(find_ranges(self));
    NPN_TRY(match_subjects(self, coding));
    NPN_TRY(npn_layout_label_waves(self, &coding->waves));
    return npn_layout_code(self, coding, true);
}

npn_status npn_frame_create_for(const npn_data *rows, const npn_coding *coding, npn_frame **frame)
{
    npn_layout layout;

    NPN_ASSERT(rows->values != NULL);
    NPN_TRY(begin(&layout, rows, npn_coding_lags(coding)));
    if (coding != NULL)
        return finish(&layout, lay_out_new_rows(&layout, coding), frame);
    return finish(&layout, lay_out_plain(&layout), frame);
}
