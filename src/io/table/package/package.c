#include "io/table/package/package.h"

#include "io/table/common/transcript.h"
#include "io/table/package/forms.h"

#include <math.h>
#include <string.h>

typedef struct package_column {
    const time_format *time;
    const char *label_set; /* or NULL */
} package_column;

typedef struct package_parser {
    table_reader *reader;
    const package_form *form;
    transcript copy;
    npn_buffer columns; /* of package_column */
    size_t column_count, cell_count, declared_empty;
    label_collection labels;
    npn_status status;
} package_parser;

/* Whether nothing would be left of it in a cell. */
static bool is_blank(const char *text)
{
    while (*text != '\0' && ((unsigned char)*text <= ' ' || strncmp(text, "\u00A0", 2) == 0))
        text += (unsigned char)*text <= ' ' ? 1 : 2;
    return *text == '\0';
}

static int go_on_if(package_parser *self, npn_status status)
{
    if (self->status == NPN_OK)
        self->status = status;
    return self->status == NPN_OK ? READSTAT_HANDLER_OK : READSTAT_HANDLER_ABORT;
}

static npn_status refuse_damage(const package_parser *self, const char *cause)
{
    return REFUSE_AS(NPN_ERROR_FORMAT, "the %s is cut short or damaged: %s", self->form->name,
                     cause);
}

static int on_metadata(readstat_metadata_t *metadata, void *user)
{
    return go_on_if(user,
                    readstat_get_var_count(metadata) == 0 ? REFUSE("the file is empty") : NPN_OK);
}

static npn_status add_column(package_parser *self, const readstat_variable_t *variable,
                             const char *label_set)
{
    const char *name = readstat_variable_get_name(variable);
    const package_column column = {
        npn_time_format_of(self->form, readstat_variable_get_format(variable)),
        label_set != NULL ? npn_arena_print(&self->reader->arena, "%s", label_set) : NULL};

    if (self->cell_count > 0)
        return refuse_damage(self, "a column comes after the rows");
    NPN_TRY(npn_reader_admit(self->reader, (double)self->column_count * sizeof *variable));
    npn_buffer_append(&self->columns, &column, sizeof column);
    if (self->columns.failed)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_transcript_move(&self->copy, 0, self->column_count++));
    if (name == NULL || is_blank(name))
        name = npn_arena_print(&self->reader->arena, "V%zu", self->column_count);
    return npn_transcript_put_text(&self->copy, name);
}

static int on_variable(int index, readstat_variable_t *variable, const char *label_set, void *user)
{
    (void)index;
    return go_on_if(user, add_column(user, variable, label_set));
}

static int on_weight(readstat_variable_t *variable, void *user)
{
    const char *name = readstat_variable_get_name(variable);
    npn_notify(((package_parser *)user)->reader,
               "the file weights its rows by %s, but they all count alike here; `exclude` leaves "
               "that column out",
               QUOTED(name != NULL ? name : ""));
    return READSTAT_HANDLER_OK;
}

static bool is_text(readstat_value_t value)
{
    return readstat_value_type_class(value) == READSTAT_TYPE_CLASS_STRING;
}

/* An empty cell is spelt out, so that a row of them is no blank line. */
static npn_status add_cell(package_parser *self, readstat_variable_t *variable,
                           readstat_value_t value)
{
    if (self->column_count == 0 ||
        (size_t)readstat_variable_get_index(variable) != self->cell_count % self->column_count)
        return refuse_damage(self, "its cells are out of order");
    const size_t row = self->cell_count / self->column_count,
                 column = self->cell_count % self->column_count;
    const time_format *time = ((const package_column *)(void *)self->columns.data)[column].time;

    self->cell_count++;
    NPN_TRY(npn_transcript_move(&self->copy, row + 1, column));
    if (readstat_value_is_missing(value, variable)) {
        self->declared_empty +=
            readstat_value_is_tagged_missing(value) || !readstat_value_is_system_missing(value);
        return npn_transcript_put_text(&self->copy, NO_VALUE);
    }
    if (is_text(value)) {
        const char *text = readstat_string_value(value);
        return npn_transcript_put_text(&self->copy,
                                       text == NULL || is_blank(text) ? NO_VALUE : text);
    }
    const double number = readstat_double_value(value);
    if (isnan(number))
        return npn_transcript_put_text(&self->copy, NO_VALUE);
    if (time != NULL)
        return npn_transcript_put_moment(&self->copy, time->epoch + time->unit * number,
                                         time->use == TIME_OF_DATE);
    return npn_transcript_put_number(&self->copy, number);
}

static int on_value(int row, readstat_variable_t *variable, readstat_value_t value, void *user)
{
    (void)row;
    return go_on_if(user, add_cell(user, variable, value));
}

static int on_label(const char *set, readstat_value_t value, const char *words, void *user)
{
    package_parser *self = user;
    const bool text = is_text(value);
    const npn_numeral numeral =
        npn_transcript_numeral(&self->copy, text ? 0 : readstat_double_value(value));
    const char *code = text ? readstat_string_value(value) : numeral.text;

    if (set == NULL || code == NULL || words == NULL || is_blank(words) ||
        readstat_value_is_system_missing(value) || readstat_value_is_tagged_missing(value))
        return READSTAT_HANDLER_OK;
    return go_on_if(self, npn_labels_collect(self->reader, &self->labels, set, code, !text, words));
}

