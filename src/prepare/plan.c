#include "prepare/plan.h"

#include <npn/fit.h>
#include <npn/process.h>

#include "check/check.h"
#include "prepare/columns.h"

#include "spec/options.h"
#include "spec/words.h"

#include <math.h>

/* How far the straight curves of a table of correlations are shown, in standard deviations. */
static const double line_reach = 3;

static npn_status take_options(npn_plan *plan, const npn_options *given, size_t p)
{
    npn_options **options = &plan->schema.options;

    NPN_TRY(given != NULL ? npn_options_copy(given, options)
                          : npn_options_create(NPN_PRESET_DEFAULT, options));
    plan->options = *options;
    if (npn_options_threads(*options) == 0)
        NPN_TRY(npn_options_set_threads(*options, npn_process_cores()));
    return npn_options_check(*options, p);
}

static void note_row_groups(npn_plan *plan)
{
    unsigned char *groups = NPN_NEW(&plan->schema.arena, unsigned char, plan->schema.n);

    for (size_t group = 0; groups != NULL && group < plan->sizes.groups; group++) {
        const npn_range rows = npn_frame_group_rows(plan->frame, group);
        for (size_t row = rows.first; row < rows.end; row++)
            if (npn_frame_source(plan->frame, row) != NPN_NO_INDEX)
                groups[npn_frame_source(plan->frame, row)] = (unsigned char)group;
    }
    plan->schema.row_groups = groups;
}

static void note_compositions(npn_plan *plan, const npn_data *data)
{
    unsigned char *numbers = NPN_NEW(&plan->schema.arena, unsigned char, plan->schema.p);

    for (size_t d = 0; numbers != NULL && d < plan->schema.p; d++)
        numbers[d] = (unsigned char)(npn_composition_of(data, plan->options, d) + 1);
    plan->schema.compositions = numbers;
}

static npn_status take_sizes(npn_plan *plan, const npn_data *data)
{
    const npn_frame *frame = plan->frame;
    const npn_coding *coding = npn_frame_coding(frame);
    const size_t p = plan->schema.p, hidden = npn_options_hidden(plan->options);

    plan->sizes = (npn_sizes){.n = plan->schema.correlations ? 0 : npn_frame_row_count(frame),
                              .p = p,
                              .groups = npn_frame_group_count(frame),
                              .effects = npn_frame_covariate_count(frame),
                              .depths = npn_composition_count(data, plan->options),
                              .factors = hidden != NPN_HIDDEN_AUTO ? hidden : 0,
                              .lags = npn_frame_lags(frame),
                              .subjects = npn_coding_subject_count(coding)};
    if (npn_coding_has_subject_lags(coding))
        plan->sizes.subject_lags =
            plan->sizes.subjects * (npn_coding_is_paired(coding) ? plan->sizes.groups : 1);
    plan->sizes.has_terms = plan->sizes.groups > 1 || plan->sizes.effects > 0 || hidden > 0 ||
                            plan->sizes.lags > 0 || plan->sizes.subjects > 0 ||
                            plan->sizes.depths > 0 || npn_frame_weights(frame) != NULL ||
                            npn_options_robust(plan->options);
    NPN_REQUIRE(!plan->sizes.has_terms || npn_options_setting_count(plan->options) == 1,
                "BIC can choose among settings of the prior only where the rows are independent "
                "draws from one law; keep one setting");
    if (plan->sizes.factors > p)
        return npn_suggest_option(
            NPN_FAIL(NPN_ERROR_ARGUMENT,
                     "a table of %zu columns has no room for %zu hidden factors", p, hidden),
            "hidden");
    if (plan->sizes.lags * p > NPN_MAX_NETWORK_ROWS)
        return npn_suggest_option(
            NPN_FAIL(NPN_ERROR_LIMIT,
                     "%zu lags of %zu columns are too many: their product can be at most %d",
                     plan->sizes.lags, p, NPN_MAX_NETWORK_ROWS),
            "lags");
    plan->last_draw = npn_last_draw(&plan->sizes, plan->options);
    return npn_check_memory(&plan->sizes, plan->options);
}

/* No move of Ω helps a pair that is slow because a factor, a depth, a level or a lag can stand in
 * for it. */
static npn_moves choose_moves(const npn_plan *plan)
{
    const npn_sizes *sizes = &plan->sizes;
    const bool focused = sizes->groups == 1 && sizes->lags == 0 && sizes->subjects == 0 &&
                         sizes->depths == 0 && npn_options_hidden(plan->options) == 0;

    return focused ? NPN_USUAL_MOVES : NPN_USUAL_MOVES & ~NPN_FOCUSED_MOVES;
}

