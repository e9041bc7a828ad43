#include "io/table/workbook/relations.h"

#include <string.h>

enum {
    MOST_RELATIONS = 8192,
    PATH_SIZE = 512
};

typedef struct relation_parser {
    npn_arena *arena;
    const char *part;
    int folder_length; /* of the part's name, with the last slash */
    const relation *first;
    size_t count;
} relation_parser;

/* Follows a `target` from the folder of the referring part, through any "." and "..". */
static const char *resolve(const relation_parser *self, const char *target)
{
    char whole[PATH_SIZE], path[PATH_SIZE + 1] = "";
    size_t length = 0;

    npn_print(whole, sizeof whole, "%.*s%s", *target == '/' ? 0 : self->folder_length, self->part,
              target);
    for (const char *step = whole; *(step += strspn(step, "/\\")) != '\0';) {
        const size_t size = strcspn(step, "/\\");
        const bool dots = strspn(step, ".") == size;
        while (dots && size == 2 && length > 0 && path[--length] != '/')
            continue;
        if (!dots)
            length += npn_print(path + length, sizeof path - length, "/%.*s", (int)size, step);
        step += size;
    }
    path[length] = '\0';
    return npn_arena_print(self->arena, "%s", path + (length > 0));
}

static npn_status add_relation(void *user, const char *name, const char **attributes)
{
    relation_parser *self = user;
    const char *type = strrchr(npn_xml_attribute(attributes, "Type"), '/');

    if (strcmp(name, "Relationship") != 0 || type == NULL ||
        strcmp(npn_xml_attribute(attributes, "TargetMode"), "External") == 0)
        return NPN_OK;
    if (++self->count > MOST_RELATIONS)
        return REFUSE_AS(NPN_ERROR_LIMIT, "the workbook has more than the limit of %d parts",
                         MOST_RELATIONS);
    const relation added = {
        npn_arena_print(self->arena, "%.255s", type + 1),
        npn_arena_print(self->arena, "%.255s", npn_xml_attribute(attributes, "Id")),
        resolve(self, npn_xml_attribute(attributes, "Target")), self->first};
    self->first = npn_arena_copy(self->arena, &added, 1, sizeof added);
    return self->arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_relations_read(table_reader *reader, zipped_xml *archive, const char *part,
                              const relation **first)
{
    static const xml_handlers handlers = {.open = add_relation};
    const char *slash = strrchr(part, '/'), *name = slash != NULL ? slash + 1 : part;
    relation_parser self = {&reader->arena, part, (int)(name - part), NULL, 0};
    const char *list =
        npn_arena_print(&reader->arena, "%.*s_rels/%s.rels", self.folder_length, part, name);

    if (npn_zipped_has(archive, list))
        NPN_TRY(npn_zipped_parse(archive, list, &handlers, &self));
    *first = self.first;
    return NPN_OK;
}

const char *npn_related_part(const relation *first, const char *type, const char *key)
{
    for (const relation *each = first; each != NULL; each = each->next)
        if (strcmp(each->type, type) == 0 && (key == NULL || strcmp(each->key, key) == 0))
            return each->part;
    return NULL;
}
