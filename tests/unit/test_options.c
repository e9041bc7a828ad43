/* Each getter gives what its setter took, in a copy that outlives the original; and options
 * can be given by name. */
#include "spec/options.h"
#include "support/suite.h"

#include <locale.h>
#include <math.h>
#include <string.h>

static npn_options *copy_and_destroy(npn_options *options)
{
    npn_options *copy = NULL;

    ASSERT_OK(npn_options_copy(options, &copy));
    npn_options_destroy(options);
    return copy;
}

START_TEST(counts_and_switches)
{
    static const struct {
        npn_status (*set)(npn_options *, size_t);
        size_t (*get)(const npn_options *);
    } counts[] = {{npn_options_set_setting_count, npn_options_setting_count},
                  {npn_options_set_latent_interval, npn_options_latent_interval},
                  {npn_options_set_hidden, npn_options_hidden},
                  {npn_options_set_lags, npn_options_lags},
                  {npn_options_set_threads, npn_options_threads},
                  {npn_options_set_chains, npn_options_chains},
                  {npn_options_set_only_chain, npn_options_only_chain},
                  {npn_options_set_warmup, npn_options_warmup},
                  {npn_options_set_draws, npn_options_draws},
                  {npn_options_set_max_draws, npn_options_max_draws},
                  {npn_options_set_stored_draws, npn_options_stored_draws}};
    static const struct {
        npn_status (*set)(npn_options *, int);
        int (*get)(const npn_options *);
    } switches[] = {{npn_options_set_pilot_scales, npn_options_pilot_scales},
                    {npn_options_set_rescaling, npn_options_rescaling},
                    {npn_options_set_compositional, npn_options_compositional},
                    {npn_options_set_robust, npn_options_robust}};
    npn_options *options = NULL;

    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &options));
    for (size_t i = 0; i < COUNT(counts); i++)
        ASSERT_OK(counts[i].set(options, 20 + i));
    for (size_t on = 0; on < COUNT(switches); on++) {
        for (size_t i = 0; i < COUNT(switches); i++)
            ASSERT_OK(switches[i].set(options, i == on));
        options = copy_and_destroy(options);
        for (size_t i = 0; i < COUNT(switches); i++)
            ck_assert_int_eq(switches[i].get(options), i == on);
    }
    for (size_t i = 0; i < COUNT(counts); i++)
        ck_assert(counts[i].get(options) == 20 + i && counts[i].get(NULL) == 0);
    npn_options_destroy(options);
}
END_TEST

static int go_on(void *user, npn_phase phase, double fraction)
{
    return user == NULL && phase == NPN_PHASE_PREPARING && fraction < 0;
}

START_TEST(numbers_the_callback_and_the_edge_prior)
{
    npn_options *options = NULL;
    npn_progress progress = NULL;
    void *user = NULL;
    double known[4];

    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &options));
    ASSERT_OK(npn_options_set_seed(options, UINT64_MAX));
    ASSERT_OK(npn_options_set_memory_limit(options, 12345));
    ASSERT_OK(npn_options_set_time_limit(options, 2.5));
    ASSERT_OK(npn_options_set_tolerance(options, 0.25));
    ASSERT_OK(npn_options_set_progress(options, go_on, known));
    ASSERT_OK(npn_options_set_edge_prior(options, (double[]){0, 0.3, 0.3, 0}, 2));
    options = copy_and_destroy(options);
    ck_assert(npn_options_seed(options) == UINT64_MAX &&
              npn_options_memory_limit(options) == 12345 && npn_options_time_limit(options) == 2.5);
    ck_assert(npn_options_tolerance(options) == 0.25 && npn_options_edge_prior_order(options) == 2);
    ASSERT_OK(npn_options_progress(options, &progress, &user));
    ck_assert(progress == go_on && user == known);
    ASSERT_OK(npn_options_edge_prior(options, known, 4));
    ck_assert(isnan(known[0]) && known[1] == 0.3 && known[2] == 0.3);
    npn_options_destroy(options);
}
END_TEST

