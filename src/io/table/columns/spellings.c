#include "io/table/columns/spellings.h"

#include "io/table/common/cell.h"

#include <npn/terms.h>

#include <stdlib.h>
#include <string.h>

typedef struct spelling {
    const char *text, *composed;
    size_t row; /* NPN_NO_INDEX for a label of the fitted result */
} spelling;

typedef struct spelling_list {
    npn_arena arena;
    text_composer *compose;
    spelling *items;
    size_t count;
} spelling_list;

static bool is_ascii(const char *text)
{
    while (*text != '\0' && (unsigned char)*text < 0x80)
        text++;
    return *text == '\0';
}

static void add_spelling(spelling_list *list, const char *text, size_t row)
{
    if (text == NULL)
        return;
    spelling added = {text, text, row};

    if (list->compose != NULL && !is_ascii(text))
        added.composed = list->compose(&list->arena, text);
    list->items[list->count++] = added;
}

static bool has_role(const npn_result *result, npn_role role, const char *name)
{
    const char *own = npn_result_role_name(result, role);
    return own != NULL && strcmp(own, name) == 0;
}

/* The labels that the column of this `name` had in the fit. */
static void add_fitted(spelling_list *list, const npn_result *result, const char *name)
{
    for (size_t g = 0; g < npn_result_group_count(result) && has_role(result, NPN_ROLE_GROUP, name);
         g++)
        add_spelling(list, npn_result_group_name(result, g), NPN_NO_INDEX);
    for (size_t s = 0;
         s < npn_result_subject_count(result) && has_role(result, NPN_ROLE_SUBJECT, name); s++)
        add_spelling(list, npn_result_subject_name(result, s), NPN_NO_INDEX);
    for (size_t e = 0; e < npn_result_effect_count(result); e++)
        if (strcmp(npn_result_effect_covariate(result, e), name) == 0) {
            add_spelling(list, npn_result_effect_level(result, e), NPN_NO_INDEX);
            add_spelling(list, npn_result_effect_reference(result, e), NPN_NO_INDEX);
        }
}

/* Of equal texts the least is kept: a fitted one, or else a composed one. */
static int rank_of(const spelling *self)
{
    return self->row == NPN_NO_INDEX ? 0 : self->text == self->composed ? 1 : 2;
}

static int compare_spellings(const void *left, const void *right)
{
    const spelling *a = left, *b = right;
    int order = npn_cell_compare(a->composed, b->composed);

    order = order != 0 ? order : strcmp(a->composed, b->composed);
    order = order != 0 ? order : rank_of(a) - rank_of(b);
    return order != 0 ? order : strcmp(a->text, b->text);
}

npn_status npn_spellings_settle(table_reader *reader, const char *name, const char **labels,
                                size_t count, npn_arena *arena)
{
    const npn_result *result = reader->options.result;
    spelling_list list = {.compose = reader->compose};
    short_list cased = {0};

    list.items = NPN_NEW(&list.arena, spelling,
                         count + npn_result_group_count(result) + npn_result_subject_count(result) +
                             2 * npn_result_effect_count(result));
    if (list.items == NULL)
        return NPN_OUT_OF_MEMORY();
    add_fitted(&list, result, name);
    for (size_t i = 0; i < count; i++)
        add_spelling(&list, labels[i], i);
    qsort(list.items, list.count, sizeof *list.items, compare_spellings);

    for (const spelling *kept = list.items, *each = kept; each < list.items + list.count; each++) {
        if (strcmp(each->composed, kept->composed) != 0) {
            /* "north" and "North" may be two levels, as genotypes are, but are more often one. */
            if (npn_cell_spells(kept->composed, each->composed))
                npn_short_list_add(&cased, "%s and %s", QUOTED(kept->text), QUOTED(each->text));
            kept = each;
        }
        if (each->row != NPN_NO_INDEX && strcmp(each->text, kept->text) != 0)
            labels[each->row] = npn_arena_print(arena, "%s", kept->text);
    }
    if (cased.count > 0)
        npn_notify(reader, "kept apart in %s, though they differ only in letter case: %s",
                   QUOTED(name), cased.text);
    const bool failed = list.arena.failed || arena->failed;
    npn_arena_free(&list.arena);
    return failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}
