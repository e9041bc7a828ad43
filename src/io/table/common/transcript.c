#include "io/table/common/transcript.h"

#include "io/table/common/calendar.h"

#include <math.h>
#include <string.h>

static npn_status repeat(transcript *self, char mark, size_t count)
{
    NPN_TRY(npn_bytes_reserve(self->reader, &self->text, count));
    memset(self->text.data + self->text.size, mark, count);
    self->text.size += count;
    return NPN_OK;
}

npn_status npn_transcript_move(transcript *self, size_t row, size_t column)
{
    NPN_ASSERT(row > self->row || (row == self->row && column >= self->column));
    NPN_TRY(repeat(self, '\n', row - self->row));
    NPN_TRY(repeat(self, ',', row > self->row ? column : column - self->column));
    self->row = row;
    self->column = column;
    return NPN_OK;
}

npn_status npn_transcript_put_text(transcript *self, const char *text)
{
    /* In a workbook, a row may be a comment as a line of text may. */
    const bool quoted = strpbrk(text, ",\"") != NULL ||
                        (self->reader->form == FORM_DECLARED && strchr("#`", *text) != NULL);

    NPN_TRY(npn_bytes_reserve(self->reader, &self->text, 2 * strlen(text) + 2));
    char *end = self->text.data + self->text.size;
    if (quoted)
        *end++ = '"';
    for (; *text != '\0'; text++) {
        if (*text == '"')
            *end++ = '"';
        *end++ = (char)((unsigned char)*text < ' ' ? ' ' : *text);
    }
    if (quoted)
        *end++ = '"';
    self->text.size = (size_t)(end - self->text.data);
    return NPN_OK;
}

npn_numeral npn_transcript_numeral(const transcript *self, double number)
{
    npn_numeral numeral;

    if (number == floor(number) && fabs(number) < 1e18) /* an identifier keeps all its digits */
        npn_print(numeral.text, sizeof numeral.text, "%lld", (long long)number);
    else
        numeral = npn_exact_numeral(number);
    char *mark = strchr(numeral.text, '.');
    if (mark != NULL && self->reader->options.decimal == ',')
        *mark = ',';
    return numeral;
}

npn_status npn_transcript_put_number(transcript *self, double number)
{
    return npn_transcript_put_text(self, npn_transcript_numeral(self, number).text);
}

npn_status npn_transcript_put_moment(transcript *self, double seconds, bool dated)
{
    moment_text spelt;
    const bool valid =
        dated ? npn_spell_moment(seconds, &spelt) : npn_spell_duration(seconds, &spelt);
    return npn_transcript_put_text(self, valid ? spelt.text : "#OUT OF RANGE");
}
