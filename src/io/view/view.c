#include "io/view/view.h"

#include <string.h>

enum {
    SPELLING_ROOM = 128 /* for all of a spelt option but its value */
};

struct npn_view {
    npn_arena arena;
    npn_showing settings;
    npn_arena findings[NPN_FINDINGS];
};

npn_status npn_view_create(const npn_result *result, npn_view **view)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_POINTER(view);
    npn_view *self = NPN_NEW_HANDLE(npn_view);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    self->settings = (npn_showing){.result = npn_result_group(result, 0),
                                   .p = npn_result_column_count(result),
                                   .bound = 0.5,
                                   .level = 0.95,
                                   .scale = NPN_SCALE_STANDARD,
                                   .title = "Network"};
    *view = self;
    return NPN_OK;
}

void npn_view_destroy(npn_view *view)
{
    if (view == NULL)
        return;
    for (size_t k = 0; k < NPN_FINDINGS; k++)
        npn_arena_free(&view->findings[k]);
    npn_arena_free(&view->arena);
}

void npn_view_keep_finding(npn_view *view, npn_finding finding, const struct npn_records *table,
                           npn_arena arena)
{
    npn_arena_free(&view->findings[finding]);
    view->findings[finding] = arena;
    view->settings.findings[finding] = table;
}

npn_status npn_view_set_threshold(npn_view *view, double threshold)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE(threshold >= 0 && threshold <= 1, "threshold is %g, but must be from 0 to 1",
                threshold);
    view->settings.by_fdr = false;
    view->settings.bound = threshold;
    return NPN_OK;
}

npn_status npn_view_set_fdr(npn_view *view, double rate)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE(rate >= 0 && rate <= 1, "the false discovery rate is %g, but must be from 0 to 1",
                rate);
    view->settings.by_fdr = true;
    view->settings.bound = rate;
    return NPN_OK;
}

npn_status npn_view_set_all_pairs(npn_view *view, int all_pairs)
{
    NPN_REQUIRE_POINTER(view);
    view->settings.all_pairs = all_pairs != 0;
    return NPN_OK;
}

npn_status npn_view_set_level(npn_view *view, double level)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE(level > 0 && level < 1, "level is %g, but must be between 0 and 1", level);
    view->settings.level = level;
    return NPN_OK;
}

npn_status npn_view_set_scale(npn_view *view, npn_scale scale)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE_ENUMERATOR(scale, NPN_SCALE_MODEL);
    view->settings.scale = scale;
    return NPN_OK;
}

npn_status npn_view_set_raw_names(npn_view *view, int raw_names)
{
    NPN_REQUIRE_POINTER(view);
    view->settings.raw_names = raw_names != 0;
    return NPN_OK;
}

/* Tells whether a setter had its memory. A view that lacked it stays fit for the next call. */
static bool had_memory(npn_view *view)
{
    const bool failed = view->arena.failed;
    view->arena.failed = false;
    return !failed;
}

static const char *keep_text(npn_view *view, const char *text)
{
    return text == NULL ? NULL : npn_arena_copy(&view->arena, text, strlen(text) + 1, 1);
}

npn_status npn_view_set_title(npn_view *view, const char *title)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE_POINTER(title);
    const char *kept = keep_text(view, title);
    if (!had_memory(view))
        return NPN_OUT_OF_MEMORY();
    view->settings.title = kept;
    return NPN_OK;
}

/* Copies a text for each column. */
static npn_status keep_texts(npn_view *view, const char *const *texts, size_t count,
                             const char ***kept)
{
    NPN_REQUIRE(count == view->settings.p, "count is %zu, but the result has %zu columns", count,
                view->settings.p);
    *kept = NPN_NEW(&view->arena, const char *, count);
    for (size_t j = 0; *kept != NULL && j < count; j++)
        (*kept)[j] = keep_text(view, texts[j]);
    return had_memory(view) ? NPN_OK : NPN_OUT_OF_MEMORY();
}

npn_status npn_view_set_node_groups(npn_view *view, const char *const *groups, size_t count)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE_POINTER(groups);
    const char **kept = NULL;
    NPN_TRY(keep_texts(view, groups, count, &kept));
    view->settings.node_groups = kept;
    return NPN_OK;
}

npn_status npn_view_add_node_attribute(npn_view *view, const char *name, const char *const *texts,
                                       size_t count)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE(name != NULL && name[0] != '\0', "name is NULL or empty");
    NPN_REQUIRE_POINTER(texts);
    npn_node_attribute added;
    NPN_TRY(keep_texts(view, texts, count, &added.texts));
    added.name = keep_text(view, name);
    const size_t earlier = view->settings.node_attribute_count;
    npn_node_attribute *all = NPN_NEW(&view->arena, npn_node_attribute, earlier + 1);
    if (!had_memory(view))
        return NPN_OUT_OF_MEMORY();

    for (size_t k = 0; k < earlier; k++)
        all[k] = view->settings.node_attributes[k];
    all[view->settings.node_attribute_count++] = added;
    view->settings.node_attributes = all;
    return NPN_OK;
}

npn_status npn_view_set_strongest(npn_view *view, size_t count)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE(count != 1, "count is 1, but a contrast needs two");
    view->settings.strongest = count;
    return NPN_OK;
}

npn_status npn_view_set_labels(npn_view *view, const char *const *labels, size_t count)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE_POINTER(labels);
    const char **kept = NULL;
    NPN_TRY(keep_texts(view, labels, count, &kept));
    view->settings.labels = kept;
    return NPN_OK;
}

npn_status npn_view_set_layout(npn_view *view, npn_layout layout)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE_ENUMERATOR(layout, NPN_LAYOUT_FORCE);
    view->settings.layout = layout;
    return NPN_OK;
}

npn_status npn_view_set_maximum(npn_view *view, double maximum)
{
    NPN_REQUIRE_POINTER(view);
    NPN_REQUIRE(maximum >= 0.01 && maximum <= 2, "maximum is %g, but must be from 0.01 to 2",
                maximum);
    view->settings.maximum = maximum;
    return NPN_OK;
}

npn_status npn_view_set_speller(npn_view *view, npn_speller *spell, void *user)
{
    NPN_REQUIRE_POINTER(view);
    view->settings.spell = spell;
    view->settings.spell_user = user;
    return NPN_OK;
}

npn_showing npn_view_show(const npn_view *view, npn_arena *arena)
{
    npn_showing show = view->settings;
    show.arena = arena;
    return show;
}

const char *npn_spell(const npn_showing *show, const char *option, const char *value)
{
    if (show->spell == NULL)
        return value == NULL ? option : npn_arena_print(show->arena, "%s %s", option, value);

    /* Quotes and escapes may make a value several times as long. */
    const size_t length = SPELLING_ROOM + (value == NULL ? 0 : 4 * strlen(value));
    char *text = NPN_NEW(show->arena, char, length + 1);
    if (text == NULL)
        return "";
    show->spell(show->spell_user, option, value, text, length);
    return text;
}
