#include "host/subjects.h"

static void *make_data(void)
{
    return sample_data(N, P, true);
}

static void *make_smooth_data(void)
{
    return sample_data(N, P, false);
}

static void *make_larger_data(void)
{
    return sample_data(N, P + 1, true);
}

static void *make_options(void)
{
    return sample_options(NPN_PRESET_DEFAULT);
}

static void *make_paper_options(void)
{
    return sample_options(NPN_PRESET_PAPER);
}

static void use_result(void *result)
{
    OBSERVE(digest_of_result(result));
}

static void use_run(void *run)
{
    npn_result *result = NULL;

    OBSERVE(npn_run_advance(run));
    OBSERVE(npn_run_result(run, &result));
    if (result != NULL)
        use_result(result);
    npn_result_destroy(result);
}

/* A checkpoint depends on the options as they are. The run that follows is cut to a bearable
 * length.
 */
static void use_together(const npn_data *data, npn_options *options)
{
    npn_run *run = NULL;

    OBSERVE(npn_run_create(data, options, &run));
    if (run == NULL)
        return;
    OBSERVE(digest_of_run(run));
    npn_run_destroy(run);

    MUST(npn_options_set_warmup(options, 0));
    MUST(npn_options_set_draws(options, 2));
    MUST(npn_run_create(data, options, &run));
    use_run(run);
    npn_run_destroy(run);
}

static void use_data(void *data)
{
    npn_options *options = make_options();
    use_together(data, options);
    npn_options_destroy(options);
}
SUBJECT(data, data, false);
SUBJECT(smooth_data, data, false);
SUBJECT(larger_data, data, false);

static void use_options(void *options)
{
    use_together(SHARED(smooth_data), options);
}
SUBJECT(options, options, false);
SUBJECT(paper_options, options, false);

static void *make_run(void)
{
    npn_run *run = NULL;
    MUST(npn_run_create(SHARED(data), SHARED(options), &run));
    return run;
}
SUBJECT(run, run, true);

static void *make_finished_run(void)
{
    npn_run *run = make_run();
    MUST(npn_run_advance(run));
    return run;
}
SUBJECT(finished_run, run, true);

static void *make_result(void)
{
    return sample_fit(SHARED(data), SHARED(options));
}
SUBJECT(result, result, false);

static void *make_paper_result(void)
{
    return sample_fit(SHARED(smooth_data), SHARED(paper_options));
}
SUBJECT(paper_result, result, false);

static npn_result *make_part(size_t chain)
{
    npn_options *options = make_options();
    MUST(npn_options_set_only_chain(options, chain));
    npn_result *part = sample_fit(SHARED(data), options);
    npn_options_destroy(options);
    return part;
}

static void *make_first_part(void)
{
    return make_part(0);
}
SUBJECT(first_part, result, false);

static void *make_second_part(void)
{
    return make_part(1);
}
SUBJECT(second_part, result, false);
