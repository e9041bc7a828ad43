#include "io/table/sparse/biom.h"

#include "io/table/common/cell.h"
#include "io/table/sparse/counts.h"

#include <jansson.h>
#include <string.h>

enum {
    PARSED_BYTES = 24 /* that Jansson takes for a byte of such a file, roughly */
};

typedef struct biom_parser {
    table_reader *reader;
    npn_arena arena;
    json_t *root, *samples;
    json_t *keys; /* an object with every key that any sample's metadata have */
    count_matrix matrix;
    transcript copy;
} biom_parser;

#define REFUSE_BIOM(format, ...)                                                                   \
    REFUSE_AS(NPN_ERROR_FORMAT, "the BIOM file is cut short or damaged: " format, __VA_ARGS__)

/* Of a taxon or a sample; NULL if it has none. */
static const char *name_of(const json_t *list, size_t index)
{
    return json_string_value(json_object_get(json_array_get(list, index), "id"));
}

static bool is_position(const json_t *number, size_t count)
{
    return json_is_integer(number) && json_integer_value(number) >= 0 &&
           (uint64_t)json_integer_value(number) < count;
}

/* [taxon, sample, count] */
static bool add_triple(const count_matrix *matrix, const json_t *entry)
{
    const json_t *taxon = json_array_get(entry, 0), *sample = json_array_get(entry, 1),
                 *count = json_array_get(entry, 2);

    if (json_array_size(entry) != 3 || !is_position(taxon, matrix->variables) ||
        !is_position(sample, matrix->observations) || !json_is_number(count))
        return false;
    matrix->values[(size_t)json_integer_value(sample) * matrix->variables +
                   (size_t)json_integer_value(taxon)] += json_number_value(count);
    return true;
}

static bool add_taxon(const count_matrix *matrix, size_t taxon, const json_t *counts)
{
    bool sound = json_array_size(counts) == matrix->observations;

    for (size_t i = 0; i < matrix->observations && sound; i++) {
        sound = json_is_number(json_array_get(counts, i));
        matrix->values[i * matrix->variables + taxon] =
            json_number_value(json_array_get(counts, i));
    }
    return sound;
}

static npn_status read_counts(biom_parser *self)
{
    const json_t *taxa = json_object_get(self->root, "rows"),
                 *data = json_object_get(self->root, "data");
    const char *type = json_string_value(json_object_get(self->root, "matrix_type"));
    const bool dense = type != NULL && strcmp(type, "dense") == 0;

    self->samples = json_object_get(self->root, "columns");
    if (!json_is_array(taxa) || !json_is_array(self->samples) || !json_is_array(data) ||
        type == NULL)
        return REFUSE_BIOM("it lacks %s", "its rows, columns, data or matrix_type");
    NPN_TRY(npn_counts_allocate(self->reader, &self->arena, (double)json_array_size(taxa),
                                (double)json_array_size(self->samples), &self->matrix));
    for (size_t j = 0; j < self->matrix.variables; j++)
        self->matrix.names[j] = name_of(taxa, j);
    if (dense && json_array_size(data) != self->matrix.variables)
        return REFUSE_BIOM("it has data for %zu of %zu rows", json_array_size(data),
                           self->matrix.variables);
    for (size_t k = 0; k < json_array_size(data); k++)
        if (!(dense ? add_taxon(&self->matrix, k, json_array_get(data, k))
                    : add_triple(&self->matrix, json_array_get(data, k))))
            return REFUSE_BIOM("entry %zu of its data does not fit its rows and columns", k + 1);
    return NPN_OK;
}

static json_t *metadata_of(const biom_parser *self, size_t sample)
{
    return json_object_get(json_array_get(self->samples, sample), "metadata");
}

static npn_status gather_keys(biom_parser *self)
{
    self->keys = json_object();
    for (size_t i = 0; i < self->matrix.observations && self->keys != NULL; i++)
        if (json_is_object(metadata_of(self, i)) &&
            json_object_update_missing(self->keys, metadata_of(self, i)) != 0)
            return NPN_OUT_OF_MEMORY();
    return self->keys != NULL ? NPN_OK : NPN_OUT_OF_MEMORY();
}

/* Metadata come from tables of text, and spell an empty cell as those do. */
static npn_status put_annotation(transcript *copy, const json_t *value)
{
    const char *text = json_string_value(value);

    NPN_TRY(npn_transcript_move(copy, copy->row, copy->column + 1));
    if (json_is_number(value))
        return npn_transcript_put_number(copy, json_number_value(value));
    if (json_is_boolean(value))
        text = json_is_true(value) ? "true" : "false";
    return npn_transcript_put_text(copy, text == NULL || npn_cell_is_empty(text) ? NO_VALUE : text);
}

static npn_status put_table(biom_parser *self)
{
    transcript *copy = &self->copy;
    const char *key = NULL;
    json_t *value = NULL;

    NPN_TRY(npn_counts_put_names(&self->matrix, copy));
    NPN_TRY(npn_transcript_move(copy, 0, copy->column + 1));
    NPN_TRY(npn_transcript_put_text(copy, "#SampleID"));
    json_object_foreach(self->keys, key, value)
    {
        NPN_TRY(npn_transcript_move(copy, 0, copy->column + 1));
        NPN_TRY(npn_transcript_put_text(copy, key));
    }
    for (size_t i = 0; i < self->matrix.observations; i++) {
        NPN_TRY(npn_counts_put_values(&self->matrix, i, copy));
        NPN_TRY(put_annotation(copy, json_object_get(json_array_get(self->samples, i), "id")));
        json_object_foreach(self->keys, key, value)
            NPN_TRY(put_annotation(copy, json_object_get(metadata_of(self, i), key)));
    }
    return npn_transcript_move(copy, copy->row + 1, 0);
}

static npn_status transcribe(biom_parser *self, const npn_buffer *bytes,
                             const column_traits **traits)
{
    json_error_t error;

    NPN_TRY(npn_reader_admit(self->reader, PARSED_BYTES * (double)bytes->size));
    self->root = json_loadb(bytes->data, bytes->size, 0, &error);
    if (self->root == NULL && json_error_code(&error) == json_error_out_of_memory)
        return NPN_OUT_OF_MEMORY();
    if (self->root == NULL)
        return REFUSE_BIOM("%s on line %d", QUOTED(error.text), error.line);
    NPN_TRY(read_counts(self));
    NPN_TRY(gather_keys(self));

    const size_t columns = self->matrix.variables + 1 + json_object_size(self->keys);
    column_traits *found = NPN_NEW(&self->reader->arena, column_traits, columns);
    if (found == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = self->matrix.variables; j < columns; j++)
        found[j].annotation = true;
    *traits = found;
    npn_counts_heed_orientation(self->reader, "the taxa");
    return put_table(self);
}

npn_status npn_biom_transcribe(table_reader *reader, npn_buffer *buffer,
                               const column_traits **traits)
{
    biom_parser self = {.reader = reader, .copy.reader = reader};
    const npn_status status = transcribe(&self, buffer, traits);

    json_decref(self.keys);
    json_decref(self.root);
    npn_arena_free(&self.arena);
    return npn_bytes_replace_if(status, buffer, &self.copy.text);
}
