/* Assertions on the warnings that a table draws. All that is made here lives until the next call.
 */
#ifndef TESTS_SUPPORT_CHECKED_H
#define TESTS_SUPPORT_CHECKED_H

#include "support/fits.h"

/* The warnings but for notices, each as its name, its option and its value, with "; " between:
 * "total exclude item9; wild_rows robust". Takes over the data and the options, which may be NULL.
 */
const char *warnings_of(npn_data *data, npn_options *options);

/* The first of those in the latest call. */
const npn_warning *first_warning(void);

/* The one with this code in the latest call, even if it is a notice; or NULL. */
const npn_warning *latest_warning(npn_warning_code code);

#define ASSERT_DRAWS(table, expected) ck_assert_str_eq(warnings_of(data_of(table), NULL), expected)

#define ASSERT_SAYS(words)                                                                         \
    ck_assert_msg(strstr(npn_warning_message(first_warning()), words) != NULL, "it says: %s",      \
                  npn_warning_message(first_warning()))

/* A path of five-point items. */
example items_example(size_t n, size_t p, unsigned long seed);

/* Labels that count from 0 to `count` − 1, again and again, with each for `run` rows. */
const char *const *labels_in_runs(size_t n, size_t run, size_t count);

/* Adds to the rows of each of those labels a normal shift in each column. */
void shift_runs(example e, size_t run, size_t count, double deviation, unsigned long seed);

#endif
