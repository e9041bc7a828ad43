#include "io/table/workbook/workbook.h"

#include "io/table/common/names.h"
#include "io/table/workbook/relations.h"
#include "io/table/workbook/worksheet.h"

#include <string.h>

enum {
    MOST_SHEETS = 4096
};

typedef struct sheet_entry {
    const char *name;
    const char *part; /* NULL for a chart */
    bool hidden;
} sheet_entry;

typedef struct workbook {
    table_reader *reader;
    workbook_commons commons;
    sheet_entry *sheets;
    size_t count;
    const relation *relations;
} workbook;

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
        return REFUSE_AS(NPN_ERROR_LIMIT, "the workbook has more than the limit of %d sheets",
                         MOST_SHEETS);
    self->sheets[self->count++] = (sheet_entry){
        .name =
            npn_arena_print(&self->reader->arena, "%.255s", npn_xml_attribute(attributes, "name")),
        .part = npn_related_part(self->relations, "worksheet", npn_xml_attribute(attributes, "id")),
        .hidden = *state != '\0' && strcmp(state, "visible") != 0};
    return NPN_OK;
}

static npn_status list_sheets(workbook *self)
{
    static const xml_handlers handlers = {.open = list_sheet};
    zipped_xml *archive = &self->commons.archive;

    if (npn_zipped_has(archive, "xl/workbook.bin") || npn_zipped_has(archive, "content.xml"))
        return REFUSE_AS(
            NPN_ERROR_FORMAT,
            "the file is a binary or an OpenDocument workbook; save it as .xlsx or CSV");
    self->sheets = NPN_NEW(&self->reader->arena, sheet_entry, MOST_SHEETS);
    if (self->sheets == NULL)
        return NPN_OUT_OF_MEMORY();

    NPN_TRY(npn_relations_read(self->reader, archive, "", &self->relations));
    const char *part = npn_related_part(self->relations, "officeDocument", NULL);
    if (part == NULL)
        part = "xl/workbook.xml";
    NPN_TRY(npn_relations_read(self->reader, archive, part, &self->relations));
    if (npn_related_part(self->relations, "worksheet", NULL) == NULL)
        return REFUSE_AS(NPN_ERROR_FORMAT,
                         "the file is a zip archive but no workbook; unpack the table first");
    return npn_zipped_parse(archive, part, &handlers, self);
}

static npn_status read_commons(workbook *self)
{
    workbook_commons *commons = &self->commons;
    const char *texts = npn_related_part(self->relations, "sharedStrings", NULL),
               *styles = npn_related_part(self->relations, "styles", NULL);

    /* Some programs list a part that they had no need to write. */
    if (texts != NULL && npn_zipped_has(&commons->archive, texts))
        NPN_TRY(npn_shared_texts_read(self->reader, &commons->archive, texts, &commons->texts));
    if (styles != NULL)
        NPN_TRY(npn_styles_read(self->reader, &commons->archive, styles, &commons->styles));
    return NPN_OK;
}

static npn_status find_wanted(const workbook *self, const char *wanted, const sheet_entry **found)
{
    const char **names = NPN_NEW(&self->reader->arena, const char *, self->count);
    size_t sheet = 0;

    if (names == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t s = 0; s < self->count; s++)
        names[s] = self->sheets[s].name;
    NPN_TRY(
        npn_find_sheet((string_list){names, self->count}, wanted, "workbook has no sheet", &sheet));
    *found = &self->sheets[sheet];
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
    NPN_TRY(list_sheets(self));
    NPN_TRY(read_commons(self));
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
