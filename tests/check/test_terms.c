/* The checks for a term that the model lacks. Each warning must come without the term, go with it,
 * and stay away from look-alikes that fit the model. */
#include "support/checked.h"

#include <stdlib.h>

static double *counter(size_t n, size_t period)
{
    double *times = zeros(n);

    for (size_t i = 0; i < n; i++)
        times[i] = (double)(i % period);
    return times;
}

/* Series of `length` rows, driven by the table's rows, which begin with their lasting variance. */
static example with_memory(example e, size_t length, double first, double second)
{
    for (size_t i = 0; i < e.n; i++) {
        for (size_t j = 0; j < e.p; j++) {
            if (i % length == 0 && first < 1)
                *cell(e, i, j) /= sqrt(1 - first * first);
            *cell(e, i, j) += i % length >= 1 ? first * *cell(e, i - 1, j) : 0;
            *cell(e, i, j) += i % length >= 2 ? second * *cell(e, i - 2, j) : 0;
        }
    }
    return e;
}

/* With subjects, if there is more than one series. */
static npn_data *timed(example e, size_t length)
{
    npn_data *data = data_of(e);

    ASSERT_OK(npn_data_set_times(data, "t", counter(e.n, length), e.n, 1, NPN_CLOCK_COUNT));
    if (length < e.n)
        ASSERT_OK(npn_data_set_subjects(data, "who", labels_in_runs(e.n, length, e.n), e.n));
    return data;
}

typedef npn_status describer(npn_data *, const char *, const char *const *, size_t);

static const char *warnings_with_labels(example e, describer *describe, size_t run, size_t count)
{
    npn_data *data = data_of(e);

    ASSERT_OK(describe(data, "label", labels_in_runs(e.n, run, count), e.n));
    return warnings_of(data, NULL);
}

static const char *warnings_with_switch(example e, npn_status (*set)(npn_options *, int))
{
    npn_options *options = short_run(1);

    ASSERT_OK(set(options, 1));
    return warnings_of(data_of(e), options);
}

static npn_status set_hidden(npn_options *options, int room)
{
    return npn_options_set_hidden(options, (size_t)room);
}

/* With a dozen checks at one in a thousand, three alarms in 150 tables would be a surprise. */
START_TEST(tables_that_fit_the_model_seldom_draw_a_warning)
{
    margin *const maps[] = {skewed, five_point, yes_or_no, counted, detection_limited, rounded};
    size_t warned = 0;

    for (size_t k = 0; k < 150; k++) {
        const example e = path_example(30 + 2 * k, 3 + k % 25, k % 2 ? 0.7 : -0.5, k + 1);
        set_margins(e, maps + k % 6, k % 4 ? 1 : 6 - k % 6);
        remove_cells(e, k % 3 ? 0 : 0.1, k + 1);
        warned += *warnings_with_labels(e, npn_data_add_labels, 1, 2 + k % 20) != '\0';
    }
    ck_assert_uint_le(warned, 2);
}
END_TEST

START_TEST(a_batch_is_found_until_it_is_a_covariate_or_a_group)
{
    const example e = path_example(200, 12, 0.5, 1);

    ck_assert_str_eq(warnings_with_labels(e, npn_data_add_labels, 1, 4), "");
    shift_runs(e, 1, 4, 0.6, 2);
    remove_cells(e, 0.05, 3);
    ck_assert_str_eq(warnings_with_labels(e, npn_data_add_labels, 1, 4), "batch covariates label");

    describer *const remedies[] = {npn_data_add_category, npn_data_set_groups};
    for (size_t k = 0; k < COUNT(remedies); k++) {
        npn_data *data = data_of(e);
        ASSERT_OK(npn_data_add_labels(data, "twin", labels_in_runs(e.n, 1, 4), e.n));
        ASSERT_OK(remedies[k](data, "label", labels_in_runs(e.n, 1, 4), e.n));
        ck_assert_str_eq(warnings_of(data, NULL), "");
    }
}
END_TEST

