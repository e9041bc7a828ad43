/* The Gregorian calendar, with no time zone. Days count from 1 January 1970. */
#ifndef NPN_IO_TABLE_COMMON_CALENDAR_H
#define NPN_IO_TABLE_COMMON_CALENDAR_H

#include <stdbool.h>

enum {
    SECONDS_A_DAY = 86400
};

/* False if there is no such day in the years 1 to 9999. */
bool npn_day_of(long year, long month, long day, long *days);

typedef struct moment_text {
    char text[40];
} moment_text;

/* As 2024-01-31 or 2024-01-31 09:30:00, with any thousandths. False outside those years. */
bool npn_spell_moment(double seconds, moment_text *spelt);

/* As 09:30:00. The hours go on past 24. False if it is immense. */
bool npn_spell_duration(double seconds, moment_text *spelt);

#endif