START_TEST(priors_and_curves)
{
    npn_options *options = NULL;
    size_t smallest = 0, largest = 0;
    double a = 0, b = 0, c = 0;

    ASSERT_OK(npn_options_create(NPN_PRESET_PAPER, &options));
    ASSERT_OK(npn_prior_set_learned_slab(npn_options_prior(options, 2), 1, 2, 3, 4));
    ASSERT_OK(npn_prior_set_diagonal_penalty(npn_options_prior(options, 2), 5));
    ASSERT_OK(npn_prior_set_density(npn_options_prior(options, 2), 6, 7));
    ASSERT_OK(npn_transform_options_set_logarithm(npn_options_transform(options), 1));
    ASSERT_OK(npn_transform_options_set_knots(npn_options_transform(options), NPN_KNOTS_QUANTILES));
    ASSERT_OK(npn_transform_options_set_prior(npn_options_transform(options), 8, 9, 10));
    options = copy_and_destroy(options);

    const npn_prior *prior = npn_options_get_prior(options, 2);
    ASSERT_OK(npn_prior_learned_slab(prior, &a, &b, &c));
    ck_assert(a == 2 && b == 3 && c == 4 && npn_prior_diagonal_penalty(prior) == 5);
    ASSERT_OK(npn_prior_density(prior, &a, &b));
    ck_assert(a == 6 && b == 7);

    const npn_transform_options *curves = npn_options_get_transform(options);
    ck_assert(npn_transform_options_logarithm(curves));
    ck_assert_int_eq(npn_transform_options_likelihood(curves), NPN_LIKELIHOOD_WORKING);
    ck_assert_int_eq(npn_transform_options_premap(curves), NPN_PREMAP_UNIT);
    ck_assert_int_eq(npn_transform_options_knots(curves), NPN_KNOTS_QUANTILES);
    ck_assert_int_eq(npn_transform_options_constraints(curves), NPN_CONSTRAINTS_QUARTILES);
    ck_assert_int_eq(npn_transform_options_centre(curves), NPN_CENTRE_ORDER_STATISTICS);
    ASSERT_OK(npn_transform_options_basis_sizes(curves, &smallest, &largest));
    ASSERT_OK(npn_transform_options_prior(curves, &a, &b, &c));
    ck_assert(smallest == 4 && largest == 100 && a == 8 && b == 9 && c == 10);
    npn_options_destroy(options);
}
END_TEST

/* From names and values in turn, up to a NULL name. */
static npn_status parse(const char *const *words, npn_options **options)
{
    const char *names[16], *values[16];
    size_t count = 0;

    for (; words[2 * count] != NULL; count++) {
        names[count] = words[2 * count];
        values[count] = words[2 * count + 1];
    }
    return npn_options_parse(names, values, count, options);
}

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void assert_value(const npn_options *options, const char *name, const char *expected)
{
    char text[NPN_OPTION_VALUE_SIZE];

    ASSERT_OK(npn_options_get(options, name, text, sizeof text));
    ck_assert_str_eq(text, expected);
}

START_TEST(names_do_what_the_setters_do)
{
    npn_options *named = NULL, *set = NULL;

    ASSERT_OK(parse(WORDS("density", "2,3.5", "setting", "0.1,2,3", "setting", "0,4,5", "hidden",
                          "auto", "knots", "quantiles", "basis_size", "5-9", "robust", "on", "seed",
                          "18446744073709551615", "chains", "2", "chains", "3", "only_chain", "3",
                          "memory_limit", "1.5GiB", "preset", "paper"),
                    &named));
    ASSERT_OK(npn_options_create(NPN_PRESET_PAPER, &set));
    ASSERT_OK(npn_options_set_setting_count(set, 2));
    for (size_t k = 0; k < 2; k++) {
        ASSERT_OK(npn_prior_set_spike(npn_options_prior(set, k), k == 0 ? 0.1 : 0));
        ASSERT_OK(npn_prior_set_slab(npn_options_prior(set, k), k == 0 ? 2 : 4, k == 0 ? 3 : 5));
        ASSERT_OK(npn_prior_set_density(npn_options_prior(set, k), 2, 3.5));
    }
    ASSERT_OK(npn_options_set_hidden(set, NPN_HIDDEN_AUTO));
    ASSERT_OK(npn_transform_options_set_knots(npn_options_transform(set), NPN_KNOTS_QUANTILES));
    ASSERT_OK(npn_transform_options_set_basis_sizes(npn_options_transform(set), 5, 9));
    ASSERT_OK(npn_options_set_robust(set, 1));
    ASSERT_OK(npn_options_set_seed(set, UINT64_MAX));
    ASSERT_OK(npn_options_set_chains(set, 3));
    ck_assert(npn_options_digest(named) == npn_options_digest(set));
    ck_assert(npn_options_only_chain(named) == 2 && npn_options_memory_limit(named) == 3U << 29);
    assert_value(named, "hidden", "auto");
    assert_value(named, "only_chain", "3");
    assert_value(named, "seed", "18446744073709551615");
    assert_value(named, "slab", "2,3");
    assert_value(named, "learned_slab", "");
    npn_options_destroy(named);
    npn_options_destroy(set);
}
END_TEST

