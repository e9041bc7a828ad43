#include "spec/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct npn_warning {
    npn_warning_code code;
    npn_severity severity;
    char *message, *option, *value;
    size_t column_count;
    size_t *columns;
};

static const struct {
    const char *name;
    npn_severity severity;
} codes[] = {
    [NPN_WARNING_CONVERGENCE] = {"convergence", NPN_SEVERITY_FAULT},
    [NPN_WARNING_MISSING_CHAINS] = {"missing_chains", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_PARTIAL_RUN] = {"partial_run", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_OLD_CHECKPOINT] = {"old_checkpoint", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_MEMORY] = {"memory", NPN_SEVERITY_FAULT},
    [NPN_WARNING_COPIED_ROWS] = {"copied_rows", NPN_SEVERITY_FAULT},
    [NPN_WARNING_BATCH] = {"batch", NPN_SEVERITY_FAULT},
    [NPN_WARNING_CLUSTERED_ROWS] = {"clustered_rows", NPN_SEVERITY_FAULT},
    [NPN_WARNING_HIDDEN_CAUSES] = {"hidden_causes", NPN_SEVERITY_CHOICE},
    [NPN_WARNING_WILD_ROWS] = {"wild_rows", NPN_SEVERITY_FAULT},
    [NPN_WARNING_UNEVEN_DEPTH] = {"uneven_depth", NPN_SEVERITY_FAULT},
    [NPN_WARNING_CONSTANT_SUM] = {"constant_sum", NPN_SEVERITY_FAULT},
    [NPN_WARNING_TOTAL] = {"total", NPN_SEVERITY_FAULT},
    [NPN_WARNING_DUMMIES] = {"dummies", NPN_SEVERITY_FAULT},
    [NPN_WARNING_MISSING_CODE] = {"missing_code", NPN_SEVERITY_FAULT},
    [NPN_WARNING_IDENTIFIER] = {"identifier", NPN_SEVERITY_FAULT},
    [NPN_WARNING_COLLINEARITY] = {"collinearity", NPN_SEVERITY_FAULT},
    [NPN_WARNING_COVARIATE] = {"covariate", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_TIME_STEP] = {"time_step", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_TREND] = {"trend", NPN_SEVERITY_FAULT},
    [NPN_WARNING_NOT_STATIONARY] = {"not_stationary", NPN_SEVERITY_FAULT},
    [NPN_WARNING_LEFTOVER_MEMORY] = {"leftover_memory", NPN_SEVERITY_FAULT},
    [NPN_WARNING_FEW_SUBJECTS] = {"few_subjects", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_FACTOR_ROOM] = {"factor_room", NPN_SEVERITY_CHOICE},
    [NPN_WARNING_UNSEEN_IN_GROUP] = {"unseen_in_group", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_UNSEEN_PAIRS] = {"unseen_pairs", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_SKIPPED_ITEMS] = {"skipped_items", NPN_SEVERITY_FAULT},
    [NPN_WARNING_TIME_LIMIT] = {"time_limit", NPN_SEVERITY_CHOICE},
    [NPN_WARNING_RARE_COLUMNS] = {"rare_columns", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_EMPTY_NOT_CENSORED] = {"empty_not_censored", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_WIDE_WAVES] = {"wide_waves", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_CONSTRAINED_SUM] = {"constrained_sum", NPN_SEVERITY_FAULT},
    [NPN_WARNING_CYCLE] = {"cycle", NPN_SEVERITY_FAULT},
    [NPN_WARNING_REPLICATES] = {"replicates", NPN_SEVERITY_CHOICE},
    [NPN_WARNING_PARTIAL_DEPTH] = {"partial_depth", NPN_SEVERITY_FAULT},
    [NPN_WARNING_SHALLOW_COUNTS] = {"shallow_counts", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_SAMPLING_WEIGHTS] = {"sampling_weights", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_REPEATED_MEASURES] = {"repeated_measures", NPN_SEVERITY_NOTICE},
    [NPN_WARNING_SETTLED] = {"settled", NPN_SEVERITY_NOTICE},
};

enum {
    CODE_COUNT = sizeof codes / sizeof *codes
};

const char *npn_warning_name(npn_warning_code code)
{
    return (unsigned)code < CODE_COUNT ? codes[code].name : NULL;
}

npn_warning_code npn_warning_get_code(const npn_warning *warning)
{
    return warning != NULL ? warning->code : NPN_WARNING_CONVERGENCE;
}

npn_severity npn_warning_severity(const npn_warning *warning)
{
    return warning != NULL ? warning->severity : NPN_SEVERITY_NOTICE;
}

const char *npn_warning_message(const npn_warning *warning)
{
    return warning != NULL ? warning->message : NULL;
}

