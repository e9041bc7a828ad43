#include "io/table/package/forms.h"

#include "io/table/common/calendar.h"
#include "io/table/common/cell.h"

#include <string.h>

#define OCTOBER_1582 (-12219379200.0)
#define YEAR_1960 (-315619200.0)

static const time_format spss_times[] = {{"DATE", 1, OCTOBER_1582, true},
                                         {"ADATE", 1, OCTOBER_1582, true},
                                         {"EDATE", 1, OCTOBER_1582, true},
                                         {"JDATE", 1, OCTOBER_1582, true},
                                         {"SDATE", 1, OCTOBER_1582, true},
                                         {"YMDHMS", 1, OCTOBER_1582, true},
                                         {"MOYR", 1, OCTOBER_1582, true},
                                         {"QYR", 1, OCTOBER_1582, true},
                                         {"WKYR", 1, OCTOBER_1582, true},
                                         {"TIME", 1, 0, false},
                                         {"DTIME", 1, 0, false},
                                         {"MTIME", 1, 0, false},
                                         {0}};

/* Stata's weeks, months and quarters are counts already. */
static const time_format stata_times[] = {{"%tc", 0.001, YEAR_1960, true},
                                          {"%-tc", 0.001, YEAR_1960, true},
                                          {"%td", SECONDS_A_DAY, YEAR_1960, true},
                                          {"%-td", SECONDS_A_DAY, YEAR_1960, true},
                                          {"%d", SECONDS_A_DAY, YEAR_1960, true},
                                          {"%-d", SECONDS_A_DAY, YEAR_1960, true},
                                          {0}};

static const time_format sas_times[] = {{"DATETIME", 1, YEAR_1960, true},
                                        {"DATEAMPM", 1, YEAR_1960, true},
                                        {"E8601DT", 1, YEAR_1960, true},
                                        {"B8601DT", 1, YEAR_1960, true},
                                        {"IS8601DT", 1, YEAR_1960, true},
                                        {"DATE", SECONDS_A_DAY, YEAR_1960, true},
                                        {"DDMMYY", SECONDS_A_DAY, YEAR_1960, true},
                                        {"MMDDYY", SECONDS_A_DAY, YEAR_1960, true},
                                        {"YYMMDD", SECONDS_A_DAY, YEAR_1960, true},
                                        {"E8601DA", SECONDS_A_DAY, YEAR_1960, true},
                                        {"B8601DA", SECONDS_A_DAY, YEAR_1960, true},
                                        {"IS8601DA", SECONDS_A_DAY, YEAR_1960, true},
                                        {"WEEKDATE", SECONDS_A_DAY, YEAR_1960, true},
                                        {"WORDDATE", SECONDS_A_DAY, YEAR_1960, true},
                                        {"MONYY", SECONDS_A_DAY, YEAR_1960, true},
                                        {"TIME", 1, 0, false},
                                        {"HHMM", 1, 0, false},
                                        {"E8601TM", 1, 0, false},
                                        {0}};

const package_form npn_sas_catalogue_form = {"SAS catalogue", readstat_parse_sas7bcat, sas_times};

/* Before release 13: the version, the order of the bytes, a one and a zero. */
static bool is_old_stata(const npn_buffer *bytes)
{
    return npn_bytes_match(bytes, 2, "\1\0", 2) && bytes->data[0] >= 104 && bytes->data[0] <= 115 &&
           (bytes->data[1] == 1 || bytes->data[1] == 2);
}

const package_form *npn_package_form_of(const npn_buffer *bytes)
{
    static const package_form stata = {"Stata file", readstat_parse_dta, stata_times};
    static const struct {
        size_t offset;
        const char *mark;
        package_form form;
    } marks[] = {
        {0, "$FL2", {"SPSS file", readstat_parse_sav, spss_times}},
        {0, "$FL3", {"SPSS file", readstat_parse_sav, spss_times}},
        {40, "ASCII SPSS PORT FILE", {"SPSS portable file", readstat_parse_por, spss_times}},
        {12, "\xC2\xEA\x81\x60", {"SAS file", readstat_parse_sas7bdat, sas_times}},
        {0, "HEADER RECORD*******LIB", {"SAS transport file", readstat_parse_xport, sas_times}},
    };
    for (size_t i = 0; i < NPN_COUNT(marks); i++)
        if (npn_bytes_match(bytes, marks[i].offset, marks[i].mark, strlen(marks[i].mark)))
            return &marks[i].form;
    return npn_bytes_match(bytes, 0, "<stata_dta>", 11) || is_old_stata(bytes) ? &stata : NULL;
}

const time_format *npn_time_format_of(const package_form *form, const char *format)
{
    for (const time_format *time = form->times; format != NULL && time->prefix != NULL; time++) {
        const char *rest = npn_cell_after(format, time->prefix);
        /* Stata's formats go on with a pattern. In SAS, TIMEPOINT would be one of the user's. */
        if (rest != NULL && (*format == '%' || !is_letter(rest[0]) || !is_letter(rest[1]) ||
                             npn_cell_after(rest, "TIME") != NULL))
            return time;
    }
    return NULL;
}

typedef struct memory_file {
    const npn_buffer *bytes;
    size_t position;
} memory_file;

static int open_memory(const char *path, void *file)
{
    (void)path, (void)file;
    return 0;
}

static int close_memory(void *file)
{
    (void)file;
    return 0;
}

static readstat_off_t seek_memory(readstat_off_t offset, readstat_io_flags_t whence, void *state)
{
    memory_file *file = state;
    const readstat_off_t size = (readstat_off_t)file->bytes->size;
    const readstat_off_t base = whence == READSTAT_SEEK_SET   ? 0
                                : whence == READSTAT_SEEK_END ? size
                                                              : (readstat_off_t)file->position;

    if (offset < -base || offset > size - base)
        return -1;
    file->position = (size_t)(base + offset);
    return base + offset;
}

static ssize_t read_memory(void *target, size_t size, void *state)
{
    memory_file *file = state;
    if (size > file->bytes->size - file->position)
        size = file->bytes->size - file->position;
    if (size > 0)
        memcpy(target, file->bytes->data + file->position, size);
    file->position += size;
    return (ssize_t)size;
}

static readstat_error_t report_nothing(long size, readstat_progress_handler progress, void *user,
                                       void *file)
{
    (void)size, (void)progress, (void)user, (void)file;
    return READSTAT_OK;
}

readstat_error_t npn_package_parse(const package_form *form, const npn_buffer *bytes,
                                   const char *encoding, const readstat_callbacks_t *handlers,
                                   void *user)
{
    memory_file file = {bytes, 0};
    readstat_io_t io = {
        open_memory, close_memory, seek_memory, read_memory, report_nothing, &file, 0};
    /* Not from readstat_parser_init(), which would crash if memory ran out. */
    readstat_parser_t parser = {
        .handlers = *handlers, .io = &io, .input_encoding = encoding, .output_encoding = "UTF-8"};
    return form->parse(&parser, "", user);
}