/* A stage that is used alone has defaults of its own. */
START_TEST(the_stages_have_the_defaults_of_the_table)
{
    for (npn_preset preset = NPN_PRESET_DEFAULT; preset <= NPN_PRESET_PAPER; preset++) {
        npn_options *options = NULL;
        ASSERT_OK(npn_options_create(preset, &options));
        const uint64_t digest = npn_options_digest(options);
        ASSERT_OK(npn_transform_options_reset(npn_options_transform(options), preset));
        if (preset == NPN_PRESET_DEFAULT)
            *npn_options_prior(options, 0) = npn_default_prior();
        ck_assert(npn_options_digest(options) == digest);
        npn_options_destroy(options);
    }
}
END_TEST

START_TEST(bad_names_values_and_conflicts_are_refused)
{
    static const struct {
        const char *message, *words[7];
    } cases[] = {
        {"no option \"chain\"", {"chain", "2"}},
        {"`chains` takes a whole number, not \"-1\"", {"chains", "-1"}},
        {"`chains` is 0, but must be at least 1", {"chains", "0"}},
        {"`tolerance` is 1, but must be below 1", {"tolerance", "1"}},
        {"`time_limit` is 0, but must be above 0", {"time_limit", "0"}},
        {"below 2^64", {"seed", "18446744073709551616"}},
        {"on or off", {"robust", "1"}},
        {"even|quantiles", {"knots", "eve"}},
        {"a range", {"basis_size", "4-"}},
        {"`basis_size`: largest is 5", {"basis_size", "6-5"}},
        {"A,B", {"density", "1"}},
        {"A,B", {"density", "1,2,3"}},
        {"`density`: gaps is -1", {"density", "1,-1"}},
        {"512M", {"memory_limit", "8Gi"}},
        {"`lags` needs `time`", {"lags", "2"}},
        {"`slab` or `learned_slab`", {"slab", "1,1", "learned_slab", "1,1,1,1"}},
        {"`spike` or `setting`", {"spike", "0", "setting", "0,1,1"}},
        {"`draws 0`", {"max_draws", "9", "preset", "paper"}},
        {"needs `chains` and `draws`", {"only_chain", "1", "draws", "9"}},
        {"is past `chains 2`", {"only_chain", "3", "draws", "9", "chains", "2"}},
    };
    npn_options *options = NULL;

    for (size_t k = 0; k < COUNT(cases); k++) {
        ASSERT_FAILS(parse(cases[k].words, &options), NPN_ERROR_ARGUMENT, cases[k].message);
        ck_assert_pstr_eq(npn_error_option(), k > 0 ? cases[k].words[0] : NULL);
    }
    ASSERT_FAILS(parse(WORDS("chains", "1025"), &options), NPN_ERROR_LIMIT, "at most 1024");
    ASSERT_OK(parse(WORDS("lags", "2", "time", NULL), &options));
    npn_options_destroy(options);
}
END_TEST

START_TEST(a_decimal_comma_in_the_locale_changes_nothing)
{
    npn_options *options = NULL;

    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "tr_TR.ISO-8859-9"));
    ASSERT_OK(parse(WORDS("density", "1,2.5"), &options));
    ck_assert(npn_options_tolerance(options) == 0.03);
    assert_value(options, "density", "1,2.5");
    npn_options_destroy(options);
    (void)setlocale(LC_NUMERIC, "C");
}
END_TEST

TEST_SUITE("options", counts_and_switches, numbers_the_callback_and_the_edge_prior,
           priors_and_curves, names_do_what_the_setters_do,
           the_stages_have_the_defaults_of_the_table, bad_names_values_and_conflicts_are_refused,
           a_decimal_comma_in_the_locale_changes_nothing)
