/* A schema as sections of format 2. */
#include "posterior/schema.h"

#include "spec/options.h"

static void describe_column(npn_archive *archive, npn_variable *column, size_t n)
{
    npn_archive_text(archive, &column->name);
    if (!npn_archive_ok(archive) ||
        !npn_archive_expect(archive, column->name != NULL && column->name[0] != '\0',
                            "a column without a name"))
        return;
    npn_curve_describe(archive, &column->curve);
    NPN_ARCHIVE_INTEGER(archive, column->empty_count, n);
    NPN_ARCHIVE_ARRAY(archive, column->empty_rows, column->empty_count);
    for (size_t i = 0; npn_archive_ok(archive) && i < column->empty_count; i++)
        npn_archive_expect(archive, column->empty_rows[i] < n, "an empty cell outside the table");
    NPN_ARCHIVE_INTEGER(archive, column->word_count, SIZE_MAX);
    if (column->word_count == 0)
        return;
    NPN_ARCHIVE_ARRAY(archive, column->word_values, column->word_count);
    NPN_ARCHIVE_ROOM(archive, column->words, column->word_count, 8);
    for (size_t i = 0; npn_archive_ok(archive) && i < column->word_count; i++)
        npn_archive_text(archive, &column->words[i]);
}

static void describe_table(npn_archive *archive, npn_schema *self)
{
    NPN_ARCHIVE(archive, &self->data_digest, 1);
    NPN_ARCHIVE_INTEGER(archive, self->correlations, 1);
    NPN_ARCHIVE_INTEGER(archive, self->n, NPN_MAX_ROWS);
    NPN_ARCHIVE_INTEGER(archive, self->p, NPN_MAX_COLUMNS);
    npn_archive_expect(archive, self->n >= NPN_MIN_ROWS && self->p >= 2, "too small a table");
    NPN_ARCHIVE_ROOM(archive, self->columns, self->p, 64);
    for (size_t d = 0; npn_archive_ok(archive) && d < self->p; d++)
        describe_column(archive, &self->columns[d], self->n);
}

static void describe_options(npn_archive *archive, npn_schema *self)
{
    NPN_ARCHIVE(archive, &self->options_digest, 1);
    NPN_ARCHIVE_INTEGER(archive, self->revision, UINT32_MAX);
    if (npn_archive_reads(archive) &&
        !npn_archive_fail(archive, npn_options_create(NPN_PRESET_DEFAULT, &self->options)))
        return;
    npn_options_describe(archive, self->options, self->p);
}

static void describe_terms(npn_archive *archive, npn_schema *self)
{
    NPN_ARCHIVE_INTEGER(archive, self->factor_room, NPN_MAX_HIDDEN);
    NPN_ARCHIVE_INTEGER(archive, self->between, 1);
    npn_coding_describe(archive, &self->coding);
    if (!npn_archive_ok(archive))
        return;
    const size_t groups = npn_coding_group_count(self->coding);
    npn_archive_expect(archive,
                       groups >= 1 && groups <= NPN_MAX_GROUPS &&
                           npn_coding_lags(self->coding) <= NPN_MAX_NETWORK_ROWS / self->p,
                       "impossible terms");
    if (groups == 1)
        return;
    NPN_ARCHIVE_ARRAY(archive, self->row_groups, self->n);
    for (size_t i = 0; npn_archive_ok(archive) && i < self->n; i++)
        npn_archive_expect(archive, self->row_groups[i] < groups, "a row in no group");
}

static bool has_repeats(const npn_schema *self)
{
    return (self->options != NULL && self->options->shared_lags) ||
           npn_coding_has_subject_lags(self->coding) || npn_coding_is_paired(self->coding) ||
           npn_coding_wave_count(self->coding) > 0;
}

static void describe_repeats(npn_archive *archive, npn_schema *self)
{
    NPN_ARCHIVE_INTEGER(archive, self->options->shared_lags, 1);
    if (self->coding != NULL)
        npn_coding_describe_repeats(archive, self->coding);
}

static void describe_compositions(npn_archive *archive, npn_schema *self)
{
    NPN_ARCHIVE_ARRAY(archive, self->compositions, self->p);
    for (size_t d = 0; self->compositions != NULL && d < self->p; d++)
        npn_archive_expect(archive, self->compositions[d] <= NPN_MAX_COMPOSITIONS,
                           "too many compositions");
}

void npn_schema_describe(npn_archive *archive, npn_schema *schema)
{
    npn_arena *shared = npn_archive_use_arena(archive, &schema->arena);
    npn_section section;

    if (npn_archive_open_required(archive, &section, "TABL")) {
        describe_table(archive, schema);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open_required(archive, &section, "OPTN")) {
        describe_options(archive, schema);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "TERM",
                         schema->coding != NULL || schema->factor_room > 0)) {
        describe_terms(archive, schema);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "REPT", has_repeats(schema))) {
        describe_repeats(archive, schema);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "CMPR", schema->compared)) {
        NPN_ARCHIVE_INTEGER(archive, schema->compared, npn_coding_group_count(schema->coding) > 1);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "WGHT",
                         npn_coding_effective_size(schema->coding) > 0)) {
        npn_coding_describe_weights(archive, schema->coding);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "COMP", schema->compositions != NULL)) {
        describe_compositions(archive, schema);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "TWOV", npn_coding_has_two_values(schema->coding))) {
        npn_coding_describe_two_values(archive, schema->coding);
        npn_archive_close(archive, &section);
    }
    if (npn_archive_open(archive, &section, "WARN", npn_warnings_count(&schema->warnings) > 0)) {
        npn_warnings_describe(archive, &schema->warnings, schema->p);
        npn_archive_close(archive, &section);
    }
    (void)npn_archive_use_arena(archive, shared);
    if (npn_archive_reads(archive) && npn_archive_ok(archive))
        npn_schema_complete(schema);
}

static void describe(npn_archive *archive, void *schema)
{
    npn_schema_describe(archive, schema);
}

npn_status npn_schema_copy(npn_schema *copy, const npn_schema *schema)
{
    static const npn_format format = {.name = "schema", .version = 2, .describe = describe};

    return npn_format_copy(&format, schema, copy, &copy->arena);
}