/* Shifts with the variance of the noise explain half of the whole. */
START_TEST(subjects_draw_one_warning_until_they_are_given)
{
    const example e = path_example(900, 10, 0.5, 1);

    shift_runs(e, 3, 300, 1, 2);
    ck_assert_str_eq(warnings_with_labels(e, npn_data_add_labels, 3, 300),
                     "clustered_rows subject label");
    ASSERT_BETWEEN(
        (double)strtol(strstr(npn_warning_message(first_warning()), "explain") + 8, NULL, 10), 46,
        54);
    ck_assert_str_eq(warnings_with_labels(e, npn_data_set_subjects, 3, 300), "");
    ASSERT_DRAWS(e, "memory time");
}
END_TEST

START_TEST(replicates_point_to_the_graph_between_subjects)
{
    const example e = path_example(240, 10, 0.5, 1);

    shift_runs(e, 3, 80, 3, 2); /* 9 parts in 10 of the variance */
    ck_assert_str_eq(warnings_with_labels(e, npn_data_set_subjects, 3, 80), "replicates between");
    ASSERT_BETWEEN(
        (double)strtol(strstr(npn_warning_message(first_warning()), "hold") + 5, NULL, 10), 87, 93);
}
END_TEST

START_TEST(a_covariate_in_numbers_may_be_only_labels)
{
    const example e = path_example(300, 10, 0.5, 1);
    npn_data *data = data_of(e);

    ASSERT_OK(npn_data_add_covariate(data, "site", counter(e.n, 5), e.n, 1));
    ck_assert_str_eq(warnings_of(data, NULL), "");
    shift_runs(e, 1, 5, 0.7, 2);
    data = data_of(e);
    ASSERT_OK(npn_data_add_covariate(data, "site", counter(e.n, 5), e.n, 1));
    ck_assert_str_eq(warnings_of(data, NULL), "batch kind site=nominal");
}
END_TEST

START_TEST(a_node_is_taken_for_labels_only_if_no_monotone_curve_will_do)
{
    const example e = items_example(600, 6, 1), steps = path_example(600, 6, 0.95, 2);

    for (size_t i = 0; i < e.n; i++)
        for (size_t j = 0; j < 3; j++)
            *cell(e, i, j) = e.latent[i * e.p + j] + 1.5 * fmod(*cell(e, i, 5), 2);
    ASSERT_DRAWS(e, "batch covariates item6");
    set_margins(steps, (margin *[]){five_point, yes_or_no, counted}, 3);
    ASSERT_DRAWS(steps, "");
}
END_TEST

START_TEST(memory_is_found_until_the_times_are_given)
{
    const example e = with_memory(path_example(300, 10, 0.5, 1), 300, 0.4, 0);

    ASSERT_DRAWS(e, "memory time");
    ck_assert_uint_eq(npn_warning_column_count(first_warning()), 10);
    ck_assert_str_eq(warnings_of(timed(e, 300), NULL), "");
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 9) = (double)i;
    ASSERT_DRAWS(e, "identifier exclude item10; memory time item10");
}
END_TEST

START_TEST(memory_is_seen_within_subjects_and_across_days)
{
    const example diary = with_memory(path_example(600, 8, 0.5, 1), 20, 0.5, 0);
    const example days = with_memory(path_example(600, 8, 0.5, 2), 600, 0.6, 0);

    shift_runs(diary, 20, 30, 1, 3);
    ck_assert_str_eq(warnings_with_labels(diary, npn_data_set_subjects, 20, 30), "memory time");
    ck_assert_str_eq(warnings_of(timed(diary, 20), NULL), "");
    ck_assert_str_eq(warnings_with_labels(days, npn_data_add_labels, 3, 200),
                     "clustered_rows subject label; memory time");
}
END_TEST

static int compare_rows(const void *first, const void *second)
{
    const double *a = first, *b = second;
    size_t j = 0;

    while (j < 7 && a[j] == b[j])
        j++;
    return (a[j] > b[j]) - (a[j] < b[j]);
}

START_TEST(sorted_rows_have_no_memory)
{
    const example tables[] = {path_example(300, 8, 0.8, 1), items_example(300, 8, 2)};

    for (size_t k = 0; k < COUNT(tables); k++) {
        qsort(tables[k].values, 300, 8 * sizeof(double), compare_rows);
        ASSERT_DRAWS(tables[k], "");
    }
}
END_TEST

