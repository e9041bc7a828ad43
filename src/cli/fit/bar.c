#include "cli/fit/bar.h"

#include "cli/message.h"
#include "cli/system/system.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum {
    WIDEST_LINE = 79,
    TEXT_WIDTH = 47 /* of all but the bar itself */
};

static const char *const phases[] = {"preparing", "sampling", "summarising"};

static const double redraw_seconds = 0.1, long_fit_seconds = 4, usual_pause = 15;

progress_bar bar_make(bool wanted, double start_time, const char *preface)
{
    return (progress_bar){.enabled = wanted,
                          .on_terminal = isatty(STDERR_FILENO),
                          .start_time = start_time,
                          .drawn_time = start_time,
                          .preface = preface};
}

/* The last column stays free: a line that wraps cannot be drawn over. */
static int line_width(void)
{
    const int columns = system_terminal_width();
    return columns > 0 && columns <= WIDEST_LINE ? columns - 1 : WIDEST_LINE;
}

static void format_time_left(progress state, char *text, size_t size)
{
    if (isnan(state.seconds_left))
        return;
    const char *bound = state.at_least ? "at least " : "";
    const long left = lround(fmin(ceil(state.seconds_left), 1e9));
    if (left < 60)
        snprintf(text, size, "%s%ld s left", bound, left);
    else if (left < 3600)
        snprintf(text, size, "%s%ld min %02ld s left", bound, left / 60, left % 60);
    else
        snprintf(text, size, "%s%ld h %02ld min left", bound, left / 3600, left / 60 % 60);
}

static void draw(progress_bar *bar, progress state, double now)
{
    const int width = line_width();
    char cells[WIDEST_LINE] = "", left[64] = "", line[4 * WIDEST_LINE];
    const int count = width - TEXT_WIDTH;
    for (int i = 0; i < count; i++)
        cells[i] = i + 1 <= state.fraction * count ? '#' : '.';
    format_time_left(state, left, sizeof left);
    snprintf(line, sizeof line, "%-11s [%s] %3d%%  %s", phases[state.phase], cells,
             (int)(100 * state.fraction), left);
    fprintf(stderr, "\r%-*.*s", width, width, line);
    bar->length = width;
    bar->drawn_time = now;
}

/* The pauses double at first, and later grow slowly: a run of days leaves a short log. */
static void log_if_due(progress_bar *bar, progress state, double now)
{
    const double age = bar->drawn_time - bar->start_time;
    if (now - bar->drawn_time < fmax(fmax(long_fit_seconds, fmin(age, usual_pause)), age / 8))
        return;
    char left[64] = "";
    format_time_left(state, left, sizeof left);
    cli_say("%s, %d%%%s%s", phases[state.phase], (int)(100 * state.fraction), left[0] ? ", " : "",
            left);
    bar->drawn_time = now;
}

void bar_update(progress_bar *bar, progress state, double now)
{
    if (!bar->enabled)
        return;
    if (bar->preface != NULL && now - bar->start_time >= long_fit_seconds) {
        bar_clear(bar);
        cli_say("%s", bar->preface);
        bar->preface = NULL;
    }
    const bool new_phase = !bar->started || state.phase != bar->phase;
    bar->started = true;
    bar->phase = state.phase;
    if (!bar->on_terminal)
        log_if_due(bar, state, now);
    else if (new_phase || now - bar->drawn_time >= redraw_seconds)
        draw(bar, state, now);
}

void bar_clear(progress_bar *bar)
{
    if (bar->length > 0)
        fprintf(stderr, "\r%*s\r", bar->length, "");
    bar->length = 0;
}
