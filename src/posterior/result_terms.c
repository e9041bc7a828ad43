/* What a result says of the terms beside the graph. */
#include "posterior/state.h"

#include <math.h>

int npn_result_has_term(const npn_result *result, npn_term term)
{
    return result != NULL && npn_schema_has_term(result->schema, term);
}

npn_status npn_require_term(const npn_result *result, npn_term term)
{
    static const struct {
        const char *words, *option;
    } terms[] = {[NPN_TERM_COVARIATES] = {"covariates", "covariates"},
                 [NPN_TERM_HIDDEN] = {"hidden factors", "hidden"},
                 [NPN_TERM_COMPOSITIONAL] = {"a depth for each row", "compositional"},
                 [NPN_TERM_ROBUST] = {"a weight for each row", "robust"},
                 [NPN_TERM_TIME] = {"times", "time"},
                 [NPN_TERM_SUBJECTS] = {"subjects", "subject"}};

    NPN_REQUIRE_POINTER(result);
    if (npn_result_has_term(result, term))
        return NPN_OK;
    npn_record("the result was fitted without %s", terms[term].words);
    return npn_suggest_option(NPN_ERROR_STATE, terms[term].option);
}

/* NULL also for a NULL handle, which the coding's getters take for a plain table. */
static const npn_coding *coding_of(const npn_result *result)
{
    return result != NULL ? result->schema->coding : NULL;
}

const char *npn_result_role_name(const npn_result *result, npn_role role)
{
    static const npn_part parts[] = {[NPN_ROLE_TIME] = NPN_PART_TIMES,
                                     [NPN_ROLE_DAY] = NPN_PART_DAYS,
                                     [NPN_ROLE_SUBJECT] = NPN_PART_SUBJECTS,
                                     [NPN_ROLE_GROUP] = NPN_PART_GROUPS,
                                     [NPN_ROLE_WEIGHT] = NPN_PART_WEIGHTS};

    return (unsigned)role <= NPN_ROLE_WEIGHT ? npn_coding_part_name(coding_of(result), parts[role])
                                             : NULL;
}

size_t npn_result_effect_count(const npn_result *result)
{
    return npn_coding_given_effect_count(coding_of(result));
}

static npn_effect effect_at(const npn_result *result, size_t effect)
{
    return effect < npn_result_effect_count(result) ? npn_coding_effect(coding_of(result), effect)
                                                    : (npn_effect){0};
}

const char *npn_result_effect_covariate(const npn_result *result, size_t effect)
{
    return effect_at(result, effect).covariate;
}

const char *npn_result_effect_level(const npn_result *result, size_t effect)
{
    return effect_at(result, effect).level;
}

const char *npn_result_effect_reference(const npn_result *result, size_t effect)
{
    return effect_at(result, effect).reference;
}

double npn_result_effect_unit(const npn_result *result, size_t effect)
{
    return effect_at(result, effect).unit;
}

double npn_result_effect_span(const npn_result *result, size_t effect)
{
    const npn_effect found = effect_at(result, effect);

    if (found.level != NULL)
        return 1;
    return found.values[0] < found.values[1] ? found.values[1] - found.values[0] : NAN;
}

/* A stretch of a stored quantity. If it is `standardised` it is rows of p, and each element is
 * divided by its column's σ. */
typedef struct stretch {
    npn_quantity quantity;
    size_t first, count;
    bool standardised;
} stretch;

static double mean_at(const npn_result *result, stretch of, size_t index)
{
    const double mean = npn_result_quantity(result, of.quantity, of.first + index);
    return of.standardised ? mean / npn_result_margin(result, index % result->schema->p).deviation
                           : mean;
}

static double drawn_at(const npn_result *result, stretch of, size_t index, size_t draw)
{
    const double value = npn_result_drawn_quantity(result, of.quantity, draw)[of.first + index];
    const float *deviations = npn_result_drawn_quantity(result, NPN_QUANTITY_DEVIATIONS, draw);

    return of.standardised ? value / deviations[index % result->schema->p] : value;
}

static npn_status summarise(const npn_result *result, stretch of, double level, double *mean,
                            double *lower, double *upper, size_t length)
{
    NPN_TRY(npn_check_level(level));
    NPN_TRY(npn_check_length("each output", length, of.count));
    const size_t size = npn_result_sample_size(result);
    npn_arena arena = {0};
    double *sample = NPN_NEW(&arena, double, size);
    if (sample == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < of.count; i++) {
        npn_give_at(mean, i, mean_at(result, of, i));
        if (lower == NULL && upper == NULL)
            continue;
        for (size_t draw = 0; draw < size; draw++)
            sample[draw] = drawn_at(result, of, i, draw);
        const npn_interval found = npn_sample_interval(sample, size, level);
        npn_give_at(lower, i, found.lower);
        npn_give_at(upper, i, found.upper);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}

static npn_status write_means(const npn_result *result, stretch of, double *values, size_t length)
{
    NPN_REQUIRE_BUFFER(values, length, of.count);
    for (size_t i = 0; i < of.count; i++)
        values[i] = mean_at(result, of, i);
    return NPN_OK;
}

npn_status npn_result_effects(const npn_result *result, double level, double *mean, double *lower,
                              double *upper, size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_COVARIATES));
    const size_t p = result->schema->p;
    const stretch after_intercept = {NPN_QUANTITY_EFFECTS, p, npn_result_effect_count(result) * p,
                                     true};

    return summarise(result, after_intercept, level, mean, lower, upper, length);
}

