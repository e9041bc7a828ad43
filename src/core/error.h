/* Recording failures, and the argument checks that every public function shares. */
#ifndef NPN_CORE_ERROR_H
#define NPN_CORE_ERROR_H

#include <npn/status.h>

#include <stdbool.h>

enum {
    NPN_MESSAGE_SIZE = 1024,
    NPN_OPTION_SIZE = 32
};

/* The largest order of a square matrix: LAPACK's 32-bit indices still reach every entry. */
enum {
    NPN_MAX_ORDER = 46340
};

/* A thread's latest failure. Copying it carries a worker's failure to the caller. */
typedef struct npn_failure {
    char message[NPN_MESSAGE_SIZE];
    char option[NPN_OPTION_SIZE]; /* that would mend it, or empty */
    size_t row, column;
    unsigned char also_blamed[NPN_MAX_ORDER / 8 + 1]; /* a bit for each further column */
} npn_failure;

npn_failure *npn_last_failure(void);

/* Records a message that blames nothing. The old message may be among the arguments. */
void npn_record(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Records a message and evaluates to `status`: `return NPN_FAIL(NPN_ERROR_DATA, "...")`. */
#define NPN_FAIL(status, ...) (npn_record(__VA_ARGS__), (status))

/* Puts a column's number and name before the latest message, blames that column, and gives
 * NPN_ERROR_DATA. */
npn_status npn_blame_column(size_t column, const char *name);

/* Blames a further column for the latest failure, which blames one already. */
static inline void npn_blame_also(size_t column)
{
    npn_last_failure()->also_blamed[column / 8] |= (unsigned char)(1U << column % 8);
}

/* These add to the latest failure, and pass `status` on. */
npn_status npn_blame_row(npn_status status, size_t row);
npn_status npn_suggest_option(npn_status status, const char *option);

/* These return from the caller, so they belong where it has nothing to free. */
#define NPN_TRY(call)                                                                              \
    do {                                                                                           \
        const npn_status tried_ = (call);                                                          \
        if (tried_ != NPN_OK)                                                                      \
            return tried_;                                                                         \
    } while (0)

#define NPN_REQUIRE(condition, ...)                                                                \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return NPN_FAIL(NPN_ERROR_ARGUMENT, __VA_ARGS__);                                      \
    } while (0)

#define NPN_REQUIRE_POINTER(pointer) NPN_REQUIRE((pointer) != NULL, "%s is NULL", #pointer)

#define NPN_REQUIRE_POSITIVE(value) NPN_TRY(npn_check_positive(#value, value))

#define NPN_REQUIRE_RANGE(value, low, high) NPN_TRY(npn_check_range(#value, value, low, high))

#define NPN_REQUIRE_ENUMERATOR(value, last)                                                        \
    NPN_REQUIRE((unsigned)(value) <= (last), "%s %d is unknown", #value, (int)(value))

#define NPN_REQUIRE_INDEX(index, count)                                                            \
    NPN_REQUIRE((index) < (count), "%s is %zu, but must be below %zu", #index, index,              \
                (size_t)(count))

/* Checks an output buffer of `length` elements to which `needed` will be written. */
#define NPN_REQUIRE_BUFFER(buffer, length, needed)                                                 \
    do {                                                                                           \
        NPN_REQUIRE_POINTER(buffer);                                                               \
        NPN_TRY(npn_check_length(#buffer, length, needed));                                        \
    } while (0)

/* An invariant, which the test builds check by defining NPN_ASSERTIONS. */
#ifdef NPN_ASSERTIONS
#include <assert.h>
#define NPN_ASSERT(condition) assert(condition)
#else
#define NPN_ASSERT(condition) ((void)sizeof(condition))
#endif

/* Writes an output that the caller may have left NULL. */
#define NPN_GIVE(output, value) ((output) != NULL ? (void)(*(output) = (value)) : (void)0)

npn_status npn_check_length(const char *name, size_t length, size_t needed);

/* Positive and finite. */
npn_status npn_check_positive(const char *name, double value);

/* Below `low` is a bad argument; above `high` is past a limit. */
npn_status npn_check_range(const char *name, size_t value, size_t low, size_t high);

/* Not NULL, and every entry has an address. The values are not read. */
npn_status npn_check_table(const char *name, const double *values, size_t rows, size_t columns,
                           size_t row_stride, size_t column_stride);

/* A vector that is not NULL and is finite throughout. */
npn_status npn_check_finite(const char *name, const double *values, size_t count, size_t stride);

/* A contiguous matrix that is not NULL, is finite, and is symmetric up to rounding. */
npn_status npn_check_symmetric(const char *name, const double *matrix, size_t order);

/* Checks the caller's buffer and copies `count` values to it. */
npn_status npn_copy_out(const char *name, double *buffer, size_t length, const double *values,
                        size_t count);

#endif
