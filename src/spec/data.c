#include "spec/data.h"

#include "core/archive.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NUMBERED_NAME_SIZE = 24
};

npn_data *npn_data_new(size_t n, size_t p)
{
    npn_data *self = NPN_NEW_HANDLE(npn_data);
    if (self == NULL)
        return NULL;

    self->n = n;
    self->p = p;
    self->compositions = NPN_NEW(&self->arena, unsigned char, p);
    self->kinds = NPN_NEW(&self->arena, npn_kind, p);
    self->censoring = NPN_NEW(&self->arena, npn_censoring *, p);
    self->level_names = NPN_NEW(&self->arena, npn_descriptor *, p);
    self->names = NPN_NEW(&self->arena, char *, p);
    char *names = npn_arena_allocate(&self->arena, p, NUMBERED_NAME_SIZE);
    if (self->arena.failed) {
        npn_arena_free(&self->arena);
        return NULL;
    }
    for (size_t d = 0; d < p; d++) {
        self->names[d] = names + d * NUMBERED_NAME_SIZE;
        (void)snprintf(self->names[d], NUMBERED_NAME_SIZE, "V%zu", d + 1);
    }
    return self;
}

npn_status npn_data_create(const double *values, size_t n, size_t p, size_t row_stride,
                           size_t column_stride, npn_data **data)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_RANGE(n, 1, NPN_MAX_ROWS);
    NPN_REQUIRE_RANGE(p, 2, NPN_MAX_COLUMNS);
    NPN_TRY(npn_check_table("values", values, n, p, row_stride, column_stride));
    npn_data *self = npn_data_new(n, p);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->values = npn_arena_allocate(&self->arena, p, n * sizeof *values);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    for (size_t d = 0; d < p; d++)
        npn_copy_canonical(self->values + d * n, values + d * column_stride, n, row_stride);
    *data = self;
    return NPN_OK;
}

npn_status npn_prevalence(const double *values, size_t n, size_t stride, double *share)
{
    double lowest = INFINITY, highest = -INFINITY;
    size_t present = 0;

    NPN_REQUIRE_POINTER(share);
    NPN_REQUIRE_RANGE(n, 1, NPN_MAX_ROWS);
    NPN_TRY(npn_check_table("values", values, n, 1, stride, 1));
    for (size_t i = 0; i < n; i++) {
        const double value = values[i * stride];
        lowest = fmin(lowest, value);
        highest = fmax(highest, value);
        present += value != 0 && !isnan(value);
    }
    *share = lowest < highest ? (double)present / (double)n : 0;
    return NPN_OK;
}

void npn_data_destroy(npn_data *data)
{
    if (data == NULL)
        return;
    for (size_t d = 0; d < data->p; d++) {
        npn_descriptor_destroy(data->level_names[d]);
        if (data->censoring[d] != NULL)
            npn_arena_free(&data->censoring[d]->arena);
    }
    for (size_t part = 0; part < NPN_PART_COUNT; part++)
        npn_descriptor_destroy(data->parts[part]);
    npn_arena_free(&data->name_arena);
    npn_arena_free(&data->arena);
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(char *const *)first, *(char *const *)second);
}

static npn_status check_distinct(char **sorted, size_t count)
{
    qsort(sorted, count, sizeof *sorted, compare_names);
    for (size_t i = 1; i < count; i++)
        NPN_REQUIRE(strcmp(sorted[i - 1], sorted[i]) != 0, "the name \"%.200s\" is repeated",
                    sorted[i]);
    return NPN_OK;
}

npn_status npn_data_set_names(npn_data *data, const char *const *names, size_t count)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_POINTER(names);
    NPN_REQUIRE(count == data->p, "count is %zu, but the table has %zu columns", count, data->p);
    for (size_t d = 0; d < count; d++)
        NPN_REQUIRE(names[d] != NULL && names[d][0] != '\0', "name %zu is NULL or empty", d + 1);

    npn_arena arena = {0};
    char **copies = NPN_NEW(&arena, char *, count);
    for (size_t d = 0; d < count && !arena.failed; d++)
        copies[d] = npn_arena_copy(&arena, names[d], strlen(names[d]) + 1, 1);
    char **sorted = npn_arena_copy(&arena, copies, count, sizeof *copies);
    if (arena.failed)
        return npn_arena_abandon(&arena);
    NPN_TRY(npn_arena_keep_if(&arena, check_distinct(sorted, count)));

    npn_arena_free(&data->name_arena);
    data->name_arena = arena;
    data->names = copies;
    return NPN_OK;
}

npn_status npn_data_set_kind(npn_data *data, size_t column, npn_kind kind)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_INDEX(column, data->p);
    NPN_REQUIRE_ENUMERATOR(kind, NPN_KIND_BINARY);
    data->kinds[column] = kind;
    return NPN_OK;
}

uint64_t npn_data_digest(const npn_data *data)
{
    npn_archive archive = npn_archive_for_digest();

    (void)npn_archive_integer(&archive, data->n, SIZE_MAX);
    if (data->correlations != NULL)
        NPN_ARCHIVE(&archive, data->correlations, data->p * data->p);
    else
        NPN_ARCHIVE(&archive, data->values, data->n * data->p);
    for (size_t d = 0; d < data->p; d++) {
        (void)npn_archive_integer(&archive, data->kinds[d], SIZE_MAX);
        NPN_ARCHIVE(&archive, data->names[d], strlen(data->names[d]) + 1);
        if (data->censoring[d] != NULL)
            NPN_ARCHIVE(&archive, data->censoring[d]->sides, data->n);
    }
    for (size_t part = 0; part < NPN_PART_LABELS; part++) {
        for (const npn_descriptor *each = data->parts[part]; each != NULL; each = each->next) {
            (void)npn_archive_integer(&archive, part, SIZE_MAX);
            npn_descriptor_digest(each, &archive);
        }
    }
    if (data->composition_count > 0)
        NPN_ARCHIVE(&archive, data->compositions, data->p);
    if (data->parts[NPN_PART_TIMES] != NULL)
        (void)npn_archive_integer(&archive, data->clock, SIZE_MAX);
    return npn_archive_digest(&archive);
}
