#include "cli/csv_writer.h"

#include "cli/message.h"

#include <csv.h>
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* Spreadsheets take the first three or more letters of a month for it: SEPT2, MARC1. */
static bool is_month(const char *word, size_t length)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (size_t m = 0; m < CLI_COUNT(months) && length >= 3; m++)
        if (strncasecmp(word, months[m], length) == 0)
            return true;
    return false;
}

/* Letters that carry on a number or a time: 1E5, 3PM, 2020-01-01T10:00. */
static bool is_suffix(const char *word, size_t length)
{
    if (length == 1)
        return strchr("eEtT", word[0]) != NULL && word[1] != '\0';
    return length == 2 && (strncasecmp(word, "am", 2) == 0 || strncasecmp(word, "pm", 2) == 0);
}

/* Has a digit, and otherwise only what dates, times and numbers are written with. */
static bool resembles_value(const char *name)
{
    bool after_digit = false;
    while (*name != '\0') {
        size_t letters = 0;
        while (isalpha((unsigned char)name[letters]))
            letters++;
        const bool fits =
            letters == 0 ? strchr("0123456789 .,:/+-%$()", *name) != NULL
                         : is_month(name, letters) || (after_digit && is_suffix(name, letters));
        if (!fits)
            return false;
        after_digit = after_digit || isdigit((unsigned char)*name);
        name += letters > 0 ? letters : 1;
    }
    return after_digit;
}

/* A spreadsheet shows a whole number of up to eleven digits just as it was written. */
static bool is_plain_integer(const char *name)
{
    const size_t length = strlen(name);
    return strspn(name, "0123456789") == length && length <= 11 && (name[0] != '0' || length == 1);
}

/* Apostrophes are looked past, so that a guard can be told from a name that begins with one. */
static bool needs_guard(const char *name)
{
    name += strspn(name, "'");
    const char first = name[strspn(name, " ")];
    if (first != '\0' && strchr("=+-@\t\r\n", first) != NULL)
        return true;
    if (strcasecmp(name, "true") == 0 || strcasecmp(name, "false") == 0)
        return true;
    return resembles_value(name) && !is_plain_integer(name);
}

const char *csv_unguarded(const char *field)
{
    return field[0] == '\'' && needs_guard(field) ? field + 1 : field;
}

static FILE *begin_field(csv_writer *csv)
{
    if (csv->within_row)
        fputc(',', csv->stream);
    csv->within_row = true;
    return csv->stream;
}

/* Besides what CSV demands: other separators, comment marks and spaces that readers trim. */
static bool needs_quotes(const char *text)
{
    const size_t length = strlen(text);
    return length == 0 || strpbrk(text, ",\"\r\n;\t#") != NULL || text[0] == ' ' ||
           text[length - 1] == ' ';
}

void csv_put_name(csv_writer *csv, const char *name)
{
    FILE *stream = begin_field(csv);
    char *text = cli_format("%s%s", !csv->raw_names && needs_guard(name) ? "'" : "", name);
    if (needs_quotes(text))
        csv_fwrite(stream, text, strlen(text));
    else
        fputs(text, stream);
    free(text);
}

void csv_put_words(csv_writer *csv, const char *words)
{
    fputs(words, begin_field(csv));
}

void csv_put_number(csv_writer *csv, double value, int digits)
{
    if (isfinite(value))
        fprintf(begin_field(csv), "%.*g", digits, value + 0.0); /* −0 + 0 is 0 */
    else
        csv_put_words(csv, isnan(value) ? "NaN" : value > 0 ? "Inf" : "-Inf");
}

void csv_put_count(csv_writer *csv, size_t count)
{
    fprintf(begin_field(csv), "%zu", count);
}

void csv_end_row(csv_writer *csv)
{
    fputc('\n', csv->stream);
    csv->within_row = false;
}

void csv_put_rows(csv_writer *csv, const double *values, size_t rows, size_t columns, int digits)
{
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++)
            csv_put_number(csv, values[i * columns + j], digits);
        csv_end_row(csv);
    }
}

void csv_put_table(csv_writer *csv, const char *const *names, const double *values, size_t rows,
                   size_t columns, int digits)
{
    for (size_t j = 0; j < columns; j++)
        csv_put_name(csv, names[j]);
    csv_end_row(csv);
    csv_put_rows(csv, values, rows, columns, digits);
}