START_TEST(memory_beyond_the_lags_is_found_until_there_are_enough)
{
    const example e = with_memory(path_example(400, 8, 0.5, 1), 400, 0.2, 0.45);
    const example brief = with_memory(path_example(800, 8, 0.5, 2), 4, 0.6, 0);
    npn_options *options = short_run(1);

    remove_cells(e, 0.1, 3);
    ck_assert_str_eq(warnings_of(timed(e, 400), NULL), "leftover_memory lags 2");
    ASSERT_OK(npn_options_set_lags(options, 2));
    ck_assert_str_eq(warnings_of(timed(e, 400), options), "");
    ck_assert_str_eq(warnings_of(timed(brief, 4), NULL), "");
}
END_TEST

/* Each of two columns is the other's past, so neither's own first lag says anything. */
START_TEST(memory_across_columns_is_within_the_lags)
{
    const example e = path_example(500, 2, 0, 1);

    for (size_t i = 1; i < e.n; i++) {
        *cell(e, i, 0) += 0.8 * *cell(e, i - 1, 1);
        *cell(e, i, 1) -= 0.8 * *cell(e, i - 1, 0);
    }
    ck_assert_str_eq(warnings_of(timed(e, 500), NULL), "");
}
END_TEST

START_TEST(a_trend_is_found_until_time_is_a_covariate)
{
    const example e = with_memory(path_example(300, 6, 0.5, 1), 300, 0.4, 0);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 2) += (double)i / 100;
    ck_assert_str_eq(warnings_of(timed(e, 300), NULL), "trend covariates");
    ASSERT_SAYS("of \"item3\";");
    npn_data *data = timed(e, 300);
    ASSERT_OK(npn_data_add_covariate(data, "clock", counter(300, 300), 300, 1));
    ck_assert_str_eq(warnings_of(data, NULL), "");
}
END_TEST

/* Days of six prompts. Without the days they would be six waves, each with a mean of its own. */
static npn_data *in_days(example e)
{
    npn_data *data = timed(e, 6);

    ASSERT_OK(npn_data_set_days(data, "day", labels_in_runs(e.n, 6, e.n), e.n));
    return data;
}

START_TEST(a_daily_cycle_is_found_until_the_prompt_is_nominal)
{
    const example e = with_memory(path_example(600, 8, 0.5, 1), 6, 0.3, 0);

    ck_assert_str_eq(warnings_of(in_days(e), NULL), "");
    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] += k / e.p % 6 == 2 || k / e.p % 6 == 3;
    ck_assert_str_eq(warnings_of(timed(e, 6), NULL), "");
    ck_assert_str_eq(warnings_of(in_days(e), NULL), "cycle covariates t");
    npn_data *data = in_days(e);
    ASSERT_OK(npn_data_add_covariate(data, "t", counter(e.n, 6), e.n, 1));
    ck_assert_str_eq(warnings_of(data, NULL), "cycle kind t=nominal");
    data = in_days(e);
    ASSERT_OK(npn_data_add_category(data, "t", labels_in_runs(e.n, 1, 6), e.n));
    ck_assert_str_eq(warnings_of(data, NULL), "");
}
END_TEST

START_TEST(a_cycle_is_named_by_its_clock)
{
    static const struct {
        npn_clock clock;
        double step;
        size_t period;
        const char *words;
    } cycles[] = {{NPN_CLOCK_COUNT, 0.5, 10, "a cycle of 10 steps"},
                  {NPN_CLOCK_DATE, 1, 7, "the day of the week"},
                  {NPN_CLOCK_SECONDS, 1800, 48, "the hour of the day"}};

    for (size_t k = 0; k < COUNT(cycles); k++) {
        const example e = with_memory(path_example(700, 6, 0.5, 1), 700, 0.4, 0);
        double *times = counter(e.n, e.n);
        for (size_t i = 0; i < e.n; i++) {
            times[i] *= cycles[k].step;
            for (size_t j = 0; j < e.p; j++)
                *cell(e, i, j) += sin(2 * M_PI * (double)i / (double)cycles[k].period);
        }
        npn_data *data = data_of(e);
        ASSERT_OK(npn_data_set_times(data, "t", times, e.n, 1, cycles[k].clock));
        ck_assert_str_eq(warnings_of(data, NULL), "cycle covariates");
        ASSERT_SAYS(cycles[k].words);
    }
}
END_TEST

