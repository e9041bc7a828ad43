/* The sums of a network that is wide enough to have faint pairs, against the batch means that went
 * into them. Only its last row is ever given a probability. */
#include "support/gaussian.h"
#include "support/near.h"
#include "support/suite.h"

#include "posterior/sums.h"

enum {
    P = 600,
    ROW = P - 1,
    FIRST = ROW * (ROW - 1) / 2,
    CHAINS = 2,
    BATCHES = 4,
    DRAWS = 25 /* of a batch */
};

enum {
    STEADY,
    EXTREME,
    LATE,
    IN_ONE_CHAIN,
    DRAWN,
    MINUTE,
    CASES
};

static const double ceiling = 1e-3;
static const double means[CASES][CHAINS * BATCHES] = {
    [STEADY] = {1e-6, 2e-6, 3e-6, 1e-6, 2e-6, 2e-6, 4e-6, 1e-6},
    [EXTREME] = {0, 1e-3, 0, 0, 1e-3, 1e-3, 0, 0},
    [LATE] = {1e-4, 2e-4, 0.5, 0.1, 0.2, 1e-5, 0.3, 0.4},
    [IN_ONE_CHAIN] = {1e-4, 2e-4, 1e-5, 1e-4, 0.9, 0.8, 1, 0.7},
    [DRAWN] = {1e-4, 1e-4, 2e-4, 1e-4, 1e-4, 3e-4, 1e-4, 1e-4},
    [MINUTE] = {1e-60, 2e-60, 1e-60, 1e-60, 3e-60, 1e-60, 1e-60, 1e-60}};

typedef struct pooled {
    npn_arena arena;
    npn_schema schema;
    npn_sums chains[CHAINS], all;
} pooled;

/* The pair DRAWN has the entry −0.25 in one draw of each chain's last batch. */
static void run_chain(pooled *self, size_t chain)
{
    static double totals[P], scratch[P];
    npn_sums *sums = &self->chains[chain];
    npn_snapshot snapshot;

    npn_sums_allocate(sums, &self->arena, &self->schema);
    npn_snapshot_allocate(&snapshot, &self->arena, &self->schema);
    for (size_t d = 0; d < P; d++)
        snapshot.networks->scales[d] = 2;
    npn_show_entry(snapshot.networks, ROW, DRAWN, -0.25);
    for (size_t batch = 0; batch < BATCHES; batch++) {
        if (batch == BATCHES - 1)
            npn_sums_add_draw(sums, &self->arena, &snapshot, scratch);
        for (size_t k = 0; k < CASES; k++)
            totals[k] = DRAWS * means[k][chain * BATCHES + batch];
        npn_sums_add_batch_row(sums, &self->arena, &self->schema, 0, ROW,
                               &(npn_batch_row){.probability = totals}, DRAWS);
        npn_sums_count_batch(sums, DRAWS);
    }
}

static void pool(pooled *self)
{
    static npn_variable columns[P];

    for (size_t d = 0; d < P; d++)
        columns[d].curve = (npn_curve){.kind = NPN_KIND_BINARY, .level_count = 2};
    *self = (pooled){.schema = {.n = 10, .p = P, .columns = columns}};
    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &self->schema.options));
    npn_schema_complete(&self->schema);
    for (size_t chain = 0; chain < CHAINS; chain++)
        run_chain(self, chain);
    npn_sums_allocate(&self->all, &self->arena, &self->schema);
    npn_sums_pool(&self->all, &self->arena, &self->schema, self->chains, CHAINS);
    ck_assert(!self->arena.failed);
}

static void release(pooled *self)
{
    npn_schema_free(&self->schema);
    npn_arena_free(&self->arena);
}

static double mean_of(size_t k)
{
    double sum = 0;

    for (size_t batch = 0; batch < COUNT(*means); batch++)
        sum += means[k][batch];
    return sum / (CHAINS * BATCHES);
}

