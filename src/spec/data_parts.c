/* The calls that describe a table's rows and name its levels. */
#include "spec/data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static npn_status check_part(const npn_data *data, npn_part part, const char *name, size_t n)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE(name != NULL && name[0] != '\0', "name is NULL or empty");
    NPN_REQUIRE(data->correlations == NULL, "a correlation matrix has no rows to describe");
    NPN_REQUIRE(n == data->n, "n is %zu, but the table has %zu rows", n, data->n);
    if (part != NPN_PART_COVARIATES)
        return NPN_OK;
    for (const npn_descriptor *each = data->parts[part]; each != NULL; each = each->next)
        NPN_REQUIRE(strcmp(each->name, name) != 0, "the covariate \"%.200s\" is repeated", name);
    return NPN_OK;
}

/* Adds to a list, and replaces anything else. */
static void keep_part(npn_data *data, npn_part part, npn_descriptor *descriptor)
{
    npn_descriptor **place = &data->parts[part];

    if (part == NPN_PART_COVARIATES || part == NPN_PART_LABELS)
        while (*place != NULL)
            place = &(*place)->next;
    npn_descriptor_destroy(*place);
    *place = descriptor;
}

static npn_status give_labels(npn_data *data, npn_part part, const char *name,
                              const char *const *labels, size_t n)
{
    npn_descriptor *descriptor = NULL;

    NPN_TRY(check_part(data, part, name, n));
    NPN_REQUIRE_POINTER(labels);
    NPN_TRY(npn_descriptor_create(name, NULL, 0, labels, n, &descriptor));
    keep_part(data, part, descriptor);
    return NPN_OK;
}

static npn_status give_numbers(npn_data *data, npn_part part, const char *name,
                               const double *values, size_t n, size_t stride)
{
    npn_descriptor *descriptor = NULL;

    NPN_TRY(check_part(data, part, name, n));
    NPN_TRY(npn_check_table(part == NPN_PART_TIMES ? "times" : "values", values, n, 1, stride, 1));
    for (size_t i = 0; i < n; i++)
        if (isinf(values[i * stride]))
            return npn_blame_row(
                NPN_FAIL(NPN_ERROR_DATA, "\"%.200s\" is infinite in row %zu", name, i + 1), i);
    NPN_TRY(npn_descriptor_create(name, values, stride, NULL, n, &descriptor));
    keep_part(data, part, descriptor);
    return NPN_OK;
}

npn_status npn_data_add_covariate(npn_data *data, const char *name, const double *values, size_t n,
                                  size_t stride)
{
    return give_numbers(data, NPN_PART_COVARIATES, name, values, n, stride);
}

npn_status npn_data_add_category(npn_data *data, const char *name, const char *const *labels,
                                 size_t n)
{
    return give_labels(data, NPN_PART_COVARIATES, name, labels, n);
}

npn_status npn_data_set_subjects(npn_data *data, const char *name, const char *const *labels,
                                 size_t n)
{
    return give_labels(data, NPN_PART_SUBJECTS, name, labels, n);
}

npn_status npn_data_set_times(npn_data *data, const char *name, const double *times, size_t n,
                              size_t stride, npn_clock clock)
{
    NPN_REQUIRE_ENUMERATOR(clock, NPN_CLOCK_SECONDS);
    NPN_TRY(give_numbers(data, NPN_PART_TIMES, name, times, n, stride));
    data->clock = clock;
    return NPN_OK;
}

npn_status npn_data_set_days(npn_data *data, const char *name, const char *const *labels, size_t n)
{
    return give_labels(data, NPN_PART_DAYS, name, labels, n);
}

npn_status npn_data_set_groups(npn_data *data, const char *name, const char *const *labels,
                               size_t n)
{
    return give_labels(data, NPN_PART_GROUPS, name, labels, n);
}

npn_status npn_data_set_weights(npn_data *data, const char *name, const double *weights, size_t n,
                                size_t stride)
{
    bool any = false;

    NPN_TRY(check_part(data, NPN_PART_WEIGHTS, name, n));
    NPN_TRY(npn_check_table("weights", weights, n, 1, stride, 1));
    for (size_t i = 0; i < n; i++) {
        const double weight = weights[i * stride];
        if (!(weight >= 0))
            return npn_blame_row(NPN_FAIL(NPN_ERROR_DATA,
                                          "the weight in \"%.200s\" is %s in row %zu; give a row "
                                          "that is not to count the weight 0",
                                          name, isnan(weight) ? "empty" : "negative", i + 1),
                                 i);
        any |= weight > 0;
    }
    if (!any)
        return NPN_FAIL(NPN_ERROR_DATA, "the weight in \"%.200s\" is 0 in every row", name);
    return give_numbers(data, NPN_PART_WEIGHTS, name, weights, n, stride);
}