const char *npn_warning_option(const npn_warning *warning)
{
    return warning != NULL ? warning->option : NULL;
}

const char *npn_warning_value(const npn_warning *warning)
{
    return warning != NULL ? warning->value : NULL;
}

size_t npn_warning_column_count(const npn_warning *warning)
{
    return warning != NULL ? warning->column_count : 0;
}

npn_status npn_warning_columns(const npn_warning *warning, size_t *columns, size_t length)
{
    NPN_REQUIRE_POINTER(warning);
    NPN_REQUIRE_BUFFER(columns, length, warning->column_count);
    for (size_t i = 0; i < warning->column_count; i++)
        columns[i] = warning->columns[i];
    return NPN_OK;
}

static char *copy_text(npn_arena *arena, const char *text)
{
    return text != NULL ? npn_arena_copy(arena, text, strlen(text) + 1, 1) : NULL;
}

static void make_room(npn_warnings *list)
{
    const size_t room = 2 * list->count + 4;
    npn_warning *items = NPN_NEW(&list->arena, npn_warning, room);

    if (items == NULL)
        return;
    for (size_t i = 0; i < list->count; i++)
        items[i] = list->items[i];
    list->items = items;
    list->room = room;
}

static npn_status add(npn_warnings *list, npn_warning warning)
{
    npn_arena *arena = &list->arena;

    if (list->count == list->room)
        make_room(list);
    warning.message = copy_text(arena, warning.message);
    warning.option = copy_text(arena, warning.option);
    warning.value = copy_text(arena, warning.value);
    warning.columns = npn_arena_copy(arena, warning.columns, warning.column_count, sizeof(size_t));
    NPN_TRY(npn_warnings_status(list));
    list->items[list->count++] = warning;
    return NPN_OK;
}

npn_status npn_warnings_add(npn_warnings *list, npn_warning_code code, const char *option,
                            const char *value, const size_t *columns, size_t count,
                            const char *format, ...)
{
    char message[4 * NPN_MESSAGE_SIZE];
    va_list arguments;

    NPN_ASSERT((unsigned)code < CODE_COUNT);
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return add(list, (npn_warning){code, codes[code].severity, message, (char *)option,
                                   (char *)value, count, (size_t *)columns});
}

void npn_warnings_set_severity(npn_warnings *list, npn_severity severity)
{
    if (list->count > 0 && !list->arena.failed)
        list->items[list->count - 1].severity = severity;
}

npn_status npn_warnings_append(npn_warnings *list, const npn_warnings *other)
{
    for (size_t i = 0; i < other->count; i++)
        NPN_TRY(add(list, other->items[i]));
    return NPN_OK;
}

npn_status npn_warnings_status(const npn_warnings *list)
{
    return list->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

size_t npn_warnings_count(const npn_warnings *list)
{
    return list->count;
}

const npn_warning *npn_warnings_at(const npn_warnings *list, size_t index)
{
    return index < list->count ? &list->items[index] : NULL;
}

const npn_warning *npn_warnings_find(const npn_warnings *list, npn_warning_code code)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].code == code)
            return &list->items[i];
    return NULL;
}

static void describe_warning(npn_archive *archive, npn_warning *self, size_t p)
{
    NPN_ARCHIVE_INTEGER(archive, self->code, UINT16_MAX); /* a later release may have more */
    NPN_ARCHIVE_INTEGER(archive, self->severity, NPN_SEVERITY_FAULT);
    npn_archive_text(archive, &self->message);
    npn_archive_text(archive, &self->option);
    npn_archive_text(archive, &self->value);
    npn_archive_expect(archive, self->message != NULL, "a warning without words");
    NPN_ARCHIVE_INTEGER(archive, self->column_count, SIZE_MAX);
    NPN_ARCHIVE_ROOM(archive, self->columns, self->column_count, 8);
    for (size_t i = 0; npn_archive_ok(archive) && i < self->column_count; i++)
        NPN_ARCHIVE_INTEGER(archive, self->columns[i], p - 1);
}

void npn_warnings_describe(npn_archive *archive, npn_warnings *list, size_t p)
{
    npn_arena *shared = npn_archive_use_arena(archive, &list->arena);

    NPN_ARCHIVE_INTEGER(archive, list->count, SIZE_MAX);
    NPN_ARCHIVE_ROOM(archive, list->items, list->count, 48);
    for (size_t i = 0; npn_archive_ok(archive) && i < list->count; i++)
        describe_warning(archive, &list->items[i], p);
    if (npn_archive_reads(archive))
        list->room = list->count;
    (void)npn_archive_use_arena(archive, shared);
}

void npn_warnings_free(npn_warnings *list)
{
    npn_arena_free(&list->arena);
    *list = (npn_warnings){0};
}
