#include "host/trial.h"

#include "core/error.h"
#include "support/suite.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MAX_ARGUMENTS = 16,
    UNTOUCHED = 0xa5,
    LABEL_SIZE = 512
};

/* What a fault asks of the call: a status, or one of these. */
enum {
    ANY_FAILURE = -1,
    ANY_STATUS = -2
};

typedef struct argument {
    const subject *kind; /* of a handle */
    void *handle;
    unsigned char *buffer;
    size_t output_bytes;
} argument;

static struct {
    const char *call, *fault;
    int expected;
    long blocks; /* held as the trial began */
    argument arguments[MAX_ARGUMENTS];
    size_t count;
} trial;

static atomic_bool offering;
static atomic_long offers_left, blocks;
static char *label; /* shared with the parent, which can then say where a crash came */

/* Whether this is the trial for `fault`. */
static bool offer(const char *fault, int expected)
{
    if (!offering || offers_left-- != 0)
        return false;
    trial.fault = fault;
    trial.expected = expected;
    (void)snprintf(label, LABEL_SIZE, "%s, with %s after %zu arguments were evaluated", trial.call,
                   fault, trial.count);
    return true;
}

static void complain(const char *complaint, npn_status status)
{
    (void)fprintf(stderr, "%s: %s (%s: %s)\n", label, complaint, npn_status_text(status),
                  npn_error_message());
}

/* The linker sends the library's calls here. */
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void __real_free(void *block), __wrap_free(void *block);
__typeof__(pthread_create) __real_pthread_create, __wrap_pthread_create;

void *__wrap_calloc(size_t count, size_t size)
{
    void *block = offer("no memory", NPN_ERROR_MEMORY) ? NULL : __real_calloc(count, size);
    blocks += block != NULL;
    return block;
}

void __wrap_free(void *block)
{
    blocks -= block != NULL;
    __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *user)
{
    return offer("no thread", NPN_ERROR_THREAD)
               ? EAGAIN
               : __real_pthread_create(thread, attributes, start, user);
}

bool trial_begin(const char *call, size_t number)
{
    if (number > 0 && trial.fault == NULL)
        return false;
    memset(&trial, 0, sizeof trial);
    trial.call = call;
    trial.blocks = blocks;
    (void)snprintf(label, LABEL_SIZE, "%s", call);
    npn_record("%s", "");
    offers_left = (long)number;
    offering = true;
    return true;
}

static void judge_status(npn_status status)
{
    const bool expected = trial.expected == ANY_STATUS || trial.expected == (int)status ||
                          (trial.expected == ANY_FAILURE && status != NPN_OK);
    if (!expected)
        complain("the wrong status", status);
    if (status != NPN_OK && *npn_error_message() == '\0')
        complain("no message", status);
}

static void judge_argument(const argument *given, npn_status status)
{
    for (size_t i = 0; status != NPN_OK && i < given->output_bytes; i++)
        if (given->buffer[i] != UNTOUCHED) {
            complain("an output was written", status);
            break;
        }
    if (given->kind == NULL || given->handle == NULL)
        return;
    const bool spoilt = given->kind->fragile && status == NPN_ERROR_MEMORY;
    if (!spoilt && !subject_acts_as_new(given->kind, given->handle) && status != NPN_OK)
        complain("a handle was changed", status);
    given->kind->destroy(given->handle);
}

void trial_end(npn_status status)
{
    offering = false;
    judge_status(status);
    for (argument *given = trial.arguments; given < trial.arguments + trial.count; given++) {
        if (given->kind != NULL && given->buffer != NULL && status == NPN_OK)
            memcpy(&given->handle, given->buffer, sizeof given->handle);
        judge_argument(given, status);
        __real_free(given->buffer);
    }
    if (blocks != trial.blocks)
        complain("a leak", status);
}

static argument *next_argument(size_t bytes)
{
    argument *next = &trial.arguments[trial.count++];
    if (bytes > 0 && (next->buffer = __real_calloc(1, bytes)) == NULL)
        abort();
    return next;
}

static bool offer_null(void)
{
    return offer("NULL", NPN_ERROR_ARGUMENT);
}

const void *trial_pointer(const void *pointer)
{
    next_argument(0);
    return offer_null() ? NULL : pointer;
}

/* Takes no offer meanwhile, and does not count what subjects.c keeps as a leak. */
static void *shared_handle(const subject *kind)
{
    const long before = blocks;
    offering = false;
    void *handle = subject_shared(kind);
    npn_record("%s", "");
    offering = true;
    trial.blocks += blocks - before;
    return handle;
}

void *trial_handle(const subject *kind)
{
    next_argument(0);
    return offer_null() ? NULL : shared_handle(kind);
}

void *trial_matching(void *handle, const subject *misfit)
{
    return offer("a handle that does not match", ANY_FAILURE) ? shared_handle(misfit) : handle;
}

void *trial_changed(const subject *kind)
{
    argument *next = next_argument(0);
    (void)shared_handle(kind); /* with all that it is made from */
    if (offer_null())
        return NULL;
    offering = false;
    next->kind = kind;
    next->handle = kind->make();
    offering = true;
    return next->handle;
}

