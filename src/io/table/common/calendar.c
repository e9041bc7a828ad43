#include "io/table/common/calendar.h"

#include "io/base/numbers.h"

#include <math.h>

/* The first day of a month, of which the 13th is next year's first. Years are taken to start in
 * March, so that the leap day is their last, and five months then always have 153 days. */
static long first_day(long year, long month)
{
    enum {
        DAYS_TO_1970 = 719468
    };
    const long years = year - (month <= 2), months = month <= 2 ? month + 9 : month - 3;
    return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 -
           DAYS_TO_1970;
}

bool npn_day_of(long year, long month, long day, long *days)
{
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1)
        return false;
    *days = first_day(year, month) + day - 1;
    return *days < first_day(year, month + 1);
}

bool npn_spell_duration(double seconds, moment_text *spelt)
{
    if (!(fabs(seconds) < 1e9))
        return false;
    const long long thousandths = llround(1000 * fabs(seconds)), whole = thousandths / 1000;
    const size_t length =
        npn_print(spelt->text, sizeof spelt->text, "%s%02lld:%02lld:%02lld", seconds < 0 ? "-" : "",
                  whole / 3600, whole / 60 % 60, whole % 60);
    if (thousandths % 1000 != 0)
        npn_print(spelt->text + length, sizeof spelt->text - length, ".%03lld", thousandths % 1000);
    return true;
}

bool npn_spell_moment(double seconds, moment_text *spelt)
{
    const double rounded = round(1000 * seconds) / 1000,
                 whole_days = floor(rounded / SECONDS_A_DAY);
    if (!(whole_days >= (double)first_day(1, 1) && whole_days < (double)first_day(10000, 1)))
        return false;

    const long days = (long)whole_days;
    long year = 1972 + (long)floor(whole_days / 365.2425), month = 12;
    while (first_day(year, 1) > days)
        year--;
    while (first_day(year, month) > days)
        month--;

    moment_text time = {""};
    if (rounded > whole_days * SECONDS_A_DAY)
        npn_spell_duration(rounded - whole_days * SECONDS_A_DAY, &time);
    npn_print(spelt->text, sizeof spelt->text, "%04ld-%02ld-%02ld%s%s", year, month,
              days - first_day(year, month) + 1, *time.text != '\0' ? " " : "", time.text);
    return true;
}
