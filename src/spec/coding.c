#include "spec/layout.h"

static void describe_groups(npn_archive *archive, npn_coding *self)
{
    npn_words_describe(archive, &self->groups);
    const size_t count = self->groups.count;
    const bool named = self->names[NPN_PART_GROUPS] != NULL;

    if (!npn_archive_expect(archive, named ? count >= 2 && count <= NPN_MAX_GROUPS : count == 0,
                            "an impossible number of groups"))
        return;
    for (size_t g = 0; g < npn_coding_group_count(self); g++) {
        NPN_ARCHIVE_INTEGER(archive, self->group_sizes[g], NPN_MAX_ROWS);
        npn_archive_expect(archive, self->group_sizes[g] > 0, "an empty group");
    }
}

static void describe_subjects(npn_archive *archive, npn_coding *self)
{
    npn_words_describe(archive, &self->subject_labels);
    const size_t count = self->subject_labels.count;

    NPN_ARCHIVE_ROOM(archive, self->subjects, count, 3 * sizeof(uint64_t));
    for (size_t s = 0; npn_archive_ok(archive) && s < count; s++) {
        NPN_ARCHIVE_INTEGER(archive, self->subjects[s].label, count - 1);
        NPN_ARCHIVE_INTEGER(archive, self->subjects[s].group, npn_coding_group_count(self) - 1);
        NPN_ARCHIVE_INTEGER(archive, self->subjects[s].size, NPN_MAX_ROWS);
    }
}

static void describe_covariates(npn_archive *archive, npn_coding *self)
{
    size_t q = 0;

    NPN_ARCHIVE_INTEGER(archive, self->covariate_count, NPN_MAX_EFFECTS);
    NPN_ARCHIVE_INTEGER(archive, self->effect_count, NPN_MAX_EFFECTS);
    NPN_ARCHIVE_ROOM(archive, self->covariates, self->covariate_count, 3 * sizeof(uint64_t));
    for (size_t c = 0; npn_archive_ok(archive) && c < self->covariate_count; c++) {
        npn_covariate *covariate = &self->covariates[c];
        npn_archive_text(archive, &covariate->name);
        npn_words_describe(archive, &covariate->levels);
        NPN_ARCHIVE_INTEGER(archive, covariate->empty_level, 1);
        npn_archive_expect(archive,
                           covariate->name != NULL && npn_covariate_effect_count(covariate) > 0,
                           "a covariate without a name or an effect");
        q += npn_covariate_effect_count(covariate);
    }
    if (!npn_archive_expect(archive, q == self->effect_count, "a wrong number of effects"))
        return;

    const size_t groups = npn_coding_group_count(self);
    double **const arrays[] = {&self->centres, &self->units, &self->means, &self->covariances};
    const size_t counts[] = {q, q, groups * q, groups * q * q};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        NPN_ARCHIVE_ROOM(archive, *arrays[k], counts[k], sizeof(double));
        if (npn_archive_ok(archive))
            npn_archive_finite(archive, *arrays[k], counts[k]);
    }
    for (size_t e = 0; npn_archive_ok(archive) && e < q; e++)
        npn_archive_expect(archive, self->units[e] > 0, "a unit that is not positive");
}

void npn_coding_describe(npn_archive *archive, npn_coding **coding)
{
    if (npn_archive_integer(archive, *coding != NULL, 1) == 0)
        return;
    NPN_ARCHIVE_ROOM(archive, *coding, 1, 1);
    npn_coding *self = *coding;
    if (self == NULL)
        return;

    for (size_t part = NPN_PART_GROUPS; part <= NPN_PART_TIMES; part++)
        npn_archive_text(archive, &self->names[part]);
    describe_groups(archive, self);
    describe_subjects(archive, self);
    describe_covariates(archive, self);
    NPN_ARCHIVE_INTEGER(archive, self->lags, NPN_MAX_LAGS);
    npn_archive_expect(archive, (self->lags > 0) == (self->names[NPN_PART_TIMES] != NULL),
                       "lags without times");
    if (self->lags == 0)
        return;
    NPN_ARCHIVE_INTEGER(archive, self->pairs, NPN_MAX_ROWS);
    npn_cadence_describe(archive, &self->cadence);
}

void npn_coding_describe_repeats(npn_archive *archive, npn_coding *coding)
{
    const size_t subjects = coding->subject_labels.count, covariates = coding->covariate_count;
    npn_waves *waves = &coding->waves;

    NPN_ARCHIVE_INTEGER(archive, coding->subject_lags, subjects > 0 && coding->lags > 0);
    NPN_ARCHIVE_INTEGER(archive, coding->paired, subjects > 0 && coding->groups.count > 0);
    for (size_t s = 0; coding->paired && s < subjects; s++)
        NPN_ARCHIVE_INTEGER(archive, coding->subjects[s].groups, (1U << coding->groups.count) - 1);
    NPN_ARCHIVE_INTEGER(archive, waves->count,
                        coding->lags > 0 && covariates > 0 ? NPN_MOST_WAVES : 0);
    npn_archive_finite(archive, waves->times, waves->count);
    npn_archive_expect(archive,
                       waves->count == 0 ||
                           npn_covariate_effect_count(&coding->covariates[covariates - 1]) + 1 ==
                               waves->count,
                       "waves without means");
}

bool npn_coding_has_two_values(const npn_coding *coding)
{
    if (coding == NULL || coding->covariates == NULL)
        return false;
    for (size_t c = 0; c < coding->covariate_count; c++)
        if (coding->covariates[c].values[0] < coding->covariates[c].values[1])
            return true;
    return false;
}

