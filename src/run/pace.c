#include "run/pace.h"

#include "core/watch.h"

#include <math.h>

static const double least_timed = 0.2; /* seconds */

/* Beyond any run, and far from overflow. */
static const size_t endless_stride = SIZE_MAX / 4;

npn_pace npn_pace_start(double seconds)
{
    return (npn_pace){.deadline = seconds > 0 ? npn_seconds() + seconds : INFINITY,
                      .older.time = NAN,
                      .paused = NAN,
                      .stride = seconds > 0 ? 1 : endless_stride};
}

void npn_pace_resume(npn_pace *pace, size_t sweeps)
{
    const double now = npn_seconds();

    if (isnan(pace->paused)) {
        pace->older = pace->newer = (npn_mark){now, (double)sweeps};
        return;
    }
    pace->older.time += now - pace->paused;
    pace->newer.time += now - pace->paused;
    pace->paused = NAN;
}

void npn_pace_pause(npn_pace *pace)
{
    pace->paused = npn_seconds();
}

void npn_pace_mark(npn_pace *pace, size_t sweeps)
{
    const double now = npn_seconds();

    if (now - pace->newer.time < least_timed)
        return;
    pace->older = pace->newer;
    pace->newer = (npn_mark){now, (double)sweeps};
}

double npn_pace_rate(const npn_pace *pace, size_t sweeps)
{
    const double seconds = fmin(npn_seconds(), pace->paused) - pace->older.time;
    const double gained = (double)sweeps - pace->older.sweeps;

    return seconds >= least_timed && gained > 0 ? gained / seconds : NAN;
}

double npn_pace_seconds_left(const npn_pace *pace)
{
    return fmax(pace->deadline - npn_seconds(), 0);
}

/* A stride is meant to take a quarter of the time left, and at most doubles. So the chains wait for
 * each other only some dozens of times, sweeps may grow four times as dear within a stride, and the
 * last one is a single sweep. */
void npn_pace_adapt(npn_pace *pace, size_t sweeps, double seconds)
{
    if (isinf(pace->deadline))
        return;
    const double fitting = (double)sweeps * npn_pace_seconds_left(pace) / (4 * seconds);
    pace->stride = (size_t)fmax(fmin(fitting, 2 * (double)sweeps), 1);
}
