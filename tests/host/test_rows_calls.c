/* The calls that describe rows and apply a result to them, with bad arguments and failed
 * allocations. */
#include "host/trial.h"
#include "support/suite.h"

#include <math.h>

static const char *const *labels_of(const char *const *cycle, size_t count, size_t run)
{
    static const char *labels[N];

    for (size_t i = 0; i < N; i++)
        labels[i] = cycle[i / run % count];
    return labels;
}

static const char *const words[] = {"a", "b", "c", "d"};

static const double *counted(void)
{
    static double times[N];

    for (size_t i = 0; i < N; i++)
        times[i] = (double)i;
    return times;
}

static npn_data *describe(bool timed)
{
    npn_data *data = sample_data(N, P, true);

    MUST(npn_data_add_covariate(data, "age", unit_values, N, 1));
    MUST(npn_data_add_category(data, "site", labels_of(words, 2, 1), N));
    MUST(npn_data_set_groups(data, "arm", labels_of(words, 2, N / 2), N));
    MUST(npn_data_set_subjects(data, "who", labels_of(words, 4, N / 4), N));
    if (timed)
        MUST(npn_data_set_times(data, "t", counted(), N, 1, NPN_CLOCK_COUNT));
    return data;
}

static void *make_diary(void)
{
    return describe(true);
}

static void *make_clusters(void)
{
    return describe(false);
}

static void use_data(void *data)
{
    data_subject.use(data);
}
SUBJECT(diary, data, false);
SUBJECT(clusters, data, false);

static void *make_diary_result(void)
{
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);

    MUST(npn_options_set_hidden(options, 1));
    MUST(npn_options_set_robust(options, 1));
    npn_result *result = sample_fit(SHARED(diary), options);
    npn_options_destroy(options);
    return result;
}

static void use_result(void *result)
{
    result_subject.use(result);
}
SUBJECT(diary_result, result, false);

static void description_calls(void)
{
    const double values[] = {0, 1}, matrix[] = {1, 0.9, 0.9, 0.9, 1, 0.61, 0.9, 0.61, 1};
    const int sides[N] = {NPN_SIDE_BELOW, NPN_SIDE_NONE, NPN_SIDE_ABOVE};
    double times[N];

    memcpy(times, counted(), sizeof times);
    CALL(npn_data_create_from_correlations(CELLS(matrix), SIZE(3), SIZE(50), NEW(data)));
    CALL(
        npn_data_set_level_names(CHANGED(data), INDEX(P), FINITE(values), POINTER(words), SIZE(2)));
    CALL(npn_prevalence(CELLS(times), SIZE(N), STRIDE(1), OUTPUT(double, 1)));
    CALL(npn_data_set_censoring(CHANGED(data), INDEX(P), POINTER(sides), MATCH(N), STRIDE(1)));
    CALL(npn_data_add_covariate(CHANGED(data), POINTER("age"), CELLS(unit_values), MATCH(N),
                                STRIDE(1)));
    CALL(npn_data_set_times(CHANGED(data), POINTER("t"), CELLS(times), MATCH(N), STRIDE(1),
                            CHOICE(NPN_CLOCK_DATE)));
    CALL(npn_data_add_category(CHANGED(data), POINTER("site"), POINTER(labels_of(words, 3, 1)),
                               MATCH(N)));
    CALL(npn_data_set_subjects(CHANGED(diary), POINTER("id"), POINTER(labels_of(words, 4, N / 4)),
                               MATCH(N)));
    CALL(npn_data_set_days(CHANGED(diary), POINTER("day"), POINTER(labels_of(words, 2, 3)),
                           MATCH(N)));
    CALL(
        npn_data_set_reference(CHANGED(diary), POINTER("arm"), POINTER(labels_of(words, 2, 1)[1])));
    CALL(npn_data_set_groups(CHANGED(data), POINTER("arm"), POINTER(labels_of(words, 2, 1)),
                             MATCH(N)));
    CALL(npn_data_set_weights(CHANGED(data), POINTER("w"), POINTER(counted()), MATCH(N), SIZE(1)));
    CALL(npn_data_add_composition(CHANGED(data), POINTER(((const size_t[]){0, 1})), SIZE(2)));
    CALL(npn_data_add_labels(CHANGED(data), POINTER("note"), POINTER(labels_of(words, 2, 1)),
                             MATCH(N)));
}

#define SUMMARIES                                                                                  \
    OPTIONAL(double, N *P), OPTIONAL(double, N *P), OPTIONAL(double, N *P), OPTIONAL(double, N *P)

static void application_calls(void)
{
    const size_t columns[] = {2, 0};

    CALL(npn_result_predict_data(HANDLE(diary_result), MATCHING(diary, larger_data), NUMBER(0.9),
                                 SUMMARIES, LENGTH(N * P)));
    CALL(npn_result_predict_data(HANDLE(diary_result), HANDLE(data), 0.9, SUMMARIES, N * P));
    CALL(npn_result_predict_columns(HANDLE(result), HANDLE(diary), POINTER(columns), SIZE(2),
                                    NUMBER(0.9), SUMMARIES, LENGTH(N * P)));
    CALL(npn_result_predict_each(HANDLE(diary_result), HANDLE(clusters), POINTER(columns), SIZE(2),
                                 NUMBER(0.9), SUMMARIES, LENGTH(N * P)));
    CALL(npn_result_predict_each(HANDLE(result), HANDLE(data), (const size_t[]){INDEX(P)}, 1, 0.9,
                                 SUMMARIES, N * P));
    CALL(npn_result_data_to_latent(HANDLE(diary_result), HANDLE(diary), OUTPUT(double, N *P),
                                   LENGTH(N * P)));
    CALL(npn_result_residuals(HANDLE(diary_result), HANDLE(diary), OUTPUT(double, N *P),
                              LENGTH(N * P)));
    CALL(npn_result_synthesise_study(HANDLE(diary_result), SIZE(8), CHANGED(rng),
                                     OUTPUT(double, 8 * P), LENGTH(8 * P), OPTIONAL(size_t, 8),
                                     OPTIONAL(size_t, 8)));
    CALL(npn_result_synthesise_data(HANDLE(diary_result), MATCHING(diary, larger_data),
                                    CHANGED(rng), OUTPUT(double, N *P), LENGTH(N * P)));
}

SILENT_TEST(description)
SILENT_TEST(application)

TEST_SUITE("rows calls", description, application)
