/* A progress bar with the time left, on standard error. */
#ifndef CLI_FIT_BAR_H
#define CLI_FIT_BAR_H

#include <npn/progress.h>

#include <stdbool.h>

typedef struct progress_bar {
    bool enabled, started;
    int length; /* of the line on the screen */
    npn_phase phase;
    double first_time, first_fraction; /* of this phase; a resumed run does not begin at 0 */
    double drawn_time;
} progress_bar;

/* A bar that draws nothing unless it is `wanted` and standard error is a terminal. */
progress_bar bar_make(bool wanted);

/* `now` is in seconds from any origin. */
void bar_update(progress_bar *bar, npn_phase phase, double fraction, double now);

/* Wipes the line, so that a message can take its place. */
void bar_clear(progress_bar *bar);

#endif