npn_status npn_plan_begin(npn_plan *plan, const npn_data *data, const npn_options *given)
{
    npn_schema *schema = &plan->schema;
    const size_t n = npn_data_row_count(data), p = npn_data_column_count(data);

    NPN_TRY(take_options(plan, given, p));
    if (n < NPN_MIN_ROWS)
        return NPN_FAIL(NPN_ERROR_DATA, "the table has too few rows: %zu, where %d are needed", n,
                        NPN_MIN_ROWS);
    schema->n = n;
    schema->p = p;
    schema->correlations = npn_data_correlations(data) != NULL;
    NPN_TRY((plan->past == NULL ? npn_frame_create : npn_frame_create_as_before)(
        data, plan->options, &schema->warnings, &plan->frame));
    NPN_TRY(take_sizes(plan, data));

    schema->data_digest = npn_data_digest(data);
    schema->options_digest = npn_options_digest(plan->options);
    schema->coding = npn_coding_copy(npn_frame_coding(plan->frame), &schema->arena);
    schema->compared = plan->sizes.groups > 1 && plan->past == NULL;
    plan->moves = choose_moves(plan);
    plan->columns = NPN_NEW(&plan->arena, npn_column_facts, p);
    schema->columns = NPN_NEW(&schema->arena, npn_variable, p);
    if (plan->sizes.groups > 1)
        note_row_groups(plan);
    if (npn_data_has_compositions(data))
        note_compositions(plan, data);
    return schema->arena.failed || plan->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_data_fit_memory(const npn_data *data, const npn_options *options, uint64_t *bytes)
{
    npn_plan plan = {0};

    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_POINTER(bytes);
    const npn_status status = npn_plan_begin(&plan, data, options);
    if (status == NPN_OK)
        *bytes = npn_fit_bytes(&plan.sizes, plan.options);
    npn_plan_free(&plan);
    return status;
}

static void name_column(npn_schema *schema, const npn_data *data, size_t d)
{
    npn_variable *column = &schema->columns[d];
    npn_arena *arena = &schema->arena;

    column->name = npn_word_copy(arena, npn_data_name(data, d));
    column->word_count = npn_data_level_count(data, d);
    if (column->word_count == 0)
        return;
    column->word_values = NPN_NEW(arena, double, column->word_count);
    column->words = NPN_NEW(arena, char *, column->word_count);
    for (size_t i = 0; i < column->word_count && !arena->failed; i++)
        column->words[i] =
            npn_word_copy(arena, npn_data_level(data, d, i, &column->word_values[i]));
}

/* Each column stands for a standard normal variable, whose curve is one piece of a straight line.
 */
static npn_status prepare_correlations(npn_plan *plan, const npn_data *data)
{
    const size_t p = plan->schema.p;
    npn_curve line = {.kind = NPN_KIND_CONTINUOUS, .lowest = -line_reach, .highest = line_reach};

    npn_basis_allocate(&line.basis, &plan->arena, 4);
    plan->scatter = NPN_NEW(&plan->arena, double, (p * p));
    if (plan->arena.failed)
        return NPN_OUT_OF_MEMORY();
    line.basis.knots[1] = 1;
    npn_basis_build(&line.basis, 4);
    npn_map_set_line(&line.map, line.lowest, line.highest);
    for (size_t d = 0; d < p; d++) {
        plan->schema.columns[d].curve = line;
        plan->columns[d].known_share = 1;
    }
    for (size_t i = 0; i < p * p; i++)
        plan->scatter[i] = (double)(plan->schema.n - 1) * npn_data_correlations(data)[i];
    return NPN_OK;
}

/* Modelling a column takes about as long as this many pairs of columns take in the regressions. */
enum {
    PAIRS_A_COLUMN = 2000
};

size_t npn_plan_stepwise_work(const npn_plan *plan)
{
    return 1 + plan->schema.p * plan->schema.p / PAIRS_A_COLUMN;
}

size_t npn_plan_work(const npn_plan *plan)
{
    if (plan->schema.correlations)
        return 0;
    return (1 + plan->sizes.has_terms) * plan->schema.p + npn_plan_stepwise_work(plan);
}

npn_status npn_plan_prepare(npn_plan *plan, const npn_data *data, npn_watch *watch)
{
    npn_schema *schema = &plan->schema;

    NPN_TRY(npn_examine(data, plan->options, plan->frame, watch, &schema->warnings));
    NPN_TRY(schema->correlations ? prepare_correlations(plan, data)
                                 : npn_plan_columns(plan, data, watch));
    for (size_t d = 0; d < schema->p; d++)
        name_column(schema, data, d);
    if (schema->arena.failed)
        return NPN_OUT_OF_MEMORY();
    npn_schema_complete(schema);
    NPN_ASSERT(schema->has_terms == plan->sizes.has_terms);
    return npn_warnings_status(&schema->warnings);
}

/* Where a few rows say all that a column has to say, the rest hold its latent values in place for
 * about as many steps as they outnumber them. A shorter run would not see that it has not moved. */
double npn_plan_least_draws(const npn_plan *plan)
{
    double least = 0;

    for (size_t d = 0; d < plan->schema.p; d++)
        least = fmax(least, plan->columns[d].rarity);
    return least * (double)npn_options_latent_interval(plan->options);
}

npn_revision npn_plan_revision(const npn_plan *plan)
{
    if (plan->sizes.has_terms)
        return NPN_REVISION_TERMS;
    for (size_t d = 0; d < plan->schema.p; d++)
        if (plan->columns[d].collinear)
            return NPN_REVISION_COLLINEAR;
    return NPN_REVISION_FIRST;
}

void npn_plan_free(npn_plan *plan)
{
    for (size_t d = 0; plan->transforms != NULL && d < plan->schema.p; d++)
        npn_transform_destroy(plan->transforms[d]);
    for (size_t g = 0; g < NPN_MAX_GROUPS; g++)
        npn_mean_design_destroy(plan->terms.designs[g]);
    npn_frame_destroy(plan->frame);
    npn_schema_free(&plan->schema);
    npn_arena_free(&plan->arena);
}
