#include "io/view/recipe.h"

#include "io/view/facts.h"

#include <string.h>

static void add(npn_recipe *recipe, const char *option, const char *value)
{
    NPN_ASSERT(recipe->count < NPN_MOST_CHOICES);
    recipe->choices[recipe->count++] = (npn_choice){option, value};
}

/* What the result's own getters give, and what no result depends on. */
static bool is_left_out(const char *name)
{
    static const char *const names[] = {
        "setting",    "spike",       "slab",  "preset",    "seed",       "threads",
        "chains",     "warmup",      "draws", "tolerance", "only_chain", "checkpoint_every",
        "time_limit", "memory_limit"};

    for (size_t k = 0; k < NPN_COUNT(names); k++)
        if (strcmp(name, names[k]) == 0)
            return true;
    return false;
}

/* Adds to `recipe` what it takes to get from `preset` to the options `given`. */
static npn_status add_departures(const npn_options *given, npn_preset preset, npn_arena *arena,
                                 npn_recipe *recipe)
{
    npn_options *usual = NULL;
    const char *name = NULL;

    NPN_TRY(npn_options_create(preset, &usual));
    for (size_t k = 0; (name = npn_option_text(k, NPN_OPTION_NAME)) != NULL; k++) {
        const bool is_switch = *npn_option_text(k, NPN_OPTION_FORM) == '\0';
        char value[NPN_OPTION_VALUE_SIZE] = "", other[NPN_OPTION_VALUE_SIZE] = "";
        (void)npn_options_get(given, name, value, sizeof value);
        (void)npn_options_get(usual, name, other, sizeof other);
        if (*value != '\0' && strcmp(value, other) != 0 && !is_left_out(name))
            add(recipe, name, is_switch ? NULL : npn_arena_print(arena, "%s", value));
    }
    if (npn_options_edge_prior_order(given) > 0)
        add(recipe, "prior_edges", NULL);
    npn_options_destroy(usual);
    return NPN_OK;
}

/* The options that name columns, or say what the table is. */
static void list_table(const npn_showing *show, npn_recipe *recipe)
{
    static const char *const roles[] = {[NPN_ROLE_TIME] = "time",
                                        [NPN_ROLE_DAY] = "day",
                                        [NPN_ROLE_SUBJECT] = "subject",
                                        [NPN_ROLE_GROUP] = "by",
                                        [NPN_ROLE_WEIGHT] = "weights"};
    const npn_result *result = show->result;
    const char *list = npn_covariate_list(result, ",", show->arena);

    if (npn_result_is_of_correlations(result))
        add(recipe, "correlations",
            npn_arena_print(show->arena, "%zu", npn_result_row_count(result)));
    if (list != NULL)
        add(recipe, "covariates", list);
    for (size_t role = 0; role < NPN_COUNT(roles); role++)
        if (npn_result_role_name(result, (npn_role)role) != NULL)
            add(recipe, roles[role], npn_result_role_name(result, (npn_role)role));
}

/* Whether there is a composition, and some column is in none. */
static bool leaves_columns_out(const npn_result *result)
{
    for (size_t d = 0; d < npn_result_column_count(result); d++)
        if (npn_result_composition(result, d) == NPN_NO_INDEX)
            return npn_result_composition_count(result) > 0;
    return false;
}

npn_status npn_recipe_of(const npn_showing *show, npn_recipe *recipe)
{
    npn_options *options = NULL;
    npn_status status = npn_result_create_options(show->result, &options);
    *recipe = (npn_recipe){0};
    if (status != NPN_OK)
        return status == NPN_ERROR_STATE ? NPN_OK : status;

    list_table(show, recipe);
    if (npn_result_composition_count(show->result) >
            (npn_options_compositional(options) ? 1U : 0U) ||
        leaves_columns_out(show->result))
        add(recipe, "composition", NULL);
    npn_recipe from_paper = *recipe;
    add(&from_paper, "preset", "paper");
    status = add_departures(options, NPN_PRESET_DEFAULT, show->arena, recipe);
    if (status == NPN_OK)
        status = add_departures(options, NPN_PRESET_PAPER, show->arena, &from_paper);
    npn_options_destroy(options);
    NPN_TRY(status);
    if (from_paper.count < recipe->count)
        *recipe = from_paper;
    NPN_REQUIRE_MEMORY(show->arena);
    return NPN_OK;
}
