/* The short way to fit an example and to read the result. */
#ifndef TESTS_SUPPORT_FITS_H
#define TESTS_SUPPORT_FITS_H

#include "support/examples.h"

/* The columns are named "item1", "item2" and so on. */
npn_data *data_of(example e);

/* The default preset on one thread, with two chains of `draws`. */
npn_options *short_run(size_t draws);

/* Takes over the `options`, which may be NULL. */
npn_result *fit_example(example e, npn_options *options);

double *summary_of(const npn_result *result, npn_matrix matrix);

double diagnostic_of(const npn_result *result, npn_diagnostic diagnostic);

npn_kind kind_of(const npn_result *result, size_t column);

/* Every summary is finite and in its range, and every transformation increases. */
void assert_sound(const npn_result *result);

/* The two results are the same, byte for byte. Destroys the second. */
void assert_same_result(const npn_result *expected, npn_result *actual);

#endif
