#include "io/table/workbook/zipped_xml.h"

#include <npn/io/table.h>

#include <expat.h>
#include <string.h>
#include <zip.h>

/* expat keeps the open elements and the tag under way in memory, so both are bounded. */
enum {
    CHUNK = 1 << 16,
    MOST_DEPTH = 64,
    MOST_TAG_BYTES = 1 << 22
};

typedef struct xml_run {
    XML_Parser parser;
    const xml_handlers *handlers;
    void *user;
    const char *part;
    size_t depth, unreported; /* the bytes since the last event */
    npn_status status;
} xml_run;

static npn_status refuse_zip(zip_error_t *error)
{
    if (zip_error_code_zip(error) == ZIP_ER_MEMORY)
        return NPN_OUT_OF_MEMORY();
    return REFUSE_AS(NPN_ERROR_FORMAT,
                     "the workbook or zip archive is cut short, damaged or encrypted: %s",
                     zip_error_strerror(error));
}

npn_status npn_zipped_open(const npn_buffer *bytes, zipped_xml *archive)
{
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(bytes->data, bytes->size, 0, &error);

    *archive =
        (zipped_xml){source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL, 0};
    npn_status status = NPN_OK;
    if (archive->zip == NULL) {
        status = refuse_zip(&error);
        zip_source_free(source);
    }
    zip_error_fini(&error);
    return status;
}

void npn_zipped_close(zipped_xml *archive)
{
    if (archive->zip != NULL)
        zip_discard(archive->zip);
    *archive = (zipped_xml){0};
}

bool npn_zipped_has(const zipped_xml *archive, const char *part)
{
    return zip_name_locate(archive->zip, part, ZIP_FL_NOCASE) >= 0;
}

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

const char *npn_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes != NULL; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

size_t npn_xml_index(const char *text)
{
    const size_t length = strspn(text, "0123456789");
    size_t index = 0;

    if (length == 0 || length > 9 || text[length] != '\0')
        return NPN_NO_INDEX;
    for (; *text != '\0'; text++)
        index = 10 * index + (size_t)(*text - '0');
    return index;
}

static void note_event(xml_run *run, npn_status status)
{
    run->unreported = 0;
    if (status != NPN_OK) {
        run->status = status;
        XML_StopParser(run->parser, XML_FALSE);
    }
}

/* A parser that was stopped may still report an event or two. */
static void on_open(void *state, const char *name, const char **attributes)
{
    xml_run *run = state;
    if (run->status != NPN_OK)
        return;
    if (++run->depth > MOST_DEPTH)
        note_event(run, REFUSE_DAMAGE("%s is nested too deeply", QUOTED(run->part)));
    else
        note_event(run, run->handlers->open(run->user, local_name(name), attributes));
}

static void on_text(void *state, const char *text, int size)
{
    xml_run *run = state;
    if (run->status == NPN_OK)
        note_event(run, run->handlers->text != NULL
                            ? run->handlers->text(run->user, text, (size_t)size)
                            : NPN_OK);
}

static void on_close(void *state, const char *name)
{
    xml_run *run = state;
    run->depth--;
    if (run->status == NPN_OK)
        note_event(run, run->handlers->close != NULL
                            ? run->handlers->close(run->user, local_name(name))
                            : NPN_OK);
}

/* No workbook has one, and its entities could swell a few bytes into very many. */
static void on_doctype(void *state, const char *name, const char *system, const char *public,
                       int subset)
{
    (void)name, (void)system, (void)public, (void)subset;
    xml_run *run = state;
    note_event(run, REFUSE_DAMAGE("%s declares a type of document", QUOTED(run->part)));
}

static npn_status feed(zipped_xml *archive, zip_file_t *file, xml_run *run)
{
    for (zip_int64_t got = 1; got > 0;) {
        void *chunk = XML_GetBuffer(run->parser, CHUNK);
        if (chunk == NULL)
            return NPN_OUT_OF_MEMORY();
        got = zip_fread(file, chunk, CHUNK);
        if (got < 0)
            return refuse_zip(zip_file_get_error(file));
        archive->unpacked += (uint64_t)got;
        run->unreported += (size_t)got;
        if (archive->unpacked > (uint64_t)NPN_MAX_TABLE_GIB << 30)
            return REFUSE_AS(NPN_ERROR_LIMIT,
                             "the workbook unpacks to more than the limit of %d GiB",
                             NPN_MAX_TABLE_GIB);
        if (run->unreported > MOST_TAG_BYTES)
            return REFUSE_DAMAGE("%s has a tag without an end", QUOTED(run->part));
        if (XML_ParseBuffer(run->parser, (int)got, got == 0) == XML_STATUS_OK)
            continue;

        const enum XML_Error error = XML_GetErrorCode(run->parser);
        if (run->status != NPN_OK)
            return run->status;
        if (error == XML_ERROR_NO_MEMORY)
            return NPN_OUT_OF_MEMORY();
        return REFUSE_DAMAGE("%s: %s", QUOTED(run->part), XML_ErrorString(error));
    }
    return NPN_OK;
}

npn_status npn_zipped_parse(zipped_xml *archive, const char *part, const xml_handlers *handlers,
                            void *user)
{
    if (!npn_zipped_has(archive, part))
        return REFUSE_DAMAGE("it lacks %s", QUOTED(part));
    zip_file_t *file = zip_fopen(archive->zip, part, ZIP_FL_NOCASE);
    if (file == NULL)
        return refuse_zip(zip_get_error(archive->zip));

    xml_run run = {
        .parser = XML_ParserCreate(NULL), .handlers = handlers, .user = user, .part = part};
    npn_status status = NPN_OK;
    if (run.parser == NULL) {
        status = NPN_OUT_OF_MEMORY();
    } else {
        XML_SetUserData(run.parser, &run);
        XML_SetElementHandler(run.parser, on_open, on_close);
        XML_SetCharacterDataHandler(run.parser, on_text);
        XML_SetStartDoctypeDeclHandler(run.parser, on_doctype);
        status = feed(archive, file, &run);
        XML_ParserFree(run.parser);
    }
    zip_fclose(file);
    return status == NPN_ERROR_CANCELLED ? NPN_OK : status;
}
