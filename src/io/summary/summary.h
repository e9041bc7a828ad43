/* A result in a few lines of words. */
#ifndef NPN_IO_SUMMARY_SUMMARY_H
#define NPN_IO_SUMMARY_SUMMARY_H

#include "io/summary/lines.h"
#include "io/view/view.h"

npn_status npn_write_summary(npn_stream *out, const npn_showing *show);

/* A paragraph for a paper, and then its references, a line each. */
npn_status npn_write_methods(npn_stream *out, const npn_showing *show);

/* A line for each warning, with the option that mends it. */
npn_status npn_write_warnings(npn_stream *out, const npn_showing *show);

/* The chosen prior in words, as two clauses: the form of an edge's prior, and its width. */
typedef struct npn_prior_words {
    const char *form, *width;
} npn_prior_words;

npn_status npn_word_prior(const npn_showing *show, npn_prior_words *words);

/* Parts of the summary that the report shows too. Each may have no line. */
void npn_describe_findings(npn_lines *lines, const npn_showing *show);
npn_status npn_describe_recipe(npn_lines *lines, const npn_showing *show);
npn_status npn_describe_terms(npn_lines *lines, const npn_showing *show);
npn_status npn_describe_comparison(npn_lines *lines, const npn_showing *show);

#endif
