#include "io/table/columns/roles.h"

#include "io/table/columns/choice.h"
#include "io/table/common/names.h"

#include <npn/io/csv.h>

#include <string.h>

static const char *const role_options[ROLE_COUNT] = {[NPN_ROLE_TIME] = "time",
                                                     [NPN_ROLE_DAY] = "day",
                                                     [NPN_ROLE_SUBJECT] = "subject",
                                                     [NPN_ROLE_GROUP] = "by",
                                                     [NPN_ROLE_WEIGHT] = "weights"};

static void add_covariate(column_roles *roles, size_t column, covariate_kind kind)
{
    roles->covariates[roles->covariate_count++] = (covariate_column){column, kind};
    roles->describes[column] = true;
}

static void give_role(column_roles *roles, size_t role, size_t column)
{
    roles->columns[role] = column;
    if (column != NPN_NO_INDEX)
        roles->describes[column] = true;
}

static const char *list_names(table_reader *reader, const table_frame *frame,
                              const column_choice *choice)
{
    const char *list = "";
    for (size_t k = 0; k < choice->count && !reader->arena.failed; k++) {
        const char *name = frame->names[choice->columns[k]];
        const size_t size = npn_csv_spell_name(name, 0, NULL, 0) + 1;
        char *field = NPN_NEW(&reader->arena, char, size);
        if (field == NULL)
            break;
        npn_csv_spell_name(name, 0, field, size);
        list = npn_arena_print(&reader->arena, "%s%s%s", list, k > 0 ? "," : "", field);
    }
    return list;
}

/* `text` is NULL, a column's name, or a list, as where the days start again in each period. */
static npn_status find_days(table_reader *reader, const table_frame *frame, const char *text,
                            column_roles *roles)
{
    enum {
        MOST_DAY_COLUMNS = 4
    };
    column_choice days = {.columns = &roles->columns[NPN_ROLE_DAY]};

    give_role(roles, NPN_ROLE_DAY, NPN_NO_INDEX);
    for (size_t j = 0; text != NULL && j < frame->columns; j++)
        if (strcmp(frame->names[j], text) == 0 && days.count++ == 0)
            days.columns[0] = j;
    if (days.count != 1)
        NPN_TRY(npn_choose_columns(reader, frame, "day", text, &days));
    if (days.count > MOST_DAY_COLUMNS)
        return REFUSE_OPTION("`day` takes at most %d columns", MOST_DAY_COLUMNS);
    for (size_t k = days.count; k > 0; k--)
        give_role(roles, NPN_ROLE_DAY, days.columns[k - 1]);
    roles->day_columns = days.columns;
    roles->day_count = days.count;
    roles->day_name =
        days.count == 1 ? frame->names[days.columns[0]] : list_names(reader, frame, &days);
    return NPN_OK;
}

/* One column may give the time and the day, or be a covariate as well, as for a trend. */
static npn_status check_roles(const table_frame *frame, const column_roles *roles)
{
    for (size_t a = 0; a < ROLE_COUNT; a++)
        for (size_t b = a + 1; b < ROLE_COUNT && roles->columns[a] != NPN_NO_INDEX; b++)
            if (roles->columns[a] == roles->columns[b] &&
                !(a == NPN_ROLE_TIME && b == NPN_ROLE_DAY))
                return REFUSE_OPTION("`%s` and `%s` cannot both be %s", role_options[a],
                                     role_options[b], QUOTED(frame->names[roles->columns[a]]));
    if (roles->columns[NPN_ROLE_DAY] != NPN_NO_INDEX &&
        roles->columns[NPN_ROLE_TIME] == NPN_NO_INDEX)
        return REFUSE_OPTION("`time` must give the order of the rows within each `day`");
    return NPN_OK;
}