npn_status npn_data_add_composition(npn_data *data, const size_t *columns, size_t count)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_POINTER(columns);
    NPN_REQUIRE_RANGE(count, 2, data->p);
    NPN_REQUIRE(data->composition_count < NPN_MAX_COMPOSITIONS,
                "a table can have at most %d compositions", NPN_MAX_COMPOSITIONS);
    for (size_t k = 0; k < count; k++) {
        NPN_REQUIRE(columns[k] < data->p, "entry %zu of columns is %zu, but the table has %zu",
                    k + 1, columns[k], data->p);
        bool repeated = data->compositions[columns[k]] > 0;
        for (size_t earlier = 0; earlier < k; earlier++)
            repeated |= columns[earlier] == columns[k];
        NPN_REQUIRE(!repeated, "\"%.200s\" is given to a composition twice",
                    data->names[columns[k]]);
    }
    data->composition_count++;
    for (size_t k = 0; k < count; k++)
        data->compositions[columns[k]] = (unsigned char)data->composition_count;
    return NPN_OK;
}

npn_status npn_data_add_labels(npn_data *data, const char *name, const char *const *labels,
                               size_t n)
{
    return give_labels(data, NPN_PART_LABELS, name, labels, n);
}

npn_status npn_data_set_reference(npn_data *data, const char *name, const char *label)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_POINTER(name);
    NPN_REQUIRE_POINTER(label);
    npn_descriptor *found = data->parts[NPN_PART_GROUPS];

    if (found == NULL || strcmp(found->name, name) != 0)
        found = data->parts[NPN_PART_COVARIATES];
    while (found != NULL && strcmp(found->name, name) != 0)
        found = found->next;
    NPN_REQUIRE(found != NULL && found->codes != NULL,
                "\"%.200s\" gives neither the groups nor the categories of a covariate, so it has "
                "no reference",
                name);
    const size_t index = npn_words_find(&found->levels, label);
    NPN_REQUIRE(index != NPN_NO_INDEX, "no row of \"%.200s\" has the reference \"%.200s\"", name,
                label);
    npn_words_put_first(&found->levels, index, found->codes, found->n);
    return NPN_OK;
}

static int compare_values(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;

    return (a > b) - (a < b);
}

static npn_status check_distinct_values(const double *values, size_t count)
{
    npn_arena scratch = {0};
    double *sorted = npn_arena_copy(&scratch, values, count, sizeof *values);
    npn_status status = NPN_OK;

    if (sorted == NULL)
        return NPN_OUT_OF_MEMORY();
    qsort(sorted, count, sizeof *sorted, compare_values);
    for (size_t k = 1; k < count && status == NPN_OK; k++)
        if (sorted[k - 1] == sorted[k])
            status = NPN_FAIL(NPN_ERROR_ARGUMENT, "the value %g is named twice", sorted[k]);
    npn_arena_free(&scratch);
    return status;
}

npn_status npn_data_set_level_names(npn_data *data, size_t column, const double *values,
                                    const char *const *names, size_t count)
{
    npn_descriptor *descriptor = NULL;

    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_INDEX(column, data->p);
    NPN_REQUIRE_POINTER(names);
    NPN_REQUIRE_RANGE(count, 1, NPN_MAX_ROWS);
    NPN_TRY(npn_check_finite("values", values, count, 1));
    for (size_t k = 0; k < count; k++)
        NPN_REQUIRE(names[k] != NULL && names[k][0] != '\0', "name %zu is NULL or empty", k + 1);
    NPN_TRY(check_distinct_values(values, count));
    NPN_TRY(npn_descriptor_create(NULL, values, 1, names, count, &descriptor));
    npn_descriptor_destroy(data->level_names[column]);
    data->level_names[column] = descriptor;
    return NPN_OK;
}

size_t npn_data_level_count(const npn_data *data, size_t column)
{
    return data->level_names[column] == NULL ? 0 : data->level_names[column]->n;
}

const char *npn_data_level(const npn_data *data, size_t column, size_t level, double *value)
{
    const npn_descriptor *levels = data->level_names[column];

    NPN_ASSERT(level < npn_data_level_count(data, column));
    *value = levels->numbers[level];
    return npn_descriptor_level(levels, levels->codes[level]);
}
