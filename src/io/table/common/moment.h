/* A date, a time of day or both, as people write them. Names of months and days are English. */
#ifndef NPN_IO_TABLE_COMMON_MOMENT_H
#define NPN_IO_TABLE_COMMON_MOMENT_H

#include <npn/io/table_options.h>

#include <stdbool.h>

typedef enum moment_form {
    MOMENT_DAY,   /* a date, perhaps with a time */
    MOMENT_MONTH, /* 2024-01, Jan 2024, or 2024Q1 for its first month */
    MOMENT_TIME   /* a time alone, which may be negative or go past 24 hours */
} moment_form;

typedef struct moment {
    moment_form form;
    long count;         /* of days or months since the start of 1970 */
    double seconds;     /* to add to that day's start, less the offset of any time zone */
    size_t date_length; /* of the text before the time */
    bool zoned;
    bool ordered; /* it took an order of day, month and year to read it */
} moment;

/* `order` applies where the text itself does not tell, and is not NPN_DATE_ORDER_DETECT. */
bool npn_moment_read(const char *text, npn_date_order order, moment *read);

#endif