static npn_status find_in_options(table_reader *reader, const table_frame *frame,
                                  column_roles *roles)
{
    const npn_table_options *options = &reader->options;
    const char *const items[ROLE_COUNT] = {[NPN_ROLE_TIME] = options->time,
                                           [NPN_ROLE_SUBJECT] = options->subject,
                                           [NPN_ROLE_GROUP] = options->by,
                                           [NPN_ROLE_WEIGHT] = options->weights};
    column_choice covariates, nominal, numeric;

    for (size_t role = 0, column = 0; role < ROLE_COUNT; role++) {
        NPN_TRY(npn_choose_column(reader, frame, role_options[role], items[role], &column));
        give_role(roles, role, column);
    }
    NPN_TRY(find_days(reader, frame, options->day, roles));
    NPN_TRY(npn_choose_columns(reader, frame, "covariates", options->covariates, &covariates));
    NPN_TRY(npn_choose_columns(reader, frame, "kind", options->nominal, &nominal));
    NPN_TRY(npn_choose_columns(reader, frame, "numeric", options->numeric, &numeric));
    for (size_t k = 0; k < covariates.count; k++) {
        const size_t column = covariates.columns[k];
        covariate_kind kind = COVARIATE_AS_FOUND;
        if (nominal.mentions[column] != NOT_MENTIONED)
            kind = COVARIATE_CATEGORY;
        else if (numeric.mentions[column] != NOT_MENTIONED)
            kind = COVARIATE_NUMBER;
        add_covariate(roles, column, kind);
    }
    for (size_t k = 0; k < numeric.count; k++)
        if (covariates.mentions[numeric.columns[k]] == NOT_MENTIONED)
            return REFUSE_OPTION("`numeric` names %s, which is not among the `covariates`",
                                 QUOTED(frame->names[numeric.columns[k]]));
    for (size_t k = 0; k < nominal.count; k++)
        if (!roles->describes[nominal.columns[k]])
            return REFUSE_OPTION("%s is nominal, and a node must have an order; adjust for it with "
                                 "`covariates`, or leave it out with `exclude`",
                                 QUOTED(frame->names[nominal.columns[k]]));
    return check_roles(frame, roles);
}

/* The column called `name`, which may be NULL, or else NPN_NO_INDEX. */
static size_t find_fitted(const name_index *index, const char *name, short_list *absent)
{
    const name_entry *entry = name != NULL ? npn_name_index_find(index, name) : NULL;
    if (name != NULL && entry == NULL)
        npn_short_list_add(absent, "%s", QUOTED(name));
    return entry != NULL ? entry->position : NPN_NO_INDEX;
}

static npn_status find_in_result(table_reader *reader, const table_frame *frame,
                                 column_roles *roles)
{
    const npn_result *result = reader->options.result;
    const name_index index = npn_name_index_create(&reader->arena, frame->names, frame->columns);
    const char *previous = NULL;
    short_list absent = {0};

    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t role = 0; role < ROLE_COUNT; role++)
        if (role == NPN_ROLE_WEIGHT) /* which has no say in a prediction */
            give_role(roles, role, NPN_NO_INDEX);
        else if (role != NPN_ROLE_DAY)
            give_role(roles, role,
                      find_fitted(&index, npn_result_role_name(result, (npn_role)role), &absent));
    const char *days = npn_result_role_name(result, NPN_ROLE_DAY);
    /* A name that the table lacks must not be taken for a position. */
    const bool listed =
        days != NULL && (strchr(days, ',') != NULL || npn_name_index_find(&index, days) != NULL);
    const npn_status status = find_days(reader, frame, listed ? days : NULL, roles);
    if (status == NPN_ERROR_MEMORY)
        return status;
    if (days != NULL && roles->day_count == 0)
        npn_short_list_add(&absent, "%s", QUOTED(days));
    /* A category's effects follow one another. */
    for (size_t e = 0; e < npn_result_effect_count(result); e++) {
        const char *name = npn_result_effect_covariate(result, e);
        if (previous != NULL && strcmp(name, previous) == 0)
            continue;
        previous = name;
        const size_t column = find_fitted(&index, name, &absent);
        if (column != NPN_NO_INDEX && roles->covariate_count < frame->columns)
            add_covariate(roles, column,
                          npn_result_effect_level(result, e) != NULL ? COVARIATE_CATEGORY
                                                                     : COVARIATE_NUMBER);
    }
    npn_notify_of(
        reader,
        "taken as unknown, since they described the fitted rows and the table does not give them",
        &absent);
    return NPN_OK;
}

npn_status npn_roles_find(table_reader *reader, const table_frame *frame, column_roles *roles)
{
    *roles = (column_roles){0};
    roles->covariates = NPN_NEW(&reader->arena, covariate_column, frame->columns);
    roles->describes = NPN_NEW(&reader->arena, bool, frame->columns);
    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    return reader->options.result != NULL ? find_in_result(reader, frame, roles)
                                          : find_in_options(reader, frame, roles);
}
