#include "io/table/package/forms.h"

#include "io/table/common/calendar.h"
#include "io/table/common/cell.h"
#include "io/table/package/sas.h"

#include <string.h>

#define OCTOBER_1582 (-12219379200.0)
#define YEAR_1960 (-315619200.0)

/* SPSS counts its TIME as an interval. */
static const time_format spss_times[] = {
    {"DATE DATETIME [AEJS]DATE YMDHMS MOYR QYR WKYR ", 1, OCTOBER_1582, TIME_OF_DATE},
    {"TIME [DM]TIME ", 1, 0, TIME_ELAPSED},
    {0}};

/* Stata's formats go on with a pattern. Its weeks, months and quarters are counts already. */
static const time_format stata_times[] = {
    {"%TC* %-TC* ", 0.001, YEAR_1960, TIME_OF_DATE},
    {"%TD* %-TD* %D* %-D* ", SECONDS_A_DAY, YEAR_1960, TIME_OF_DATE},
    {0}};

/* Any other name, such as TIMEF, is a user's. SAS counts all its times from midnight. */
static const time_format sas_times[] = {
    {"DATETIME DATEAMPM MDYAMPM DTDATE DTMONYY DTWKDATX DTYEAR DTYYQC ???DFDT NLDATM* "
     "[BE]8601D[NTXZ] [BE]8601LX IS8601D[NTZ] ",
     1, YEAR_1960, TIME_OF_DATE},
    {"DATE DAY DOWNAME JULDAY JULIAN MONNAME MONTH MONYY QTR QTRR YEAR YYMON WEEKDAY WEEK[UVW] "
     "WEEKDAT[EX] WORDDAT[EX] DDMMYY MMDDYY YYMMDD DDMMYY[BCDNPS] MMDDYY[BCDNPS] YYMMDD[BCDNPS] "
     "MMYY YYMM YYQ YYQR MMYY[CDNPS] YYMM[CDNPS] YYQ[CDNPSZ] YYQR[CDNPS] YYWEEK[UVW] MINGUO NENGO "
     "HDATE HEBDATE PDJUL[GI] NLDATE* ???DFD[DEN] ???DFDWN ???DFM[NY] ???DFWDX ???DFWKX "
     "[BE]8601DA IS8601DA ",
     SECONDS_A_DAY, YEAR_1960, TIME_OF_DATE},
    {"TIME TIMEAMPM TOD HHMM HOUR MMSS NLTIME NLTIMAP [BE]8601T[MXZ] [BE]8601LZ IS8601T[MZ] "
     "IS8601LZ ",
     1, 0, TIME_OF_DAY},
    {0}};

const package_form npn_sas_catalogue_form = {"SAS catalogue", readstat_parse_sas7bcat, sas_times,
                                             NULL};

const package_form *npn_package_form(package_file_kind kind)
{
    static const package_form forms[] = {
        [PACKAGE_SPSS] = {"SPSS file", readstat_parse_sav, spss_times, NULL},
        [PACKAGE_SPSS_PORTABLE] = {"SPSS portable file", readstat_parse_por, spss_times, NULL},
        [PACKAGE_STATA] = {"Stata file", readstat_parse_dta, stata_times, NULL},
        [PACKAGE_SAS] = {"SAS file", readstat_parse_sas7bdat, sas_times, npn_sas_refuse_deleted},
        [PACKAGE_SAS_TRANSPORT] = {"SAS transport file", readstat_parse_xport, sas_times,
                                   npn_transport_choose_member},
    };
    return &forms[kind];
}

enum {
    FORMAT_SIZE = 40
};

/* A pattern ends at a space. It may hold ? for any character and [sets] of them, and end in * for
 * any rest. */
static bool matches(const char *name, const char *pattern)
{
    for (; *pattern != ' ' && *pattern != '*'; name++) {
        const size_t length = *pattern == '[' ? strcspn(pattern, "]") + 1 : 1;
        const size_t bracket = length > 1;
        if (*pattern == '?' ? *name == '\0'
                            : memchr(pattern + bracket, *name, length - 2 * bracket) == NULL)
            return false;
        pattern += length;
    }
    return *pattern == '*' || *name == '\0';
}

static bool matches_any(const char *name, const char *patterns)
{
    for (; *patterns != '\0'; patterns = strchr(patterns, ' ') + 1)
        if (matches(name, patterns))
            return true;
    return false;
}

const time_format *npn_time_format_of(const package_form *form, const char *format)
{
    char name[FORMAT_SIZE] = "";
    size_t length = 0;

    for (; format != NULL && format[length] != '\0' && length + 1 < sizeof name; length++)
        name[length] = (char)(is_letter(format[length]) ? format[length] & ~0x20 : format[length]);
    while (length > 0 && (is_digit(name[length - 1]) || name[length - 1] == '.'))
        name[--length] = '\0';
    for (const time_format *time = form->times; time->names != NULL; time++)
        if (matches_any(name, time->names))
            return time;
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
