#include "store/format2.h"

#include "store/chains.h"

#include <string.h>

static void describe_origin(npn_archive *archive, npn_contents *self)
{
    npn_origin *origin = &self->origin;

    NPN_ARCHIVE(archive, origin->release, sizeof origin->release);
    npn_archive_expect(archive,
                       origin->release[sizeof origin->release - 1] == '\0' &&
                           strspn(origin->release, "0123456789.") == strlen(origin->release),
                       "a broken release number");
    NPN_ARCHIVE_INTEGER(archive, origin->has_all_options, 1);
    NPN_ARCHIVE_INTEGER(archive, origin->ending, NPN_ENDING_SETTLED);
}

static void describe_scores(npn_archive *archive, npn_contents *self)
{
    const size_t settings = npn_options_setting_count(self->schema.options);

    NPN_ARCHIVE_ROOM(archive, self->scores, settings, 16);
    for (size_t i = 0; npn_archive_ok(archive) && i < settings; i++) {
        NPN_ARCHIVE_INTEGER(archive, self->scores[i].edges, self->schema.networks->pairs);
        NPN_ARCHIVE(archive, &self->scores[i].bic, 1);
    }
    NPN_ARCHIVE_INTEGER(archive, self->chosen, settings - 1);
    NPN_ARCHIVE_INTEGER(archive, self->chain_count, npn_options_chains(self->schema.options));
}

static void describe_stored(npn_archive *archive, npn_contents *self)
{
    NPN_ARCHIVE_ROOM(archive, self->stored, self->chain_count, 16);
    for (size_t i = 0; npn_archive_ok(archive) && i < self->chain_count; i++)
        npn_draws_describe(archive, &self->stored[i], 0, &self->schema, npn_draw_describe);
}

static void describe_sets(npn_archive *archive, npn_contents *self)
{
    const npn_schema *schema = &self->schema;

    if (npn_archive_reads(archive) && !npn_make_room_for_sets(archive, self))
        return;
    for (size_t setting = 0; setting < npn_options_setting_count(schema->options); setting++) {
        npn_chain_set *set = &self->sets[setting];
        for (size_t i = 0; npn_archive_ok(archive) && i < set->count; i++) {
            NPN_ARCHIVE_INTEGER(archive, set->numbers[i], npn_options_chains(schema->options) - 1);
            npn_sums_describe(archive, &set->sums[i], schema);
            npn_draws_describe(archive, &set->stored[i], 0, schema, npn_draw_describe);
        }
    }
}

static void describe_section(npn_archive *archive, const char *tag,
                             void (*describe)(npn_archive *, npn_contents *), npn_contents *self)
{
    npn_section section;

    if (npn_archive_open_required(archive, &section, tag)) {
        describe(archive, self);
        npn_archive_close(archive, &section);
    }
}

void npn_format2_describe(npn_archive *archive, npn_contents *contents)
{
    describe_section(archive, "ORIG", describe_origin, contents);
    npn_schema_describe(archive, &contents->schema);
    describe_section(archive, "SCOR", describe_scores, contents);
    npn_sums_describe(archive, &contents->sums, &contents->schema);
    describe_section(archive, "DRAW", describe_stored, contents);
    if (npn_awaits_merge(contents))
        describe_section(archive, "CHNS", describe_sets, contents);
    npn_archive_end_sections(archive);
    if (npn_archive_reads(archive))
        (void)npn_check_chains(archive, contents);
}
