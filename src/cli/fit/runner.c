#include "cli/fit/runner.h"

#include "cli/fit/advice.h"
#include "cli/fit/bar.h"
#include "cli/interrupt.h"

#include <npn/io/checkpoint.h>
#include <npn/warnings.h>

#include <float.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

double seconds_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int on_progress(void *bar, npn_phase phase, double fraction, double left, int at_least)
{
    bar_update(bar, (progress){phase, fraction, left, at_least}, seconds_now());
    return interrupt_pending();
}

static void on_note(void *user, const char *text, int is_warning)
{
    progress_bar *bar = user;
    bar_clear(bar);
    if (is_warning || bar->enabled)
        cli_say("%s%s", is_warning ? "warning: " : "", text);
}

/* The library's clock starts now, and the command's did before the table was read. */
static cli_status pass_time_limit(const run_plan *plan, npn_options *options)
{
    if (npn_options_time_limit(options) == 0)
        return CLI_DONE;
    const double left = npn_options_time_limit(options) - (seconds_now() - plan->start_time);
    return cli_check(npn_options_set_time_limit(options, fmax(left, DBL_MIN)));
}

static bool ran_out_of_time(npn_status status, npn_result *const *result)
{
    for (size_t i = 0; status == NPN_OK && i < npn_result_warning_count(*result); i++)
        if (npn_warning_get_code(npn_result_warning_at(*result, i)) == NPN_WARNING_TIME_LIMIT)
            return true;
    return status == NPN_ERROR_LIMIT && npn_error_option() != NULL &&
           strcmp(npn_error_option(), "time_limit") == 0;
}

static void explain(const npn_table *table, npn_status status)
{
    npn_table_locate_error(table, status);
    cli_explain(NULL, 0);
    advise_on_columns(table);
}

cli_status runner_fit(const run_plan *plan, const npn_data *data, const npn_table *table,
                      npn_options *options, npn_result **result)
{
    progress_bar bar = bar_make(!plan->quiet, plan->start_time, plan->preface);
    const char *path = plan->checkpoint;
    struct stat about;

    CLI_TRY(pass_time_limit(plan, options));
    interrupt_defer(true);
    const npn_status status =
        npn_fit_with_checkpoint(data, options, path, on_progress, on_note, &bar, result);
    interrupt_defer(false);
    bar_clear(&bar);

    const bool resumable = path != NULL && stat(path, &about) == 0 && about.st_size > 0;
    if (status == NPN_ERROR_CANCELLED || (status == NPN_OK && interrupt_pending()))
        return resumable ? CLI_FAIL("interrupted; the same command resumes from %s", path)
                         : CLI_FAIL("interrupted");
    if (status != NPN_OK)
        explain(table, status);
    if (resumable && ran_out_of_time(status, result))
        cli_say("out of time; the same command resumes from %s", path);
    return status == NPN_OK ? CLI_DONE : CLI_FAILED;
}
