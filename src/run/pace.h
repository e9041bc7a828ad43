/* The wall clock of a run: how fast it sweeps, and how long it may go on. It decides where a run
 * pauses, and never what a chain draws. */
#ifndef NPN_RUN_PACE_H
#define NPN_RUN_PACE_H

#include <stdbool.h>
#include <stddef.h>

/* A moment, and the sweeps that all chains together had made by then. */
typedef struct npn_mark {
    double time, sweeps;
} npn_mark;

typedef struct npn_pace {
    double deadline;       /* on the clock of npn_seconds(); infinite without a limit */
    npn_mark older, newer; /* the rate is that since the older */
    double paused;         /* when sampling last stopped; NaN until it has */
    size_t stride; /* the sweeps that each chain may make before the next look at the clock */
} npn_pace;

/* Starts the clock, with a limit of `seconds` unless that is 0. */
npn_pace npn_pace_start(double seconds);

/* These two bracket each spell of sampling; the time between spells counts only for the limit. */
void npn_pace_resume(npn_pace *pace, size_t sweeps);
void npn_pace_pause(npn_pace *pace);

/* Lets the rate forget all that came before the last such call: sweeps grow dearer or cheaper as a
 * chain finds its graph. */
void npn_pace_mark(npn_pace *pace, size_t sweeps);

/* In sweeps a second, once `sweeps` have been made; NaN while it would be mere noise. */
double npn_pace_rate(const npn_pace *pace, size_t sweeps);

/* Until the deadline, and 0 after it. */
double npn_pace_seconds_left(const npn_pace *pace);

/* Sets the next stride, after one in which each chain made `sweeps` in `seconds`. It is at least 1,
 * although a run that was stopped at the very end of a stride resumes with one of no sweeps. */
void npn_pace_adapt(npn_pace *pace, size_t sweeps, double seconds);

#endif
