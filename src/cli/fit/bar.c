#include "cli/fit/bar.h"

#include "cli/message.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    WIDEST_LINE = 72,
    TEXT_WIDTH = 40 /* of all but the bar itself */
};

static const char *const phases[] = {"preparing", "sampling", "summarising"};

static const double redraw_seconds = 0.1, log_seconds = 60;
static const double forecast_seconds = 0.2; /* a rate seen for less would be noise */

progress_bar bar_make(bool wanted)
{
    return (progress_bar){.enabled = wanted, .on_terminal = isatty(STDERR_FILENO)};
}

/* The last column stays free: a line that wraps cannot be drawn over. */
static int line_width(void)
{
    struct winsize size;
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known && size.ws_col <= WIDEST_LINE ? size.ws_col - 1 : WIDEST_LINE;
}

static void format_time_left(const progress_bar *bar, double fraction, double now, char *text,
                             size_t size)
{
    const double elapsed = now - bar->first_time, gained = fraction - bar->first_fraction;
    if (elapsed < forecast_seconds || gained <= 0)
        return;
    const long left = lround(fmin(ceil(elapsed * (1 - fraction) / gained), 1e9));
    if (left < 60)
        snprintf(text, size, "%ld s left", left);
    else if (left < 3600)
        snprintf(text, size, "%ld min %02ld s left", left / 60, left % 60);
    else
        snprintf(text, size, "%ld h %02ld min left", left / 3600, left / 60 % 60);
}

static void draw(progress_bar *bar, double fraction, double now)
{
    const int width = line_width();
    char cells[WIDEST_LINE] = "", left[48] = "", line[4 * WIDEST_LINE];
    const int count = width - TEXT_WIDTH;
    for (int i = 0; i < count; i++)
        cells[i] = i + 1 <= fraction * count ? '#' : '.';
    format_time_left(bar, fraction, now, left, sizeof left);
    snprintf(line, sizeof line, "%-11s [%s] %3d%%  %s", phases[bar->phase], cells,
             (int)(100 * fraction), left);
    fprintf(stderr, "\r%-*.*s", width, width, line);
    bar->length = width;
    bar->drawn_time = now;
}

/* The lines grow rarer, so that a run of days leaves a short log. */
static void log_if_due(progress_bar *bar, double fraction, double now)
{
    if (now - bar->drawn_time < fmax(log_seconds, (bar->drawn_time - bar->start_time) / 4))
        return;
    char left[48] = "";
    format_time_left(bar, fraction, now, left, sizeof left);
    cli_say("%s, %d%%%s%s", phases[bar->phase], (int)(100 * fraction), left[0] ? ", " : "", left);
    bar->drawn_time = now;
}

void bar_update(progress_bar *bar, npn_phase phase, double fraction, double now)
{
    if (!bar->enabled)
        return;
    const bool new_phase = !bar->started || phase != bar->phase;
    if (!bar->started)
        bar->start_time = bar->drawn_time = now;
    if (new_phase) {
        bar->started = true;
        bar->phase = phase;
        bar->first_time = now;
        bar->first_fraction = fraction;
    }
    if (!bar->on_terminal)
        log_if_due(bar, fraction, now);
    else if (new_phase || now - bar->drawn_time >= redraw_seconds)
        draw(bar, fraction, now);
}

void bar_clear(progress_bar *bar)
{
    if (bar->length > 0)
        fprintf(stderr, "\r%*s\r", bar->length, "");
    bar->length = 0;
}
