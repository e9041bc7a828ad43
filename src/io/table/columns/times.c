#include "io/table/columns/times.h"

#include "io/table/common/calendar.h"
#include "io/table/common/moment.h"

#include <math.h>

static const char *const order_words[] = {
    [NPN_DATE_ORDER_DMY] = "dmy", [NPN_DATE_ORDER_MDY] = "mdy", [NPN_DATE_ORDER_YMD] = "ymd"};
static const char *const order_phrases[] = {[NPN_DATE_ORDER_DMY] = "day, month, year",
                                            [NPN_DATE_ORDER_MDY] = "month, day, year",
                                            [NPN_DATE_ORDER_YMD] = "year, month, day"};

/* A column, read in one order of day, month and year. */
typedef struct reading {
    npn_date_order order;
    size_t rows; /* that could be read, from the top */
    moment first;
    size_t first_row;
    bool ordered, timed;
} reading;

/* The codes for no answer are not applied: 99 is a time like any other. */
static bool is_empty(const table_frame *frame, size_t row, size_t column)
{
    return npn_cell_is_empty(frame_cell(frame, row, column));
}

/* Stops at a cell that is no time, or is not of the first one's form. */
static reading try_order(const table_frame *frame, size_t column, npn_date_order order)
{
    reading tried = {.order = order, .first_row = NPN_NO_INDEX};

    for (moment read; tried.rows < frame->rows; tried.rows++) {
        if (is_empty(frame, tried.rows, column))
            continue;
        if (!npn_moment_read(frame_cell(frame, tried.rows, column), order, &read))
            break;
        if (tried.first_row == NPN_NO_INDEX) {
            tried.first = read;
            tried.first_row = tried.rows;
        }
        if (read.form != tried.first.form || read.zoned != tried.first.zoned)
            break;
        tried.ordered |= read.ordered;
        tried.timed |= read.seconds != 0;
    }
    return tried;
}

/* Two orders that both suit the whole column must agree on it. */
static npn_status check_agreement(const cell_converter *converter, size_t column,
                                  npn_date_order one, npn_date_order other)
{
    const table_frame *frame = converter->frame;

    for (size_t i = 0; i < frame->rows; i++) {
        const char *cell = frame_cell(frame, i, column);
        moment a, b;
        if (npn_moment_read(cell, one, &a) && npn_moment_read(cell, other, &b) &&
            a.count != b.count)
            return REFUSE("%s may be %s or %s; say which with `date_order %s` or `date_order %s`",
                          PLACE(converter->reader, frame, i, column), order_phrases[one],
                          order_phrases[other], order_words[one], order_words[other]);
    }
    return NPN_OK;
}

static npn_status refuse_time(const cell_converter *converter, size_t column, const reading *best)
{
    const table_frame *frame = converter->frame;
    const cell_place place = npn_cell_place(converter->reader, frame, best->rows, column);

    if (best->first_row == NPN_NO_INDEX)
        return REFUSE("%s is not a count, a date or a time such as 2024-01-31 09:30; occasions in "
                      "words need their order in `levels`",
                      place.text);
    return REFUSE("%s is not a date or time like %s%s%s", place.text,
                  QUOTED(frame_cell(frame, best->first_row, column)),
                  best->ordered ? ", read as " : "",
                  best->ordered ? order_phrases[best->order] : "");
}

static npn_status settle_order(const cell_converter *converter, size_t column, reading *best)
{
    const table_frame *frame = converter->frame;
    const npn_date_order wanted = converter->reader->options.date_order;
    const bool detect = wanted == NPN_DATE_ORDER_DETECT;

    *best = try_order(frame, column, detect ? NPN_DATE_ORDER_DMY : wanted);
    for (int order = NPN_DATE_ORDER_MDY;
         detect && order <= NPN_DATE_ORDER_YMD && (best->ordered || best->rows < frame->rows);
         order++) {
        const reading rival = try_order(frame, column, (npn_date_order)order);
        if (rival.rows == frame->rows && best->rows == frame->rows)
            NPN_TRY(check_agreement(converter, column, best->order, rival.order));
        if (rival.rows > best->rows)
            *best = rival;
    }
    if (best->rows < frame->rows)
        return refuse_time(converter, column, best);
    if (detect && best->ordered)
        npn_notify(converter->reader,
                   "the dates of %s were read as %s, the only order that suits them all",
                   QUOTED(frame->names[column]), order_phrases[best->order]);
    return NPN_OK;
}

static npn_status read_moments(const cell_converter *converter, size_t column, double *times,
                               npn_clock *clock)
{
    const table_frame *frame = converter->frame;
    reading best;

    NPN_TRY(settle_order(converter, column, &best));
    if (best.first.form == MOMENT_MONTH) {
        *clock = NPN_CLOCK_COUNT;
        npn_notify(converter->reader, "%s was read as a count of months",
                   QUOTED(frame->names[column]));
    } else {
        *clock = best.timed || best.first.form == MOMENT_TIME ? NPN_CLOCK_SECONDS : NPN_CLOCK_DATE;
    }
    for (size_t i = 0; i < frame->rows; i++) {
        moment read;
        if (!npn_moment_read(frame_cell(frame, i, column), best.order, &read))
            times[i] = NAN;
        else if (*clock == NPN_CLOCK_SECONDS)
            times[i] = (double)read.count * SECONDS_A_DAY + read.seconds;
        else
            times[i] = (double)read.count;
    }
    return NPN_OK;
}

/* As counts, dates such as 20240131 would leap at the end of each month. */
static bool holds_packed_dates(const table_frame *frame, size_t column)
{
    enum {
        YEAR_1900 = -25567,
        YEAR_2100 = 47482
    };
    const reading tried = try_order(frame, column, NPN_DATE_ORDER_YMD);
    return tried.rows == frame->rows && tried.first_row != NPN_NO_INDEX &&
           tried.first.form == MOMENT_DAY && tried.first.count >= YEAR_1900 &&
           tried.first.count < YEAR_2100;
}

bool npn_times_are_dates(const table_frame *frame, size_t column)
{
    const reading tried = try_order(frame, column, NPN_DATE_ORDER_YMD);
    return npn_tally_is_label(&frame->tallies[column]) && tried.rows == frame->rows &&
           tried.first.form == MOMENT_DAY && !tried.ordered;
}

npn_status npn_times_read(const cell_converter *converter, size_t column, double *times,
                          npn_clock *clock)
{
    const table_frame *frame = converter->frame;
    const cell_tally *tally = &frame->tallies[column];
    const held_column *held = frame_held(frame, column);
    const bool durations = held != NULL && held->type == NPN_COLUMN_DURATIONS;

    if (converter->scales[column] == NULL && tally->count[CELL_WORD] > npn_tally_numbers(tally))
        return read_moments(converter, column, times, clock);
    if (!durations && holds_packed_dates(frame, column)) {
        npn_notify(converter->reader, "the numbers of %s were read as dates: year, month, day",
                   QUOTED(frame->names[column]));
        return read_moments(converter, column, times, clock);
    }
    *clock = durations ? NPN_CLOCK_SECONDS : NPN_CLOCK_COUNT;
    for (size_t i = 0; i < frame->rows; i++)
        if (converter->scales[column] != NULL ||
            !npn_cell_number(frame_cell(frame, i, column), converter->decimal, &times[i]))
            NPN_TRY(npn_convert(converter, i, column, &times[i]));
    return NPN_OK;
}