void *trial_output(size_t bytes, bool optional)
{
    argument *next = next_argument(bytes);
    if (offer("NULL", optional ? NPN_OK : NPN_ERROR_ARGUMENT))
        return NULL;
    next->output_bytes = bytes;
    return bytes > 0 ? memset(next->buffer, UNTOUCHED, bytes) : NULL;
}

void *trial_new(const subject *kind)
{
    (void)shared_handle(kind);
    kind->destroy(NULL); /* which every kind must take */
    void *slot = trial_output(sizeof(void *), false);
    trial.arguments[trial.count - 1].kind = kind;
    return slot;
}

typedef struct bad_number {
    const char *name;
    double value;
    int expected;
} bad_number;

static const bad_number bad_numbers[] = {
    {"NaN", NAN, ANY_FAILURE},      {"infinity", INFINITY, ANY_FAILURE},
    {"0", 0, ANY_STATUS},           {"-infinity", -INFINITY, ANY_FAILURE},
    {"-1", -1, ANY_STATUS},         {"1e308", 1e308, ANY_STATUS},
    {"-1e308", -1e308, ANY_STATUS}, {"1e-320", 1e-320, ANY_STATUS},
    {"1e150", 1e150, ANY_STATUS},   {"1e-150", 1e-150, ANY_STATUS},
};

double trial_number(double number)
{
    next_argument(0);
    for (const bad_number *bad = bad_numbers; bad < bad_numbers + COUNT(bad_numbers); bad++)
        if (offer(bad->name, bad->expected))
            return bad->value;
    return number;
}

/* A bad number replaces the second value, which in a matrix is off the diagonal, or scales all. */
const double *trial_values(const double *values, size_t count, bool finite)
{
    double *copy =
        memcpy(next_argument(count * sizeof *values)->buffer, values, count * sizeof *values);

    for (const bad_number *bad = bad_numbers; bad < bad_numbers + COUNT(bad_numbers); bad++) {
        const int expected = finite ? bad->expected : ANY_STATUS;
        if (offer(bad->name, expected))
            copy[1] = bad->value;
        if (offer(bad->name, expected))
            for (size_t i = 0; i < count; i++)
                copy[i] *= bad->value;
    }
    return offer_null() ? NULL : copy;
}

static size_t offer_huge(size_t size, int expected)
{
    if (offer("SIZE_MAX", expected))
        return SIZE_MAX;
    /* Multiplied by the size of a double, or squared, this wraps round to a harmless number. */
    return offer("a size that wraps round", expected) ? SIZE_MAX / 2 + 1 + size : size;
}

size_t trial_length(size_t needed)
{
    next_argument(0);
    if (offer("a length of 0", NPN_ERROR_BUFFER))
        return 0;
    return offer("a length too short", NPN_ERROR_BUFFER) ? needed - 1 : needed;
}

size_t trial_match(size_t size)
{
    next_argument(0);
    if (offer("0", ANY_FAILURE))
        return 0;
    if (offer("one less", ANY_FAILURE))
        return size - 1;
    return offer("one more", ANY_FAILURE) ? size + 1 : offer_huge(size, ANY_FAILURE);
}

static size_t offer_extremes(size_t size, int expected_of_huge)
{
    next_argument(0);
    if (offer("0", ANY_STATUS))
        return 0;
    return offer("1", ANY_STATUS) ? 1 : offer_huge(size, expected_of_huge);
}

size_t trial_size(size_t size)
{
    return offer_extremes(size, ANY_FAILURE);
}

size_t trial_amount(size_t amount)
{
    return offer_extremes(amount, ANY_STATUS);
}

size_t trial_index(size_t count)
{
    next_argument(0);
    return offer("an index past the end", ANY_FAILURE) ? count : offer_huge(count - 1, ANY_FAILURE);
}

size_t trial_stride(size_t stride)
{
    next_argument(0);
    return offer("a stride of 0", ANY_FAILURE) ? 0 : offer_huge(stride, ANY_FAILURE);
}

unsigned trial_choice(unsigned enumerator)
{
    next_argument(0);
    if (offer("an unknown enumerator", NPN_ERROR_ARGUMENT))
        return 99;
    return offer("a negative enumerator", NPN_ERROR_ARGUMENT) ? (unsigned)-1 : enumerator;
}

void assert_silent(void (*calls)(void))
{
    FILE *written = tmpfile();
    label = mmap(NULL, LABEL_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    ck_assert(written != NULL && label != MAP_FAILED && fflush(NULL) == 0);

    const pid_t child = fork();
    if (child == 0) {
        if (dup2(fileno(written), STDOUT_FILENO) < 0 || dup2(fileno(written), STDERR_FILENO) < 0)
            _exit(EXIT_FAILURE);
        calls();
        (void)fflush(NULL);
        *label = '\0';
        _exit(EXIT_SUCCESS);
    }
    int ending = 0;
    size_t length = 0;
    ck_assert(child > 0 && waitpid(child, &ending, 0) == child);
    rewind(written);
    for (int c = fgetc(written); c != EOF; c = fgetc(written), length++)
        (void)fputc(c, stderr);
    (void)fclose(written);
    ck_assert_msg(ending == 0 && *label == '\0', "the process ended (%#x) in %s", ending, label);
    ck_assert_msg(length == 0, "the text above was written");
}