/* The standard error of the mean of the batches, widened as docs/reference/model.md says. */
static double error_of(size_t k)
{
    const double count = CHAINS * BATCHES;
    double squares = 0;

    for (size_t batch = 0; batch < COUNT(*means); batch++)
        squares += pow(means[k][batch] - mean_of(k), 2);
    const double variance = squares / (count - 1);
    const double persistence = fmin(variance / (mean_of(k) * (1 - mean_of(k))), 1);
    return sqrt(variance / count * (1 + 1.5 * persistence));
}

START_TEST(every_probability_keeps_its_digits_and_few_pairs_have_records)
{
    pooled sums;

    pool(&sums);
    const npn_pair_store *store = &sums.all.networks->pairs;
    const npn_batches batches = npn_sums_batches(&sums.all);
    for (size_t k = 0; k < CASES; k++) {
        ASSERT_NEAR(npn_pair_probability(store, FIRST + k, batches.draws) / mean_of(k), 1, 2e-7);
        ck_assert(npn_pair_is_faint(store, FIRST + k) == (k <= EXTREME));
    }
    ck_assert_uint_eq(store->record_count, CASES - 2);
    ASSERT_NEAR(npn_pair_tally_of(store, FIRST + DRAWN, batches).entries, -0.5, 0);
    ASSERT_NEAR(npn_pair_tally_of(store, FIRST + DRAWN, batches).weights, 0.25, 1e-15);
    release(&sums);
}
END_TEST

START_TEST(an_error_is_never_understated_nor_overstated_by_much)
{
    const double slack = ceiling / 2 / sqrt(CHAINS * BATCHES - 1);
    pooled sums;

    pool(&sums);
    for (size_t k = 0; k < CASES; k++) {
        const double error = sqrt(npn_sums_error_square(&sums.all, 1, 0, FIRST + k));
        ck_assert(error >= error_of(k) * (1 - 1e-6) && error <= hypot(error_of(k), slack));
        if (k == EXTREME)
            ASSERT_NEAR(error / error_of(k), 1, 1e-6);
    }
    const double largest = npn_sums_largest_error_square(sums.chains, CHAINS, 0);
    ASSERT_NEAR(sqrt(largest), error_of(IN_ONE_CHAIN), 1e-6);
    ASSERT_NEAR(npn_sums_largest_error_square(&sums.all, 1, 0), largest, 0);
    release(&sums);
}
END_TEST

/* An edge that is drawn anew with the probability 1 − ρ in each sweep has a mean whose variance is
 * known. Plain batch means would find only 0.85 of it. */
START_TEST(a_slow_pair_has_no_less_than_its_true_error)
{
    const double rho = 0.8, draws = 2 * BATCHES * DRAWS;
    const double truth = ((1 + rho) / (1 - rho) - 2 * rho / pow(1 - rho, 2) / draws) / 4 / draws;
    static double edges[P], totals[P];
    gsl_rng *rng = twister(1);
    double reported = 0;
    pooled sums;

    pool(&sums);
    npn_sums_allocate(&sums.all, &sums.arena, &sums.schema);
    for (size_t draw = 0; draw < (size_t)draws; draw++) {
        for (size_t k = 0; k < ROW; k++) {
            if (draw == 0 || gsl_rng_uniform(rng) > rho)
                edges[k] = gsl_rng_uniform(rng) < 0.5;
            totals[k] = (draw % DRAWS == 0 ? 0 : totals[k]) + edges[k];
        }
        if ((draw + 1) % DRAWS != 0)
            continue;
        npn_sums_add_batch_row(&sums.all, &sums.arena, &sums.schema, 0, ROW,
                               &(npn_batch_row){.probability = totals}, DRAWS);
        npn_sums_count_batch(&sums.all, DRAWS);
    }
    for (size_t k = 0; k < ROW; k++)
        reported += npn_sums_error_square(&sums.all, 1, 0, FIRST + k) / ROW;
    ASSERT_BETWEEN(sqrt(reported / truth), 1, 1.2);
    release(&sums);
}
END_TEST

TEST_SUITE("pair store", every_probability_keeps_its_digits_and_few_pairs_have_records,
           an_error_is_never_understated_nor_overstated_by_much,
           a_slow_pair_has_no_less_than_its_true_error)
