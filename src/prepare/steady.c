#include "prepare/steady.h"

/* Of a column's never changing by chance, above which it is let through. */
static const double least_chance = 1e-6;

/* The successive values that a stretch of rows has, and how often they differ. */
typedef struct steps {
    size_t count, changes;
} steps;

static void add_steps(const double *values, npn_range rows, steps *found)
{
    double last = NAN;

    for (size_t row = rows.first; row < rows.end; row++) {
        if (isnan(values[row]))
            continue;
        found->count += isnan(last) ? 0 : 1;
        found->changes += !isnan(last) && values[row] != last;
        last = values[row];
    }
}

static steps within_subjects(const npn_frame *frame, const double *values)
{
    steps found = {0};

    for (size_t s = 0; s < npn_frame_subject_count(frame); s++)
        add_steps(values, npn_frame_subject_rows(frame, s), &found);
    return found;
}

static steps within_series(const npn_frame *frame, const double *values)
{
    const size_t n = npn_frame_lags(frame) > 0 ? npn_frame_row_count(frame) : 0;
    steps found = {0};

    for (size_t first = 0, end = 1; first < n; first = end++) {
        while (end < n && !npn_frame_starts_series(frame, end))
            end++;
        add_steps(values, (npn_range){first, end}, &found);
    }
    return found;
}

/* A value repeats the one before by chance at most as often as the commonest one comes. */
static bool never_changes(steps found, const npn_transform *transform)
{
    const double commonest = 1 - (double)npn_transform_informative_count(transform) /
                                     (double)npn_transform_observed_count(transform);

    return found.changes == 0 && pow(commonest, (double)found.count) < least_chance;
}

void npn_find_steady(const npn_frame *frame, const npn_transform *transform, const double *values,
                     npn_fault *fault)
{
    const bool by_subject = never_changes(within_subjects(frame, values), transform);

    if (by_subject || never_changes(within_series(frame, values), transform))
        npn_fault_note(fault, "covariates",
                       "never changes within %s, so it can be a covariate but no node",
                       by_subject ? "a subject" : "a day or other unbroken series");
}
