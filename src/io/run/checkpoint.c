/* The one loop that samples, pauses and saves, for the command and both packages. */
#include "io/base/numbers.h"
#include "io/run/file.h"

#include <npn/io/checkpoint.h>
#include <npn/io/resources.h>

#include <math.h>
#include <time.h>

typedef struct runner {
    const char *path; /* or NULL */
    npn_fit_progress *progress;
    npn_fit_note *note;
    void *user;
    double interval;   /* seconds between checkpoints */
    double pause_time; /* when the next is due; NaN until sampling begins anew */
    bool stopped;      /* by the caller */
    npn_run *run;
} runner;

static double seconds_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The first call after a checkpoint only starts the clock, so the chains always gain ground. */
static int on_progress(void *user, npn_phase phase, double fraction)
{
    runner *self = user;
    double seconds_left = NAN;
    int at_least = 0;

    if (phase == NPN_PHASE_SAMPLING)
        (void)npn_run_time_left(self->run, &seconds_left, &at_least);
    if (self->progress != NULL &&
        self->progress(self->user, phase, fraction, seconds_left, at_least))
        self->stopped = true;
    if (self->stopped || self->path == NULL || phase != NPN_PHASE_SAMPLING)
        return self->stopped;
    const bool due = seconds_now() > self->pause_time;
    if (isnan(self->pause_time))
        self->pause_time = seconds_now() + self->interval;
    return due;
}

/* A full disk is no reason to throw the run away. */
static void save(const runner *self)
{
    npn_arena arena = {0};
    char text[2 * NPN_MESSAGE_SIZE];

    if (self->path == NULL)
        return;
    const size_t count = npn_run_byte_count(self->run);
    char *bytes = NPN_NEW(&arena, char, count);
    npn_status status =
        bytes != NULL ? npn_run_to_bytes(self->run, bytes, count) : npn_arena_abandon(&arena);
    if (status == NPN_OK)
        status = npn_file_write(self->path, bytes, count);
    npn_arena_free(&arena);
    if (status == NPN_OK || self->note == NULL)
        return;
    npn_print(text, sizeof text, "a checkpoint was not written, and any earlier one stands: %s",
              npn_error_message());
    self->note(self->user, text, 1);
}

/* What is not in the format of a checkpoint may be a result or a table, and is worth keeping. */
static npn_status resume(runner *self, const npn_data *data, const npn_options *options,
                         const npn_buffer *saved)
{
    const npn_status status =
        npn_run_from_bytes(data, options, saved->data, saved->size, &self->run);
    char text[2 * NPN_MESSAGE_SIZE];

    if (status == NPN_ERROR_FORMAT || status == NPN_ERROR_VERSION || status == NPN_ERROR_MISMATCH) {
        npn_record("%s: %s; to start afresh, %sname another file", self->path, npn_error_message(),
                   status == NPN_ERROR_FORMAT ? "" : "remove that checkpoint or ");
        return npn_suggest_option(status, "checkpoint");
    }
    NPN_TRY(status);
    npn_print(text, sizeof text, "resuming from %s%s", self->path,
              npn_run_is_finished(self->run) ? ", whose run draws no more" : "");
    if (self->note != NULL)
        self->note(self->user, text, 0);
    return NPN_OK;
}

static npn_status begin(runner *self, const npn_data *data, const npn_options *options)
{
    npn_draft *trial = NULL;
    FILE *stream = NULL;

    if (self->path != NULL)
        NPN_TRY(npn_draft_create(self->path, &stream, NULL, &trial));
    npn_draft_destroy(trial);
    NPN_TRY(npn_run_create(data, options, &self->run));
    save(self);
    return NPN_OK;
}

/* We never leave a checkpoint empty, so an empty file is a name that mktemp has reserved. */
static npn_status start(runner *self, const npn_data *data, const npn_options *options)
{
    npn_buffer saved = {0};

    npn_status status = self->path != NULL ? npn_file_read_if_any(self->path, &saved) : NPN_OK;
    if (status == NPN_OK)
        status = saved.size > 0 ? resume(self, data, options, &saved) : begin(self, data, options);
    npn_buffer_free(&saved);
    return status;
}

/* A checkpoint that was finished as it came is left as it is: one that can only give its result so
 * far here may still be resumed by the release that wrote it. */
static npn_status sample(runner *self)
{
    while (!npn_run_is_finished(self->run) && !self->stopped) {
        self->pause_time = NAN;
        const npn_status status = npn_run_advance(self->run);
        if (status != NPN_ERROR_CANCELLED)
            NPN_TRY(status);
        save(self);
    }
    return self->stopped ? NPN_FAIL(NPN_ERROR_CANCELLED, "the fit was stopped") : NPN_OK;
}

static npn_status fit(runner *self, const npn_data *data, npn_options *options, npn_result **result)
{
    char interval[NPN_OPTION_VALUE_SIZE];

    NPN_TRY(npn_options_get(options, "checkpoint_every", interval, sizeof interval));
    self->interval = npn_read_number(interval, NULL);
    if (npn_options_threads(options) == 0)
        NPN_TRY(npn_options_set_threads(options, npn_available_cores()));
    if (npn_options_memory_limit(options) == 0)
        NPN_TRY(npn_options_set_memory_limit(options, npn_available_memory()));
    NPN_TRY(npn_options_set_progress(options, on_progress, self));
    NPN_TRY(start(self, data, options));
    NPN_TRY(sample(self));
    return npn_run_result(self->run, result);
}

npn_status npn_fit_with_checkpoint(const npn_data *data, const npn_options *options,
                                   const char *path, npn_fit_progress *progress, npn_fit_note *note,
                                   void *user, npn_result **result)
{
    runner self = {path, progress, note, user, .pause_time = NAN};
    npn_options *own = NULL;

    NPN_REQUIRE_POINTER(result);
    NPN_TRY(options != NULL ? npn_options_copy(options, &own)
                            : npn_options_create(NPN_PRESET_DEFAULT, &own));
    const npn_status status = fit(&self, data, own, result);
    npn_run_destroy(self.run);
    npn_options_destroy(own);
    return status;
}
