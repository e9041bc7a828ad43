#include "io/table/columns/compositions.h"

#include "io/table/columns/choice.h"

#include <string.h>

/* Columns that are no nodes are passed over, such as rare taxa that were left out, unless they were
 * named and describe the rows. */
static npn_status add_composition(const table_frame *frame, const column_roles *roles,
                                  const column_selection *selection, const column_choice *choice,
                                  size_t *nodes, composition_list *list)
{
    size_t count = 0;

    for (size_t j = 0; j < frame->columns; j++)
        if (choice->mentions[j] == MENTIONED_ALONE && roles->describes[j])
            return REFUSE_OPTION("%s describes the rows, and so cannot be in a `composition`",
                                 QUOTED(frame->names[j]));
    for (size_t node = 0; node < selection->count; node++)
        if (choice->mentions[selection->sources[node]] != NOT_MENTIONED)
            nodes[count++] = node;
    if (count < 2)
        return REFUSE_OPTION(
            "a `composition` needs two columns of the graph, and number %zu has %zu",
            list->count + 1, count);
    list->nodes[list->count] = nodes;
    list->sizes[list->count++] = count;
    return NPN_OK;
}

npn_status npn_compositions_find(table_reader *reader, const table_frame *frame,
                                 const column_roles *roles, const column_selection *selection,
                                 npn_arena *arena, composition_list *list)
{
    for (const char *line = reader->options.compositions; line != NULL;) {
        const int length = (int)strcspn(line, "\n");
        const char *text = npn_arena_print(&reader->arena, "%.*s", length, line);
        size_t *nodes = NPN_NEW(arena, size_t, selection->count);
        column_choice choice;

        if (reader->arena.failed || arena->failed)
            return NPN_OUT_OF_MEMORY();
        if (list->count == NPN_MAX_COMPOSITIONS)
            return REFUSE_OPTION("`composition` can be given at most %d times",
                                 NPN_MAX_COMPOSITIONS);
        NPN_TRY(npn_choose_columns(reader, frame, "composition", text, &choice));
        NPN_TRY(add_composition(frame, roles, selection, &choice, nodes, list));
        line = line[length] != '\0' ? line + length + 1 : NULL;
    }
    return NPN_OK;
}
