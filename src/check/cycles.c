/* Columns that follow the time of day, the day of the week, or any other short cycle.
 *
 * Each period puts the rows in classes by their phase, and the columns have an analysis of
 * variance. Prompts that are numbered afresh each day are their own phases. */
#include "check/anova.h"
#include "check/looks.h"

#include <stdio.h>

enum {
    LONGEST_PERIOD = 24,
    MOST_STRETCHES = 16,
    LEAST_CYCLES = 3 /* with fewer, a phase is only a stretch of the series */
};

/* A multiple of the true period explains as much, so it must do this much better. */
static const double least_gain = 1.1;

typedef struct cycle {
    double unit; /* in those of the clock */
    size_t period;
    const char *phase; /* its everyday name, or NULL */
    bool whole;        /* it holds all the times, which are then its phases */
} cycle;

static double span_of(const double *times, size_t n)
{
    double first = INFINITY, last = -INFINITY;

    for (size_t i = 0; i < n; i++) {
        first = fmin(first, times[i]);
        last = fmax(last, times[i]);
    }
    return last - first;
}

static size_t list_cycles(const npn_exam *exam, const double *times, cycle *cycles)
{
    const npn_coding *coding = npn_frame_coding(exam->frame);
    const double hour = 3600, step = npn_coding_step(coding);
    const npn_clock clock = npn_coding_clock(coding);
    size_t count = 0;

    if (clock == NPN_CLOCK_COUNT && span_of(times, exam->n) < LONGEST_PERIOD * step) {
        cycles[0] = (cycle){step, LONGEST_PERIOD, .whole = true};
        return 1;
    }
    if (clock == NPN_CLOCK_SECONDS)
        cycles[count++] = (cycle){hour, 24, .phase = "the hour of the day"};
    if (clock != NPN_CLOCK_COUNT)
        cycles[count++] =
            (cycle){clock == NPN_CLOCK_DATE ? 1 : 24 * hour, 7, .phase = "the day of the week"};
    for (size_t period = 2; period <= LONGEST_PERIOD && step > 0; period++)
        cycles[count++] = (cycle){step, .period = period};
    return count;
}

/* A series may swing by its own lags. But such swings drift in phase, where a cycle keeps it from
 * one stretch to the next. */
static npn_table_effect analyse(npn_anova *self, const double *times, cycle tried, size_t tries)
{
    const npn_sample *sample = self->sample;
    const double period = (double)tried.period;
    size_t visits = 0, latest = NPN_NO_INDEX;

    for (size_t i = 0; i < sample->n; i++) {
        const size_t source = sample->sources[i];
        const double units =
            source != NPN_NO_INDEX ? floor(times[source] / tried.unit + 1e-6) : NAN;
        self->labels[i] = units - period * floor(units / period);
    }
    if (!npn_anova_classify(self))
        return (npn_table_effect){0};
    for (size_t i = 0; i < sample->n; i++) {
        if (!isnan(self->labels[i]) && self->classes[i] != latest) {
            latest = self->classes[i];
            visits++;
        }
    }
    const size_t cycles = visits / self->class_count;
    if (cycles < LEAST_CYCLES)
        return (npn_table_effect){0};
    return npn_anova_judge_series(self, npn_fewer(cycles, MOST_STRETCHES), tries);
}

static npn_status warn(npn_exam *exam, const char *name, cycle best, npn_table_effect found)
{
    const npn_phrase names = npn_name_columns(exam, exam->blamed, found.count);
    const char *option = "covariates", *value = NULL;
    const char *advice = "add a column that says so, as a nominal covariate";
    npn_phrase phase;

    if (best.whole) {
        const bool given = npn_is_numeric_covariate(exam, name);
        (void)snprintf(phase.text, sizeof phase.text, "the value of \"%.200s\"", name);
        option = given ? "kind" : option;
        value = given ? npn_as_nominal(exam, name) : name;
        advice = "make it a nominal covariate, as well as the time";
    } else if (best.phase != NULL) {
        (void)snprintf(phase.text, sizeof phase.text, "%s", best.phase);
    } else {
        (void)snprintf(phase.text, sizeof phase.text, "a row's place in a cycle of %zu steps",
                       best.period);
    }
    return npn_warnings_add(exam->warnings, NPN_WARNING_CYCLE, option, value, exam->blamed,
                            found.count,
                            "%s explains %d%% of the variance of %s; columns that follow the time "
                            "together are falsely joined, within a row and by lags, so %s",
                            phase.text, npn_percent(found.share), names.text, advice);
}

npn_status npn_look_for_cycles(npn_exam *exam, npn_sample *sample)
{
    const npn_descriptor *clock = npn_data_part(exam->data, NPN_PART_TIMES);
    cycle cycles[LONGEST_PERIOD + 1];
    const cycle *best = NULL;
    double most = 0;
    npn_anova anova;

    if (clock == NULL)
        return NPN_OK;
    NPN_TRY(npn_anova_begin(&anova, exam, sample));
    const double *times = npn_descriptor_numbers(clock);
    const size_t count = list_cycles(exam, times, cycles);
    for (const cycle *tried = cycles; tried < cycles + count; tried++) {
        const npn_table_effect found = analyse(&anova, times, *tried, count);
        const bool multiple =
            best != NULL && (best->phase != NULL || tried->period % best->period == 0);
        if (found.count > 0 && found.total > (multiple ? least_gain : 1) * most) {
            best = tried;
            most = found.total;
        }
    }
    if (best == NULL)
        return NPN_OK;
    NPN_TRY(warn(exam, npn_descriptor_name(clock), *best, analyse(&anova, times, *best, count)));
    npn_sample_centre(sample, anova.classes, anova.class_count);
    return NPN_OK;
}
