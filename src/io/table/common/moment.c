#include "io/table/common/moment.h"

#include "io/table/common/calendar.h"
#include "io/table/common/cell.h"

#include <string.h>

typedef struct digit_run {
    long value;
    size_t length;
} digit_run;

/* What a text holds, before its numbers are told apart. */
typedef struct moment_parts {
    digit_run numbers[3];
    size_t count;
    long month; /* from a name or a quarter, or 0 */
    bool timed;
} moment_parts;

static digit_run take_digits(const char **text)
{
    digit_run run = {0};
    for (; is_digit(**text) && run.length < 9; ++*text, run.length++)
        run.value = 10 * run.value + (**text - '0');
    return run;
}

/* Takes the first `least` or more letters of `word`, if no other letter follows. */
static bool take_start_of(const char **text, const char *word, size_t least)
{
    size_t length = 0;
    while (is_letter((*text)[length]) && ((*text)[length] | 0x20) == word[length])
        length++;
    if (length < least || is_letter((*text)[length]))
        return false;
    *text += length;
    return true;
}

static bool take_word(const char **text, const char *word)
{
    const char *rest = npn_cell_after(*text, word);
    if (rest == NULL || is_letter(*rest))
        return false;
    *text = rest;
    return true;
}

static void skip_blanks(const char **text)
{
    static const char narrow_space[] = "\u202F";
    *text += strspn(*text, " ");
    if (strncmp(*text, narrow_space, strlen(narrow_space)) == 0)
        *text += strlen(narrow_space);
}

/* Z, UTC, +01:00, -0500, GMT+2. */
static bool take_zone(const char **text, moment *read)
{
    read->zoned = take_word(text, "z") || take_word(text, "utc") || take_word(text, "gmt");
    if (**text != '+' && **text != '-')
        return true;

    const long sign = *(*text)++ == '-' ? -1 : 1;
    const digit_run first = take_digits(text);
    long hours = first.value, minutes = 0;
    if (first.length == 4) {
        hours = first.value / 100;
        minutes = first.value % 100;
    } else if (**text == ':') {
        ++*text;
        minutes = take_digits(text).value;
    }
    if (first.length == 0 || hours > 14 || minutes > 59)
        return false;
    read->zoned = true;
    read->seconds -= (double)(sign * (3600 * hours + 60 * minutes));
    return true;
}

/* What follows the hours: minutes, seconds and their decimals, the half of the day, a zone. */
static bool take_time(const char **text, long hours, bool dated, moment *read)
{
    const char mark = **text;
    size_t fields = 0;
    double seconds = 0;

    for (double unit = 60; fields < 2 && **text == mark && strchr(":.h", mark) != NULL &&
                           mark != '\0' && is_digit((*text)[1]);
         fields++, unit /= 60) {
        ++*text;
        const digit_run run = take_digits(text);
        if (run.length != 2 || run.value > 59 + (long)fields) /* a leap second */
            return false;
        seconds += unit * (double)run.value;
    }
    if (fields == 2 && (**text == '.' || **text == ',') && is_digit((*text)[1]))
        for (double unit = 0.1; is_digit(*++*text); unit /= 10)
            seconds += unit * (**text - '0');

    skip_blanks(text);
    const bool morning = take_word(text, "am") || take_word(text, "a.m.");
    const bool evening = !morning && (take_word(text, "pm") || take_word(text, "p.m."));
    if (morning || evening ? hours < 1 || hours > 12 : fields == 0 || (dated && hours > 24))
        return false;
    if (morning || evening)
        hours = hours % 12 + (evening ? 12 : 0);
    read->seconds = 3600 * (double)hours + seconds;
    skip_blanks(text);
    return take_zone(text, read);
}

