#include "run/warmup.h"

#include "run/work.h"
#include "spec/options.h"

#include <math.h>

enum {
    LONGEST_WARMUP = 800, /* any drift after that is left to R-hat */
    AMPLE_SWEEPS = 1000   /* a run that affords these in a minute outweighs a short warm-up */
};

/* The chains drift if their edges rise or fall by more deviations about the line than this. */
static const double most_drift = 2;

static npn_line_fit mean_line(const npn_run *run)
{
    const double chains = (double)run->count;
    npn_line_fit all = {0};

    for (size_t i = 0; i < run->count; i++) {
        const npn_line_fit own = npn_trend_fit(run->chains[i].trend);
        all.mean += own.mean / chains;
        all.rise += own.rise / chains;
        all.variance += own.variance / chains;
    }
    return all;
}

void npn_review_warmup(npn_run *run)
{
    npn_options *options = run->plan.schema.options;

    if (!npn_options_may_warm_longer(options) || 2 * options->warmup > LONGEST_WARMUP ||
        !npn_run_stands_at(run, options->warmup))
        return;
    const npn_line_fit line = mean_line(run);
    if (npn_sweeps_in_a_minute(run, line.mean) >= AMPLE_SWEEPS ||
        fabs(line.rise) <= most_drift * sqrt(line.variance))
        return;
    options->warmup *= 2;
    for (size_t i = 0; i < run->count; i++)
        run->chains[i].trend = (npn_trend){0};
}

void npn_describe_warmup(npn_archive *archive, npn_run *run)
{
    npn_options *options = run->plan.schema.options;
    const size_t warmup = npn_archive_integer(archive, options->warmup, NPN_MOST_SWEEPS);

    if (!npn_archive_ok(archive) || warmup == options->warmup)
        return;
    if (!npn_options_may_warm_longer(options))
        (void)npn_archive_fail(
            archive, NPN_FAIL(NPN_ERROR_MISMATCH, "the checkpoint is of another warm-up"));
    else if (npn_archive_expect(archive, warmup > options->warmup && warmup <= LONGEST_WARMUP,
                                "an impossible warm-up"))
        options->warmup = warmup;
}