START_TEST(a_series_that_swings_by_its_lags_has_no_cycle)
{
    size_t warned = 0;

    for (unsigned long seed = 1; seed <= 40; seed++) {
        const example e = path_example(300, 6, 0.5, seed);
        (void)warnings_of(
            timed(with_memory(e, e.n, seed % 2 ? -0.8 : 0.9, seed % 2 ? 0 : -0.8), e.n), NULL);
        warned += latest_warning(NPN_WARNING_CYCLE) != NULL;
    }
    ck_assert_uint_le(warned, 1);
}
END_TEST

START_TEST(a_random_walk_is_not_stationary_but_a_long_memory_is)
{
    const example walk = with_memory(path_example(400, 4, 0.3, 1), 400, 1, 0);
    const example slow = with_memory(path_example(400, 4, 0.3, 1), 400, 0.88, 0);

    ck_assert_ptr_nonnull(strstr(warnings_of(timed(walk, 400), NULL), "not_stationary"));
    ck_assert_str_eq(warnings_of(timed(slow, 400), NULL), "");
}
END_TEST

static example with_factor(example e, double loading, bool alternating)
{
    gsl_rng *rng = twister(7);

    for (size_t i = 0; i < e.n; i++) {
        const double score = gsl_ran_gaussian(rng, loading);
        for (size_t j = 0; j < e.p; j++)
            *cell(e, i, j) += alternating && j % 3 == 0 ? -score : score;
    }
    return e;
}

START_TEST(a_hidden_cause_is_a_choice_until_there_is_room_for_it)
{
    const example e = with_factor(path_example(300, 20, 0.4, 1), 1, true);

    ASSERT_DRAWS(e, "hidden_causes hidden auto");
    ck_assert_int_eq(npn_warning_severity(first_warning()), NPN_SEVERITY_CHOICE);
    ck_assert_str_eq(warnings_with_switch(e, set_hidden), "");
    ASSERT_DRAWS(with_factor(path_example(60, 300, 0, 2), 0.8, true), "hidden_causes hidden auto");
}
END_TEST

START_TEST(a_hub_or_a_tight_chain_is_no_hidden_cause)
{
    const example star = path_example(300, 20, 0, 1), items = path_example(5000, 12, 0.9, 2);

    for (size_t i = 0; i < star.n; i++)
        for (size_t j = 1; j < star.p; j++)
            *cell(star, i, j) += *cell(star, i, 0);
    ASSERT_DRAWS(star, "");
    set_margins(items, (margin *[]){five_point}, 1);
    ASSERT_DRAWS(items, "");
}
END_TEST

/* Two pairs in five are joined at random, with partial correlations of about 0.11. The rows are
 * those of a Gibbs sampler, which forgets its start by a factor of 0.8 a sweep. */
static example dense_items(size_t n, size_t p, unsigned long seed)
{
    const example e = path_example(n, p, 0, seed);
    gsl_rng *rng = twister(seed + 100);
    double *partials = zeros(p * p), *degrees = zeros(p);

    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < j; k++)
            partials[j * p + k] = partials[k * p + j] = gsl_ran_bernoulli(rng, 0.4);
    for (size_t k = 0; k < p * p; k++)
        degrees[k / p] += partials[k];
    for (size_t k = 0; k < p * p; k++)
        partials[k] *= 0.88 / sqrt(fmax(degrees[k / p] * degrees[k % p], 1));
    for (size_t i = 0; i < n; i++) {
        for (size_t update = 0; update < 20 * p; update++) {
            double value = gsl_ran_gaussian_ziggurat(rng, 0.85);
            for (size_t k = 0; k < p; k++)
                value += partials[update % p * p + k] * *cell(e, i, k);
            *cell(e, i, update % p) = value;
        }
    }
    for (size_t k = 0; k < n * p; k++)
        e.values[k] = five_point(e.values[k]);
    return e;
}

START_TEST(a_dense_questionnaire_is_seldom_a_hidden_cause)
{
    size_t warned = 0;

    for (unsigned long seed = 1; seed <= 20; seed++)
        warned += *warnings_of(data_of(dense_items(800, 20, seed)), NULL) != '\0';
    ck_assert_uint_le(warned, 1);

    const example trait = with_factor(path_example(800, 20, 0, 1), 0.8, false);
    for (size_t k = 0; k < trait.n * trait.p; k++)
        trait.values[k] = five_point(trait.values[k]);
    ASSERT_DRAWS(trait, "hidden_causes hidden auto");
}
END_TEST

