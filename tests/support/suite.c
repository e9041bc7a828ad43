#include "support/suite.h"

#include <stdlib.h>

int run_suite(const char *name, const TTest *const *tests, size_t count)
{
    Suite *suite = suite_create(name);
    TCase *group = tcase_create(name);

    tcase_set_timeout(group, 600); /* against hangs; no test measures time */
    for (size_t i = 0; i < count; i++)
        tcase_add_test(group, tests[i]);
    suite_add_tcase(suite, group);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

void assert_status(npn_status actual, npn_status expected, const char *words, const char *call,
                   const char *file, int line)
{
    /* Only a failure reaches Check, whose every passed assertion costs a write to a file. */
    if (actual != expected || strstr(npn_error_message(), words) == NULL)
        ck_abort_msg("%s:%d: %s gave \"%s\" (%s), not \"%s\" (%s)", file, line, call,
                     npn_status_text(actual), npn_error_message(), npn_status_text(expected),
                     words);
}
