/* With any terms, neither threads, checkpoints, files nor merging change a result. */
#include "support/fits.h"
#include "support/samples.h"

enum {
    N = 96,
    P = 4,
    CASES = 7
};

typedef struct study {
    npn_data *data;
    npn_options *options;
} study;

/* Weights, two compositions, and a covariate with empty cells. */
static npn_data *make_survey(void)
{
    const example e = path_example(N, P, 0.5, 1);
    const size_t columns[P] = {0, 1, 2, 3};
    double weights[N], age[N];

    for (size_t i = 0; i < N; i++) {
        weights[i] = (double)(1 + i % 3);
        age[i] = i % 5 == 0 ? NAN : (double)(i % 7);
    }
    for (size_t i = 0; i < e.n * e.p; i++)
        e.values[i] = exp(e.values[i]);
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_set_weights(data, "w", weights, N, 1));
    ASSERT_OK(npn_data_add_covariate(data, "age", age, N, 1));
    ASSERT_OK(npn_data_add_composition(data, columns, 2));
    ASSERT_OK(npn_data_add_composition(data, columns + 2, 2));
    return data;
}

static study make_study(size_t number)
{
    study self = {number < 3 ? sample_study(N, P) : sample_data(N, P, true),
                  sample_options(NPN_PRESET_DEFAULT)};

    ASSERT_OK(npn_options_set_draws(self.options, 40));
    switch (number) {
    case 1:
        add_sample_terms(self.options);
        break;
    case 2:
        ASSERT_OK(npn_options_set_lags(self.options, 2));
        ASSERT_OK(npn_options_set_draws(self.options, 30));
        ASSERT_OK(npn_options_set_latent_interval(self.options, 3));
        break;
    case 3:
        ASSERT_OK(npn_options_set_hidden(self.options, NPN_HIDDEN_AUTO));
        break;
    case 4:
        ASSERT_OK(npn_options_set_robust(self.options, 1));
        break;
    case 5:
        npn_data_destroy(self.data);
        ASSERT_OK(npn_data_create_from_correlations(
            (double[]){1, 0.5, 0.2, 0.5, 1, 0.4, 0.2, 0.4, 1}, 3, N, &self.data));
        break;
    case 6:
        npn_data_destroy(self.data);
        self.data = make_survey();
        break;
    default:
        break;
    }
    return self;
}

/* The pauses fall in the warm-up, within batches and between them, and on odd and even sweeps. */
static npn_result *fit_through_checkpoints(study self)
{
    static const size_t steps[] = {1, 4, 9, 13, 4, SIZE_MAX};
    npn_result *result = NULL;
    npn_run *run = NULL;

    ASSERT_OK(npn_run_create(self.data, self.options, &run));
    for (size_t i = 0; i < COUNT(steps); i++) {
        ASSERT_OK(npn_run_step(run, steps[i]));
        const saved copy = save_run(run);
        npn_run_destroy(run);
        ASSERT_OK(npn_run_from_bytes(self.data, self.options, copy.bytes, copy.count, &run));
        free(copy.bytes);
    }
    ASSERT_OK(npn_run_result(run, &result));
    npn_run_destroy(run);
    return result;
}

static npn_result *fit_chains_apart(study self)
{
    npn_result *parts[SAMPLE_CHAINS], *merged = NULL;

    for (size_t chain = 0; chain < SAMPLE_CHAINS; chain++) {
        ASSERT_OK(npn_options_set_only_chain(self.options, SAMPLE_CHAINS - 1 - chain));
        parts[chain] = reopen(sample_fit(self.data, self.options));
    }
    ASSERT_OK(npn_result_merge((const npn_result *const *)parts, SAMPLE_CHAINS, &merged));
    for (size_t chain = 0; chain < SAMPLE_CHAINS; chain++)
        npn_result_destroy(parts[chain]);
    return merged;
}

static void assert_kept_by(npn_result *(*fit)(study))
{
    for (size_t number = 0; number < CASES; number++) {
        const study self = make_study(number);
        npn_result *whole = sample_fit(self.data, self.options);
        ASSERT_OK(npn_options_set_threads(self.options, 1));
        npn_result *other = fit(self);
        ck_assert_msg(digest_of_result(other) == digest_of_result(whole), "study %zu differs",
                      number);
        npn_result_destroy(other);
        npn_result_destroy(whole);
        npn_options_destroy(self.options);
        npn_data_destroy(self.data);
    }
}

static npn_result *fit_with_recorded_options(study self)
{
    npn_result *first = reopen(sample_fit(self.data, self.options));
    npn_options *options = NULL;

    ASSERT_OK(npn_result_create_options(first, &options));
    npn_result *second = sample_fit(self.data, options);
    npn_options_destroy(options);
    npn_result_destroy(first);
    return reopen(second);
}

START_TEST(a_file_keeps_the_result_and_its_options)
{
    assert_kept_by(fit_with_recorded_options);
}
END_TEST

START_TEST(checkpoints_keep_the_run)
{
    assert_kept_by(fit_through_checkpoints);
}
END_TEST

START_TEST(chains_that_ran_apart_merge_to_the_single_run)
{
    assert_kept_by(fit_chains_apart);
}
END_TEST

START_TEST(a_checkpoint_of_other_terms_is_refused)
{
    const study self = make_study(0), other = make_study(1);
    npn_run *run = NULL;

    ASSERT_OK(npn_run_create(self.data, self.options, &run));
    const saved copy = save_run(run);
    npn_run_destroy(run);
    ASSERT_FAILS(npn_run_from_bytes(self.data, other.options, copy.bytes, copy.count, &run),
                 NPN_ERROR_MISMATCH, "other options");
    ASSERT_OK(npn_data_add_covariate(other.data, "age", (double[N]){1, 2, 3}, N, 1));
    ASSERT_FAILS(npn_run_from_bytes(other.data, self.options, copy.bytes, copy.count, &run),
                 NPN_ERROR_MISMATCH, "other data");
    free(copy.bytes);
    npn_options_destroy(other.options);
    npn_data_destroy(other.data);
    npn_options_destroy(self.options);
    npn_data_destroy(self.data);
}
END_TEST

TEST_SUITE("keeping terms", a_file_keeps_the_result_and_its_options, checkpoints_keep_the_run,
           chains_that_ran_apart_merge_to_the_single_run, a_checkpoint_of_other_terms_is_refused)