/* The rows in which the total of the first `items` is well above the mean. */
static example with_high_total(example all, size_t items)
{
    example chosen = copy_of(all);

    chosen.n = 0;
    for (size_t i = 0; i < all.n; i++) {
        double total = 0;
        for (size_t j = 0; j < items; j++)
            total += all.latent[i * all.p + j];
        if (total > 1.4 * sqrt((double)items))
            memcpy(cell(chosen, chosen.n++, 0), cell(all, i, 0), all.p * sizeof *all.values);
    }
    return chosen;
}

START_TEST(rows_chosen_by_a_total_have_a_constrained_sum)
{
    const example all = items_example(6000, 20, 1);

    ASSERT_DRAWS(with_high_total(all, 20), "constrained_sum");
    ASSERT_DRAWS(with_high_total(all, 8), "constrained_sum");
    ASSERT_SAYS("\"item1\", \"item2\", \"item3\" and");
    ASSERT_BETWEEN((double)npn_warning_column_count(first_warning()), 7, 10);
}
END_TEST

static example as_counts(example e)
{
    gsl_rng *rng = twister(8);

    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] = gsl_ran_poisson(rng, exp(3 + e.values[k]));
    return e;
}

START_TEST(uneven_depth_is_found_until_the_fit_is_compositional)
{
    const example e = as_counts(with_factor(path_example(150, 20, 0.4, 1), 0.8, false));

    ASSERT_DRAWS(e, "uneven_depth compositional");
    ck_assert_str_eq(warnings_with_switch(e, npn_options_set_compositional), "");
    ASSERT_DRAWS(as_counts(path_example(150, 20, 0.4, 1)), "");
    ASSERT_DRAWS(as_counts(with_factor(path_example(300, 20, 0.4, 2), 1, true)),
                 "hidden_causes hidden auto");
}
END_TEST

START_TEST(columns_that_lack_the_depth_are_named)
{
    const example reads = as_counts(with_factor(path_example(250, 24, 0.3, 1), 0.9, false));
    const example assays = path_example(250, 24, 0.3, 2), library = as_counts(copy_of(assays));
    npn_options *options = short_run(1);

    for (size_t i = 0; i < reads.n; i++) {
        *cell(reads, i, 0) = exp(*cell(assays, i, 0));
        memcpy(cell(reads, i, 18), cell(library, i, 18), 6 * sizeof *reads.values);
    }
    ck_assert_str_eq(
        warnings_with_switch(reads, npn_options_set_compositional),
        "partial_depth composition item2,item3,item4,item5,item6,item7,item8,item9,item10,"
        "item11,item12,item13,item14,item15,item16,item17,item18");
    ASSERT_SAYS("\"item1\", \"item19\", \"item20\" and 4 others");
    ASSERT_OK(npn_options_set_compositional(options, 1));
    ASSERT_OK(set_hidden(options, 2));
    ck_assert_str_eq(warnings_of(data_of(reads), options), "");
}
END_TEST

/* With a mean of exp(2.3 + z), counting adds about E exp(−2.3 − z) = 0.165 to a variance of 1. */
START_TEST(low_counts_draw_a_notice)
{
    const example deep = path_example(500, 20, 0.3, 1), shallow = copy_of(deep);

    for (size_t k = 0; k < deep.n * deep.p; k++) {
        deep.values[k] += 2;
        shallow.values[k] -= 0.7;
    }
    ck_assert_str_eq(warnings_with_switch(as_counts(deep), npn_options_set_compositional), "");
    ck_assert_ptr_null(latest_warning(NPN_WARNING_SHALLOW_COUNTS));
    ck_assert_str_eq(warnings_with_switch(as_counts(shallow), npn_options_set_compositional), "");
    const char *message = npn_warning_message(latest_warning(NPN_WARNING_SHALLOW_COUNTS));
    ck_assert_ptr_nonnull(message);
    ASSERT_BETWEEN((double)strtol(strstr(message, "about") + 6, NULL, 10), 10, 17);
}
END_TEST

/* Some columns are absent from each of three habitats, which no monotone curve explains. */
START_TEST(no_count_is_offered_as_a_label)
{
    for (size_t deep = 0; deep < 2; deep++) {
        const example e = path_example(600, 18, 0.3, 1);
        for (size_t k = 0; k < e.n * e.p; k++)
            e.values[k] += deep ? 3 : -2;
        (void)as_counts(e);
        for (size_t i = 0; i < e.n; i++)
            for (size_t j = i % 3; j < 9; j += 3)
                *cell(e, i, j) = 0;
        ck_assert_str_eq(warnings_with_labels(e, npn_data_add_category, 1, 3), "");
    }
}
END_TEST