void npn_coding_describe_two_values(npn_archive *archive, npn_coding *coding)
{
    for (size_t c = 0; coding != NULL && npn_archive_ok(archive) && c < coding->covariate_count;
         c++)
        npn_archive_finite(archive, coding->covariates[c].values, 2);
}

npn_coding *npn_coding_copy(const npn_coding *coding, npn_arena *arena)
{
    npn_coding *self = coding == NULL ? NULL : npn_arena_copy(arena, coding, 1, sizeof *coding);
    if (self == NULL)
        return NULL;

    const size_t q = self->effect_count, groups = npn_coding_group_count(self);
    for (size_t part = 0; part < NPN_PART_COUNT; part++)
        self->names[part] = npn_word_copy(arena, self->names[part]);
    self->groups = npn_words_copy(arena, &self->groups);
    self->subjects =
        npn_arena_copy(arena, self->subjects, self->subject_labels.count, sizeof(npn_subject));
    self->subject_labels = npn_words_copy(arena, &self->subject_labels);
    self->centres = npn_arena_copy(arena, self->centres, q, sizeof(double));
    self->units = npn_arena_copy(arena, self->units, q, sizeof(double));
    self->means = npn_arena_copy(arena, self->means, groups * q, sizeof(double));
    self->covariances = npn_arena_copy(arena, self->covariances, groups * q * q, sizeof(double));
    self->covariates =
        npn_arena_copy(arena, self->covariates, self->covariate_count, sizeof(npn_covariate));
    for (size_t c = 0; !arena->failed && c < self->covariate_count; c++) {
        self->covariates[c].name = npn_word_copy(arena, self->covariates[c].name);
        self->covariates[c].levels = npn_words_copy(arena, &self->covariates[c].levels);
    }
    return arena->failed ? NULL : self;
}

const char *npn_coding_part_name(const npn_coding *coding, npn_part part)
{
    return coding == NULL ? NULL : coding->names[part];
}

size_t npn_coding_effect_count(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->effect_count;
}

npn_effect npn_coding_effect(const npn_coding *coding, size_t effect)
{
    NPN_ASSERT(effect < npn_coding_effect_count(coding));
    const npn_covariate *covariate = coding->covariates;
    npn_effect found = {.centre = coding->centres[effect], .unit = coding->units[effect]};

    for (; effect >= npn_covariate_effect_count(covariate); covariate++)
        effect -= npn_covariate_effect_count(covariate);
    found.covariate = covariate->name;
    found.values[0] = covariate->values[0];
    found.values[1] = covariate->values[1];
    if (covariate->levels.count > 0) {
        const npn_words *levels = &covariate->levels;
        found.of_empty_cells = effect + 1 == levels->count;
        found.reference = levels->words[0];
        found.level = effect + 1 < levels->count ? levels->words[effect + 1] : "(empty)";
    }
    return found;
}

const double *npn_coding_effect_means(const npn_coding *coding, size_t group)
{
    NPN_ASSERT(npn_coding_effect_count(coding) > 0 && group < npn_coding_group_count(coding));
    return coding->means + group * coding->effect_count;
}

const double *npn_coding_effect_covariance(const npn_coding *coding, size_t group)
{
    NPN_ASSERT(npn_coding_effect_count(coding) > 0 && group < npn_coding_group_count(coding));
    return coding->covariances + group * coding->effect_count * coding->effect_count;
}

size_t npn_coding_group_count(const npn_coding *coding)
{
    return coding == NULL || coding->groups.count == 0 ? 1 : coding->groups.count;
}

const char *npn_coding_group_name(const npn_coding *coding, size_t group)
{
    return coding == NULL || group >= coding->groups.count ? NULL : coding->groups.words[group];
}

size_t npn_coding_group_size(const npn_coding *coding, size_t group)
{
    NPN_ASSERT(group < npn_coding_group_count(coding));
    return coding == NULL ? 0 : coding->group_sizes[group];
}

size_t npn_coding_wave_count(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->waves.count;
}

size_t npn_coding_given_effect_count(const npn_coding *coding)
{
    const size_t waves = npn_coding_wave_count(coding);

    return npn_coding_effect_count(coding) - (waves > 0 ? waves - 1 : 0);
}

bool npn_coding_is_paired(const npn_coding *coding)
{
    return coding != NULL && coding->paired;
}

bool npn_coding_has_subject_lags(const npn_coding *coding)
{
    return coding != NULL && coding->subject_lags;
}

size_t npn_coding_subject_count(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->subject_labels.count;
}

const char *npn_coding_subject_name(const npn_coding *coding, size_t subject)
{
    NPN_ASSERT(subject < npn_coding_subject_count(coding));
    return coding->subject_labels.words[coding->subjects[subject].label];
}

bool npn_coding_subject_is_in(const npn_coding *coding, size_t subject, size_t group)
{
    NPN_ASSERT(subject < npn_coding_subject_count(coding));
    const npn_subject *self = &coding->subjects[subject];
    return self->group == group || (self->groups >> group & 1) != 0;
}

size_t npn_coding_subject_size(const npn_coding *coding, size_t subject)
{
    NPN_ASSERT(subject < npn_coding_subject_count(coding));
    return coding->subjects[subject].size;
}

size_t npn_coding_lags(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->lags;
}

npn_clock npn_coding_clock(const npn_coding *coding)
{
    return coding == NULL ? NPN_CLOCK_COUNT : coding->cadence.clock;
}

double npn_coding_step(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->cadence.step;
}

size_t npn_coding_pair_count(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->pairs;
}
