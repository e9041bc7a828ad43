/* Assertions for long loops: only a failure reaches Check, and NaN always fails. */
#ifndef TESTS_SUPPORT_NEAR_H
#define TESTS_SUPPORT_NEAR_H

#include <check.h>
#include <math.h>

static inline void assert_between(double actual, double low, double high, const char *text,
                                  const char *file, int line)
{
    if (!(actual >= low && actual <= high))
        ck_abort_msg("%s:%d: %s is %.17g, not between %.17g and %.17g", file, line, text, actual,
                     low, high);
}

static inline void assert_near(double actual, double expected, double tolerance, const char *text,
                               const char *file, int line)
{
    assert_between(actual, expected - tolerance, expected + tolerance, text, file, line);
}

#define ASSERT_BETWEEN(actual, low, high)                                                          \
    assert_between(actual, low, high, #actual, __FILE__, __LINE__)

#define ASSERT_NEAR(actual, expected, tolerance)                                                   \
    assert_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)

#endif
