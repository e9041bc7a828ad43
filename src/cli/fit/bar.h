/* Progress and the time left, on standard error: a bar on a terminal, and in a log a line now and
 * then, once the run has lasted a minute. */
#ifndef CLI_FIT_BAR_H
#define CLI_FIT_BAR_H

#include <npn/progress.h>

#include <stdbool.h>

typedef struct progress_bar {
    bool enabled, on_terminal, started;
    int length; /* of the line on the screen */
    npn_phase phase;
    double first_time, first_fraction; /* of this phase; a resumed run does not begin at 0 */
    double start_time, drawn_time;
} progress_bar;

/* A bar that shows nothing unless it is `wanted`. */
progress_bar bar_make(bool wanted);

/* `now` is in seconds from any origin. */
void bar_update(progress_bar *bar, npn_phase phase, double fraction, double now);

/* Wipes the line, so that a message can take its place. */
void bar_clear(progress_bar *bar);

#endif