size_t npn_result_factor_room(const npn_result *result)
{
    return result != NULL ? result->schema->factor_room : 0;
}

/* Whether more than half of a group's draws use more than `count` factors. */
static bool mostly_uses_more(const npn_result *view, size_t count)
{
    const size_t size = npn_result_sample_size(view);
    size_t more = 0;

    for (size_t draw = 0; draw < size; draw++)
        more += *npn_result_drawn_quantity(view, NPN_QUANTITY_FACTORS_USED, draw) > (float)count;
    return 2 * more > size;
}

size_t npn_result_factor_count(const npn_result *result)
{
    const size_t room = npn_result_factor_room(result);
    size_t count = 0;

    for (size_t group = 0; group < npn_result_group_count(result); group++)
        while (count < room && mostly_uses_more(npn_result_group(result, group), count))
            count++;
    return count;
}

npn_status npn_result_loadings(const npn_result *result, double level, double *mean, double *lower,
                               double *upper, size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_HIDDEN));
    const stretch used = {NPN_QUANTITY_LOADINGS, 0,
                          npn_result_factor_count(result) * result->schema->p, true};

    return summarise(result, used, level, mean, lower, upper, length);
}

npn_status npn_result_factor_scores(const npn_result *result, double *values, size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_HIDDEN));
    const size_t n = result->schema->n, room = result->schema->factor_room;
    const size_t count = npn_result_factor_count(result);
    NPN_REQUIRE_BUFFER(values, length, n * count);

    for (size_t i = 0; i < n; i++)
        for (size_t k = 0; k < count; k++)
            values[i * count + k] =
                npn_result_quantity(result, NPN_QUANTITY_ROW_SCORES, i * room + k);
    return NPN_OK;
}

npn_status npn_result_term_figure(const npn_result *result, npn_term_figure figure, double level,
                                  double *mean, double *lower, double *upper)
{
    static const struct {
        npn_term term;
        npn_quantity quantity;
    } figures[] = {[NPN_TERM_FACTORS_USED] = {NPN_TERM_HIDDEN, NPN_QUANTITY_FACTORS_USED},
                   [NPN_TERM_FACTOR_SHARE] = {NPN_TERM_HIDDEN, NPN_QUANTITY_FACTOR_SHARE},
                   [NPN_TERM_FREEDOM] = {NPN_TERM_ROBUST, NPN_QUANTITY_FREEDOM}};

    NPN_REQUIRE_ENUMERATOR(figure, NPN_TERM_FREEDOM);
    NPN_TRY(npn_require_term(result, figures[figure].term));
    return summarise(result, (stretch){figures[figure].quantity, 0, 1, false}, level, mean, lower,
                     upper, 1);
}

npn_status npn_result_row_weights(const npn_result *result, double *values, size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_ROBUST));
    return write_means(result, (stretch){NPN_QUANTITY_ROW_WEIGHTS, 0, result->schema->n, false},
                       values, length);
}

size_t npn_result_effective_size(const npn_result *result)
{
    const double size = npn_coding_effective_size(coding_of(result));
    const size_t n = npn_result_row_count(result);

    return size > 0 && size < (double)n ? (size_t)size : n;
}

size_t npn_result_composition_count(const npn_result *result)
{
    return result != NULL ? result->schema->depths : 0;
}

size_t npn_result_composition(const npn_result *result, size_t column)
{
    return column < npn_result_column_count(result) ? npn_schema_composition(result->schema, column)
                                                    : NPN_NO_INDEX;
}

npn_status npn_result_composition_depths(const npn_result *result, size_t composition,
                                         double *values, size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_COMPOSITIONAL));
    NPN_REQUIRE_INDEX(composition, result->schema->depths);
    const size_t n = result->schema->n;

    return write_means(result, (stretch){NPN_QUANTITY_ROW_DEPTHS, composition * n, n, false},
                       values, length);
}

npn_status npn_result_row_depths(const npn_result *result, double *values, size_t length)
{
    return npn_result_composition_depths(result, 0, values, length);
}

npn_status npn_result_row_groups(const npn_result *result, size_t *groups, size_t length)
{
    NPN_REQUIRE_POINTER(result);
    const npn_schema *schema = result->schema;
    NPN_REQUIRE_BUFFER(groups, length, schema->n);

    for (size_t i = 0; i < schema->n; i++)
        groups[i] = schema->groups > 1 ? schema->row_groups[i] : 0;
    return NPN_OK;
}

npn_status npn_result_series(const npn_result *result, npn_clock *clock, double *step, size_t *lags,
                             size_t *pairs)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_TIME));
    const npn_coding *coding = coding_of(result);

    NPN_GIVE(clock, npn_coding_clock(coding));
    NPN_GIVE(step, npn_coding_step(coding));
    NPN_GIVE(lags, npn_coding_lags(coding));
    NPN_GIVE(pairs, npn_coding_pair_count(coding));
    return NPN_OK;
}

size_t npn_result_subject_count(const npn_result *result)
{
    return npn_coding_subject_count(coding_of(result));
}

const char *npn_result_subject_name(const npn_result *result, size_t subject)
{
    return subject < npn_result_subject_count(result)
               ? npn_coding_subject_name(coding_of(result), subject)
               : NULL;
}

npn_status npn_result_subject_levels(const npn_result *result, double *values, size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_SUBJECTS));
    const size_t count = result->schema->subjects * result->schema->p;

    return write_means(result, (stretch){NPN_QUANTITY_SUBJECT_LEVELS, 0, count, true}, values,
                       length);
}
