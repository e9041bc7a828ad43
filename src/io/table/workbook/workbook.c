#include "io/table/workbook/workbook.h"

#include "io/table/common/cell.h"
#include "io/table/common/names.h"
#include "io/table/workbook/worksheet.h"

#include <string.h>

enum {
    MOST_SHEETS = 4096
};

typedef struct sheet_entry {
    const char *name, *key;
    const char *part; /* NULL for a chart */
    bool hidden;
} sheet_entry;

typedef struct workbook {
    table_reader *reader;
    workbook_commons commons;
    sheet_entry *sheets;
    size_t count, relations;
    const char *texts_part, *styles_part;
} workbook;

static const char *keep(workbook *self, const char *prefix, const char *text)
{
    return npn_arena_print(&self->reader->arena, "%s%.255s", prefix, text);
}

static npn_status refuse_count(void)
{
    return REFUSE_AS(NPN_ERROR_LIMIT, "the workbook has more than the limit of %d sheets",
                     MOST_SHEETS);
}

static npn_status list_sheet(void *user, const char *name, const char **attributes)
{
    workbook *self = user;
    const char *state = npn_xml_attribute(attributes, "state"),
               *epoch = npn_xml_attribute(attributes, "date1904");

    if (strcmp(name, "workbookPr") == 0)
        self->commons.from_1904 |= strcmp(epoch, "1") == 0 || strcmp(epoch, "true") == 0;
    if (strcmp(name, "sheet") != 0)
        return NPN_OK;
    if (self->count == MOST_SHEETS)
        return refuse_count();
    self->sheets[self->count++] =
        (sheet_entry){.name = keep(self, "", npn_xml_attribute(attributes, "name")),
                      .key = keep(self, "", npn_xml_attribute(attributes, "id")),
                      .hidden = *state != '\0' && strcmp(state, "visible") != 0};
    return NPN_OK;
}

static npn_status locate_part(void *user, const char *name, const char **attributes)
{
    workbook *self = user;
    const char *type = strrchr(npn_xml_attribute(attributes, "Type"), '/'),
               *target = npn_xml_attribute(attributes, "Target");

    if (strcmp(name, "Relationship") != 0 || type == NULL)
        return NPN_OK;
    if (++self->relations > 2 * MOST_SHEETS)
        return refuse_count();
    const char *part = *target == '/' ? keep(self, "", target + 1) : keep(self, "xl/", target);
    if (strcmp(type, "/sharedStrings") == 0)
        self->texts_part = part;
    if (strcmp(type, "/styles") == 0)
        self->styles_part = part;
    for (size_t s = 0; s < self->count && strcmp(type, "/worksheet") == 0; s++)
        if (strcmp(self->sheets[s].key, npn_xml_attribute(attributes, "Id")) == 0)
            self->sheets[s].part = part;
    return NPN_OK;
}

static npn_status read_contents(workbook *self)
{
    static const xml_handlers sheets = {.open = list_sheet}, parts = {.open = locate_part};
    zipped_xml *archive = &self->commons.archive;

    if (npn_zipped_has(archive, "xl/workbook.bin") || npn_zipped_has(archive, "content.xml"))
        return REFUSE_AS(
            NPN_ERROR_FORMAT,
            "the file is a binary or an OpenDocument workbook; save it as .xlsx or CSV");
    if (!npn_zipped_has(archive, "xl/workbook.xml"))
        return REFUSE_AS(NPN_ERROR_FORMAT,
                         "the file is a zip archive but no workbook; unpack the table first");
    self->sheets = NPN_NEW(&self->reader->arena, sheet_entry, MOST_SHEETS);
    if (self->sheets == NULL)
        return NPN_OUT_OF_MEMORY();

    NPN_TRY(npn_zipped_parse(archive, "xl/workbook.xml", &sheets, self));
    NPN_TRY(npn_zipped_parse(archive, "xl/_rels/workbook.xml.rels", &parts, self));
    /* Some programs list a part that they had no need to write. */
    if (self->texts_part != NULL && npn_zipped_has(archive, self->texts_part))
        NPN_TRY(
            npn_shared_texts_read(self->reader, archive, self->texts_part, &self->commons.texts));
    if (self->styles_part != NULL)
        NPN_TRY(npn_styles_read(self->reader, archive, self->styles_part, &self->commons.styles));
    return NPN_OK;
}

static npn_status find_wanted(const workbook *self, const char *wanted, const sheet_entry **found)
{
    short_list names = {0};
    size_t first = 0, last = 0;

    for (size_t s = 0; s < self->count; s++) {
        if (npn_cell_spells(self->sheets[s].name, wanted)) /* Excel tells no case apart either */
            *found = &self->sheets[s];
        npn_short_list_add(&names, "%s", QUOTED(self->sheets[s].name));
    }
    if (*found == NULL && npn_read_range(wanted, self->count, &first, &last) && first == last)
        *found = &self->sheets[first];
    if (*found == NULL)
        return REFUSE_OPTION("`sheet`: the workbook has no sheet %s, but %s", QUOTED(wanted),
                             names.count > 0 ? names.text : "none at all");
    return (*found)->part != NULL
               ? NPN_OK
               : REFUSE_OPTION("`sheet`: %s holds no cells", QUOTED((*found)->name));
}

static npn_status find_only_table(workbook *self, const sheet_entry **found)
{
    const sheet_entry *only = NULL;
    short_list tables = {0};
    size_t visible = 0;

    for (const sheet_entry *sheet = self->sheets; sheet < self->sheets + self->count; sheet++) {
        bool holds = false;
        if (sheet->part == NULL || sheet->hidden)
            continue;
        only = visible++ == 0 ? sheet : NULL;
        NPN_TRY(npn_worksheet_holds_table(self->reader, &self->commons, sheet->part, &holds));
        if (holds) {
            *found = sheet;
            npn_short_list_add(&tables, "%s", QUOTED(sheet->name));
        }
    }
    if (tables.count > 1)
        return REFUSE("several sheets hold tables: %s; choose one with `sheet`", tables.text);
    if (*found == NULL)
        *found = only;
    if (*found == NULL)
        return REFUSE(
            "no visible sheet holds a table of two rows and two columns; choose one with `sheet`");
    if (self->count > 1)
        npn_notify(self->reader, "of the %zu sheets, %s was read; `sheet` chooses another",
                   self->count, QUOTED((*found)->name));
    return NPN_OK;
}

static npn_status transcribe(workbook *self, const npn_buffer *bytes, npn_buffer *text)
{
    const char *wanted = self->reader->options.sheet;
    const sheet_entry *sheet = NULL;

    NPN_TRY(npn_zipped_open(bytes, &self->commons.archive));
    NPN_TRY(read_contents(self));
    NPN_TRY(wanted != NULL ? find_wanted(self, wanted, &sheet) : find_only_table(self, &sheet));
    return npn_worksheet_transcribe(self->reader, &self->commons, sheet->part, text);
}

npn_status npn_workbook_transcribe(table_reader *reader, npn_buffer *buffer)
{
    workbook self = {.reader = reader};
    npn_buffer text = {0};
    const npn_status status = transcribe(&self, buffer, &text);

    npn_zipped_close(&self.commons.archive);
    npn_shared_texts_free(&self.commons.texts);
    npn_buffer_free(&self.commons.styles);
    return npn_bytes_replace_if(status, buffer, &text);
}
