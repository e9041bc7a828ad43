#include "io/table/columns/choice.h"

#include "io/table/common/list.h"
#include "io/table/common/names.h"

static npn_status refuse_item(const table_frame *frame, const char *option, const char *item)
{
    for (size_t j = 0; j < frame->columns; j++)
        if (npn_cell_spells(frame->names[j], item))
            return REFUSE_OPTION("`%s`: no column is called %s, but one is called %s", option,
                                 QUOTED(item), QUOTED(frame->names[j]));
    return REFUSE_OPTION("`%s`: %s is neither a column's name, nor a number or range from 1 to %zu",
                         option, QUOTED(item), frame->columns);
}

static void choose(column_choice *choice, size_t column, mention how)
{
    if (choice->mentions[column] == NOT_MENTIONED)
        choice->columns[choice->count++] = column;
    if (choice->mentions[column] < how)
        choice->mentions[column] = how;
}

static bool choose_item(const name_index *index, const char *item, column_choice *choice)
{
    const name_entry *entry = npn_name_index_find(index, item);
    size_t first = 0, last = 0;

    if (entry != NULL) {
        for (; entry != NULL; entry = npn_name_index_twin(index, entry))
            choose(choice, entry->position, MENTIONED_ALONE);
        return true;
    }
    if (!npn_read_range(item, index->count, &first, &last))
        return false;
    for (size_t j = first; j <= last; j++)
        choose(choice, j, first < last ? MENTIONED_IN_RANGE : MENTIONED_ALONE);
    return true;
}

static npn_status choose_items(table_reader *reader, const table_frame *frame, const char *option,
                               string_list items, column_choice *choice)
{
    const name_index index =
        npn_name_index_create(&reader->arena, frame->names, items.count > 0 ? frame->columns : 0);

    *choice = (column_choice){0};
    choice->columns = NPN_NEW(&reader->arena, size_t, frame->columns);
    choice->mentions = NPN_NEW(&reader->arena, mention, frame->columns);
    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < items.count; i++)
        if (!choose_item(&index, items.items[i], choice))
            return refuse_item(frame, option, items.items[i]);
    return NPN_OK;
}

npn_status npn_choose_columns(table_reader *reader, const table_frame *frame, const char *option,
                              const char *list, column_choice *choice)
{
    string_list items;
    NPN_TRY(npn_list_read(reader, option, list, &items));
    return choose_items(reader, frame, option, items, choice);
}

npn_status npn_choose_column(table_reader *reader, const table_frame *frame, const char *option,
                             const char *item, size_t *column)
{
    column_choice choice;

    *column = NPN_NO_INDEX;
    if (item == NULL)
        return NPN_OK;
    NPN_TRY(choose_items(reader, frame, option, (string_list){&item, 1}, &choice));
    if (choice.count > 1)
        return REFUSE_OPTION("`%s` takes one column, but %s stands for %zu; give its position",
                             option, QUOTED(item), choice.count);
    *column = choice.columns[0];
    return NPN_OK;
}