START_TEST(a_robust_fit_of_a_questionnaire_is_a_choice)
{
    const example e = path_example(600, 15, 0.5, 1);

    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] *= k / e.p % 5 == 0 ? 3 : 0.7;
    ASSERT_DRAWS(e, "wild_rows robust");
    ck_assert_int_eq(npn_warning_severity(first_warning()), NPN_SEVERITY_FAULT);
    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] = five_point(e.values[k]);
    ASSERT_DRAWS(e, "wild_rows robust");
    ck_assert_int_eq(npn_warning_severity(first_warning()), NPN_SEVERITY_CHOICE);
    ASSERT_SAYS("the ends of the scale");
}
END_TEST

START_TEST(wild_rows_are_found_until_the_fit_is_robust)
{
    const example e = path_example(300, 15, 0.5, 1), tails = copy_of(e);

    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] *= k / e.p % 20 == 0 ? 4 : 1;
    remove_cells(e, 0.1, 2);
    ASSERT_DRAWS(e, "wild_rows robust");
    ck_assert_str_eq(warnings_with_switch(e, npn_options_set_robust), "");
    set_margins(tails, (margin *[]){heavy_tailed}, 1);
    ASSERT_DRAWS(tails, "");
}
END_TEST

START_TEST(a_group_with_a_wider_spread_is_not_wild)
{
    const example e = path_example(400, 15, 0.5, 1);

    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] *= k / e.p % 2 == 0 ? 3 : 1;
    ASSERT_DRAWS(e, "wild_rows robust");
    ck_assert_str_eq(warnings_with_labels(e, npn_data_set_groups, 1, 2), "");
}
END_TEST

START_TEST(a_long_table_is_sampled_in_runs_that_keep_its_memory)
{
    const example e = path_example(30000, 20, 0.5, 1);

    ASSERT_DRAWS(e, "");
    ASSERT_DRAWS(with_memory(e, e.n, 0.3, 0), "memory time");
}
END_TEST

START_TEST(a_fit_keeps_the_same_warnings)
{
    const example e = with_memory(path_example(100, 4, 0.5, 1), 100, 0.6, 0);
    npn_result *result = fit_example(e, short_run(20));

    ASSERT_DRAWS(e, "memory time");
    ck_assert_str_eq(npn_warning_message(npn_result_warning_at(result, 0)),
                     npn_warning_message(first_warning()));
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE(
    "checks of terms", tables_that_fit_the_model_seldom_draw_a_warning,
    a_batch_is_found_until_it_is_a_covariate_or_a_group,
    subjects_draw_one_warning_until_they_are_given,
    a_node_is_taken_for_labels_only_if_no_monotone_curve_will_do,
    memory_is_found_until_the_times_are_given, memory_is_seen_within_subjects_and_across_days,
    sorted_rows_have_no_memory, memory_beyond_the_lags_is_found_until_there_are_enough,
    memory_across_columns_is_within_the_lags, a_trend_is_found_until_time_is_a_covariate,
    a_random_walk_is_not_stationary_but_a_long_memory_is,
    a_hidden_cause_is_a_choice_until_there_is_room_for_it,
    a_hub_or_a_tight_chain_is_no_hidden_cause, uneven_depth_is_found_until_the_fit_is_compositional,
    wild_rows_are_found_until_the_fit_is_robust, a_group_with_a_wider_spread_is_not_wild,
    a_long_table_is_sampled_in_runs_that_keep_its_memory,
    replicates_point_to_the_graph_between_subjects, a_covariate_in_numbers_may_be_only_labels,
    a_daily_cycle_is_found_until_the_prompt_is_nominal, a_cycle_is_named_by_its_clock,
    a_series_that_swings_by_its_lags_has_no_cycle, a_dense_questionnaire_is_seldom_a_hidden_cause,
    rows_chosen_by_a_total_have_a_constrained_sum, columns_that_lack_the_depth_are_named,
    low_counts_draw_a_notice, no_count_is_offered_as_a_label,
    a_robust_fit_of_a_questionnaire_is_a_choice, a_fit_keeps_the_same_warnings)
