/* What every test program shares. Each ends with its list of tests:
 *
 *     TEST_SUITE("graph", edges_are_ordered, loops_are_refused)
 */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <npn/npn.h>

#include <check.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Runs the tests and gives the program's exit status. */
int run_suite(const char *name, const TTest *const *tests, size_t count);

#define TEST_SUITE(name, ...)                                                                      \
    int main(void)                                                                                 \
    {                                                                                              \
        const TTest *const tests[] = {__VA_ARGS__};                                                \
        return run_suite(name, tests, sizeof tests / sizeof(const TTest *));                       \
    }

void assert_status(npn_status actual, npn_status expected, const char *words, const char *call,
                   const char *file, int line);

#define ASSERT_OK(call) assert_status(call, NPN_OK, "", #call, __FILE__, __LINE__)

/* The call fails with `status`, and its message holds `words`. */
#define ASSERT_FAILS(call, status, words)                                                          \
    assert_status(call, status, words, #call, __FILE__, __LINE__)

#endif