static bool take_letters(const char **text, moment_parts *parts)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday"};
    static const char *const fillers[] = {"t", "at", "of", "st", "nd", "rd", "th"};
    const char *start = *text;

    if (parts->month == 0 && (*start | 0x20) == 'q' && start[1] >= '1' && start[1] <= '4' &&
        !is_digit(start[2])) {
        parts->month = 3 * (start[1] - '1') + 1;
        *text += 2;
        return true;
    }
    for (size_t m = 0; m < NPN_COUNT(months) && parts->month == 0; m++)
        if (take_start_of(text, months[m], 3))
            parts->month = (long)m + 1;
    for (size_t d = 0; d < NPN_COUNT(days) && *text == start; d++)
        take_start_of(text, days[d], 3);
    for (size_t f = 0; f < NPN_COUNT(fillers) && *text == start; f++)
        take_word(text, fillers[f]);
    return *text != start;
}

static bool take_number(const char **text, moment_parts *parts, moment *read)
{
    const digit_run run = take_digits(text);
    const size_t known = parts->count + (parts->month != 0);

    if (run.length == 8 && known == 0) { /* 20240131 */
        *parts = (moment_parts){
            {{run.value / 10000, 4}, {run.value / 100 % 100, 2}, {run.value % 100, 2}},
            3,
            0,
            parts->timed};
        return true;
    }
    if (known >= 3 || (**text == ':' && run.length <= 2) || (**text == ':' && known == 0)) {
        const bool first = !parts->timed;
        parts->timed = true;
        return first && take_time(text, run.value, known > 0, read);
    }
    parts->numbers[parts->count++] = run;
    return run.length <= 2 || run.length == 4;
}

/* Two digits stand for 1969 to 2068, as in POSIX. */
static bool set_day(digit_run year, long month, digit_run day, moment *read)
{
    const long century = year.length == 4 ? 0 : year.value < 69 ? 2000 : 1900;
    read->form = MOMENT_DAY;
    return year.length >= 2 && day.length <= 2 &&
           npn_day_of(century + year.value, month, day.value, &read->count);
}

static bool set_month(digit_run year, long month, moment *read)
{
    read->form = MOMENT_MONTH;
    read->count = 12 * (year.value - 1970) + month - 1;
    return year.length == 4 && month >= 1 && month <= 12;
}

static bool set_date(const moment_parts *parts, npn_date_order order, moment *read)
{
    const digit_run *n = parts->numbers;
    const bool year_first = n[0].length == 4;

    if (parts->month != 0 && parts->count == 2)
        return year_first ? set_day(n[0], parts->month, n[1], read)
                          : set_day(n[1], parts->month, n[0], read);
    if (parts->month != 0)
        return parts->count == 1 && !parts->timed && set_month(n[0], parts->month, read);
    if (parts->count == 2 && !parts->timed)
        return year_first ? set_month(n[0], n[1].value, read) : set_month(n[1], n[0].value, read);
    if (parts->count < 3) {
        read->form = MOMENT_TIME;
        return parts->count == 0 && parts->timed;
    }
    read->ordered = !year_first;
    if (year_first || order == NPN_DATE_ORDER_YMD)
        return set_day(n[0], n[1].value, n[2], read);
    return order == NPN_DATE_ORDER_DMY ? set_day(n[2], n[1].value, n[0], read)
                                       : set_day(n[2], n[0].value, n[1], read);
}

bool npn_moment_read(const char *text, npn_date_order order, moment *read)
{
    const char *const start = text;
    moment_parts parts = {0};

    *read = (moment){0};
    while (*(text += strspn(text, " ,./-:_")) != '\0') {
        if (!(is_digit(*text) ? take_number(&text, &parts, read) : take_letters(&text, &parts)))
            return false;
        if (!parts.timed && (is_digit(text[-1]) || parts.count + (parts.month != 0) < 3))
            read->date_length = (size_t)(text - start);
    }
    if (*start == '-' && parts.count == 0)
        read->seconds = -read->seconds;
    return set_date(&parts, order, read);
}
