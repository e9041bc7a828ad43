/* Options from names and values, and the conflicts among those that are given. */
#include "spec/option_table.h"

#include <string.h>

typedef struct request {
    const char *const *names, *const *values;
    size_t count;
} request;

static bool is_given(const request *given, const char *name)
{
    for (size_t k = 0; name != NULL && k < given->count; k++)
        if (strcmp(given->names[k], name) == 0)
            return true;
    return false;
}

/* The curves and the priors have handles of their own, so their stages know their ranges. */
static npn_status check_stages(const npn_option *option, const npn_options *self)
{
    npn_status status = npn_transform_options_check(self->transform);

    for (size_t setting = 0; status == NPN_OK && setting < self->settings; setting++)
        status = npn_prior_check(self->priors[setting]);
    return status == NPN_OK ? status
                            : NPN_FAIL(status, "`%s`: %s", option->name, npn_error_message());
}

static npn_status set(const npn_option *option, const request *given, npn_options *self)
{
    for (size_t k = 0, earlier = 0; k < given->count; k++) {
        if (given->values[k] == NULL || strcmp(given->names[k], option->name) != 0)
            continue;
        const size_t first = option->reach == NPN_NEXT_SETTING ? earlier++ : 0;
        NPN_REQUIRE(first < NPN_MAX_SETTINGS, "`%s` can be given at most %d times", option->name,
                    NPN_MAX_SETTINGS);
        if (option->reach == NPN_NEXT_SETTING)
            NPN_TRY(npn_options_set_setting_count(self, first + 1));
        const size_t end = option->reach == NPN_NO_SETTING ? 1 : self->settings;
        for (size_t setting = first; setting < end; setting++)
            NPN_TRY(npn_option_read(option, given->values[k], setting, self));
        npn_option_note_given(option, self);
    }
    return check_stages(option, self);
}

/* Refuses an option that another would leave without effect. The options before it in the table
 * have been set. */
static npn_status check_conflicts(const npn_option *option, const request *given,
                                  const npn_options *self)
{
    const char *name = option->name;

    if (strcmp(name, "max_draws") == 0)
        NPN_REQUIRE(self->draws == 0,
                    "`max_draws` caps a run whose length is not fixed; give `draws 0`");
    if (strcmp(name, "only_chain") == 0) {
        NPN_REQUIRE(self->draws > 0 && is_given(given, "chains"),
                    "`only_chain` needs `chains` and `draws`, the same for every chain");
        NPN_REQUIRE(self->only_chain < self->chains, "`only_chain %zu` is past `chains %zu`",
                    self->only_chain + 1, self->chains);
    }
    NPN_REQUIRE(option->needs == NULL || is_given(given, option->needs), "`%s` needs `%s`", name,
                option->needs);
    for (size_t k = 0; k < sizeof option->excludes / sizeof *option->excludes; k++)
        NPN_REQUIRE(!is_given(given, option->excludes[k]), "give `%s` or `%s`, not both", name,
                    option->excludes[k]);
    return NPN_OK;
}

static npn_status apply(const npn_option *option, const request *given, npn_options *self)
{
    if (!is_given(given, option->name))
        return NPN_OK;
    npn_status status = set(option, given, self);
    if (status == NPN_OK)
        status = check_conflicts(option, given, self);
    return status == NPN_OK ? status : npn_suggest_option(status, option->name);
}

/* In the table's order, so that what holds for every setting comes after the settings. */
static npn_status apply_all(const request *given, npn_options *self)
{
    NPN_TRY(apply(npn_option_find("preset"), given, self));
    NPN_TRY(npn_options_reset(self, self->preset));
    for (size_t k = 0; npn_option_at(k) != NULL; k++)
        NPN_TRY(apply(npn_option_at(k), given, self));
    return NPN_OK;
}

npn_status npn_options_parse(const char *const *names, const char *const *values, size_t count,
                             npn_options **options)
{
    npn_options *self = NULL;

    NPN_REQUIRE(count == 0 || (names != NULL && values != NULL), "names or values is NULL");
    NPN_REQUIRE_POINTER(options);
    for (size_t k = 0; k < count; k++) {
        NPN_REQUIRE(names[k] != NULL, "name %zu is NULL", k + 1);
        NPN_REQUIRE(values[k] == NULL || npn_option_find(names[k]) != NULL,
                    "there is no option \"%.80s\"", names[k]);
    }
    NPN_TRY(npn_options_create(NPN_PRESET_DEFAULT, &self));
    NPN_TRY(npn_arena_keep_if(&self->arena, apply_all(&(request){names, values, count}, self)));
    *options = self;
    return NPN_OK;
}
