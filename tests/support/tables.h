/* Assertions on what the table reader makes of a text. */
#ifndef TESTS_SUPPORT_TABLES_H
#define TESTS_SUPPORT_TABLES_H

#include "io/table/common/bytes.h"
#include "io/table/table.h"
#include "support/suite.h"

/* A string literal as a source, zero bytes and all. */
#define TEXT(literal) ((table_source){.bytes = (literal), .size = sizeof(literal) - 1})

#define WITH(...) (&(npn_table_options){__VA_ARGS__})

/* A table in one line, such as "a b | 1 <2 | 3 nan", then each describing column as in
 * " ; subject id: p q -", where - is empty, then each notice after " ! "; or
 * "error: " and the message. It lasts until the next call. */
const char *table_outcome(table_source source, const npn_table_options *options);

/* The same of a call that gave `status` and perhaps a table, which this destroys. */
const char *outcome_of(npn_status status, npn_table *const *table);

void assert_table(table_source source, const npn_table_options *options, const char *expected,
                  const char *words, int line);

/* A short fit of a table, which must succeed. */
npn_result *fit_text(table_source source, const npn_table_options *options);

/* The table is `expected`, whatever the notices. */
#define ASSERT_TABLE(source, options, expected)                                                    \
    assert_table(source, options, expected, "", __LINE__)

/* The table is `expected`, and a notice holds `words`. */
#define ASSERT_NOTICE(source, options, expected, words)                                            \
    assert_table(source, options, expected, words, __LINE__)

/* There is no table, and the message holds `words`. */
#define ASSERT_REFUSED(source, options, words) assert_table(source, options, NULL, words, __LINE__)

#endif