static npn_status parse(package_parser *self, const npn_buffer *bytes,
                        const readstat_callbacks_t *handlers)
{
    const readstat_error_t error =
        npn_package_parse(self->form, bytes, self->reader->options.encoding, handlers, self);

    NPN_TRY(self->status);
    switch (error) {
    case READSTAT_OK:
        return NPN_OK;
    case READSTAT_ERROR_MALLOC: /* which is also its answer to a size that cannot be right */
        return REFUSE_AS(NPN_ERROR_FORMAT, "the %s is damaged, or memory ran out",
                         self->form->name);
    case READSTAT_ERROR_UNSUPPORTED_CHARSET:
    case READSTAT_ERROR_CONVERT:
    case READSTAT_ERROR_CONVERT_BAD_STRING:
        return REFUSE_AS(NPN_ERROR_FORMAT,
                         "the text of the %s is not in its encoding, or that is unknown; name it "
                         "with `encoding`",
                         self->form->name);
    case READSTAT_ERROR_UNSUPPORTED_COMPRESSION:
    case READSTAT_ERROR_UNSUPPORTED_FILE_FORMAT_VERSION:
        return REFUSE_AS(NPN_ERROR_FORMAT,
                         "the %s is of a version or a packing that cannot be read; save it as CSV",
                         self->form->name);
    default:
        return refuse_damage(self, readstat_error_message(error));
    }
}

/* The catalogue of x.sas7bdat is x.sas7bcat, or else the formats.sas7bcat that its folder shares.
 */
static npn_status read_catalogue(package_parser *self, const char *path)
{
    static const readstat_callbacks_t handlers = {.value_label = on_label};
    npn_arena *arena = &self->reader->arena;
    const char *slash = strrchr(path, '/'), *name = slash != NULL ? slash + 1 : path,
               *dot = strrchr(name, '.');
    const char *const paths[] = {
        npn_arena_print(arena, "%.*s.sas7bcat",
                        (int)((dot != NULL ? dot : strchr(name, '\0')) - path), path),
        npn_arena_print(arena, "%.*sformats.sas7bcat", (int)(name - path), path)};

    for (size_t i = 0; i < NPN_COUNT(paths); i++) {
        npn_buffer bytes = {0};
        npn_status status = npn_bytes_load(self->reader, (table_source){.path = paths[i]}, &bytes);
        if (status == NPN_ERROR_FILE) {
            npn_buffer_free(&bytes);
            continue;
        }
        self->form = &npn_sas_catalogue_form;
        if (status == NPN_OK)
            status = parse(self, &bytes, &handlers);
        npn_buffer_free(&bytes);
        /* The numbers are whole without it. */
        if (status == NPN_ERROR_FORMAT)
            self->labels.entries.size = 0;
        npn_notify(self->reader, "the value labels %s read from %s",
                   status == NPN_OK ? "were" : "could not be", QUOTED(paths[i] + (name - path)));
        return status == NPN_ERROR_FORMAT ? NPN_OK : status;
    }
    return NPN_OK;
}

static npn_status transcribe(package_parser *self, const npn_buffer *bytes, const char *path,
                             const column_traits **traits)
{
    static const readstat_callbacks_t handlers = {.metadata = on_metadata,
                                                  .variable = on_variable,
                                                  .fweight = on_weight,
                                                  .value = on_value,
                                                  .value_label = on_label};

    NPN_TRY(parse(self, bytes, &handlers));
    if (self->column_count == 0 || self->cell_count % self->column_count != 0)
        return refuse_damage(self, "it ends too soon");
    NPN_TRY(npn_transcript_move(&self->copy, self->copy.row + 1, 0));
    if (self->declared_empty > 0)
        npn_notify(self->reader,
                   "cells with a declared code for no answer were taken as empty: %zu",
                   self->declared_empty);
    if (path != NULL && self->form->parse == readstat_parse_sas7bdat)
        NPN_TRY(read_catalogue(self, path));

    column_traits *found = NPN_NEW(&self->reader->arena, column_traits, self->column_count);
    if (found == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_labels_sort(&self->reader->arena, &self->labels));
    for (size_t j = 0; j < self->column_count; j++) {
        const package_column *column = (const package_column *)(void *)self->columns.data + j;
        found[j].labels = npn_labels_find(&self->labels, column->label_set);
        found[j].duration = column->time != NULL && column->time->use == TIME_ELAPSED;
    }
    *traits = found;
    return NPN_OK;
}

npn_status npn_package_transcribe(table_reader *reader, package_file_kind kind, const char *path,
                                  npn_buffer *buffer, const column_traits **traits)
{
    const package_form *form = npn_package_form(kind);
    package_parser self = {.reader = reader, .form = form, .copy.reader = reader};

    if (form->prepare != NULL)
        NPN_TRY(form->prepare(reader, buffer));
    const npn_status status = transcribe(&self, buffer, path, traits);
    npn_buffer_free(&self.columns);
    npn_buffer_free(&self.labels.entries);
    return npn_bytes_replace_if(status, buffer, &self.copy.text);
}
