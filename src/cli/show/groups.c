#include "cli/show/groups.h"

#include "cli/paths.h"
#include "cli/table_flags.h"

#include <stdlib.h>
#include <string.h>

/* What a file gives each column, for the messages. */
typedef struct wording {
    const char *noun, *having;
} wording;

/* A row that names no column is a header, or speaks of one that was left out of the fit. */
static cli_status enter_rows(const char *path, const column_names *columns, wording words,
                             column_groups *groups)
{
    const npn_cells *file = groups->file;
    for (size_t i = 0; i < npn_cells_row_count(file); i++) {
        const char *name = npn_cells_text(file, i, 0);
        const char *group = npn_cells_text(file, i, 1);
        const size_t column = column_names_find(columns, name);
        if (column == NPN_NO_INDEX) {
            groups->has_header |= i == 0;
            continue;
        }
        groups->rows[column] = i;
        if (group[0] == '\0')
            continue;
        const char *earlier = groups->of_column[column];
        if (earlier != NULL && strcmp(earlier, group) != 0)
            return CLI_FAIL("%s: line %zu: \"%s\" is already %s \"%s\"", path,
                            npn_cells_line(file, i), name, words.having, earlier);
        groups->of_column[column] = group;
    }
    return CLI_DONE;
}

static cli_status read_file(const char *path, const column_names *columns, wording words,
                            column_groups *groups)
{
    CLI_TRY(side_file_read(path, &groups->file));
    path = path_shown(path);
    if (npn_cells_column_count(groups->file) < 2)
        return CLI_FAIL("%s needs two columns: a name and its %s", path, words.noun);
    groups->of_column = CLI_NEW(const char *, columns->count);
    groups->rows = CLI_NEW(size_t, columns->count);
    for (size_t j = 0; j < columns->count; j++)
        groups->rows[j] = NPN_NO_INDEX;
    CLI_TRY(enter_rows(path, columns, words, groups));
    for (size_t j = 0; j < columns->count; j++)
        if (groups->of_column[j] != NULL)
            return CLI_DONE;
    return CLI_FAIL("%s: no row has the name of a fitted column, such as \"%s\", and then a %s",
                    path, columns->names[0], words.noun);
}

static void tell_ungrouped(const char *path, const column_names *columns,
                           const column_groups *groups)
{
    size_t count = 0;
    const char *first = NULL;
    for (size_t j = 0; j < columns->count; j++)
        if (groups->of_column[j] == NULL && count++ == 0)
            first = columns->names[j];
    if (count == 1)
        cli_say("%s: \"%s\" is in no group", path, first);
    if (count > 1)
        cli_say("%s: \"%s\" and %zu more are in no group", path, first, count - 1);
}

cli_status groups_read(const char *path, const column_names *columns, column_groups *groups)
{
    CLI_TRY(read_file(path, columns, (wording){"group", "in the group"}, groups));
    tell_ungrouped(path_shown(path), columns, groups);
    return CLI_DONE;
}

cli_status labels_read(const char *path, const column_names *columns, column_groups *labels)
{
    return read_file(path, columns, (wording){"label", "labelled"}, labels);
}

/* A field of the file that has no header is called by its number. */
static npn_status show_attribute(const column_groups *groups, size_t field, size_t p,
                                 npn_view *view)
{
    const char *header = groups->has_header ? npn_cells_text(groups->file, 0, field) : "";
    char *name = header[0] ? cli_format("%s", header) : cli_format("field_%zu", field + 1);
    const char **texts = CLI_NEW(const char *, p);

    for (size_t j = 0; j < p; j++) {
        const size_t row = groups->rows[j];
        const char *text = row != NPN_NO_INDEX ? npn_cells_text(groups->file, row, field) : "";
        texts[j] = text[0] != '\0' ? text : NULL;
    }
    const npn_status status = npn_view_add_node_attribute(view, name, texts, p);
    free(texts);
    free(name);
    return status;
}

npn_status groups_show(const column_groups *groups, size_t p, npn_view *view)
{
    if (groups->file == NULL)
        return NPN_OK;
    npn_status status = npn_view_set_node_groups(view, groups->of_column, p);
    for (size_t field = 2; status == NPN_OK && field < npn_cells_column_count(groups->file);
         field++)
        status = show_attribute(groups, field, p, view);
    return status;
}

void groups_free(column_groups *groups)
{
    free(groups->rows);
    free(groups->of_column);
    npn_cells_destroy(groups->file);
}
