/* The progress bar, on a clock of the test's own. */
#include "cli/fit/bar.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static char said[8192];

/* What is written while a run goes at an even pace from `first` to its end in `seconds`. */
static const char *watch_run(progress_bar bar, double first, int seconds, int stop)
{
    FILE *log = tmpfile();
    const int original = dup(STDERR_FILENO);
    ck_assert_int_ge(dup2(fileno(log), STDERR_FILENO), 0);
    for (int second = 0; second <= stop; second++)
        bar_update(&bar, NPN_PHASE_SAMPLING, first + (1 - first) * second / seconds, 500 + second);
    dup2(original, STDERR_FILENO);
    close(original);
    rewind(log);
    said[fread(said, 1, sizeof said - 1, log)] = '\0';
    fclose(log);
    return said;
}

static const progress_bar in_log = {.enabled = true};

START_TEST(a_short_or_quiet_run_logs_nothing)
{
    ck_assert_str_eq(watch_run(in_log, 0, 59, 59), "");
    ck_assert_str_eq(watch_run(bar_make(false), 0, 600, 600), "");
}
END_TEST

START_TEST(the_time_left_counts_from_where_a_run_resumed)
{
    ck_assert_str_eq(watch_run(in_log, 0, 256, 60), "npn: sampling, 23%, 3 min 16 s left\n");
    ck_assert_str_eq(watch_run(in_log, 0.5, 256, 60), "npn: sampling, 61%, 3 min 16 s left\n");
    ck_assert_str_eq(watch_run(in_log, 0, 8192, 60), "npn: sampling, 0%, 2 h 15 min left\n");
}
END_TEST

START_TEST(a_week_leaves_a_short_log)
{
    const int week = 7 * 24 * 3600;
    size_t lines = 0;
    for (const char *c = watch_run(in_log, 0, week, week); *c != '\0'; c++)
        lines += *c == '\n';
    ck_assert_uint_gt(lines, 20);
    ck_assert_uint_lt(lines, 50);
}
END_TEST

START_TEST(the_bar_fills_with_the_run)
{
    const progress_bar on_terminal = {.enabled = true, .on_terminal = true};
    ck_assert_ptr_nonnull(
        strstr(watch_run(on_terminal, 0, 4, 1),
               "\rsampling    [########........................]  25%  3 s left"));
}
END_TEST

TEST_SUITE("bar", a_short_or_quiet_run_logs_nothing, the_time_left_counts_from_where_a_run_resumed,
           a_week_leaves_a_short_log, the_bar_fills_with_the_run)
