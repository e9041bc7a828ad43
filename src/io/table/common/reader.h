/* What every step of reading shares: the options, memory, and what there is to tell the user.
 *
 * source.h turns any file into text, and layout.h finds the sheet of cells in it. For numbers,
 * frame.h turns the sheet the right way round, roles.h and selection.h say what each column is for,
 * and values.h and descriptions.h convert them. */
#ifndef NPN_IO_TABLE_COMMON_READER_H
#define NPN_IO_TABLE_COMMON_READER_H

#include "io/base/buffer.h"
#include "io/base/numbers.h"
#include "io/table/common/options.h"

typedef struct string_list {
    const char **items;
    size_t count;
} string_list;

typedef enum file_form {
    FORM_TEXT,
    FORM_WORKBOOK,
    FORM_DECLARED, /* as SPSS's or BIOM's: names and then rows, with nothing to detect */
    FORM_MEMORY    /* no file, but columns that have types */
} file_form;

/* Gives a text in Unicode's composed form, which is that text itself or a copy in `arena`. */
typedef const char *text_composer(npn_arena *arena, const char *text);

typedef struct table_reader {
    npn_table_options options; /* with a memory limit; the texts are borrowed */
    npn_arena arena;           /* for what lasts as long as the reading */
    file_form form;
    text_composer *compose; /* or NULL, if the source has none */
    string_list missing;    /* the items of options.missing */
    npn_buffer notices;     /* each with its NUL */
    size_t notice_count;
} table_reader;

/* `options` may be NULL. */
table_reader npn_reader_open(const npn_table_options *options);

/* Frees what it holds and passes `status` on. If memory ran out, that is the failure, whatever a
 * step that went on without it concluded. */
npn_status npn_reader_close(table_reader *reader, npn_status status);

/* Refuses a file that needs more memory than the limit. */
npn_status npn_reader_admit(const table_reader *reader, double bytes);

/* What the user calls a line of the file: "line", or "row" where it is not text. */
const char *npn_line_word(const table_reader *reader);

/* As NPN_FAIL. An option stands in the message as `skip` or `skip 3`, and the first is the one that
 * the failure suggests. Text from the file or the caller goes in through QUOTED(). */
#define REFUSE_AS(status, ...) (npn_explain(__VA_ARGS__), (status))
#define REFUSE(...) REFUSE_AS(NPN_ERROR_DATA, __VA_ARGS__)
#define REFUSE_OPTION(...) REFUSE_AS(NPN_ERROR_ARGUMENT, __VA_ARGS__)

void npn_explain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Adds a notice, in the same style. A failure shows in npn_reader_copy_notices(). */
void npn_notify(table_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

npn_status npn_reader_copy_notices(const table_reader *reader, npn_arena *arena,
                                   string_list *notices);

/* The start of a cell, in quotes, for a message. It lives to the end of the full expression. */
#define QUOTED(cell) (npn_excerpt(cell).text)

typedef struct excerpt {
    char text[96];
} excerpt;

excerpt npn_excerpt(const char *cell);

/* Many things of one kind make one message, which names the first few. It starts zeroed. */
typedef struct short_list {
    char text[560]; /* "a, b, c and 7 more" */
    size_t count, named, length;
} short_list;

void npn_short_list_add(short_list *list, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Gives the notice "<heading>: <list>", unless the list is empty. */
void npn_notify_of(table_reader *reader, const char *heading, const short_list *list);

#endif
